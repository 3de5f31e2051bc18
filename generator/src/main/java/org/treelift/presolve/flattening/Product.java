package org.treelift.presolve.flattening;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/**
 * Flattens one product or quotient. It looks for factors that belong together, since one function is relaxed more tightly
 * than a product of two: u·|u|^p, u·log(u), and powers of positive numbers.
 */
final class Product {
    /** From this many positive factors on, of which one has a fractional or negative power, logarithms are tighter. */
    private static final int LEAST_FOR_LOGARITHMS = 3;

    /** No more factors are gathered, so that shared products do not multiply. */
    private static final int MAX_FACTORS = 256;

    /** {@code base^exponent}. */
    private record Factor(Expression base, Rational exponent) {}

    private final Scope scope;
    private final Auxiliaries flat;
    private final Factoring factoring;

    Product(Scope scope, Auxiliaries flat, Factoring factoring) {
        this.scope = scope;
        this.flat = flat;
        this.factoring = factoring;
    }

    Polynomial of(Expression.Division quotient) {
        return byLogarithms(quotient)
                .orElseGet(() -> scope.divide(
                        scope.value(quotient.dividend()), scope.value(quotient.divisor()), quotient.origin()));
    }

    Polynomial of(Expression.Multiplication product) {
        return byLogarithms(product).orElseGet(() -> paired(product.factors()));
    }

    private Polynomial paired(List<Expression> factors) {
        List<Polynomial> flatFactors = new ArrayList<>();
        List<Expression.Call> calls = new ArrayList<>();
        for (Expression factor : factors) {
            if (factor instanceof Expression.Call call && partner(call) != null) {
                calls.add(call);
            } else {
                flatFactors.add(scope.value(factor));
            }
        }
        List<Polynomial> results = new ArrayList<>();
        calls.forEach(call -> results.add(withPartner(call, flatFactors)));
        results.addAll(flatFactors);
        // Equal factors meet first, and become a square.
        return results.stream()
                .sorted(Comparator.comparing((Polynomial factor) -> Collections.frequency(results, factor) == 1))
                .reduce(Polynomial.ONE, factoring::times);
    }

    /** The u of |u|, |u|^p or log(u); null for any other call. */
    private static @Nullable Expression partner(Expression.Call call) {
        Elementary function = call.function();
        if (function.kind() == Elementary.Kind.POWER
                && function.exponent().signum() > 0
                && call.argument() instanceof Expression.Call inner
                && inner.function().equals(Elementary.ABS)) {
            return inner.argument();
        }
        return function.equals(Elementary.ABS) || function.equals(Elementary.LOG) ? call.argument() : null;
    }

    /** The call times its partner, which is taken out of one of the other factors; or the call alone. */
    private Polynomial withPartner(Expression.Call call, List<Polynomial> others) {
        Polynomial u = scope.value(Objects.requireNonNull(partner(call)));
        boolean logarithm = call.function().equals(Elementary.LOG);
        for (int k = 0; k < others.size() && !u.isConstant(); k++) {
            Quotients.Result split = Quotients.divide(others.get(k), u);
            if (split.remainder().equals(Polynomial.ZERO)) {
                others.set(k, split.quotient());
                return scope.apply(
                        logarithm
                                ? Elementary.X_LOG_X
                                : Elementary.signedPower(
                                        call.function().exponent().add(Rational.ONE)),
                        u,
                        call.origin());
            }
        }
        return scope.value(call);
    }

    /** c·exp(Σ p·log(u)), if the product is one of powers of positive u, and that form is the better one. */
    private Optional<Polynomial> byLogarithms(Expression product) {
        List<Factor> factors = new ArrayList<>();
        Rational coefficient = gather(product, Rational.ONE, factors);
        // A factor that may be zero, such as the heat in an exchanger's area, can only multiply the others.
        List<Factor> outer = factors.stream()
                .filter(factor -> factor.exponent.equals(Rational.ONE)
                        && factor.base instanceof Polynomial base
                        && flat.range(base).lower <= 0)
                .limit(1)
                .toList();
        outer.forEach(factors::remove);
        boolean polynomial =
                factors.stream().allMatch(factor -> factor.exponent.isInteger() && factor.exponent.signum() > 0);
        boolean convex = factors.size() > 1 && factors.stream().allMatch(factor -> factor.exponent.signum() < 0);
        if (polynomial
                || (factors.size() < LEAST_FOR_LOGARITHMS && !convex)
                || !factors.stream().allMatch(factor -> flat.range(scope.value(factor.base)).lower > 0)) {
            return Optional.empty();
        }
        Polynomial.Sum logarithm = new Polynomial.Sum();
        factors.forEach(factor -> logarithm.add(
                flat.apply(Elementary.LOG, scope.value(factor.base)).times(factor.exponent)));
        Polynomial powers = flat.apply(Elementary.EXP, logarithm.build()).times(coefficient);
        return Optional.of(outer.isEmpty() ? powers : factoring.times(scope.value(outer.get(0).base), powers));
    }

    /** Adds the factors of {@code expression^exponent}, and returns the number that is left. */
    private Rational gather(Expression expression, Rational exponent, List<Factor> factors) {
        boolean plain = exponent.abs().equals(Rational.ONE);
        if (factors.size() < MAX_FACTORS && plain && expression instanceof Expression.Multiplication product) {
            return product.factors().stream()
                    .map(factor -> gather(factor, exponent, factors))
                    .reduce(Rational.ONE, Rational::multiply);
        }
        if (factors.size() < MAX_FACTORS && plain && expression instanceof Expression.Division quotient) {
            return gather(quotient.dividend(), exponent, factors)
                    .multiply(gather(quotient.divisor(), exponent.negate(), factors));
        }
        if (plain
                && expression instanceof Polynomial monomial
                && monomial.terms().size() == 1) {
            Polynomial.Term term = monomial.terms().get(0);
            for (int k = 0; k < term.monomial().size(); k++) {
                factors.add(new Factor(
                        Polynomial.variable(term.monomial().variable(k)),
                        exponent.multiply(Rational.of(term.monomial().power(k)))));
            }
            return term.coefficient().pow(exponent.signum());
        }
        if (expression instanceof Expression.Call call && call.function().kind() == Elementary.Kind.POWER) {
            addPower(call.argument(), exponent.multiply(call.function().exponent()), factors);
        } else {
            factors.add(new Factor(expression, exponent));
        }
        return Rational.ONE;
    }

    /** A positive variable that divides each term of the base is a factor of its own, as in Chen's mean of two temperatures. */
    private void addPower(Expression base, Rational exponent, List<Factor> factors) {
        Expression rest = base;
        for (int j : base instanceof Polynomial sum && sum.terms().size() > 1
                ? sum.terms().get(0).monomial().variables()
                : new int[0]) {
            Polynomial variable = Polynomial.variable(j);
            Quotients.Result split = Quotients.divide((Polynomial) rest, variable);
            if (split.remainder().equals(Polynomial.ZERO) && flat.range(variable).lower > 0) {
                factors.add(new Factor(variable, exponent));
                rest = split.quotient();
            }
        }
        factors.add(new Factor(rest, exponent));
    }
}
