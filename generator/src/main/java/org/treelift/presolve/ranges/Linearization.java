package org.treelift.presolve.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.presolve.Twins;
import org.treelift.problem.Cone;
import org.treelift.problem.Elementary;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * Linear inequalities that hold at every feasible point of a box with infinite sides. Their columns are the monomials of
 * the problem, tied to their variables by the tangents and envelopes that hold on those ranges.
 */
final class Linearization {
    /** Tangents are taken at zero or the finite end, and at these distances from there. */
    private static final double[] DISTANCES = {0, 1, -1, 10, -10, 1e3, -1e3};

    /** How far from the best point a cone's tangents are taken, relative to its coordinates. */
    private static final double CONE_STEP = 0.5;

    /** {@code lower ≤ Σ values·columns ≤ upper}. Each value may be off by a rounding. */
    record Inequality(int[] columns, double[] values, double lower, double upper) {}

    final List<Inequality> rows = new ArrayList<>();

    private final Box box;

    /** For a variable, those that it is multiplied by which are not negative and lack an upper bound. */
    private final Map<Integer, List<Integer>> openPartners = new HashMap<>();

    private final Map<Monomial, Integer> columns = new HashMap<>();
    private final List<Interval> ranges = new ArrayList<>();

    /** Column j, for j below the count of variables, is variable j. */
    Linearization(Problem problem, Box box) {
        this.box = box;
        IntStream.range(0, box.size()).forEach(j -> column(Monomial.of(j)));
        Twins twins = new Twins(problem, box);
        List<Row> shared = problem.rows().stream()
                .map(row -> row.body().degree() > 1 ? row.withBody(twins.replace(row.body())) : row)
                .toList();
        shared.stream()
                .filter(row -> Arrays.stream(row.scope()).anyMatch(this::isOpen))
                .forEach(row -> {
                    add(row);
                    addCones(row, problem.start());
                });
        shared.stream().filter(row -> row.body().degree() == 1).forEach(this::addMultiples);
        problem.applications()
                .forEach(application -> addLines(application.function(), application.argument(), application.result()));
    }

    private boolean isOpen(int j) {
        return Double.isInfinite(box.width(j));
    }

    private void add(Row row) {
        List<Polynomial.Term> terms = row.body().terms();
        rows.add(new Inequality(
                terms.stream().mapToInt(term -> column(term.monomial())).toArray(),
                terms.stream()
                        .mapToDouble(term -> term.coefficient().doubleValue())
                        .toArray(),
                row.lowerOutward(),
                row.upperOutward()));
    }

    /** A linear row times a variable that lacks an upper bound and is not negative, if two of those products have columns. */
    private void addMultiples(Row row) {
        Map<Integer, Long> counts = Arrays.stream(row.scope())
                .boxed()
                .flatMap(j -> openPartners.getOrDefault(j, List.of()).stream())
                .collect(Collectors.groupingBy(x -> x, TreeMap::new, Collectors.counting()));
        counts.forEach((x, count) -> {
            for (int sign = -1; sign <= 1 && count > 1 && row.scope().length <= 2 * count; sign += 2) {
                Rational side = sign < 0 ? row.lower() : row.upper();
                if (side != null) {
                    Polynomial room =
                            Polynomial.constant(side).minus(row.body()).times(Rational.of(sign));
                    add(new Row(row.name(), Rational.ZERO, room.times(Polynomial.variable(x)), null, row.origin()));
                }
            }
        });
    }

    private void addCones(Row row, Map<Integer, Double> near) {
        Stream.of(
                        Optional.ofNullable(row.upper())
                                .flatMap(most -> Cone.of(row.body(), most, j -> box.lower()[j] >= 0)),
                        Optional.ofNullable(row.lower())
                                .flatMap(least ->
                                        Cone.of(row.body().negate(), least.negate(), j -> box.lower()[j] >= 0)))
                .flatMap(Optional::stream)
                .forEach(cone -> {
                    IntToDoubleFunction at = j -> near.getOrDefault(j, 0.0);
                    double y = Math.max(1e-6, near.getOrDefault(cone.y(), 1.0));
                    // Tangents on all sides of the best point leave a cost no way out.
                    for (int moved : cone.variables()) {
                        DoubleStream.of(-CONE_STEP, CONE_STEP)
                                .forEach(step -> addTangent(
                                        cone,
                                        j -> at.applyAsDouble(j)
                                                + (j == moved ? step * Math.max(y, Math.abs(at.applyAsDouble(j))) : 0),
                                        y));
                    }
                    DoubleStream.of(1 - CONE_STEP, 1 + CONE_STEP).forEach(factor -> addTangent(cone, at, factor * y));
                });
    }

