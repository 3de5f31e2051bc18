package org.treelift.decomposition;

import java.util.Arrays;

/**
 * What eliminating a graph's vertices in some order does, found without adding fill edges one by one.
 *
 * @param later each vertex's neighbours at the time it is eliminated
 * @param parents the first of those to be eliminated, or −1
 * @param steps how many vertices were eliminated. The rest count as one clique, and have no {@code later}
 */
public record EliminationTree(int[][] later, int[] parents, int steps) {
    /** Neither a table nor a factorization is of use this far in, and the fill would grow by the square. */
    private static final int HOPELESS_DEGREE = 128;

    private static final long HOPELESS_FILL = 1_000_000;

    /** The whole elimination, however wide. */
    public static EliminationTree of(Graph graph, int[] order) {
        return of(graph, order, Long.MAX_VALUE);
    }

    /** The elimination as far as it is narrow enough to be of use. */
    public static EliminationTree whileNarrow(Graph graph, int[] order) {
        return of(graph, order, HOPELESS_FILL);
    }

    private static EliminationTree of(Graph graph, int[] order, long wideFill) {
        int n = order.length;
        int[] rank = new int[n];
        for (int step = 0; step < n; step++) {
            rank[order[step]] = step;
        }
        EliminationTree tree = new EliminationTree(new int[n][], new int[n], n);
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
            wideFill -= count > HOPELESS_DEGREE ? count : 0;
            if (wideFill < 0) {
                return tree.stoppedAt(rank[vertex], order);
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

    private EliminationTree stoppedAt(int step, int[] order) {
        for (int k = step; k < order.length; k++) {
            parents[order[k]] = k + 1 < order.length ? order[k + 1] : -1;
        }
        return new EliminationTree(later, parents, step);
    }
}
