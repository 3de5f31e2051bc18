package org.treelift.format.pace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treelift.decomposition.DecompositionCheck;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.DisjointSets;
import org.treelift.problem.Incidence;

/** Reads one {@code .td} file, and words each violated condition in the file's own numbers. */
final class DecompositionFile {
    private record Bag(int number, int[] vertices, Origin origin) {}

    private record Edge(int[] ends, Origin origin) {}

    private final Lines lines;
    private final Graph graph;
    private final Map<Integer, Bag> bagAt = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    DecompositionFile(Lines lines, Graph graph) {
        this.lines = lines;
        this.graph = graph;
    }

    TreeDecomposition read() throws IOException {
        lines.header("s", "td", "BAGS", "LARGEST_BAG", "VERTICES");
        int count = lines.count(2, "a number of bags");
        int largest = lines.count(3, "the size of the largest bag");
        int vertices = lines.count(4, "a number of vertices");
        Origin header = lines.origin();
        if (vertices != graph.vertices()) {
            throw wrong(
                    lines.origin(4),
                    "this decomposes a graph of " + vertices + " vertices, but the graph has " + graph.vertices());
        }
        while (lines.next()) {
            readLine(count);
        }
        Bag[] bags = bags(count, header);
        refuseCycles(bags.length);
        TreeDecomposition decomposition = rooted(bags);
        DecompositionCheck.violation(graph, decomposition).ifPresent(violation -> {
            throw wrong(Origin.ofFile(header.file()), violation);
        });
        int actual = vertices == 0 ? 0 : decomposition.width() + 1;
        if (actual != largest) {
            throw wrong(header, "the header gives the largest bag " + largest + " vertices, but it has " + actual);
        }
        return decomposition;
    }

    private void readLine(int count) {
        if (lines.size() >= 2 && lines.is(0, "b")) {
            readBag(lines.member(1, "a bag", count));
        } else if (lines.size() == 2) {
            int[] ends = {lines.member(0, "a bag", count), lines.member(1, "a bag", count)};
            edges.add(new Edge(ends, lines.origin()));
        } else {
            throw Lines.syntax(lines.origin(), "expected a bag, 'b NUMBER VERTEX...', or an edge: two bag numbers");
        }
    }

    private void readBag(int index) {
        int[] vertices = new int[lines.size() - 2];
        Arrays.setAll(vertices, k -> lines.member(k + 2, "a vertex", graph.vertices()));
        Arrays.sort(vertices);
        for (int k = 1; k < vertices.length; k++) {
            if (vertices[k] == vertices[k - 1]) {
                throw wrong(lines.origin(), "bag " + (index + 1) + " lists vertex " + (vertices[k] + 1) + " twice");
            }
        }
        Bag earlier = bagAt.put(index, new Bag(index + 1, vertices, lines.origin()));
        if (earlier != null) {
            throw wrong(
                    lines.origin(1), "bag " + earlier.number + " is already given on line " + earlier.origin.line());
        }
    }

    private Bag[] bags(int count, Origin header) {
        List<Bag> bags = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Bag bag = bagAt.get(index);
            if (bag == null) {
                throw wrong(header, "the header announces " + count + " bags, but bag " + (index + 1) + " is missing");
            }
            bags.add(bag);
        }
        return count == 0 ? new Bag[] {new Bag(1, new int[0], header)} : bags.toArray(Bag[]::new);
    }

    private void refuseCycles(int count) {
        DisjointSets trees = new DisjointSets(count);
        for (Edge edge : edges) {
            if (!trees.join(edge.ends[0], edge.ends[1])) {
                throw wrong(
                        edge.origin,
                        "the bags do not form a tree: the edge " + (edge.ends[0] + 1) + " " + (edge.ends[1] + 1)
                                + " closes a cycle");
            }
        }
    }

    /** Renumbers the bags breadth first from bag 1. */
    private TreeDecomposition rooted(Bag[] bags) {
        int[][] edgesAt = Incidence.transpose(edges.stream().map(Edge::ends).toArray(int[][]::new), bags.length);
        Bag[] order = new Bag[bags.length];
        int[] parents = new int[bags.length];
        boolean[] reached = new boolean[bags.length];
        order[0] = bags[0];
        parents[0] = -1;
        reached[0] = true;
        for (int head = 0, tail = 1; head < tail; head++) {
            for (int edge : edgesAt[order[head].number - 1]) {
                for (int end : edges.get(edge).ends) {
                    if (!reached[end]) {
                        reached[end] = true;
                        parents[tail] = head;
                        order[tail++] = bags[end];
                    }
                }
            }
        }
        for (Bag bag : bags) {
            if (!reached[bag.number - 1]) {
                throw wrong(bag.origin, "the bags do not form a tree: no path joins bag " + bag.number + " to bag 1");
            }
        }
        refuseScatteredVertices(order, parents);
        return new TreeDecomposition(Arrays.stream(order).map(Bag::vertices).toArray(int[][]::new), parents);
    }

    private void refuseScatteredVertices(Bag[] order, int[] parents) {
        int[] topNumber = new int[graph.vertices()];
        for (int k = 0; k < order.length; k++) {
            for (int vertex : order[k].vertices) {
                if (k > 0 && Arrays.binarySearch(order[parents[k]].vertices, vertex) >= 0) {
                    continue;
                }
                if (topNumber[vertex] > 0) {
                    // The earlier top is no deeper than this bag, so the path to it starts at the parent.
                    throw wrong(
                            order[k].origin,
                            "the bags that hold vertex " + (vertex + 1) + " are not connected: it is in bags "
                                    + topNumber[vertex] + " and " + order[k].number + ", but not in bag "
                                    + order[parents[k]].number + " between them");
                }
                topNumber[vertex] = order[k].number;
            }
        }
    }

    private static TreeliftException wrong(Origin origin, String condition) {
        return TreeliftException.invalid("invalid-decomposition", origin, condition, "");
    }
}
