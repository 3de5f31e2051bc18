package org.treelift.checker;

import org.jspecify.annotations.Nullable;

/**
 * A number of the certificate, in both forms that the checker computes with.
 *
 * @param fraction null if the number is a double, which may be infinite
 */
record Value(Interval enclosure, @Nullable Fraction fraction) {
    static final Value ZERO = of(0);
    static final Value ONE = of(1);
    static final Value NO_LOWER = of(-Interval.INFINITY);
    static final Value NO_UPPER = of(Interval.INFINITY);

    static Value of(double x) {
        return new Value(Interval.of(x), null);
    }

    static Value of(Fraction x) {
        return new Value(x.enclosure(), x);
    }

    Fraction exactly() {
        return fraction == null ? Fraction.of(enclosure.lower()) : fraction;
    }

    boolean isFinite() {
        return fraction != null || Double.isFinite(enclosure.lower());
    }

    @Override
    public String toString() {
        return fraction == null ? Double.toString(enclosure.lower()) : fraction.toString();
    }
}
