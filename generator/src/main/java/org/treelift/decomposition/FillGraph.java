package org.treelift.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A graph under elimination that knows each vertex's fill: the sum, over the pairs of its neighbours that are not
 * adjacent, of the product of their weights.
 *
 * <p>An edge costs the smaller degree of its ends, and eliminated vertices leave a list only when it is next read. So
 * hubs cost nothing extra, and eliminating n vertices at width w takes O(w²n) steps.
 */
final class FillGraph {
    private final Graph original;
    private final int[] weights;
    private final Work work;
    private final EdgeSet added = new EdgeSet();
    private final int[][] lists;
    private final int[] lengths;
    private final int[] degrees;
    private final long[] around;
    private final long[] fill;
    private final boolean[] eliminated;
    private final boolean[] changed;
    private final int[] changes;
    private int changeCount;
    private long growth;

    FillGraph(Graph graph, int[] weights, Work work) {
        int n = graph.vertices();
        this.original = graph;
        this.weights = weights;
        this.work = work;
        lists = new int[n][];
        lengths = new int[n];
        degrees = new int[n];
        around = new long[n];
        fill = new long[n];
        eliminated = new boolean[n];
        changed = new boolean[n];
        changes = new int[n];
        for (int vertex = 0; vertex < n; vertex++) {
            lists[vertex] = graph.neighbours(vertex).clone();
            lengths[vertex] = lists[vertex].length;
            degrees[vertex] = lists[vertex].length;
            for (int other : lists[vertex]) {
                fill[vertex] += around[vertex] * weights[other];
                around[vertex] += weights[other];
            }
        }
        discountTriangles();
    }

    /** The operations that the constructor would spend. */
    static long setupCost(Graph graph) {
        long cost = 0;
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            for (int other : graph.neighbours(vertex)) {
                cost += Math.min(graph.neighbours(vertex).length, graph.neighbours(other).length);
            }
        }
        return cost / 2;
    }

    private void discountTriangles() {
        int[] seenFrom = new int[lists.length];
        Arrays.fill(seenFrom, -1);
        for (int vertex = 0; vertex < lists.length; vertex++) {
            for (int other : lists[vertex]) {
                seenFrom[other] = vertex;
            }
            for (int other : lists[vertex]) {
                if (degrees[other] < degrees[vertex] || (degrees[other] == degrees[vertex] && other < vertex)) {
                    work.spend(degrees[other]);
                    for (int third : lists[other]) {
                        fill[third] -= seenFrom[third] == vertex ? (long) weights[vertex] * weights[other] : 0;
                    }
                }
            }
        }
    }

    /** How many more edges there are now than at the start. */
    long growth() {
        return growth;
    }

    int degree(int vertex) {
        return degrees[vertex];
    }

    long fill(int vertex) {
        return fill[vertex];
    }

    long bagWeight(int vertex) {
        return around[vertex] + weights[vertex];
    }

    /** Whether eliminating the vertex amounts to contracting it into a neighbour that is no heavier. */
    boolean isContractible(int vertex) {
        int[] list = neighbours(vertex);
        for (int i = 0; i < degrees[vertex]; i++) {
            int target = list[i];
            if (weights[target] <= weights[vertex]) {
                long missing = 0;
                for (int j = 0; j < degrees[vertex]; j++) {
                    missing += j == i || adjacent(target, list[j]) ? 0 : weights[list[j]];
                }
                if (missing * weights[target] == fill[vertex]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Makes the neighbours a clique and removes the vertex. Then reports each vertex whose fill or bag changed. */
    void eliminate(int vertex, IntConsumer onChange) {
        int[] list = neighbours(vertex);
        int degree = degrees[vertex];
        for (int i = 1; i < degree && fill[vertex] > 0; i++) {
            for (int j = 0; j < i; j++) {
                if (!adjacent(list[i], list[j])) {
                    join(list[i], list[j]);
                }
            }
        }
        eliminated[vertex] = true;
        growth -= degree;
        for (int i = 0; i < degree; i++) {
            int other = list[i];
            fill[other] -= weights[vertex] * (bagWeight(other) - bagWeight(vertex));
            around[other] -= weights[vertex];
            degrees[other]--;
            touch(other);
        }
        while (changeCount > 0) {
            int other = changes[--changeCount];
            changed[other] = false;
            if (other != vertex) {
                onChange.accept(other);
            }
        }
    }

    private void join(int first, int second) {
        int smaller = degrees[first] <= degrees[second] ? first : second;
        int larger = first + second - smaller;
        int[] list = neighbours(smaller);
        long common = 0;
        for (int i = 0; i < degrees[smaller]; i++) {
            int third = list[i];
            if (adjacent(third, larger)) {
                common += weights[third];
                fill[third] -= (long) weights[first] * weights[second];
                touch(third);
            }
        }
        added.add(first, second);
        growth++;
        append(first, second, common);
        append(second, first, common);
    }

    private void append(int vertex, int other, long commonWeight) {
        if (lengths[vertex] == lists[vertex].length) {
            lists[vertex] = Arrays.copyOf(neighbours(vertex), 2 * degrees[vertex] + 2);
        }
        lists[vertex][lengths[vertex]++] = other;
        degrees[vertex]++;
        fill[vertex] += weights[other] * (around[vertex] - commonWeight);
        around[vertex] += weights[other];
    }

    private void touch(int vertex) {
        if (!changed[vertex]) {
            changed[vertex] = true;
            changes[changeCount++] = vertex;
        }
    }

    private boolean adjacent(int first, int second) {
        work.spend(1);
        int[] ofFirst = original.neighbours(first);
        int[] ofSecond = original.neighbours(second);
        int at = ofFirst.length <= ofSecond.length
                ? Arrays.binarySearch(ofFirst, second)
                : Arrays.binarySearch(ofSecond, first);
        return at >= 0 || added.holds(first, second);
    }

    /** The neighbours are the first {@link #degree} entries. */
    private int[] neighbours(int vertex) {
        int[] list = lists[vertex];
        if (lengths[vertex] > degrees[vertex]) {
            int kept = 0;
            for (int i = 0; i < lengths[vertex]; i++) {
                if (!eliminated[list[i]]) {
                    list[kept++] = list[i];
                }
            }
            lengths[vertex] = kept;
        }
        return list;
    }

    /** What is left of the graph after the given eliminations, which must be all that were made. */
    Remainder remainder(int[] prefix) {
        int[] left =
                IntStream.range(0, lists.length).filter(v -> !eliminated[v]).toArray();
        int[] index = new int[lists.length];
        for (int k = 0; k < left.length; k++) {
            index[left[k]] = k;
        }
        List<int[]> edges = new ArrayList<>();
        for (int vertex : left) {
            int[] list = neighbours(vertex);
            for (int i = 0; i < degrees[vertex]; i++) {
                if (vertex < list[i]) {
                    edges.add(new int[] {index[vertex], index[list[i]]});
                }
            }
        }
        return new Remainder(prefix, left, Graph.ofCliques(left.length, edges));
    }
}
