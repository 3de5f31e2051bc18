package org.treelift.interval;

/** Solves quadratic inequalities whose coefficients are intervals. */
final class Parabola {
    private Parabola() {}

    /**
     * Narrows x, which must not be negative, to the hull of the points at which {@code lower ≤ a·x² + b·x ≤ upper} for
     * some a and b in their intervals. With {@code sign} −1, it is −b that counts.
     */
    static void narrow(Interval x, Interval a, Interval b, int sign, double lower, double upper) {
        atMost(x, a.lower, sign > 0 ? b.lower : -b.upper, upper);
        atMost(x, -a.upper, sign > 0 ? -b.upper : b.lower, -lower);
    }

    /** Narrows x to the hull of {@code a·x² + b·x ≤ c}. */
    private static void atMost(Interval x, double a, double b, double c) {
        double square = b * b;
        double product = 4 * a * c;
        if (x.isEmpty() || !Double.isFinite(square + product)) {
            return;
        }
        if (a == 0) {
            linear(x, b, c);
            return;
        }
        double error = 4 * Rounding.UNIT * (square + Math.abs(product));
        double least = square + product - error;
        double most = square + product + error;
        if (most < 0 && a > 0) {
            x.set(1, 0);
        } else if (most > 0 && (a > 0 || least > 0)) {
            // The roots are q/a and −c/q, which avoids cancellation; q is known to lie between two values.
            double near = -0.5 * (b + Math.copySign(Math.sqrt(Math.max(least, 0)), b));
            double far = -0.5 * (b + Math.copySign(Math.sqrt(most), b));
            double firstLow = Rounding.down(Math.min(near / a, far / a));
            double firstHigh = Rounding.up(Math.max(near / a, far / a));
            double secondLow = Rounding.down(Math.min(-c / near, -c / far));
            double secondHigh = Rounding.up(Math.max(-c / near, -c / far));
            if (a > 0) {
                x.intersect(Math.min(firstLow, secondLow), Math.max(firstHigh, secondHigh));
            } else {
                exclude(x, Math.min(firstHigh, secondHigh), Math.max(firstLow, secondLow));
            }
        } else if (most == 0 && a > 0 && b == 0 && c == 0) {
            x.intersect(0, 0);
        }
    }

    private static void linear(Interval x, double b, double c) {
        if (b > 0) {
            x.intersect(x.lower, Rounding.up(c / b));
        } else if (b < 0) {
            x.intersect(Rounding.down(c / b), x.upper);
        } else if (c < 0) {
            x.set(1, 0);
        }
    }

    /** Removes an open interval from the ends of x. */
    static void exclude(Interval x, double from, double to) {
        if (from < x.lower && x.lower < to) {
            x.lower = to;
        }
        if (from < x.upper && x.upper < to) {
            x.upper = from;
        }
    }
}
