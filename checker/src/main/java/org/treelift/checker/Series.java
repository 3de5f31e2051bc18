package org.treelift.checker;

import java.util.function.DoubleFunction;

/** The elementary functions, from their power series in intervals. Nothing here trusts a library's rounding. */
final class Series {
    /** Each constant lies between the nearest double, which is below it, and the next. */
    static final Interval PI = new Interval(3.141592653589793, Math.nextUp(3.141592653589793));

    static final Interval LOG_2 = new Interval(0.6931471805599453, Math.nextUp(0.6931471805599453));

    private Series() {}

    static Interval exp(Interval x) {
        return rising(Series::exp, x);
    }

    /** Of a range of numbers that are not negative. */
    static Interval log(Interval x) {
        return rising(Series::log, x);
    }

    static Interval rising(DoubleFunction<Interval> function, Interval x) {
        Interval first = function.apply(x.lower());
        return x.lower() == x.upper() ? first : first.hull(function.apply(x.upper()));
    }

    private static Interval exp(double x) {
        if (Math.abs(x) > 709) {
            Interval half = Math.abs(x) > 1400 ? new Interval(0x1p1000, Interval.INFINITY) : exp(Math.abs(x) / 2);
            return (x > 0 ? half : Interval.ONE.over(half)).power(2);
        }
        int k = (int) Math.rint(x / LOG_2.lower());
        Interval r = LOG_2.times(-k).plus(x);
        // For |r| < 1/2, the series from its term n on is that term times a number between 0 and 2.
        Interval sum = new Interval(0, 2);
        for (int n = 15; n > 0; n--) {
            sum = sum.times(r).over(n).plus(1);
        }
        return sum.times(Math.scalb(1.0, k));
    }

    private static Interval log(double x) {
        if (x == 0 || x == Interval.INFINITY) {
            return x == 0 ? new Interval(-Interval.INFINITY, -Double.MAX_VALUE) : new Interval(709, x);
        }
        if (x < Double.MIN_NORMAL) {
            return log(x * 0x1p60).minus(LOG_2.times(60));
        }
        int k = Math.getExponent(x) + (Math.scalb(x, -Math.getExponent(x)) > 1.4 ? 1 : 0);
        return LOG_2.times(k).plus(logNearOne(Interval.of(Math.scalb(x, -k)).plus(-1)));
    }

    /** log(1 + d), for d ≥ 0. */
    static Interval logOfOnePlus(Interval d) {
        return d.upper() <= 0.4 ? logNearOne(d) : log(d.plus(1));
    }

    /** log(1 + d) = 2·(z + z³/3 + …) with z = d/(2 + d), for d from −0.3 to 0.4. The rest is below a geometric series. */
    private static Interval logNearOne(Interval d) {
        Interval z = d.over(d.plus(2));
        Interval square = z.power(2);
        Interval sum = new Interval(0, 1);
        for (int n = 23; n > 0; n -= 2) {
            sum = sum.times(square).plus(Interval.ONE.over(n));
        }
        return sum.times(z).times(2);
    }

    /** sin(x + quarters·π/2). */
    static Interval sin(Interval x, int quarters) {
        double k = Math.rint(x.lower() / PI.lower() * 2);
        Interval r = x.minus(PI.times(k / 2));
        if (!(r.size() < 1 && Math.abs(k) < 1e9)) {
            return new Interval(-1, 1);
        }
        int quadrant = Math.floorMod((int) k + quarters, 4);
        Interval square = r.power(2);
        // The terms alternate and shrink, so the series from one of them on is that term times a number between 0 and
        // 1.
        Interval sum = new Interval(0, 1);
        for (int n = 21 - quadrant % 2; n > 1; n -= 2) {
            sum = sum.times(square).over(-n * (n - 1.0)).plus(1);
        }
        return (quadrant % 2 == 0 ? sum.times(r) : sum)
                .times(quadrant < 2 ? 1 : -1)
                .within(-1, 1);
    }

    /** Of a range of numbers that are not negative. At zero it is the limit. */
    static Interval power(Interval x, Value exponent) {
        Interval p = exponent.enclosure();
        if (p.lower() == p.upper() && p.lower() == Math.rint(p.lower()) && p.size() <= 16) {
            Interval power = x.power((int) p.size());
            return p.lower() < 0 ? Interval.ONE.over(power) : power;
        }
        return x.upper() == 0 && p.lower() > 0 ? Interval.ZERO : exp(log(x).times(p));
    }
}
