package org.treelift.interval;

/** A mutable closed interval, reused in inner loops so that they allocate nothing. */
public final class Interval {
    public double lower;
    public double upper;

    public void set(double newLower, double newUpper) {
        lower = newLower;
        upper = newUpper;
    }

    public boolean isEmpty() {
        return lower > upper;
    }

    public void intersect(double otherLower, double otherUpper) {
        // Written so that a NaN, which carries no knowledge, changes nothing.
        if (otherLower > lower) {
            lower = otherLower;
        }
        if (otherUpper < upper) {
            upper = otherUpper;
        }
    }

    /** Multiplies by {@code [from, to]^power}. Each end is off by one rounding per multiplication. */
    void timesPower(double from, double to, int power) {
        if (power > 1) {
            double a = raise(from, power);
            double b = raise(to, power);
            boolean folds = power % 2 == 0 && from < 0 && to > 0;
            from = folds ? 0 : Math.min(a, b);
            to = Math.max(a, b);
        }
        double newLower;
        if (from >= 0) {
            newLower = times(lower, lower >= 0 ? from : to);
            upper = times(upper, upper >= 0 ? to : from);
        } else if (to <= 0) {
            newLower = times(upper, upper >= 0 ? from : to);
            upper = times(lower, lower >= 0 ? to : from);
        } else {
            newLower = Math.min(times(lower, to), times(upper, from));
            upper = Math.max(times(lower, from), times(upper, to));
        }
        lower = newLower;
    }

    public static double raise(double base, int power) {
        double result = 1;
        for (int k = 0; k < power; k++) {
            result *= base;
        }
        return result;
    }

    /** An infinite end stands for a large finite number, so zero times it is zero. */
    private static double times(double a, double b) {
        double product = a * b;
        return Double.isNaN(product) ? 0 : product;
    }
}
