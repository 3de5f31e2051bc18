package org.treelift.decomposition;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Optima over all elimination orders, on graphs held as bit masks. */
final class BruteForce {
    private BruteForce() {}

    static int treeWidth(Graph graph) {
        int[] known = new int[1 << graph.vertices()];
        Arrays.fill(known, -1);
        known[0] = 0;
        return treeWidth(adjacency(graph), known.length - 1, known);
    }

    /** The graph that a set of eliminations leaves does not depend on their order. */
    private static int treeWidth(long[] adjacent, int left, int[] known) {
        if (known[left] < 0) {
            int best = Integer.MAX_VALUE;
            for (int vertex : members(left)) {
                long[] after = adjacent.clone();
                eliminate(after, vertex);
                int rest = treeWidth(after, left & ~(1 << vertex), known);
                best = Math.min(best, Math.max(rest, Long.bitCount(adjacent[vertex])));
            }
            known[left] = best;
        }
        return known[left];
    }

    /** The least sum of the maximal tables among the orders of at most this width. */
    static long leastTables(Graph graph, int[] cells, int width) {
        return leastTables(adjacency(graph), (1L << cells.length) - 1, new long[0], cells, width);
    }

    private static long leastTables(long[] adjacent, long left, long[] bags, int[] cells, int width) {
        long best = left == 0 ? 0 : Long.MAX_VALUE / 2;
        for (int vertex : members(left)) {
            if (Long.bitCount(adjacent[vertex]) <= width) {
                long bag = adjacent[vertex] | (1L << vertex);
                long table = Arrays.stream(bags).anyMatch(earlier -> (bag & ~earlier) == 0)
                        ? 0
                        : Arrays.stream(members(bag)).mapToLong(v -> cells[v]).reduce(1, Math::multiplyExact);
                long[] after = adjacent.clone();
                eliminate(after, vertex);
                long[] more = Arrays.copyOf(bags, bags.length + 1);
                more[bags.length] = bag;
                best = Math.min(best, table + leastTables(after, left & ~(1L << vertex), more, cells, width));
            }
        }
        return best;
    }

    static long fill(long[] adjacent, int[] weights, int vertex) {
        long twice = 0;
        for (int first : members(adjacent[vertex])) {
            for (int second : members(adjacent[vertex] & ~adjacent[first] & ~(1L << first))) {
                twice += (long) weights[first] * weights[second];
            }
        }
        return twice / 2;
    }

    static long[] adjacency(Graph graph) {
        return IntStream.range(0, graph.vertices())
                .mapToLong(vertex -> Arrays.stream(graph.neighbours(vertex))
                        .mapToLong(other -> 1L << other)
                        .sum())
                .toArray();
    }

    static void eliminate(long[] adjacent, int vertex) {
        for (int other : members(adjacent[vertex])) {
            adjacent[other] = (adjacent[other] | adjacent[vertex]) & ~(1L << other) & ~(1L << vertex);
        }
    }

    private static int[] members(long set) {
        int[] members = new int[Long.bitCount(set)];
        long rest = set;
        for (int k = 0; k < members.length; k++, rest &= rest - 1) {
            members[k] = Long.numberOfTrailingZeros(rest);
        }
        return members;
    }
}
