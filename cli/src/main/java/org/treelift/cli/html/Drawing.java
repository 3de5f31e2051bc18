package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.decomposition.Graph;
import org.treelift.format.Legend;
import org.treelift.problem.Network.Edge;

/** A graph that is laid out once, and can then be drawn in any colours. */
final class Drawing {
    private static final double WIDTH = 1000;
    private static final double MAX_HEIGHT = 860;
    private static final double MARGIN = 56;
    private static final double MAX_EDGE = 105;

    /** Shorter edges leave no room for labels. */
    private static final double LABELLED_EDGE = 60;

    private static final int MAX_LABELLED = 80;

    /**
     * How a vertex or an edge looks.
     *
     * @param style classes of the style sheet
     * @param label shown in a small graph, and in any if it is {@code notable}
     * @param tip shown under the pointer
     * @param halo whether an edge needs the line that marks it as binding
     */
    record Look(
            String style,
            List<String> label,
            String tip,
            boolean notable,
            boolean arrow,
            boolean halo,
            @Nullable Course course) {
        static Look of(String style, List<String> label, String tip) {
            return new Look(style, label, tip, false, false, false, null);
        }
    }

    /** What the page's script needs to show other steps. {@code widest} is the longest text among them. */
    record Course(String name, String frames, String widest) {}

    /** An edge as it is drawn: its path, its middle, and its direction there. */
    private record Curve(int edge, String path, double x, double y, double dx, double dy) {}

    private final List<Edge> edges;
    private final Excerpt excerpt;
    private final Points points;
    private final double scale;
    private final double radius;
    private final boolean labelled;
    private final List<Curve> curves = new ArrayList<>();

    /** If the graph is too large, the part around {@code focus} is drawn. {@code given} has the places that the data names, by vertex. */
    Drawing(int vertices, List<Edge> edges, int[] focus, Map<Integer, Legend.Position> given) {
        this.edges = edges;
        List<int[]> pairs = edges.stream()
                .filter(edge -> edge.from() != edge.to())
                .map(edge -> new int[] {edge.from(), edge.to()})
                .toList();
        excerpt = Excerpt.of(Graph.ofCliques(vertices, pairs), focus);
        Optional<Points> mapped = Atlas.of(excerpt, given);
        points = mapped.orElseGet(() -> Layout.of(excerpt.graph()));
        labelled = vertices <= MAX_LABELLED && edges.size() <= 3 * MAX_LABELLED;
        double fitting = Math.min(
                MAX_EDGE, Math.min((WIDTH - 2 * MARGIN) / points.width(), (MAX_HEIGHT - 2 * MARGIN) / points.height()));
        scale = labelled && mapped.isEmpty() ? Math.max(LABELLED_EDGE, fitting) : fitting;
        double room = Math.sqrt(WIDTH * MAX_HEIGHT / Math.max(1, excerpt.vertices().length));
        radius = Math.max(2.4, Math.min(9, Math.min(0.2 * scale, 0.1 * room)));
        Map<List<Integer>, Integer> parallels = new HashMap<>();
        for (int k = 0; k < edges.size() && curves.size() < 2 * Excerpt.MAX_EDGES; k++) {
            Edge edge = edges.get(k);
            if (excerpt.shows(edge.from(), edge.to())) {
                curves.add(curve(
                        k,
                        parallels.merge(
                                List.of(Math.min(edge.from(), edge.to()), Math.max(edge.from(), edge.to())),
                                1,
                                Integer::sum)));
            }
        }
    }

    /** The second and later edges between two vertices bend to either side in turn. */
    private Curve curve(int edge, int rank) {
        int from = edges.get(edge).from();
        int to = edges.get(edge).to();
        double bend = (rank % 2 == 0 ? rank : 1 - rank) * (from < to ? 0.15 : -0.15);
        double sideX = bend * (y(from) - y(to));
        double sideY = from == to ? -2.5 * radius * rank : bend * (x(to) - x(from));
        double middleX = (x(from) + x(to)) / 2 + sideX;
        double middleY = (y(from) + y(to)) / 2 + sideY;
        String way = from == to
                ? "C" + point(middleX + sideY, middleY + sideY) + " " + point(middleX - sideY, middleY + sideY) + " "
                : rank == 1 ? "L" : "Q" + point(middleX + sideX, middleY + sideY) + " ";
        double length = Math.hypot(x(to) - x(from), y(to) - y(from));
        return new Curve(
                edge,
                "M" + point(x(from), y(from)) + way + point(x(to), y(to)),
                middleX,
                middleY,
                length > 0 ? (x(to) - x(from)) / length : 1,
                length > 0 ? (y(to) - y(from)) / length : 0);
    }

    String omission(String nouns) {
        return excerpt.omission(nouns);
    }

