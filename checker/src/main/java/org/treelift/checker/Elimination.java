package org.treelift.checker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Bounds a goal over all whole points of a box, by eliminating one integer after another (Bertelè and Brioschi, 1972). A variable
 * that is not eliminated keeps its whole range. A point costs +∞ where intervals show that a constraint fails.
 */
final class Elimination {
    /** The most points in one table, and the most costs of parts that are computed. */
    private static final double MAX_TABLE = 1 << 25;

    private static final double MAX_POINTS = 3e8;

    /** A summand, which is a lower bound of its share of the cost on the ranges that it is given. */
    private record Part(int[] scope, ToDoubleFunction<Interval[]> cost) {}

    private final Box box;
    private final int[] order;

    /** For each variable its place in the order, or else the order's length. */
    private final int[] places;

    /** Each part waits for the first of its variables to go. The last list has those that have none left. */
    private final List<List<Part>> buckets = new ArrayList<>();

    private final Interval[] ranges;
    private double points;

    private Elimination(Box box, int size, int[] order) {
        this.box = box;
        this.order = order;
        ranges = IntStream.range(0, size).mapToObj(box::range).toArray(Interval[]::new);
        places = new int[size];
        Arrays.fill(places, order.length);
        for (int k = 0; k <= order.length; k++) {
            buckets.add(new ArrayList<>());
        }
        for (int k = 0; k < order.length; k++) {
            Refusal.unless(places[order[k]] == order.length, "a variable is eliminated twice");
            Refusal.unless(box.range(order[k]).size() < 0x1p52, "an eliminated variable is too large");
            places[order[k]] = k;
        }
    }

    /** The variables of the order are integers. */
    static double least(Polynomial goal, List<Constraint> constraints, Box box, int size, int[] order) {
        Elimination elimination = new Elimination(box, size, order);
        for (Polynomial.Term term : goal.terms) {
            elimination.add(
                    term.monomial().variables,
                    at -> goal.enclose(term, j -> at[j]).lower());
        }
        for (Constraint constraint : constraints) {
            elimination.add(
                    Violation.scope(constraint),
                    at -> Violation.of(constraint, j -> at[j]).lower() > 0 ? Interval.INFINITY : 0);
        }
        IntStream.range(0, order.length).forEach(elimination::eliminate);
        return elimination.cost(order.length);
    }

    private void add(int[] variables, ToDoubleFunction<Interval[]> cost) {
        int[] scope =
                Arrays.stream(variables).filter(j -> places[j] < order.length).toArray();
        int first = Arrays.stream(scope).map(j -> places[j]).min().orElse(order.length);
        buckets.get(first).add(new Part(scope, cost));
    }

    private double cost(int bucket) {
        double sum = 0;
        for (Part part : buckets.get(bucket)) {
            double cost = part.cost.applyAsDouble(ranges);
            if (cost == Interval.INFINITY) {
                return cost;
            }
            sum = Down.sum(sum, cost);
        }
        return sum;
    }

    private int values(int j) {
        return (int) Math.min(MAX_TABLE + 1, box.range(j).upper() - box.range(j).lower() + 1);
    }

    /** Replaces the parts that read a variable by a table of their least sum, over the other variables that they read. */
    private void eliminate(int bucket) {
        int gone = order[bucket];
        int[] scope = buckets.get(bucket).stream()
                .flatMapToInt(part -> Arrays.stream(part.scope))
                .filter(j -> j != gone)
                .distinct()
                .toArray();
        double size = Arrays.stream(scope).mapToDouble(this::values).reduce(1, (a, b) -> a * b);
        points += size * values(gone) * (1 + buckets.get(bucket).size());
        Refusal.unless(size <= MAX_TABLE && values(gone) <= MAX_TABLE && points <= MAX_POINTS, "a table is too large");
        double[] table = new double[(int) size];
        for (int index = 0; index < table.length; index++) {
            for (int k = scope.length - 1, rest = index; k >= 0; rest /= values(scope[k--])) {
                ranges[scope[k]] = Interval.of(box.range(scope[k]).lower() + rest % values(scope[k]));
            }
            table[index] = Interval.INFINITY;
            for (int value = 0; value < values(gone); value++) {
                ranges[gone] = Interval.of(box.range(gone).lower() + value);
                table[index] = Math.min(table[index], cost(bucket));
            }
        }
        buckets.get(bucket).clear();
        add(scope, at -> {
            int index = 0;
            for (int j : scope) {
                index = index * values(j) + (int) (at[j].lower() - box.range(j).lower());
            }
            return table[index];
        });
    }
}
