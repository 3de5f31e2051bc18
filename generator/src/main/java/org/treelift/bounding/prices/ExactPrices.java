package org.treelift.bounding.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.treelift.local.LocalSolver;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * Multipliers at which the Lagrangian's terms cancel exactly in the variables that are linear and lack a bound. The least error there
 * would make the bound −∞. Gaussian elimination in rational numbers corrects a local solver's.
 */
public final class ExactPrices {
    /** A multiplier or a slope with less than this share of the largest is taken for zero. */
    private static final double NOISE = 1e-6;

    /** Elimination gives up on longer numbers, and after so many operations on them. */
    private static final int MAX_BITS = 20_000;

    private static final long MAX_STEPS = 300_000;

    /** {@code Σ weights·corrections = rest}, over the rows that may take one. */
    private static final class Equation {
        final Map<Integer, Rational> weights = new TreeMap<>();
        Rational rest = Rational.ZERO;
    }

    private final List<Row> rows;
    private final Rational[] prices;
    private final BitSet cancelled = new BitSet();

    /** By the row that each is solved for. */
    private final Map<Integer, Equation> pivots = new LinkedHashMap<>();

    private long steps;

    private ExactPrices(List<Row> rows, double[] multipliers) {
        this.rows = rows;
        double largest = Arrays.stream(multipliers).map(Math::abs).max().orElse(0);
        prices = IntStream.range(0, rows.size())
                .mapToObj(i -> Math.abs(multipliers[i]) < NOISE * largest
                                && !rows.get(i).isThin()
                        ? Rational.ZERO
                        : Rational.exactly(multipliers[i]))
                .toArray(Rational[]::new);
    }

    /** A bound of a flat problem on its own ranges, from a descent that starts at a point. It is −∞ if that proves none. */
    public static double bound(Problem problem, double[] point, double gap, BooleanSupplier stop) {
        Lagrangian lagrangian = Lagrangian.of(problem).orElse(null);
        if (lagrangian == null || lagrangian.shared().length > 0) {
            return Double.NEGATIVE_INFINITY;
        }
        Box box = Box.of(problem.variables());
        Box near = box.copy();
        for (int j = 0; j < box.size(); j++) {
            double room = 10 * Math.max(1, Math.abs(point[j]));
            near.set(j, box.clamp(j, point[j] - room), box.clamp(j, point[j] + room));
        }
        LocalSolver solver = new LocalSolver(problem.withVariables(problem.variables().stream()
                .map(v -> new Variable(v.name(), false, v.lower(), v.upper(), v.origin()))
                .toList()));
        double[] end = solver.solve(near, point, LocalSolver.Mode.SHARP, stop);
        double[] multipliers = lagrangian.usable(solver.multipliers());
        ExactPrices exact = new ExactPrices(problem.rows(), multipliers);
        if (!exact.cancel(problem, stop)) {
            return Double.NEGATIVE_INFINITY;
        }
        IntStream.range(0, exact.prices.length).forEach(i -> multipliers[i] = exact.prices[i].doubleValue());
        double allowed = gap
                * Math.max(1, Math.abs(new FloatPolynomial(problem.objective().minimand()).value(end)));
        return lagrangian
                .on(box, multipliers, exact.cancelled, end, allowed, stop)
                .value();
    }

