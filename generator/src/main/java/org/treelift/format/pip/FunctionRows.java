package org.treelift.format.pip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Application;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Constraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * Polynomial rows for algebraic functions. Each gives its result in the first degree, so a point that meets them within a
 * tolerance has the function's value at an argument within that tolerance. With y² = x² for y = |x|, it would be off by
 * the tolerance's root.
 */
final class FunctionRows {
    private final List<Variable> variables;
    private final List<Constraint> constraints = new ArrayList<>();

    /** New variables are added to this list. */
    FunctionRows(List<Variable> variables) {
        this.variables = variables;
    }

    List<Constraint> constraints() {
        return constraints;
    }

    void keep(Constraint constraint) {
        constraints.add(constraint);
    }

    void add(Application application) {
        int y = application.result();
        Polynomial x = Polynomial.variable(application.argument());
        Rational exponent = application.function().exponent();
        switch (application.function().kind()) {
            case ABS -> absolute(y, x);
            case POWER -> power(y, x, exponent);
            case SIGNED_POWER -> signedPower(y, x, exponent);
            case PIECEWISE ->
                piecewise(y, x, Objects.requireNonNull(application.function().points()));
            default -> throw new IllegalStateException(application.name() + " is not algebraic");
        }
    }

    /** Through the divisor's reciprocal, which keeps it from zero. */
    void divide(int y, Polynomial dividend, Polynomial divisor) {
        Polynomial reciprocal = Polynomial.variable(fresh(y, "reciprocal", null));
        equate(y, "nonzero", reciprocal.times(divisor), Polynomial.ONE);
        equate(y, "value", Polynomial.variable(y), dividend.times(reciprocal));
    }

    /** y is the product of some positive variables, each to its exponent. */
    void multiply(int y, Map<Integer, Rational> exponents) {
        Polynomial product = Polynomial.ONE;
        for (Map.Entry<Integer, Rational> factor : exponents.entrySet()) {
            Polynomial value = Polynomial.variable(factor.getKey());
            if (!factor.getValue().equals(Rational.ONE)) {
                int power = fresh(y, "factor" + (factor.getKey() + 1), Rational.ZERO);
                power(power, value, factor.getValue());
                value = Polynomial.variable(power);
            }
            product = product.times(value);
        }
        equate(y, "", Polynomial.variable(y), product);
    }

    /** A binary chooses the sign. The two linear rows make it the right one. */
    private void absolute(int y, Polynomial x) {
        Polynomial size = Polynomial.variable(y);
        Polynomial positive = share(y, "sign", true);
        equate(y, "", size, positive.times(2).plus(-1).times(x));
        keep(new Row(name(y, "plus"), Rational.ZERO, size.minus(x), null, origin(y)));
        keep(new Row(name(y, "minus"), Rational.ZERO, size.plus(x), null, origin(y)));
    }

    /**
     * The incremental model, whose LP relaxation is the convex hull of the graph: each segment has a share, and fills only
     * after the one before. A binary keeps that order. On a convex or concave line a product does, since there the relaxation
     * mostly keeps it anyway.
     */
    private void piecewise(int y, Polynomial x, BrokenLine line) {
        Polynomial.Sum across = new Polynomial.Sum().add(Polynomial.constant(line.from()));
        Polynomial.Sum up =
                new Polynomial.Sum().add(Polynomial.constant(line.ys().get(0)));
        boolean binaries = !line.bendsOneWay();
        Polynomial earlier = Polynomial.ONE;
        for (int k = 1; k <= line.segments(); k++) {
            Polynomial share = share(y, "share" + k, false);
            across.add(share.times(line.xs().get(k).subtract(line.xs().get(k - 1))));
            up.add(share.times(line.ys().get(k).subtract(line.ys().get(k - 1))));
            if (k > 1) {
                Polynomial full = binaries ? share(y, "full" + k, true) : earlier;
                keep(new Row(name(y, "after" + k), Rational.ZERO, full.minus(share), null, origin(y)));
                keep(new Row(
                        name(y, "order" + k),
                        Rational.ZERO,
                        binaries ? earlier.minus(full) : share.times(earlier.plus(-1)),
                        null,
                        origin(y)));
            }
            earlier = share;
        }
        equate(y, "base", x, across.build());
        equate(y, "", Polynomial.variable(y), up.build());
    }

    private Polynomial share(int owner, String role, boolean binary) {
        variables.add(new Variable(name(owner, role), binary, Rational.ZERO, Rational.ONE, origin(owner)));
        return Polynomial.variable(variables.size() - 1);
    }

    /** y = x^(a/b) is x = t^b and y = t^a for a root t ≥ 0, which is x itself if b is 1. A negative power is one of 1/x. */
    private void power(int y, Polynomial x, Rational exponent) {
        Refusals.checkDegree(exponent, origin(y));
        Polynomial base = x;
        if (exponent.signum() < 0) {
            boolean last = exponent.negate().equals(Rational.ONE);
            base = Polynomial.variable(last ? y : fresh(y, "reciprocal", null));
            equate(y, "nonzero", base.times(x), Polynomial.ONE);
            if (last) {
                return;
            }
        }
        Polynomial root = base;
        if (!exponent.isInteger()) {
            root = Polynomial.variable(fresh(y, "root", Rational.ZERO));
            equate(y, "base", base, root.pow(exponent.denominator().intValueExact()));
        }
        equate(
                y,
                "",
                Polynomial.variable(y),
                root.pow(exponent.numerator().abs().intValueExact()));
    }

    /** The same with a root that has the sign of x, and t·|t|^(k−1) for t^k. */
    private void signedPower(int y, Polynomial x, Rational exponent) {
        Refusals.checkDegree(exponent, origin(y));
        Polynomial root = x;
        if (!exponent.isInteger()) {
            // A solver would not derive these bounds from a product.
            Variable base = variables.get(x.variables()[0]);
            int t = fresh(y, "root", null);
            variables.set(
                    t,
                    variables
                            .get(t)
                            .within(
                                    base.lower() == null ? null : base.min().min(Rational.of(-1)),
                                    base.upper() == null ? null : base.max().max(Rational.ONE)));
            root = Polynomial.variable(t);
        }
        int size = fresh(y, "size", Rational.ZERO);
        absolute(size, root);
        if (!exponent.isInteger()) {
            equate(
                    y,
                    "base",
                    x,
                    root.times(
                            Polynomial.variable(size).pow(exponent.denominator().intValueExact() - 1)));
        }
        equate(
                y,
                "",
                Polynomial.variable(y),
                root.times(Polynomial.variable(size).pow(exponent.numerator().intValueExact() - 1)));
    }

    private int fresh(int owner, String role, @Nullable Rational lower) {
        variables.add(new Variable(name(owner, role), false, lower, null, origin(owner)));
        return variables.size() - 1;
    }

    private void equate(int owner, String role, Polynomial left, Polynomial right) {
        keep(new Row(name(owner, role), Rational.ZERO, left.minus(right), Rational.ZERO, origin(owner)));
    }

    private String name(int owner, String role) {
        return variables.get(owner).name() + (role.isEmpty() ? "" : "." + role);
    }

    private Origin origin(int owner) {
        return variables.get(owner).origin();
    }
}
