package org.treelift.checker;

/** A sum of lower bounds, from which some can be taken out again, even those that are −∞. */
final class Total {
    private double finite;
    private int infinite;

    void add(double summand) {
        if (summand == -Interval.INFINITY) {
            infinite++;
        } else {
            finite = Down.sum(finite, summand);
        }
    }

    /** A lower bound of the sum without some of its summands. */
    double without(double... summands) {
        double rest = finite;
        int open = infinite;
        for (double summand : summands) {
            if (summand == -Interval.INFINITY) {
                open--;
            } else {
                rest = Down.sum(rest, -summand);
            }
        }
        return open > 0 ? -Interval.INFINITY : rest;
    }
}