    /** False if no correction was found. */
    private boolean cancel(Problem problem, BooleanSupplier stop) {
        Map<Integer, Map<Integer, Rational>> columns = openColumns(problem);
        double largest = Arrays.stream(prices)
                .mapToDouble(price -> Math.abs(price.doubleValue()))
                .max()
                .orElse(0);
        for (Map.Entry<Integer, Map<Integer, Rational>> column : columns.entrySet()) {
            Equation equation = new Equation();
            double size = 0;
            for (Map.Entry<Integer, Rational> entry : column.getValue().entrySet()) {
                int i = entry.getKey();
                Rational price = i < prices.length ? prices[i] : Rational.ONE;
                equation.rest = equation.rest.subtract(price.multiply(entry.getValue()));
                size += Math.abs(entry.getValue().doubleValue()) * (i < prices.length ? largest : 1);
                if (i < prices.length && (price.signum() != 0 || rows.get(i).isThin())) {
                    equation.weights.put(i, entry.getValue());
                }
            }
            Variable variable = problem.variable(column.getKey());
            double slope = -equation.rest.doubleValue();
            if (Math.abs(slope) <= NOISE * size || (slope > 0 ? variable.lower() : variable.upper()) == null) {
                cancelled.set(column.getKey());
                if (stop.getAsBoolean() || !admit(equation)) {
                    return false;
                }
            }
        }
        correct();
        return true;
    }

    /** The coefficients of each variable that lacks a bound and is only linear, by row. The objective is the last. */
    private Map<Integer, Map<Integer, Rational>> openColumns(Problem problem) {
        Map<Integer, Map<Integer, Rational>> columns = new TreeMap<>();
        BitSet bent = new BitSet();
        problem.applications()
                .forEach(application -> Arrays.stream(application.scope()).forEach(bent::set));
        for (int i = 0; i <= rows.size(); i++) {
            for (Polynomial.Term term :
                    (i < rows.size() ? rows.get(i).body() : problem.objective().minimand()).terms()) {
                if (term.monomial().degree() != 1) {
                    Arrays.stream(term.monomial().variables()).forEach(bent::set);
                } else if (!problem.variable(term.monomial().variable(0)).isBounded()) {
                    columns.computeIfAbsent(term.monomial().variable(0), key -> new TreeMap<>())
                            .put(i, term.coefficient());
                }
            }
        }
        columns.keySet().removeIf(bent::get);
        return columns;
    }

    /** Eliminates the earlier pivots from an equation, and gives it one. False if it contradicts them, or the effort is spent. */
    private boolean admit(Equation equation) {
        for (Optional<Integer> row = pivotIn(equation); row.isPresent(); row = pivotIn(equation)) {
            Equation pivot = Objects.requireNonNull(pivots.get(row.get()));
            Rational factor =
                    weight(equation, row.get()).divide(weight(pivot, row.get())).negate();
            pivot.weights.forEach((i, weight) -> equation.weights.merge(i, weight.multiply(factor), Rational::add));
            equation.weights.values().removeIf(weight -> weight.signum() == 0);
            equation.rest = equation.rest.add(pivot.rest.multiply(factor));
            steps += pivot.weights.size();
            if (steps > MAX_STEPS || equation.rest.bits() > MAX_BITS) {
                return false;
            }
        }
        equation.weights.keySet().stream()
                .max(Comparator.comparingDouble(
                        i -> Math.abs(weight(equation, i).doubleValue())))
                .ifPresent(i -> pivots.put(i, equation));
        return !equation.weights.isEmpty() || equation.rest.signum() == 0;
    }

    private Optional<Integer> pivotIn(Equation equation) {
        return equation.weights.keySet().stream().filter(pivots::containsKey).findFirst();
    }

    private static Rational weight(Equation equation, int row) {
        return Objects.requireNonNull(equation.weights.get(row));
    }

    /** Back substitution. */
    private void correct() {
        Map<Integer, Rational> corrections = new HashMap<>();
        List<Map.Entry<Integer, Equation>> solved = new ArrayList<>(pivots.entrySet());
        Collections.reverse(solved);
        for (Map.Entry<Integer, Equation> entry : solved) {
            Rational rest = entry.getValue().rest;
            for (Map.Entry<Integer, Rational> other : entry.getValue().weights.entrySet()) {
                rest = rest.subtract(
                        other.getValue().multiply(corrections.getOrDefault(other.getKey(), Rational.ZERO)));
            }
            corrections.put(entry.getKey(), rest.divide(weight(entry.getValue(), entry.getKey())));
        }
        corrections.forEach((i, correction) -> prices[i] = prices[i].add(correction));
    }
}
