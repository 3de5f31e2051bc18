package org.treelift.bounding.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.proof.Form;

/** Tangents of the convex directions of quadratic forms. */
record QuadraticFormCuts(Products products) implements CutFamily {
    /** A direction needs a column for each pair of its variables. */
    private static final int MAX_BLOCK = 30;

    /** A smaller entry is what rounding leaves of one that the elimination has cancelled. */
    private static final double CANCELLED = 1e-12;

    @Override
    public void inObjective(Polynomial minimand, List<CutSeparator> found) {
        found.addAll(directions(minimand));
    }

    @Override
    public void inInequality(Polynomial body, Rational most, List<CutSeparator> found) {
        List<CutSeparator> directions = directions(body);
        if (!directions.isEmpty()) {
            found.add(new OfRow(new FloatPolynomial(body), most.doubleValue(), directions));
        }
    }

    /** Writes the quadratic terms as a sum of squares, as far as symmetric elimination finds positive pivots. */
    private List<CutSeparator> directions(Polynomial body) {
        List<CutSeparator> directions = new ArrayList<>();
        Map<Integer, Map<Integer, Double>> form = new TreeMap<>();
        for (Polynomial.Term term : body.terms()) {
            Monomial monomial = term.monomial();
            if (monomial.degree() == 2) {
                int i = monomial.variable(0);
                int k = monomial.variable(monomial.size() - 1);
                double half = term.coefficient().doubleValue() / 2;
                form.computeIfAbsent(i, key -> new TreeMap<>()).merge(k, half, Double::sum);
                form.computeIfAbsent(k, key -> new TreeMap<>()).merge(i, half, Double::sum);
            }
        }
        for (Map.Entry<Integer, Map<Integer, Double>> entry : form.entrySet()) {
            Map<Integer, Double> column = new TreeMap<>(entry.getValue());
            column.entrySet().removeIf(cell -> cell.getKey() < entry.getKey() || Math.abs(cell.getValue()) < CANCELLED);
            double pivot = column.getOrDefault(entry.getKey(), 0.0);
            if (pivot > 0 && column.size() > 1 && column.size() <= MAX_BLOCK) {
                column.forEach((i, a) -> column.forEach(
                        (k, b) -> Objects.requireNonNull(form.get(i)).merge(k, -a * b / pivot, Double::sum)));
                directions.add(direction(column));
            }
        }
        return directions;
    }

    private CutSeparator direction(Map<Integer, Double> direction) {
        int[] variables =
                direction.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[][] pairs = Arrays.stream(variables)
                .mapToObj(i -> Arrays.stream(variables)
                        .map(k -> products.number(Monomial.of(i).times(Monomial.of(k))))
                        .toArray())
                .toArray(int[][]::new);
        return new Direction(
                variables,
                direction.values().stream().mapToDouble(Double::doubleValue).toArray(),
                pairs);
    }

    /** The cuts of a row {@code body ≤ most}, which are of use only while the solution violates it. */
    private record OfRow(FloatPolynomial body, double most, List<CutSeparator> cuts) implements CutSeparator {
        @Override
        public void separate(Frame frame) {
            if (body.value(frame.point) > most) {
                cuts.forEach(cut -> cut.separate(frame));
            }
        }
    }

    /** (v·t − a)² ≥ 0, for a direction v in which a quadratic form is convex. {@code products[i][k]} is t_i·t_k. */
    private record Direction(int[] variables, double[] weights, int[][] products) implements CutSeparator {
        @Override
        public void separate(Frame frame) {
            double[] v = new double[variables.length];
            double length = 0;
            double a = 0;
            double square = 0;
            for (int i = 0; i < v.length; i++) {
                v[i] = weights[i] * frame.radii[variables[i]];
                length += Math.abs(v[i]);
                a += v[i] * frame.value(variables[i]);
                for (int k = 0; k <= i; k++) {
                    square += (k < i ? 2 : 1) * v[i] * v[k] * frame.value(products[i][k]);
                }
            }
            if (square - a * a < -DEPTH * length * length) {
                for (int i = 0; i < v.length; i++) {
                    frame.entry(variables[i], -2 * a * v[i]);
                    for (int k = 0; k <= i; k++) {
                        frame.entry(products[i][k], (k < i ? 2 : 1) * v[i] * v[k]);
                    }
                }
                frame.rows.finish(-a * a, Double.POSITIVE_INFINITY);
                double at = a;
                frame.prove((log, claim) -> {
                    Form root = log.centred().plus(-at);
                    IntStream.range(0, v.length).forEach(i -> root.plus(v[i], variables[i]));
                    return log.sum(claim, log.terms().times(1, 1).square(root));
                });
            }
        }
    }
}
