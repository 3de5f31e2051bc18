package org.treelift.decomposition;

import java.util.Arrays;

/**
 * An elimination order with what it costs.
 *
 * @param bagLogs the logarithm of the size of each vertex's table, be its bag maximal or not
 * @param logTotal the logarithm of the sum of the tables on the maximal bags
 * @param entries the number of vertices in all bags together, which is what rating the order takes
 */
record RatedOrder(int[] order, EliminationTree tree, double[] bagLogs, double logTotal, int width, long entries) {
    static RatedOrder of(Graph graph, double[] logs, int[] order) {
        EliminationTree tree = EliminationTree.of(graph, order);
        int[][] later = tree.later();
        double[] bagLogs = logs.clone();
        boolean[] covered = new boolean[order.length];
        int width = 0;
        long entries = 0;
        for (int vertex : order) {
            for (int other : later[vertex]) {
                bagLogs[vertex] += logs[other];
            }
            int parent = tree.parents()[vertex];
            if (parent >= 0 && later[vertex].length > later[parent].length) {
                covered[parent] = true;
            }
            width = Math.max(width, later[vertex].length);
            entries += later[vertex].length + 1;
        }
        double heaviest = Arrays.stream(bagLogs).max().orElse(0);
        double sum = 0;
        for (int vertex : order) {
            sum += covered[vertex] ? 0 : StrictMath.exp(bagLogs[vertex] - heaviest);
        }
        return new RatedOrder(order, tree, bagLogs, heaviest + StrictMath.log(sum), width, entries);
    }
}
