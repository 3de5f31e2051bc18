package org.treelift.cli.html;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.treelift.decomposition.Graph;
import org.treelift.problem.Network.Edge;

/** A graph that is laid out once, and can then be drawn in any colours. */
final class Drawing {
    private static final double WIDTH = 1000;
    private static final double MAX_HEIGHT = 860;
    private static final double MARGIN = 56;
    private static final double MAX_EDGE = 105;
    /** Shorter edges leave no room for labels. */
    private static final double LABELLED_EDGE = 42;

    private static final int MAX_LABELLED = 80;

    /**
     * How a vertex or an edge looks.
     *
     * @param style classes of the style sheet
     * @param label shown if there is room
     * @param tip shown under the pointer
     */
    record Look(String style, String label, String tip) {}

    private final List<Edge> edges;
    private final Excerpt excerpt;
    private final Points points;
    private final double scale;
    private final double radius;
    private final boolean labelled;

    /** If the graph is too large, the part around {@code focus} is drawn. */
    Drawing(int vertices, List<Edge> edges, int[] focus) {
        this.edges = edges;
        List<int[]> pairs = edges.stream()
                .filter(edge -> edge.from() != edge.to())
                .map(edge -> new int[] {edge.from(), edge.to()})
                .toList();
        excerpt = Excerpt.of(Graph.ofCliques(vertices, pairs), focus);
        points = Layout.of(excerpt.graph());
        scale = Math.min(
                MAX_EDGE, Math.min((WIDTH - 2 * MARGIN) / points.width(), (MAX_HEIGHT - 2 * MARGIN) / points.height()));
        double room = Math.sqrt(WIDTH * MAX_HEIGHT / Math.max(1, excerpt.vertices().length));
        radius = Math.max(2.4, Math.min(10, Math.min(0.27 * scale, 0.1 * room)));
        labelled = scale >= LABELLED_EDGE && vertices <= MAX_LABELLED;
    }

    String omission(String nouns) {
        return excerpt.omission(nouns);
    }

    void draw(Markup page, String description, IntFunction<Look> vertexLook, IntFunction<Look> edgeLook) {
        double height = points.height() * scale + 2 * MARGIN;
        // The box is tight, so that a small graph keeps its size in a narrow window.
        String box =
                "0 0 " + Numbers.coordinate(points.width() * scale + 2 * MARGIN) + " " + Numbers.coordinate(height);
        String style = labelled ? "roomy" : "dense";
        page.open("svg", "viewBox", box, "height", height, "role", "img", "aria-label", description, "class", style);
        Map<List<Integer>, Integer> parallels = new HashMap<>();
        Labels labels = new Labels();
        int drawn = 0;
        for (int k = 0; k < edges.size() && drawn < 2 * Excerpt.MAX_EDGES; k++) {
            Edge edge = edges.get(k);
            if (excerpt.shows(edge.from(), edge.to())) {
                int low = Math.min(edge.from(), edge.to());
                int high = Math.max(edge.from(), edge.to());
                drawEdge(
                        page,
                        labels,
                        low,
                        high,
                        parallels.merge(List.of(low, high), 1, Integer::sum),
                        edgeLook.apply(k));
                drawn++;
            }
        }
        // Backwards, so that the focus lies on top.
        for (int k = excerpt.vertices().length - 1; k >= 0; k--) {
            int vertex = excerpt.vertices()[k];
            drawVertex(page, labels, vertex, vertexLook.apply(vertex));
        }
        labels.write(page);
        page.close();
    }

    /** The second and later edges between two vertices bend to either side in turn. */
    private void drawEdge(Markup page, Labels labels, int from, int to, int rank, Look look) {
        double bend = (rank % 2 == 0 ? rank : 1 - rank) * 0.15;
        double sideX = bend * (y(from) - y(to));
        double sideY = from == to ? -2.5 * radius * rank : bend * (x(to) - x(from));
        double middleX = (x(from) + x(to)) / 2 + sideX;
        double middleY = (y(from) + y(to)) / 2 + sideY;
        String curve = from == to
                ? "C" + point(middleX + sideY, middleY + sideY) + " " + point(middleX - sideY, middleY + sideY) + " "
                : rank == 1 ? "L" : "Q" + point(middleX + sideX, middleY + sideY) + " ";
        page.open(
                "path",
                "class",
                "edge " + look.style,
                "d",
                "M" + point(x(from), y(from)) + curve + point(x(to), y(to)));
        if (!look.tip.isEmpty()) {
            page.element("title", look.tip);
        }
        page.close();
        if (labelled) {
            labels.add(look.label.lines().toList(), middleX, middleY + 4);
        }
    }

    private void drawVertex(Markup page, Labels labels, int vertex, Look look) {
        double size = look.style.contains("widest") ? Math.max(radius, 5) : radius;
        page.open("circle", "class", "vertex " + look.style, "cx", x(vertex), "cy", y(vertex), "r", size)
                .element("title", look.tip)
                .close();
        List<String> lines = look.label.lines().limit(2).toList();
        double above = y(vertex) - radius + 8 - Labels.LINE * lines.size();
        if (labelled) {
            labels.add(lines, x(vertex), hasMoreRoomAbove(vertex) ? above : y(vertex) + radius + Labels.LINE);
        }
    }

    /** Whether the vertex's steepest edge leads down. */
    private boolean hasMoreRoomAbove(int vertex) {
        int place = excerpt.places()[vertex];
        DoubleSummaryStatistics drops = Arrays.stream(excerpt.graph().neighbours(place))
                .mapToDouble(other -> points.y()[other] - points.y()[place])
                .summaryStatistics();
        return drops.getMax() > Math.max(0.3, -drops.getMin());
    }

    private static String point(double x, double y) {
        return Numbers.coordinate(x) + "," + Numbers.coordinate(y);
    }

    private double x(int vertex) {
        return MARGIN + scale * points.x()[excerpt.places()[vertex]];
    }

    private double y(int vertex) {
        return MARGIN + scale * points.y()[excerpt.places()[vertex]];
    }
}
