package org.treelift.decomposition;

import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * Finds elimination orders. A greedy pass gives the first; with more effort the graph is reduced to a kernel, on which
 * {@link Improvement} works. All effort is counted in operations and all chance is seeded, so equal input gives an equal
 * order.
 */
public final class OrderSearch {
    /** How hard to look. */
    public enum Effort {
        /** Enough to compare candidates. */
        QUICK,
        THOROUGH
    }

    /** Just above two cells: at two or fewer, merging bags for no reason could tie with keeping them apart, or win. */
    private static final double LEAST_LOG = StrictMath.log(2.001);

    private static final double GREATEST_LOG = 64;

    /** The search for a small width is one for small tables, with this many cells at every vertex. */
    private static final double WIDTH_LOG = StrictMath.log(3);

    private static final long QUICK_OPERATIONS = 2_000_000;
    private static final long TABLE_OPERATIONS = 20_000_000;
    private static final long WIDTH_OPERATIONS = 40_000_000;

    /** No table is built on a bag this wide, so nothing is gained by choosing carefully. */
    private static final int HOPELESS_WIDTH = 48;

    private final Graph graph;
    private final double[] logs;

    private OrderSearch(Graph graph, double[] logs) {
        this.graph = graph;
        this.logs = logs;
    }

    /**
     * An order with a small sum, over the maximal bags, of the product of their vertices' cell counts. A count below
     * two is taken as two, so weights that are all zero ask for little fill. A thorough search returns a wider order
     * than a quick one only for a factor of two per vertex.
     */
    public static int[] smallTables(Graph graph, double[] logCellCounts, Effort effort) {
        double[] logs = Arrays.stream(logCellCounts)
                .map(log -> log > LEAST_LOG ? Math.min(log, GREATEST_LOG) : LEAST_LOG)
                .toArray();
        OrderSearch search = new OrderSearch(graph, logs);
        Remainder rest =
                search.greedy(effort == Effort.QUICK ? QUICK_OPERATIONS : TABLE_OPERATIONS / 4, HOPELESS_WIDTH);
        if (effort == Effort.QUICK || !rest.isEmpty()) {
            return search.finish(rest);
        }
        // An operation here costs a small part of what a tuple costs later.
        return search.improve(rest.prefix(), Goal.TABLES, start ->
                (long) Math.min(TABLE_OPERATIONS, 50_000 + 4 * StrictMath.exp(start.logTotal())));
    }

    /** An order of small width, after a few seconds of search at most. */
    public static int[] smallWidth(Graph graph) {
        return smallWidth(graph, Effort.THOROUGH);
    }

    /** As {@link #smallWidth(Graph)}; a quick search takes a few hundredths of a second beyond linear time. */
    public static int[] smallWidth(Graph graph, Effort effort) {
        double[] logs = new double[graph.vertices()];
        Arrays.fill(logs, WIDTH_LOG);
        OrderSearch search = new OrderSearch(graph, logs);
        long operations = effort == Effort.QUICK ? QUICK_OPERATIONS : WIDTH_OPERATIONS;
        Remainder rest = search.greedy(operations, graph.vertices());
        return rest.isEmpty() ? search.improve(rest.prefix(), Goal.WIDTH, start -> operations) : search.finish(rest);
    }

    private Remainder greedy(long operations, int widest) {
        Work work = new Work(operations + 300L * graph.vertices() + 10 * graph.edges());
        return Greedy.eliminate(graph, logs, Greedy.Rule.FILL, vertex -> 1, widest, work);
    }

    /** Where counting fill became too dear, the bags may be too large even to list. */
    private int[] finish(Remainder rest) {
        return rest.isEmpty()
                ? rest.prefix()
                : rest.completedBy(MinimumDegree.order(rest.graph(), rest.restrict(logs)));
    }

    private int[] improve(int[] first, Goal goal, ToLongFunction<RatedOrder> allowance) {
        // The reductions are the start of the greedy pass, which has been afforded once.
        Remainder kernel = Greedy.reduce(graph, logs, goal == Goal.WIDTH);
        if (kernel.isEmpty()) {
            return first;
        }
        double[] kernelLogs = kernel.restrict(logs);
        int[] continuation = Arrays.stream(first, kernel.prefix().length, first.length)
                .map(vertex -> Arrays.binarySearch(kernel.vertices(), vertex))
                .toArray();
        RatedOrder start = RatedOrder.of(kernel.graph(), kernelLogs, continuation);
        double enoughForItsSize = 20_000.0 * continuation.length * continuation.length;
        Work work = new Work(Math.min(allowance.applyAsLong(start), (long) enoughForItsSize));
        int[] improved = kernel.completedBy(Improvement.of(kernel.graph(), kernelLogs, start, goal, work));
        // A bag of the kernel is free if a reduction's bag holds it, which only the whole graph shows.
        RatedOrder before = RatedOrder.of(graph, logs, first);
        return goal.prefers(RatedOrder.of(graph, logs, improved), before, before.width()) ? improved : first;
    }
}
