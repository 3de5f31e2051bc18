package org.treelift.decomposition;

import java.util.Arrays;

/**
 * What eliminating a graph's vertices in some order does, found without adding fill edges one by one.
 *
 * @param later each vertex's neighbours at the time it is eliminated
 * @param parents the first of those to be eliminated, or −1
 */
public record EliminationTree(int[][] later, int[] parents) {
    public static EliminationTree of(Graph graph, int[] order) {
        int n = order.length;
        int[] rank = new int[n];
        for (int step = 0; step < n; step++) {
            rank[order[step]] = step;
        }
        EliminationTree tree = new EliminationTree(new int[n][], new int[n]);
        int[] firstChild = new int[n];
        int[] nextSibling = new int[n];
        int[] seenAt = new int[n];
        int[] found = new int[n];
        Arrays.fill(firstChild, -1);
        Arrays.fill(seenAt, -1);
        for (int vertex : order) {
            int count = 0;
            int parent = -1;
            int child = firstChild[vertex];
            for (int[] source = graph.neighbours(vertex); ; source = tree.later[child], child = nextSibling[child]) {
                for (int other : source) {
                    if (rank[other] > rank[vertex] && seenAt[other] != vertex) {
                        seenAt[other] = vertex;
                        found[count++] = other;
                        parent = parent < 0 || rank[other] < rank[parent] ? other : parent;
                    }
                }
                if (child < 0) {
                    break;
                }
            }
            tree.later[vertex] = Arrays.copyOf(found, count);
            tree.parents[vertex] = parent;
            if (parent >= 0) {
                nextSibling[vertex] = firstChild[parent];
                firstChild[parent] = vertex;
            }
        }
        return tree;
    }
}
