package org.treelift.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The convex set constant + Σ weights·variables² ≤ y·z, with y, z ≥ 0. If y and z are one variable it is a second-order cone, and
 * without squares a hyperbola. No number is negative or rounded up.
 *
 * @hidden
 */
public record Cone(double constant, int[] variables, double[] weights, int y, int z) {
    /** The one that {@code body ≤ most} is, if it is one. {@code nonnegative} tells which variables are. */
    public static Optional<Cone> of(Polynomial body, Rational most, IntPredicate nonnegative) {
        Map<Boolean, List<Polynomial.Term>> bySquare = body.terms().stream()
                .collect(Collectors.partitioningBy(term -> term.monomial().size() == 1
                        && term.monomial().degree() == 2
                        && term.coefficient().signum() > 0));
        List<Polynomial.Term> squares = bySquare.getOrDefault(true, List.of());
        List<Polynomial.Term> others = bySquare.getOrDefault(false, List.of());
        if (most.signum() > 0
                || (squares.isEmpty() && most.signum() == 0)
                || others.size() != 1
                || others.get(0).coefficient().signum() > 0) {
            return Optional.empty();
        }
        Monomial product = others.get(0).monomial();
        Rational scale = others.get(0).coefficient().negate();
        return Optional.of(product)
                .filter(pair ->
                        pair.degree() == 2 && Arrays.stream(pair.variables()).allMatch(nonnegative))
                .map(pair -> new Cone(
                        most.negate().divide(scale).roundedDown(),
                        squares.stream()
                                .mapToInt(term -> term.monomial().variable(0))
                                .toArray(),
                        squares.stream()
                                .mapToDouble(
                                        term -> term.coefficient().divide(scale).roundedDown())
                                .toArray(),
                        pair.variable(0),
                        pair.variable(pair.size() - 1)));
    }

    public Cone swapped() {
        return new Cone(constant, variables, weights, z, y);
    }

    /** The left side at a point. */
    public double squares(IntToDoubleFunction x) {
        double sum = constant;
        for (int i = 0; i < variables.length; i++) {
            sum += weights[i] * x.applyAsDouble(variables[i]) * x.applyAsDouble(variables[i]);
        }
        return sum;
    }
}
