package org.treelift.decomposition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Approximate minimum degree in the manner of Amestoy, Davis and Duff, for graphs too wide to count fill in. An
 * eliminated vertex stays as an element, which stands for the clique on its members, so memory does not grow with the
 * fill. Twins are merged, and dense vertices go last.
 */
final class MinimumDegree {
    private static final int[] NONE = {};

    private final VertexQueue queue;
    private final int[][] neighbours;
    private final int[][] elements;
    private final int[][] members;
    private final long[] weights;
    private final long[] elementWeights;
    /** The weight outside the newest element: of an element's members, or of a vertex's neighbourhood. */
    private final long[] outside;

    private final int[] seenAt;
    /** Each vertex is in a ring with the twins merged into it. */
    private final int[] nextTwin;

    private final int[] buffer;
    private final int[] order;
    private final Work work;
    private int placed;

    private MinimumDegree(Graph graph, double[] logs) {
        int n = graph.vertices();
        queue = new VertexQueue(n);
        neighbours = new int[n][];
        elements = new int[n][];
        members = new int[n][];
        weights = Arrays.stream(Greedy.wholeWeights(logs)).asLongStream().toArray();
        elementWeights = new long[n];
        outside = new long[n];
        seenAt = new int[n];
        nextTwin = IntStream.range(0, n).toArray();
        buffer = new int[n];
        order = new int[n];
        work = new Work(10_000_000 + 20 * (n + graph.edges()));
        Arrays.setAll(neighbours, graph::neighbours);
        Arrays.fill(elements, NONE);
        Arrays.fill(members, NONE);
        Arrays.fill(seenAt, -1);
    }

    static int[] order(Graph graph, double[] logs) {
        return new MinimumDegree(graph, logs).run(graph);
    }

    private int[] run(Graph graph) {
        double dense = 10 * Math.sqrt(order.length);
        for (int vertex = 0; vertex < order.length; vertex++) {
            if (neighbours[vertex].length <= dense) {
                queue.put(vertex, (double) weightOf(neighbours[vertex]), 0);
            }
        }
        while (!queue.isEmpty()) {
            int pivot = queue.first();
            place(pivot);
            if (!work.exhausted()) {
                eliminate(pivot);
            }
        }
        IntStream.range(0, order.length)
                .filter(vertex -> graph.neighbours(vertex).length > dense)
                .boxed()
                .sorted(Comparator.comparingInt(vertex -> graph.neighbours(vertex).length))
                .forEachOrdered(vertex -> order[placed++] = vertex);
        return order;
    }

    private void place(int vertex) {
        queue.remove(vertex);
        int twin = vertex;
        do {
            order[placed++] = twin;
            twin = nextTwin[twin];
        } while (twin != vertex);
    }

    private void eliminate(int pivot) {
        int count = gather(neighbours[pivot], pivot, 0);
        for (int element : elements[pivot]) {
            count = gather(members[element], pivot, count);
            members[element] = NONE;
        }
        int[] clique = Arrays.copyOf(buffer, count);
        measureElements(clique, pivot);
        for (int vertex : clique) {
            prune(vertex, pivot);
            if (outside[vertex] == 0) {
                place(vertex);
            }
        }
        mergeTwins(queued(clique));
        members[pivot] = queued(clique);
        elementWeights[pivot] = weightOf(members[pivot]);
        for (int vertex : members[pivot]) {
            queue.put(vertex, (double) (outside[vertex] + elementWeights[pivot] - weights[vertex]), 0);
        }
    }

    private int gather(int[] vertices, int pivot, int start) {
        int count = start;
        for (int vertex : vertices) {
            if (queue.holds(vertex) && seenAt[vertex] != pivot) {
                seenAt[vertex] = pivot;
                buffer[count++] = vertex;
            }
        }
        return count;
    }

    private void measureElements(int[] clique, int pivot) {
        for (int vertex : clique) {
            for (int element : elements[vertex]) {
                if (seenAt[element] != pivot) {
                    seenAt[element] = pivot;
                    outside[element] = elementWeights[element];
                }
                outside[element] -= weights[vertex];
            }
        }
    }

    /** Drops what the new element covers from a member's lists, which keep their order. */
    private void prune(int vertex, int pivot) {
        work.spend(8L + neighbours[vertex].length + elements[vertex].length);
        int count = 0;
        for (int other : neighbours[vertex]) {
            if (queue.holds(other) && seenAt[other] != pivot) {
                buffer[count++] = other;
            }
        }
        neighbours[vertex] = count == neighbours[vertex].length ? neighbours[vertex] : Arrays.copyOf(buffer, count);
        outside[vertex] = weightOf(neighbours[vertex]);
        count = 0;
        for (int element : elements[vertex]) {
            if (members[element].length > 0 && outside[element] > 0) {
                buffer[count++] = element;
                outside[vertex] += outside[element];
            } else {
                members[element] = NONE;
            }
        }
        buffer[count++] = pivot;
        elements[vertex] = Arrays.copyOf(buffer, count);
    }

    private void mergeTwins(int[] clique) {
        long[] byHash = new long[clique.length];
        for (int k = 0; k < clique.length; k++) {
            long hash = 31L * Arrays.hashCode(neighbours[clique[k]]) + Arrays.hashCode(elements[clique[k]]);
            byHash[k] = (hash << 32) | clique[k];
        }
        Arrays.sort(byHash);
        int kept = -1;
        for (long entry : byHash) {
            int vertex = (int) entry;
            if (kept >= 0
                    && Arrays.equals(elements[vertex], elements[kept])
                    && Arrays.equals(neighbours[vertex], neighbours[kept])) {
                queue.remove(vertex);
                weights[kept] += weights[vertex];
                int next = nextTwin[kept];
                nextTwin[kept] = nextTwin[vertex];
                nextTwin[vertex] = next;
            } else {
                kept = vertex;
            }
        }
    }

    private int[] queued(int[] vertices) {
        return Arrays.stream(vertices).filter(queue::holds).toArray();
    }

    private long weightOf(int[] vertices) {
        long sum = 0;
        for (int vertex : vertices) {
            sum += weights[vertex];
        }
        return sum;
    }
}
