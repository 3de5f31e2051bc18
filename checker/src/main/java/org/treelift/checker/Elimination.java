package org.treelift.checker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Bounds a goal over all whole points of a box, by eliminating one integer after another. A real
 * variable keeps its range, unless a constraint is named to narrow it at each point. A point costs +∞ where intervals show that a
 * constraint fails.
 */
final class Elimination {
    /** The most entries of one table, and the most sums in all. An entry that is computed in intervals counts as many sums. */
    private static final double MAX_TABLE = 1 << 25;

    private static final double MAX_SUMS = 2e9;
    private static final int SUMS_PER_ENTRY = 20;

    /** A lower bound of a share of the cost, for each point of some integers. The last changes fastest. */
    private record Table(int[] scope, double[] costs) {}

    private final Box box;
    private final int[] order;
    private final Map<Integer, Integer> places = new HashMap<>();

    /** For a real, the constraint that narrows it, and the integers that it thus depends on. */
    private final Map<Integer, Constraint> sources = new HashMap<>();

    private final Map<Integer, int[]> scopes = new HashMap<>();

    /** Each table waits for the first of its variables to go. The last list has those that have none left. */
    private final List<List<Table>> buckets = new ArrayList<>();

    /** The current point: for each integer, how far it is above its first value. */
    private final int[] digits;

    private final Map<Integer, Interval> reals = new HashMap<>();
    private double sums;

    /** The variables of the order are integers. */
    Elimination(Box box, int variables, int[] order) {
        this.box = box;
        this.order = order;
        digits = new int[variables];
        buckets.add(new ArrayList<>());
        for (int j : order) {
            Refusal.unless(places.put(j, places.size()) == null, "a variable is eliminated twice");
            Refusal.unless(box.range(j).size() < 0x1p52, "an eliminated variable is too large");
            scopes.put(j, new int[] {j});
            buckets.add(new ArrayList<>());
        }
    }

    /** Has a constraint narrow a real. That real must be new to it, and the constraint's other reals must come before. */
    void derive(int j, Constraint source) {
        int[] others = Arrays.stream(Violation.scope(source))
                .filter(other -> other != j)
                .toArray();
        Arrays.stream(others).forEach(other -> scopes.putIfAbsent(other, new int[0]));
        Refusal.unless(scopes.put(j, scope(others)) == null, "a variable is derived after it has been read");
        sources.put(j, source);
    }

    private int[] scope(int[] variables) {
        return Arrays.stream(variables)
                .flatMap(j -> Arrays.stream(scopes.getOrDefault(j, new int[0])))
                .distinct()
                .toArray();
    }

    private Interval range(int j) {
        Constraint source = sources.get(j);
        if (source == null) {
            return places.containsKey(j) ? Interval.of(first(j) + digits[j]) : box.range(j);
        }
        Interval range = reals.get(j);
        if (range == null) {
            range = Violation.solved(source, j, this::range)
                    .within(box.range(j).lower(), box.range(j).upper());
            // If it is empty, the constraint fails at this point, so any range is sound.
            range = range.isEmpty() ? box.range(j) : range;
            reals.put(j, range);
        }
        return range;
    }

    double least(Polynomial goal, List<Constraint> constraints) {
        for (Polynomial.Term term : goal.terms) {
            tabulate(
                    term.monomial().variables,
                    () -> goal.enclose(term, this::range).lower());
        }
        for (Constraint constraint : constraints) {
            tabulate(
                    Violation.scope(constraint),
                    () -> Violation.of(constraint, this::range).lower() > 0 ? Interval.INFINITY : 0);
        }
        IntStream.range(0, order.length).forEach(this::eliminate);
        return buckets.get(order.length).stream()
                .mapToDouble(table -> table.costs[0])
                .reduce(0, Elimination::plus);
    }

    private static double plus(double a, double b) {
        return Math.max(a, b) == Interval.INFINITY ? Interval.INFINITY : Down.sum(a, b);
    }

    /** The part of a cover can give an integer ends that are not whole, and even a range without a value. */
    private double first(int j) {
        return Math.ceil(box.range(j).lower());
    }

    private int values(int j) {
        return (int) Math.min(MAX_TABLE + 1, box.range(j).upper() - first(j) + 1);
    }

    private void tabulate(int[] variables, DoubleSupplier cost) {
        fill(scope(variables), SUMS_PER_ENTRY, () -> {
            reals.clear();
            return cost.getAsDouble();
        });
    }

    private void fill(int[] scope, double sumsPerEntry, DoubleSupplier cost) {
        double size = Arrays.stream(scope).mapToDouble(this::values).reduce(1, (a, b) -> a * b);
        sums += size * sumsPerEntry;
        Refusal.unless(size <= MAX_TABLE && sums <= MAX_SUMS, "a table is too large");
        double[] costs = new double[(int) size];
        for (int entry = 0; entry < costs.length; entry++) {
            for (int k = scope.length - 1, rest = entry; k >= 0; rest /= values(scope[k--])) {
                digits[scope[k]] = rest % values(scope[k]);
            }
            costs[entry] = cost.getAsDouble();
        }
        buckets.get(Arrays.stream(scope)
                        .map(j -> places.getOrDefault(j, 0))
                        .min()
                        .orElse(order.length))
                .add(new Table(scope, costs));
    }

    private int entry(Table table) {
        int entry = 0;
        for (int j : table.scope) {
            entry = entry * values(j) + digits[j];
        }
        return entry;
    }

    /** Replaces the tables that read a variable by one of their least sum, over the other variables that they read. */
    private void eliminate(int place) {
        int gone = order[place];
        List<Table> tables = buckets.set(place, List.of());
        Refusal.unless(values(gone) <= MAX_TABLE, "a table is too large");
        double[] totals = new double[values(gone)];
        int[] rest = tables.stream()
                .flatMapToInt(table -> Arrays.stream(table.scope))
                .filter(j -> j != gone)
                .distinct()
                .toArray();
        fill(rest, totals.length * (1.0 + tables.size()), () -> {
            Arrays.fill(totals, 0);
            for (Table table : tables) {
                digits[gone] = 0;
                int first = entry(table);
                digits[gone] = 1;
                for (int value = 0, stride = entry(table) - first; value < totals.length; value++) {
                    totals[value] = plus(totals[value], table.costs[first + value * stride]);
                }
            }
            double least = Interval.INFINITY;
            for (double total : totals) {
                least = Math.min(least, total);
            }
            return least;
        });
    }
}
