package org.treelift.bounding.costs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.decomposition.EliminationTree;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.OrderSearch;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Problem;
import org.treelift.proof.Ledger;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Tuple;

/**
 * Bucket elimination (Dechter, 1999) over the {@link Factor}s of a problem. A bag's table is never stored: min-sum streams through it, and
 * keeps only the message. All sums are rounded down. The bound is the optimum if the integers leave the reals no choice.
 */
public final class CostTables implements Bounding {
    /** Of all factors and messages together. */
    private static final double MAX_ENTRIES = 20_000_000;

    private static final double MAX_WORK = 1e11;

    /** A checker refuses tables that take much more. */
    private static final double MAX_CHECKED_WORK = 3e9;

    /** The operations that one sum takes. */
    private static final int WORK_PER_SUM = 2;

    private final Box ranges;
    private final int[] counts;
    private final List<Factor> factors;
    private final int[] order;
    private final int[] ranks;
    private final int[][] later;
    private final double work;
    private final Budget budget;
    private @Nullable TableProof proof;

    /** Empty if some reals are not settled by their integers, or if the tables would be too large. */
    public static Optional<CostTables> of(Problem problem, Budget budget) {
        return Factors.of(problem, MAX_ENTRIES)
                .map(factors -> new CostTables(problem, factors, budget))
                .filter(tables -> tables.work <= MAX_WORK);
    }

    /** From now on it proves its bound. False if it cannot, for the problem that it was made for. */
    public boolean prove(Problem problem, Ledger.View view) {
        proof = work <= MAX_CHECKED_WORK ? TableProof.of(problem, view).orElse(null) : null;
        return proof != null;
    }

    private CostTables(Problem problem, List<Factor> factors, Budget budget) {
        this.factors = factors;
        this.budget = budget;
        ranges = Box.of(problem.variables());
        counts = IntStream.range(0, ranges.size())
                .map(j -> problem.variable(j).integer() ? (int) (ranges.width(j) + 1) : 1)
                .toArray();
        Graph graph = Graph.ofCliques(
                counts.length, factors.stream().map(factor -> factor.scope).toList());
        order = OrderSearch.smallTables(
                graph, Arrays.stream(counts).mapToDouble(StrictMath::log).toArray(), OrderSearch.Effort.QUICK);
        ranks = new int[order.length];
        IntStream.range(0, order.length).forEach(step -> ranks[order[step]] = step);
        EliminationTree tree = EliminationTree.whileNarrow(graph, order);
        later = tree.later();
        work = tree.steps() < order.length ? Double.POSITIVE_INFINITY : predictedWork();
    }

    /** +∞ if the tables do not fit. */
    private double predictedWork() {
        double entries = 0;
        double operations = 0;
        int[] tables = new int[order.length];
        for (Factor factor : factors) {
            entries += size(factor.scope);
            operations += size(factor.scope) * (double) factor.work();
            first(factor.scope).ifPresent(j -> tables[j]++);
        }
        for (int j : order) {
            entries += size(later[j]);
            operations += size(later[j]) * (counts[j] + later[j].length) * (1 + tables[j]) * WORK_PER_SUM;
            first(later[j]).ifPresent(next -> tables[next]++);
        }
        return entries <= MAX_ENTRIES ? operations : Double.POSITIVE_INFINITY;
    }

    private double size(int[] scope) {
        return Arrays.stream(scope).mapToDouble(j -> counts[j]).reduce(1, (a, b) -> a * b);
    }

    /** The variable that is eliminated first. */
    private Optional<Integer> first(int[] scope) {
        return Arrays.stream(scope).boxed().min(Comparator.comparingInt(j -> ranks[j]));
    }

    /** That of its one bound, whether or not it has been taken yet. */
    @Override
    public long work() {
        return (long) work;
    }

    @Override
    public boolean suitsDives() {
        return false;
    }

