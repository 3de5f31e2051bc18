package org.treelift.format.pip;

import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/** What the sections read so far have said about one variable. A later bound replaces an earlier one. */
final class Declaration {
    private final int index;
    private final String name;
    private Origin origin;
    private @Nullable Rational lower = Rational.ZERO;
    private @Nullable Rational upper;
    private boolean integer;
    private boolean binary;

    Declaration(int index, Token firstUse) {
        this.index = index;
        this.name = firstUse.text();
        this.origin = firstUse.origin();
    }

    int index() {
        return index;
    }

    /** Messages about a variable are mostly about its range, so they point at its bounds if it has any. */
    void boundedAt(Origin place) {
        origin = place;
    }

    void lower(@Nullable Rational value) {
        lower = value;
    }

    void upper(@Nullable Rational value) {
        upper = value;
    }

    void makeInteger(boolean zeroOrOne) {
        integer = true;
        binary |= zeroOrOne;
    }

    Variable variable() {
        Rational low = lower != null && integer ? lower.ceil() : lower;
        Rational high = upper != null && integer ? upper.floor() : upper;
        if (binary) {
            low = low == null ? Rational.ZERO : low.max(Rational.ZERO);
            high = high == null ? Rational.ONE : high.min(Rational.ONE);
        }
        if (low != null && high != null && low.compareTo(high) > 0) {
            throw TreeliftException.invalid(
                    "empty-range",
                    origin,
                    name + " has no value: it must be at least " + low + " and at most " + high,
                    low.signum() == 0 ? "the lower bound is 0 unless one is given, as in -inf <= " + name : "");
        }
        return new Variable(name, integer, low, high, origin);
    }
}