    void draw(Markup page, String description, IntFunction<Look> vertexLook, IntFunction<Look> edgeLook) {
        List<Look> ofEdges =
                curves.stream().map(curve -> edgeLook.apply(curve.edge)).toList();
        List<Look> ofVertices =
                Arrays.stream(excerpt.vertices()).mapToObj(vertexLook).toList();
        Labels labels = labels(ofVertices, ofEdges);
        open(page, description, labels);
        // In a large graph, all that has no value is one shape, which keeps the page small.
        StringBuilder wires = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        IntStream.range(0, curves.size())
                .filter(k -> isBackground(ofEdges.get(k)))
                .forEach(k -> wires.append(curves.get(k).path));
        IntStream.range(0, ofVertices.size())
                .filter(k -> isBackground(ofVertices.get(k)))
                .forEach(k -> dots.append("M" + point(x(excerpt.vertices()[k]), y(excerpt.vertices()[k])) + "h0"));
        if (!wires.isEmpty() || !dots.isEmpty()) {
            page.empty("path", "class", "edge", "d", wires).empty("path", "class", "dots", "d", dots);
        }
        IntStream.range(0, curves.size())
                .filter(k -> !isBackground(ofEdges.get(k)))
                .forEach(k -> drawEdge(page, k, ofEdges.get(k)));
        // Backwards, so that the focus lies on top.
        for (int k = ofVertices.size() - 1; k >= 0; k--) {
            if (!isBackground(ofVertices.get(k))) {
                drawVertex(page, k, ofVertices.get(k));
            }
        }
        labels.write(page);
        page.close().close().element("output", "");
    }

    private boolean isBackground(Look look) {
        return !labelled && look.style.equals("bare");
    }

    private Labels labels(List<Look> ofVertices, List<Look> ofEdges) {
        Labels labels = new Labels();
        if (labelled) {
            Arrays.stream(excerpt.vertices())
                    .forEach(vertex -> labels.avoid(new Labels.Area(x(vertex), y(vertex), radius, radius)));
            for (Curve curve : curves) {
                Edge edge = edges.get(curve.edge);
                labels.avoid(new Labels.Stroke(x(edge.from()), y(edge.from()), curve.x, curve.y));
                labels.avoid(new Labels.Stroke(curve.x, curve.y, x(edge.to()), y(edge.to())));
            }
        }
        IntStream.range(0, curves.size())
                .forEach(k -> label(labels, ofEdges.get(k), curves.get(k).x, curves.get(k).y, 8, k));
        IntStream.range(0, ofVertices.size())
                .forEach(k -> label(
                        labels,
                        ofVertices.get(k),
                        x(excerpt.vertices()[k]),
                        y(excerpt.vertices()[k]),
                        radius + 3,
                        curves.size() + k));
        return labels;
    }

    private void label(Labels labels, Look look, double x, double y, double clearance, int number) {
        if (!look.label.isEmpty() && (labelled || look.notable)) {
            labels.add(
                    look.label,
                    look.course == null ? "" : look.course.widest,
                    x,
                    y,
                    clearance,
                    look.course == null ? -1 : number);
        }
    }

    /** The box is tight. A labelled picture shrinks only a little in a narrow window, and is scrolled instead. */
    private void open(Markup page, String description, Labels labels) {
        List<Labels.Area> areas = new ArrayList<>(labels.areas());
        double across = points.width() * scale / 2;
        double down = points.height() * scale / 2;
        areas.add(new Labels.Area(MARGIN + across, MARGIN + down, across + MARGIN / 2, down + MARGIN / 2));
        curves.forEach(curve -> areas.add(new Labels.Area(curve.x, curve.y, radius, 2 * radius)));
        DoubleSummaryStatistics xs = areas.stream()
                .flatMapToDouble(area -> DoubleStream.of(area.x() - area.across() - 6, area.x() + area.across() + 6))
                .summaryStatistics();
        DoubleSummaryStatistics ys = areas.stream()
                .flatMapToDouble(area -> DoubleStream.of(area.y() - area.down() - 6, area.y() + area.down() + 6))
                .summaryStatistics();
        double width = xs.getMax() - xs.getMin();
        String box = point(xs.getMin(), ys.getMin()) + " " + point(width, ys.getMax() - ys.getMin());
        page.open("div", "class", "scroll card")
                .open(
                        "svg",
                        "viewBox",
                        box,
                        "width",
                        width,
                        "role",
                        "img",
                        "aria-label",
                        description,
                        "class",
                        "graph " + (labelled ? "roomy wide" + Math.min(12, (int) (width / 100)) : "dense"));
    }

    private static void openSpot(Markup page, Look look, int number) {
        Course course = look.course;
        page.open(
                "g",
                "class",
                "spot " + look.style,
                "data-spot",
                course == null ? null : number,
                "data-name",
                course == null ? null : course.name,
                "data-frames",
                course == null ? null : course.frames);
        if (!look.tip.isEmpty()) {
            page.element("title", look.tip);
        }
    }

    private void drawEdge(Markup page, int number, Look look) {
        Curve curve = curves.get(number);
        openSpot(page, look, number);
        if (look.halo) {
            page.empty("path", "class", "halo", "d", curve.path);
        }
        page.empty("path", "class", "edge", "d", curve.path);
        if (look.arrow) {
            double size = labelled ? 9 : Math.max(3.5, radius);
            double dx = size * curve.dx;
            double dy = size * curve.dy;
            page.empty(
                    "polygon",
                    "points",
                    point(curve.x + dx, curve.y + dy) + " " + point(curve.x - dx - 0.7 * dy, curve.y - dy + 0.7 * dx)
                            + " " + point(curve.x - 0.5 * dx, curve.y - 0.5 * dy) + " "
                            + point(curve.x - dx + 0.7 * dy, curve.y - dy - 0.7 * dx));
        }
        page.close();
    }

    private void drawVertex(Markup page, int place, Look look) {
        int vertex = excerpt.vertices()[place];
        openSpot(page, look, curves.size() + place);
        page.empty(
                        "circle",
                        "cx",
                        x(vertex),
                        "cy",
                        y(vertex),
                        "r",
                        look.style.contains("widest") ? Math.max(radius, 5) : radius)
                .close();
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