    /** For the box of the whole problem, which is never split. */
    @Override
    public void bound(Tuple tuple, Demand demand) {
        List<DenseTable> given = factors.stream()
                .map(factor -> new DenseTable(factor.scope, counts))
                .toList();
        AtomicBoolean stopped = new AtomicBoolean();
        budget.forEach(given.size(), (index, worker) -> {
            if (!factors.get(index).fill(given.get(index), budget.stop())) {
                stopped.set(true);
            }
        });
        // The last bucket is for tables without variables.
        List<List<DenseTable>> buckets = Stream.<List<DenseTable>>generate(ArrayList::new)
                .limit(order.length + 1L)
                .toList();
        Consumer<DenseTable> file =
                table -> buckets.get(first(table.scope).orElse(order.length)).add(table);
        given.forEach(file);
        for (int j : order) {
            Optional<DenseTable> message = stopped.get() ? Optional.empty() : eliminate(j, buckets.get(j));
            if (message.isEmpty()) {
                return;
            }
            file.accept(message.get());
        }
        double cost = buckets.get(order.length).stream()
                .mapToDouble(table -> table.costs[0])
                .reduce(0, Tuple::plus);
        cost = proof == null ? cost : proof.write(tuple.number(), order, cost);
        if (cost == Double.POSITIVE_INFINITY) {
            tuple.discard();
        } else {
            tuple.accept(new Tuple.Bounded(
                    tuple.box(),
                    Math.max(cost, tuple.cost()),
                    cheapest(buckets),
                    false,
                    new Branching.Choice(-1, 0, null),
                    null,
                    List.of()));
        }
    }

    /** The least over a variable of the sum of some tables. Empty if it was stopped. */
    private Optional<DenseTable> eliminate(int j, List<DenseTable> bucket) {
        DenseTable message = new DenseTable(Arrays.stream(later[j]).sorted().toArray(), counts);
        int[] strides = bucket.stream().mapToInt(table -> table.stride(j)).toArray();
        int[] own = new int[message.scope.length];
        int[] digits = new int[counts.length];
        double[] sums = new double[counts[j]];
        for (int entry = 0; entry < message.costs.length; entry++, message.advance(own)) {
            if (entry % DenseTable.CHECK_EVERY == 0 && budget.isSpent()) {
                return Optional.empty();
            }
            for (int k = 0; k < own.length; k++) {
                digits[message.scope[k]] = own[k];
            }
            message.costs[entry] = sums[least(bucket, strides, digits, sums)];
        }
        return Optional.of(message);
    }

    /** Adds up the tables for each value of their first variable, whose digit is zero, and returns the cheapest. */
    private static int least(List<DenseTable> bucket, int[] strides, int[] digits, double[] sums) {
        Arrays.fill(sums, 0);
        for (int t = 0; t < strides.length; t++) {
            double[] costs = bucket.get(t).costs;
            for (int value = 0, entry = bucket.get(t).entry(digits);
                    value < sums.length;
                    value++, entry += strides[t]) {
                sums[value] = Tuple.plus(sums[value], costs[entry]);
            }
        }
        int least = 0;
        for (int value = 1; value < sums.length; value++) {
            least = sums[value] < sums[least] ? value : least;
        }
        return least;
    }

    private double[] cheapest(List<List<DenseTable>> buckets) {
        int[] digits = new int[counts.length];
        double[] point = new double[counts.length];
        for (int step = order.length - 1; step >= 0; step--) {
            int j = order[step];
            digits[j] = least(
                    buckets.get(j),
                    buckets.get(j).stream().mapToInt(table -> table.stride(j)).toArray(),
                    digits,
                    new double[counts[j]]);
            point[j] = ranges.lower()[j] + digits[j];
        }
        factors.forEach(factor -> factor.complete(point));
        return point;
    }

    /** Bags that share only integers, so that each factor lies in one with all its reals. */
    public TreeDecomposition decomposition() {
        Graph graph = Graph.ofCliques(
                counts.length,
                factors.stream().map(factor -> factor.bag.variables()).toList());
        BitSet integers = new BitSet();
        factors.forEach(factor -> Arrays.stream(factor.scope).forEach(integers::set));
        int[] realsFirst = IntStream.concat(
                        Arrays.stream(order).filter(j -> !integers.get(j)),
                        Arrays.stream(order).filter(integers::get))
                .toArray();
        return TreeDecomposition.ofOrder(graph, realsFirst);
    }
}
