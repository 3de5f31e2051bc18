package org.treelift.checker;

/** The reals from one double to another. Each operation's result holds all its exact results. */
record Interval(double lower, double upper) {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    static final Interval ZERO = of(0);
    static final Interval ONE = of(1);
    static final Interval ALL = new Interval(-INFINITY, INFINITY);

    static Interval of(double x) {
        return new Interval(x, x);
    }

    Interval negate() {
        return new Interval(-upper, -lower);
    }

    Interval plus(Interval other) {
        return new Interval(Down.sum(lower, other.lower), -Down.sum(-upper, -other.upper));
    }

    Interval plus(double x) {
        return plus(of(x));
    }

    Interval minus(Interval other) {
        return plus(other.negate());
    }

    /** Exact for 1 and −1, which serve as a mirror. */
    Interval times(double x) {
        if (Math.abs(x) == 1) {
            return x > 0 ? this : negate();
        }
        return x >= 0
                ? new Interval(Down.product(lower, x), -Down.product(-upper, x))
                : new Interval(Down.product(upper, x), -Down.product(-lower, x));
    }

    Interval times(Interval other) {
        return other.lower == other.upper
                ? times(other.lower)
                : times(other.lower).hull(times(other.upper));
    }

    /** A divisor that ends at zero counts as near zero on its own side. */
    Interval over(Interval divisor) {
        if (divisor.lower < 0) {
            return divisor.upper <= 0 ? negate().over(divisor.negate()) : ALL;
        }
        double least = Math.abs(divisor.lower);
        double most = Math.abs(divisor.upper);
        return new Interval(
                Down.quotient(lower, lower < 0 ? least : most), -Down.quotient(-upper, upper > 0 ? least : most));
    }

    Interval over(double divisor) {
        return over(of(divisor));
    }

    /** For a whole exponent of 0 or more. */
    Interval power(int exponent) {
        if (exponent <= 1) {
            return exponent == 0 ? ONE : this;
        }
        Interval ends = raise(lower, exponent).hull(raise(upper, exponent));
        return exponent % 2 == 0 && lower < 0 && upper > 0 ? ends.hull(ZERO) : ends;
    }

    private static Interval raise(double x, int exponent) {
        Interval result = ONE;
        for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
            result = result.times(result);
            result = (exponent & bit) == 0 ? result : result.times(x);
        }
        return result;
    }

    Interval hull(Interval other) {
        return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    /** It may be empty. */
    Interval within(double from, double to) {
        return new Interval(Math.max(lower, from), Math.min(upper, to));
    }

    boolean holds(Interval other) {
        return lower <= other.lower && other.upper <= upper;
    }

    boolean meets(Interval other) {
        return lower <= other.upper && other.lower <= upper;
    }

    boolean isEmpty() {
        return lower > upper;
    }

    /** The largest absolute value. */
    double size() {
        return Math.max(-lower, upper);
    }
}
