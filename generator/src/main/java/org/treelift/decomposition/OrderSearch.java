package org.treelift.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds an elimination order by min-fill: next is the vertex whose neighbours lack the fewest edges. */
public final class OrderSearch {
    /** No table is built on a bag this wide, so nothing is gained by choosing carefully. */
    private static final int HOPELESS_DEGREE = 64;

    /** How hard to look. */
    public enum Effort {
        /** Enough to compare candidates. */
        QUICK,
        THOROUGH
    }

    private record Candidate(long fill, double weight, int vertex) {}

    private final List<Set<Integer>> adjacent = new ArrayList<>();
    private final double[] weights;

    private OrderSearch(Graph graph, double[] weights) {
        this.weights = weights;
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            adjacent.add(
                    Arrays.stream(graph.neighbours(vertex)).boxed().collect(Collectors.toCollection(HashSet::new)));
        }
    }

    /** An order with small tables, where {@code weights} holds the logarithm of each vertex's number of cells. */
    public static int[] smallTables(Graph graph, double[] weights, Effort effort) {
        return new OrderSearch(graph, weights).run();
    }

    private int[] run() {
        int[] order = new int[adjacent.size()];
        Candidate[] current = new Candidate[order.length];
        Arrays.setAll(current, this::rate);
        TreeSet<Candidate> queue = new TreeSet<>(Comparator.comparingLong(Candidate::fill)
                .thenComparingDouble(Candidate::weight)
                .thenComparingInt(Candidate::vertex));
        queue.addAll(List.of(current));
        for (int step = 0; step < order.length; step++) {
            int vertex = queue.first().vertex;
            queue.remove(current[vertex]);
            order[step] = vertex;
            Set<Integer> around = adjacent.get(vertex);
            for (int other : around) {
                if (around.size() <= HOPELESS_DEGREE) {
                    adjacent.get(other).addAll(around);
                    adjacent.get(other).remove(other);
                }
                adjacent.get(other).remove(vertex);
            }
            for (int other : around) {
                queue.remove(current[other]);
                current[other] = rate(other);
                queue.add(current[other]);
            }
        }
        return order;
    }

    private Candidate rate(int vertex) {
        Set<Integer> around = adjacent.get(vertex);
        if (around.size() > HOPELESS_DEGREE) {
            return new Candidate((long) around.size() * around.size(), 0, vertex);
        }
        long fill = 0;
        double weight = weights[vertex];
        for (int first : around) {
            weight += weights[first];
            for (int second : around) {
                fill += first < second && !adjacent.get(first).contains(second) ? 1 : 0;
            }
        }
        return new Candidate(fill, weight, vertex);
    }
}
