package org.treelift.decomposition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Graphs whose tree-width is known. */
final class Families {
    private Families() {}

    static Graph star(int leaves) {
        return Graph.ofCliques(
                leaves + 1,
                IntStream.rangeClosed(1, leaves).mapToObj(v -> new int[] {0, v}).toList());
    }

    static Graph chain(int n) {
        return Graph.ofCliques(
                n, IntStream.range(1, n).mapToObj(v -> new int[] {v - 1, v}).toList());
    }

    static Graph clique(int n) {
        return Graph.ofCliques(n, List.of(IntStream.range(0, n).toArray()));
    }

    /** Its tree-width is the shorter side. */
    static Graph grid(int rows, int columns) {
        List<int[]> edges = new ArrayList<>();
        for (int v = 0; v < rows * columns; v++) {
            edges.add(new int[] {v, v % columns > 0 ? v - 1 : v});
            edges.add(new int[] {v, v >= columns ? v - columns : v});
        }
        return Graph.ofCliques(rows * columns, edges);
    }

    static Graph random(int n, int edges, Random random) {
        return Graph.ofCliques(
                n,
                IntStream.range(0, edges)
                        .mapToObj(e -> new int[] {random.nextInt(n), random.nextInt(n)})
                        .toList());
    }

    /** Figure 5 of Bienstock and Muñoz: paths of k vertices alternate with hubs that see both paths beside them. */
    static Graph figure5(int k) {
        List<int[]> edges = new ArrayList<>();
        for (int path = 0; path < k; path++) {
            for (int v = path * k; v < (path + 1) * k; v++) {
                edges.add(new int[] {v, v > path * k ? v - 1 : v});
                edges.add(new int[] {v, path > 0 ? k * k + path - 1 : v});
                edges.add(new int[] {v, path < k - 1 ? k * k + path : v});
            }
        }
        return Graph.ofCliques(k * k + k - 1, edges);
    }

    /** Each new vertex subdivides an edge or runs beside it. The tree-width is 2. */
    static Graph seriesParallel(int n, Random random) {
        List<int[]> edges = new ArrayList<>(List.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0}));
        for (int v = 3; v < n; v++) {
            int pick = random.nextInt(edges.size());
            int[] edge = edges.get(pick);
            edges.add(new int[] {edge[0], v});
            if (random.nextBoolean()) {
                edges.set(pick, new int[] {v, edge[1]});
            } else {
                edges.add(new int[] {v, edge[1]});
            }
        }
        return Graph.ofCliques(n, edges);
    }

    /** A flow model's graph: the network's vertices are rows, and after them comes a variable for each edge. */
    static Graph withRowVertices(Graph network) {
        List<int[]> edges = new ArrayList<>();
        int next = network.vertices();
        for (int row = 0; row < network.vertices(); row++) {
            for (int other : network.neighbours(row)) {
                if (row < other) {
                    edges.add(new int[] {row, next});
                    edges.add(new int[] {other, next++});
                }
            }
        }
        return Graph.ofCliques(next, edges);
    }

    static Graph shuffled(Graph graph, Random random) {
        List<Integer> names =
                new ArrayList<>(IntStream.range(0, graph.vertices()).boxed().toList());
        Collections.shuffle(names, random);
        List<int[]> edges = new ArrayList<>();
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            for (int other : graph.neighbours(vertex)) {
                edges.add(new int[] {names.get(vertex), names.get(other)});
            }
        }
        return Graph.ofCliques(graph.vertices(), edges);
    }
}
