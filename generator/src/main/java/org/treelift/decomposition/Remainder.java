package org.treelift.decomposition;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The start of an elimination order, and the graph that it leaves.
 *
 * @param vertices the original number of each vertex of {@code graph}
 */
record Remainder(int[] prefix, int[] vertices, Graph graph) {
    static Remainder whole(Graph graph) {
        return new Remainder(new int[0], IntStream.range(0, graph.vertices()).toArray(), graph);
    }

    boolean isEmpty() {
        return vertices.length == 0;
    }

    double[] restrict(double[] values) {
        return Arrays.stream(vertices).mapToDouble(vertex -> values[vertex]).toArray();
    }

    /** The order of the original graph that continues with this order of the remaining one. */
    int[] completedBy(int[] order) {
        int[] whole = Arrays.copyOf(prefix, prefix.length + order.length);
        for (int step = 0; step < order.length; step++) {
            whole[prefix.length + step] = vertices[order[step]];
        }
        return whole;
    }
}