    /** z + (Σ aᵢwᵢ²)·y − 2 Σ aᵢwᵢxᵢ ≥ 0, for w = x/at. */
    private void addTangent(Cone cone, IntToDoubleFunction x, double given) {
        double at = cone.y() == cone.z() ? Math.sqrt(cone.squares(x)) : given;
        double slope = cone.squares(x) / (at * at);
        if (at > 0 && Double.isFinite(slope)) {
            // A steeper slope in y, which is not negative, makes up for all roundings.
            Polynomial.Sum sum = new Polynomial.Sum()
                    .add(Polynomial.variable(cone.z()))
                    .add(
                            Rational.exactly(slope + Rounding.error(cone.variables().length + 16.0, slope)),
                            Monomial.of(cone.y()));
            IntStream.range(0, cone.variables().length)
                    .forEach(i -> sum.add(
                            Rational.exactly(-2 * cone.weights()[i] * (x.applyAsDouble(cone.variables()[i]) / at)),
                            Monomial.of(cone.variables()[i])));
            add(new Row("", Rational.exactly(2 * cone.constant() / at), sum.build(), null, Origin.NONE));
        }
    }

    Box ranges() {
        return new Box(
                ranges.stream().mapToDouble(range -> range.lower).toArray(),
                ranges.stream().mapToDouble(range -> range.upper).toArray());
    }

    private int column(Monomial monomial) {
        Integer known = columns.get(monomial);
        if (known != null) {
            return known;
        }
        int column = ranges.size();
        ranges.add(Interval.of(Polynomial.of(Rational.ONE, monomial), box));
        columns.put(monomial, column);
        if (monomial.size() == 1 && monomial.degree() > 1) {
            addLines(Elementary.power(Rational.of(monomial.degree())), monomial.variable(0), column);
        } else if (monomial.degree() == 2) {
            addEnvelopes(monomial.variable(0), monomial.variable(1), column);
        }
        return column;
    }

    private void addLines(Elementary function, int x, int y) {
        if (Double.isFinite(ranges.get(y).upper - ranges.get(y).lower) && Double.isFinite(box.width(x))) {
            return;
        }
        Curve curve = Curves.of(function);
        for (int sign = -1; sign <= 1; sign += 2) {
            Set<Double> slopes = new HashSet<>();
            for (double distance : DISTANCES) {
                double at = box.clamp(x, 0) + distance;
                Curve.Line line = sign > 0
                        ? curve.below(box.lower()[x], box.upper()[x], at)
                        : curve.above(box.lower()[x], box.upper()[x], at);
                if (line != null && slopes.add(line.slope())) {
                    double least =
                            Rounding.addDown(sign * line.y(), Rounding.multiplyDown(-sign * line.slope(), line.x()));
                    rows.add(new Inequality(
                            new int[] {y, x},
                            new double[] {sign, -sign * line.slope()},
                            least,
                            Double.POSITIVE_INFINITY));
                }
            }
        }
    }

    /** McCormick's inequalities, at the corners that are finite. */
    private void addEnvelopes(int x, int y, int product) {
        for (int[] pair : new int[][] {{x, y}, {y, x}}) {
            if (isOpen(pair[1]) && box.lower()[pair[1]] >= 0) {
                openPartners.computeIfAbsent(pair[0], key -> new ArrayList<>()).add(pair[1]);
            }
        }
        for (int corner = 0; corner < 4; corner++) {
            double a = corner % 2 == 0 ? box.lower()[x] : box.upper()[x];
            double b = corner < 2 ? box.lower()[y] : box.upper()[y];
            int sign = corner == 0 || corner == 3 ? 1 : -1;
            if (Double.isFinite(a * b)) {
                rows.add(new Inequality(
                        new int[] {product, x, y},
                        new double[] {sign, -sign * b, -sign * a},
                        Rounding.multiplyDown(-sign * a, b),
                        Double.POSITIVE_INFINITY));
            }
        }
    }
}
