package org.treelift.decomposition;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing on a small elimination tree. A move rotates a vertex above its parent, which swaps the two in the
 * order. That changes their two bags and no other, so its exact effect on the sum of the maximal tables takes a few
 * operations on bit sets. Rotations connect all elimination trees of a graph.
 *
 * <p>A loss is weighed against the two tables at hand, not the total, so that light and heavy parts cool together.
 */
final class Annealer {
    private static final double COLDEST = 0.03;

    /** The factor on a table for each vertex by which its bag is wider than wanted. */
    private static final double SURCHARGE = 2;

    /** Quantiles of the exponential distribution, which spare each move a logarithm. */
    private static final double[] SLACK = IntStream.range(0, 1024)
            .mapToDouble(k -> -StrictMath.log((k + 0.5) / 1024))
            .toArray();

    private final int movable;
    private final int words;
    private final double[] surcharges;
    private final double[] cells;
    private final long[] adjacent;
    private final long[] later;
    private final long[] proposed;
    private final int[] laterCounts;
    private final double[] separatorSizes;
    /** Zero where the bag is not maximal. */
    private final double[] costs;

    private final int[] parents;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final Work work;

    /** The vertices from {@code movable} on are the boundary, which is eliminated last and has no bags here. */
    Annealer(int movable, double[] cells, int wantedWidth, Work work) {
        this.movable = movable;
        this.cells = cells;
        this.work = work;
        words = (cells.length + 63) / 64;
        surcharges = new double[cells.length];
        Arrays.setAll(surcharges, width -> width <= wantedWidth ? 1 : SURCHARGE * surcharges[width - 1]);
        adjacent = new long[movable * words];
        later = new long[movable * words];
        proposed = new long[words];
        laterCounts = new int[movable];
        separatorSizes = new double[movable];
        costs = new double[movable];
        parents = new int[movable];
        firstChild = new int[movable];
        nextSibling = new int[movable];
        Arrays.fill(firstChild, -1);
    }

    void addNeighbour(int vertex, int other) {
        adjacent[vertex * words + other / 64] |= 1L << other;
    }

    /** Each movable vertex is set once, after its children. The top's parent is −1. */
    void setNode(int vertex, int parent, int[] laterNeighbours) {
        for (int other : laterNeighbours) {
            later[vertex * words + other / 64] |= 1L << other;
        }
        laterCounts[vertex] = laterNeighbours.length;
        separatorSizes[vertex] = product(later, vertex * words) * surcharges[laterNeighbours.length];
        costs[vertex] = table(vertex);
        for (int child = firstChild[vertex]; child >= 0; child = nextSibling[child]) {
            costs[vertex] = laterCounts[child] > laterCounts[vertex] ? 0 : costs[vertex];
        }
        attach(vertex, parent);
    }

    /** The parents in the cheapest tree seen, which may be the first. Of equal trees it takes the latest. */
    int[] cool(double hottest, int sweeps, SplittableRandom random) {
        int[] best = parents.clone();
        double least = total();
        double temperature = hottest;
        double cooling = StrictMath.pow(COLDEST / hottest, 1.0 / sweeps);
        for (int sweep = 0; sweep < sweeps && !work.exhausted(); sweep++) {
            for (int move = 0; move < movable; move++) {
                long bits = random.nextLong();
                int vertex = (int) (((bits >>> 32) * movable) >>> 32);
                if (parents[vertex] >= 0) {
                    tryRotation(vertex, temperature * SLACK[(int) bits & (SLACK.length - 1)]);
                }
            }
            double total = total();
            if (total <= least) {
                least = total;
                System.arraycopy(parents, 0, best, 0, movable);
            }
            temperature *= cooling;
        }
        return best;
    }

    private void tryRotation(int vertex, double slack) {
        int parent = parents[vertex];
        for (int word = 0; word < words; word++) {
            proposed[word] = adjacent[parent * words + word] & later[parent * words + word];
        }
        int widestBelowParent = 0;
        int widestBelowVertex = 0;
        int children = 0;
        for (int child = firstChild[parent]; child >= 0; child = nextSibling[child], children++) {
            if (child != vertex) {
                widestBelowParent = Math.max(widestBelowParent, propose(child));
            }
        }
        for (int child = firstChild[vertex]; child >= 0; child = nextSibling[child], children++) {
            if (reaches(child, parent)) {
                widestBelowParent = Math.max(widestBelowParent, propose(child));
            } else {
                widestBelowVertex = Math.max(widestBelowVertex, laterCounts[child]);
            }
        }
        proposed[vertex / 64] |= 1L << vertex;
        proposed[parent / 64] &= ~(1L << parent);
        int count = 0;
        for (long word : proposed) {
            count += Long.bitCount(word);
        }
        work.spend(2 + (count + (3L + children) * words) / 8);
        double separatorSize = product(proposed, 0) * surcharges[count];
        double parentCost = widestBelowParent > count ? 0 : separatorSize * cells[parent];
        double vertexCost =
                Math.max(widestBelowVertex, count) > laterCounts[parent] ? 0 : separatorSizes[parent] * cells[vertex];
        double loss = parentCost + vertexCost - costs[parent] - costs[vertex];
        if (loss <= slack * (table(vertex) + table(parent))) {
            System.arraycopy(later, parent * words, later, vertex * words, words);
            System.arraycopy(proposed, 0, later, parent * words, words);
            store(vertex, laterCounts[parent], separatorSizes[parent], vertexCost);
            store(parent, count, separatorSize, parentCost);
            relink(vertex, parent);
        }
    }

    /** Adds the child's later neighbours to the proposal, and returns their number. */
    private int propose(int child) {
        for (int word = 0; word < words; word++) {
            proposed[word] |= later[child * words + word];
        }
        return laterCounts[child];
    }

    private void store(int vertex, int laterCount, double separatorSize, double cost) {
        laterCounts[vertex] = laterCount;
        separatorSizes[vertex] = separatorSize;
        costs[vertex] = cost;
    }

    private void relink(int vertex, int parent) {
        int grandparent = parents[parent];
        detach(vertex);
        detach(parent);
        int child = firstChild[vertex];
        firstChild[vertex] = -1;
        while (child >= 0) {
            int next = nextSibling[child];
            attach(child, reaches(child, parent) ? parent : vertex);
            child = next;
        }
        attach(parent, vertex);
        attach(vertex, grandparent);
    }

    private void attach(int child, int parent) {
        parents[child] = parent;
        if (parent >= 0) {
            nextSibling[child] = firstChild[parent];
            firstChild[parent] = child;
        }
    }

    private void detach(int child) {
        int parent = parents[child];
        if (parent >= 0 && firstChild[parent] == child) {
            firstChild[parent] = nextSibling[child];
        } else if (parent >= 0) {
            int before = firstChild[parent];
            while (nextSibling[before] != child) {
                before = nextSibling[before];
            }
            nextSibling[before] = nextSibling[child];
        }
    }

    private boolean reaches(int vertex, int other) {
        return (later[vertex * words + other / 64] & (1L << other)) != 0;
    }

    private double table(int vertex) {
        return separatorSizes[vertex] * cells[vertex];
    }

    private double product(long[] sets, int start) {
        double product = 1;
        for (int word = 0; word < words; word++) {
            for (long bits = sets[start + word]; bits != 0; bits &= bits - 1) {
                product *= cells[64 * word + Long.numberOfTrailingZeros(bits)];
            }
        }
        return product;
    }

    private double total() {
        double total = 0;
        for (double cost : costs) {
            total += cost;
        }
        return total;
    }
}
