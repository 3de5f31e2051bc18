package org.treelift.decomposition;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.treelift.problem.Incidence;

/**
 * One round of local improvement. A window is a connected piece of the elimination tree, grown around a heavy bag. The
 * rest of the tree meets it only in cliques, so disjoint windows are solved again independently, and each keeps its
 * own best result.
 */
final class WindowRound {
    /** Bags lighter than the heaviest by this logarithm start no window. */
    private static final double NEGLIGIBLE = 4;

    /** Leaves room for sums and for uphill moves in a double. */
    private static final double LARGEST_LOG = 600;

    /**
     * @param size the most vertices in a window
     * @param sweeps moves per vertex
     * @param temperature at the start
     * @param wantedWidth wider bags pay a surcharge
     */
    record Schedule(int size, int sweeps, double temperature, int wantedWidth) {}

    private final Graph graph;
    private final double[] logs;
    private final RatedOrder start;
    private final SplittableRandom random;
    private final Work work;
    private final int[] parents;
    private final int[][] later;
    private final int[][] children;
    private final int[] rank;
    private final int[] local;
    private final int[] frontier;
    private final boolean[] taken;
    /** Every vertex of a window is eliminated where its top was. */
    private final int[][] replacement;

    WindowRound(Graph graph, double[] logs, RatedOrder start, SplittableRandom random, Work work) {
        int n = graph.vertices();
        this.graph = graph;
        this.logs = logs;
        this.start = start;
        this.random = random;
        this.work = work;
        parents = start.tree().parents();
        later = start.tree().later();
        children = childrenOf(parents);
        rank = new int[n];
        local = new int[n];
        frontier = new int[n];
        taken = new boolean[n];
        replacement = new int[n][];
        for (int step = 0; step < n; step++) {
            rank[start.order()[step]] = step;
        }
        Arrays.fill(local, -1);
    }

    int[] improve(Schedule schedule) {
        double[] bagLogs = start.bagLogs();
        double heaviest = Arrays.stream(bagLogs).max().orElse(0);
        VertexQueue seeds = new VertexQueue(bagLogs.length);
        for (int vertex = 0; vertex < bagLogs.length && heaviest < LARGEST_LOG; vertex++) {
            if (bagLogs[vertex] >= heaviest - NEGLIGIBLE) {
                seeds.put(vertex, -bagLogs[vertex], random.nextDouble());
            }
        }
        while (!seeds.isEmpty() && !work.exhausted()) {
            int seed = seeds.first();
            seeds.remove(seed);
            if (!taken[seed]) {
                solve(grow(seed, schedule.size), schedule);
            }
        }
        int[] order = new int[bagLogs.length];
        int count = 0;
        for (int vertex : start.order()) {
            if (!taken[vertex]) {
                order[count++] = vertex;
            } else if (replacement[vertex] != null) {
                System.arraycopy(replacement[vertex], 0, order, count, replacement[vertex].length);
                count += replacement[vertex].length;
            }
        }
        return order;
    }

    /** The window's vertices in the order of elimination. Growth is random, and leans towards heavy bags. */
    private int[] grow(int seed, int size) {
        int[] ranks = new int[size];
        int count = 0;
        int waiting = 1;
        frontier[0] = seed;
        while (count < size && waiting > 0) {
            int first = random.nextInt(waiting);
            int second = random.nextInt(waiting);
            int pick = start.bagLogs()[frontier[first]] >= start.bagLogs()[frontier[second]] ? first : second;
            int vertex = frontier[pick];
            frontier[pick] = frontier[--waiting];
            taken[vertex] = true;
            ranks[count++] = rank[vertex];
            if (parents[vertex] >= 0 && !taken[parents[vertex]]) {
                frontier[waiting++] = parents[vertex];
            }
            for (int child : children[vertex]) {
                if (!taken[child]) {
                    frontier[waiting++] = child;
                }
            }
        }
        return Arrays.stream(ranks, 0, count)
                .sorted()
                .map(k -> start.order()[k])
                .toArray();
    }

    private void solve(int[] window, Schedule schedule) {
        int top = window[window.length - 1];
        int[] all = IntStream.concat(Arrays.stream(window), Arrays.stream(later[top]))
                .toArray();
        double[] cells = new double[all.length];
        for (int k = 0; k < all.length; k++) {
            local[all[k]] = k;
            cells[k] = StrictMath.exp(logs[all[k]]);
        }
        Annealer annealer = new Annealer(window.length, cells, schedule.wantedWidth, work);
        for (int vertex : window) {
            describe(vertex, window.length, annealer);
            annealer.setNode(local[vertex], vertex == top ? -1 : local[parents[vertex]], localized(later[vertex]));
        }
        // A scrap left between other windows has few trees to visit.
        int sweeps = Math.min(schedule.sweeps, window.length * window.length);
        int[] order = bottomUp(annealer.cool(schedule.temperature, sweeps, random));
        replacement[top] = Arrays.stream(order).map(k -> window[k]).toArray();
        for (int vertex : all) {
            local[vertex] = -1;
        }
    }

    /** Passes on the vertex's edges, and the clique that each subtree hanging from it leaves behind. */
    private void describe(int vertex, int movable, Annealer annealer) {
        work.spend(20L + graph.neighbours(vertex).length + later[vertex].length);
        for (int other : graph.neighbours(vertex)) {
            if (local[other] >= 0) {
                annealer.addNeighbour(local[vertex], local[other]);
            }
        }
        for (int child : children[vertex]) {
            if (local[child] < 0) {
                work.spend(1 + (long) later[child].length * later[child].length / 8);
                addClique(localized(later[child]), movable, annealer);
            }
        }
    }

    private static void addClique(int[] clique, int movable, Annealer annealer) {
        for (int first : clique) {
            for (int second : clique) {
                if (first < movable && first != second) {
                    annealer.addNeighbour(first, second);
                }
            }
        }
    }

    private int[] localized(int[] vertices) {
        int[] result = new int[vertices.length];
        Arrays.setAll(result, k -> local[vertices[k]]);
        return result;
    }

    /** The nodes of a tree, children before parents. */
    private static int[] bottomUp(int[] parents) {
        int[][] children = childrenOf(parents);
        int[] order = new int[parents.length];
        int free = order.length - 1;
        while (parents[order[free]] >= 0) {
            order[free] = parents[order[free]];
        }
        for (int next = free; next >= 0; next--) {
            for (int child : children[order[next]]) {
                order[--free] = child;
            }
        }
        return order;
    }

    private static int[][] childrenOf(int[] parents) {
        int[][] above = new int[parents.length][];
        Arrays.setAll(above, node -> parents[node] < 0 ? new int[0] : new int[] {parents[node]});
        return Incidence.transpose(above, parents.length);
    }
}
