package org.treelift.interval;

/** Directed rounding, which Java's arithmetic lacks. */
public final class Rounding {
    /** Twice the unit roundoff: n operations are off by less than n times this, relative to their operands. */
    public static final double UNIT = 0x1p-52;

    private Rounding() {}

    /** The sum rounded down, and exact if it can be. */
    public static double addDown(double a, double b) {
        double sum = a + b;
        double partOfB = sum - a;
        double error = (a - (sum - partOfB)) + (b - partOfB);
        return error < 0 ? Math.nextDown(sum) : sum;
    }

    public static double addUp(double a, double b) {
        return 0.0 - addDown(-a, -b);
    }

    /** A lower bound of a number that was computed as {@code value} with a few roundings and no cancellation. */
    public static double down(double value) {
        return value * (value > 0 ? 1 - 4 * UNIT : 1 + 4 * UNIT);
    }

    public static double up(double value) {
        return value * (value > 0 ? 1 + 4 * UNIT : 1 - 4 * UNIT);
    }
}
