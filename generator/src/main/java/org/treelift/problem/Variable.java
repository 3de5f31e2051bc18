package org.treelift.problem;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;

/**
 * A decision variable. A binary one is an integer in [0, 1].
 *
 * @param name as results show it, such as {@code flow[plant->hub]}
 * @param lower null for −∞
 * @param upper null for +∞
 */
public record Variable(
        String name,
        boolean integer,
        @Nullable Rational lower,
        @Nullable Rational upper,
        Origin origin) {

    public boolean isBinary() {
        return integer && Rational.ZERO.equals(lower) && Rational.ONE.equals(upper);
    }

    public boolean isBounded() {
        return lower != null && upper != null;
    }

    public boolean isFixed() {
        return lower != null && lower.equals(upper);
    }

    /** The lower bound of a variable that is known to have one. */
    public Rational min() {
        return Objects.requireNonNull(lower, name);
    }

    /** The upper bound of a variable that is known to have one. */
    public Rational max() {
        return Objects.requireNonNull(upper, name);
    }

    public Variable within(@Nullable Rational newLower, @Nullable Rational newUpper) {
        return new Variable(name, integer, newLower, newUpper, origin);
    }
}
