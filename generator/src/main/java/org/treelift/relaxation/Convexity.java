package org.treelift.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.treelift.interval.Expansion;
import org.treelift.interval.FloatPolynomial;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** Finds the convex parts of a problem, whose tangents bound it better than its products do one by one. */
final class Convexity {
    private static final int MAX_BLOCK = 30;

    private final Problem problem;
    private final Products products;
    private final List<Cut> cuts = new ArrayList<>();

    /** For a variable, a binary one that holds it at zero. */
    private final Map<Integer, Integer> switches = new HashMap<>();

    private Convexity(Problem problem, Products products) {
        this.problem = problem;
        this.products = products;
    }

    /** May add monomials to {@code products}. */
    static List<Cut> cuts(Problem problem, Products products) {
        Convexity convexity = new Convexity(problem, products);
        convexity.cuts.addAll(convexity.directions(problem.objective().minimand()));
        for (Row row : problem.rows()) {
            if (row.upper() != null) {
                convexity.inspect(row.body(), row.upper());
            }
            if (row.lower() != null) {
                convexity.inspect(row.body().negate(), row.lower().negate());
            }
        }
        convexity.findSquares();
        return convexity.cuts;
    }

    /** Looks at {@code body ≤ most}. */
    private void inspect(Polynomial body, Rational most) {
        List<Cut> directions = directions(body);
        if (!directions.isEmpty()) {
            cuts.add(new Cut.OfRow(new FloatPolynomial(body), most.doubleValue(), directions));
        }
        if (most.signum() <= 0) {
            findCone(body);
            findSwitch(body);
        }
    }

    private void findSquares() {
        for (int number = 0; number < products.count(); number++) {
            Monomial square = products.monomial(number);
            if (Expansion.isSquare(square)) {
                Monomial root = Monomial.ONE;
                for (int k = 0; k < square.size(); k++) {
                    root = root.times(Monomial.of(square.variable(k), square.power(k) / 2));
                }
                boolean integer =
                        root.degree() == 1 && problem.variable(root.variable(0)).integer();
                cuts.add(new Cut.Square(products.number(root), number, integer));
                Integer on = root.degree() == 1 ? switches.get(root.variable(0)) : null;
                if (on != null) {
                    cuts.add(new Cut.Perspective(root.variable(0), number, on));
                }
            }
        }
    }

    /** Recognises a·x − b·z ≤ 0, with x ≥ 0 and z binary. */
    private void findSwitch(Polynomial body) {
        if (body.terms().size() == 2 && body.degree() == 1) {
            List<Polynomial.Term> terms = body.terms().stream()
                    .sorted(Comparator.comparing(Polynomial.Term::coefficient))
                    .toList();
            int z = terms.get(0).monomial().variable(0);
            int x = terms.get(1).monomial().variable(0);
            if (terms.get(1).coefficient().signum() > 0
                    && problem.variable(x).min().signum() >= 0
                    && problem.variable(z).isBinary()) {
                switches.put(x, z);
            }
        }
    }

    private void findCone(Polynomial body) {
        Map<Boolean, List<Polynomial.Term>> bySquare = body.terms().stream()
                .collect(Collectors.partitioningBy(term -> term.monomial().size() == 1
                        && term.monomial().degree() == 2
                        && term.coefficient().signum() > 0));
        List<Polynomial.Term> squares = bySquare.getOrDefault(true, List.of());
        List<Polynomial.Term> others = bySquare.getOrDefault(false, List.of());
        if (squares.isEmpty()
                || others.size() != 1
                || others.get(0).coefficient().signum() > 0) {
            return;
        }
        Monomial product = others.get(0).monomial();
        int[] pair = product.variables();
        if (product.degree() == 2
                && pair.length == 2
                && Arrays.stream(pair).allMatch(j -> problem.variable(j).min().signum() >= 0)) {
            // The tangent divides by y, so y is the one that stays farther from zero.
            int y = problem.variable(pair[0])
                                    .min()
                                    .compareTo(problem.variable(pair[1]).min())
                            >= 0
                    ? 0
                    : 1;
            cuts.add(new Cut.Cone(
                    squares.stream()
                            .mapToInt(term -> term.monomial().variable(0))
                            .toArray(),
                    squares.stream()
                            .mapToDouble(term -> term.coefficient()
                                    .divide(others.get(0).coefficient().negate())
                                    .roundedDown())
                            .toArray(),
                    pair[y],
                    pair[1 - y]));
        }
    }

    /** Writes the quadratic terms as a sum of squares, as far as symmetric elimination finds positive pivots. */
    private List<Cut> directions(Polynomial body) {
        List<Cut> directions = new ArrayList<>();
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
            column.entrySet().removeIf(cell -> cell.getKey() < entry.getKey() || Math.abs(cell.getValue()) < 1e-12);
            double pivot = column.getOrDefault(entry.getKey(), 0.0);
            if (pivot > 0 && column.size() > 1 && column.size() <= MAX_BLOCK) {
                column.forEach((i, a) -> column.forEach(
                        (k, b) -> Objects.requireNonNull(form.get(i)).merge(k, -a * b / pivot, Double::sum)));
                directions.add(direction(column));
            }
        }
        return directions;
    }

    private Cut direction(Map<Integer, Double> direction) {
        int[] variables =
                direction.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[][] pairs = Arrays.stream(variables)
                .mapToObj(i -> Arrays.stream(variables)
                        .map(k -> products.number(Monomial.of(i).times(Monomial.of(k))))
                        .toArray())
                .toArray(int[][]::new);
        return new Cut.Direction(
                variables,
                direction.values().stream().mapToDouble(Double::doubleValue).toArray(),
                pairs);
    }
}
