package org.treelift.decomposition;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One pass of greedy elimination. Reductions go first: simplicial vertices, then contractible ones of degree two or
 * three, lightest bag first. Both leave a minor, so they cannot raise the tree-width of what remains, and with equal
 * weights their bags are no larger than an optimal decomposition's largest.
 */
final class Greedy {
    /** What to minimise when no reduction applies. */
    enum Rule {
        FILL,
        FILL_PER_BAG_WEIGHT,
        BAG_WEIGHT
    }

    private static final int CONTRACTED_DEGREE = 3;
    private static final double SIMPLICIAL = -2;
    private static final double CONTRACTIBLE = -1;

    /** What updating the queue costs, against one test of adjacency. */
    private static final int RATING_COST = 3;

    /** A narrow graph loses edges as it is eliminated. One that gains this many is too wide to count fill in. */
    private static final int HOPELESS_GROWTH = 100_000;

    private final FillGraph graph;
    private final VertexQueue queue;
    private final Rule rule;
    private final IntToDoubleFunction noise;
    private final Work work;
    private final int vertices;

    private Greedy(Graph start, double[] logs, Rule rule, IntToDoubleFunction noise, Work work) {
        this.vertices = start.vertices();
        this.graph = new FillGraph(start, wholeWeights(logs), work);
        this.queue = new VertexQueue(vertices);
        this.rule = rule;
        this.noise = noise;
        this.work = work;
        for (int vertex = 0; vertex < vertices; vertex++) {
            rate(vertex);
        }
    }

    /**
     * Eliminates until no vertex is left, the work would not suffice, the graph swells, or fill would be added to a bag
     * wider than {@code widest}. Scores are multiplied by {@code noise}.
     */
    static Remainder eliminate(
            Graph graph, double[] logs, Rule rule, IntToDoubleFunction noise, int widest, Work work) {
        return FillGraph.setupCost(graph) > work.left()
                ? Remainder.whole(graph)
                : new Greedy(graph, logs, rule, noise, work).run(Double.POSITIVE_INFINITY, widest);
    }

    /** Applies the reductions alone. Contraction is safe for the width, but not always for the sum of the tables. */
    static Remainder reduce(Graph graph, double[] logs, boolean contract) {
        Work work = new Work(Long.MAX_VALUE);
        return new Greedy(graph, logs, Rule.FILL, vertex -> 1, work)
                .run(contract ? CONTRACTIBLE : SIMPLICIAL, CONTRACTED_DEGREE);
    }

    /** Whole numbers keep the fill exact under updates. A weight of 12 stands for about a factor of two. */
    static int[] wholeWeights(double[] logs) {
        return Arrays.stream(logs).mapToInt(log -> (int) Math.round(17 * log)).toArray();
    }

    private Remainder run(double largestKey, int widest) {
        int[] order = new int[vertices];
        int count = 0;
        while (!queue.isEmpty() && queue.key(queue.first()) <= largestKey && affordable(queue.first(), widest)) {
            int vertex = queue.first();
            queue.remove(vertex);
            order[count++] = vertex;
            graph.eliminate(vertex, this::rate);
        }
        return graph.remainder(Arrays.copyOf(order, count));
    }

    private boolean affordable(int vertex, int widest) {
        double degree = graph.degree(vertex);
        return graph.fill(vertex) == 0
                || (degree <= widest
                        && graph.growth() < HOPELESS_GROWTH
                        && degree * degree * degree / 2 <= work.left());
    }

    private void rate(int vertex) {
        work.spend(RATING_COST);
        double factor = noise.applyAsDouble(vertex);
        queue.put(vertex, key(vertex, factor), graph.bagWeight(vertex) * factor);
    }

    private double key(int vertex, double factor) {
        double fill = (double) graph.fill(vertex);
        if (fill == 0) {
            return SIMPLICIAL;
        }
        if (graph.degree(vertex) <= CONTRACTED_DEGREE && graph.isContractible(vertex)) {
            return CONTRACTIBLE;
        }
        return switch (rule) {
            case FILL -> factor * fill;
            case FILL_PER_BAG_WEIGHT -> factor * fill / graph.bagWeight(vertex);
            case BAG_WEIGHT -> factor * graph.bagWeight(vertex);
        };
    }
}
