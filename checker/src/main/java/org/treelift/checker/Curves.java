package org.treelift.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.treelift.checker.Curve.Arc;
import org.treelift.checker.Curve.Shape;

/** The functions that a problem may apply, each with its derivative and its arcs. */
final class Curves {
    private static final Interval POSITIVE = new Interval(0, Interval.INFINITY);

    /** A wave over more half periods than this is known only by its range. */
    private static final int MAX_WAVES = 1000;

    private Curves() {}

    /** {@code parameters} are an exponent, or the x and y of one point after another. */
    static Curve of(String name, List<Value> parameters) {
        int wanted = name.endsWith("power") ? 1 : name.equals("piecewise") ? Math.max(4, parameters.size() / 2 * 2) : 0;
        Refusal.unless(parameters.size() == wanted, "a function has the wrong number of parameters");
        Shape shape = switch (name) {
            case "abs" -> mirrored(new Arc(POSITIVE, -1, x -> x, x -> Interval.ONE), 1);
            case "power", "signed_power" -> power(parameters.get(0).exactly(), name.equals("signed_power"));
            case "exp" -> range -> List.of(new Arc(Interval.ALL, 1, Series::exp, Series::exp));
            case "log" -> logarithm(Interval.ONE);
            case "log2" -> logarithm(Series.LOG_2);
            case "log10" -> logarithm(Series.log(Interval.of(10)));
            case "x_log_x" ->
                withoutZero(range -> List.of(
                        new Arc(POSITIVE, 1, Curves::xLogX, x -> Series.log(x).plus(1))));
            case "sin" -> wave(0);
            case "cos" -> wave(1);
            case "tan" -> Curves::tangent;
            case "logistic" -> range -> List.of(logistic(POSITIVE.negate(), 1), logistic(POSITIVE, -1));
            case "asinh" -> mirrored(new Arc(POSITIVE, -1, Curves::asinh, x -> Interval.ONE.over(hypotenuse(x))), -1);
            case "log_mean" -> Curves::logMean;
            case "piecewise" ->
                brokenLine(parameters.stream().map(Value::exactly).toList());
            default -> throw new Refusal("there is no function " + name);
        };
        return new Curve(name + parameters, shape);
    }

    /** Even for the parity 1, and odd for −1. */
    private static Shape mirrored(Arc right, int parity) {
        Arc left = new Arc(
                right.range().negate(),
                parity * right.bend(),
                x -> right.value().apply(x.negate()).times(parity),
                x -> right.slope().apply(x.negate()).times(-parity));
        return range -> List.of(left, right);
    }

    /** For a function that is undefined at zero, so that an arc which has only that point in the range does not count. */
    private static Shape withoutZero(Shape shape) {
        return range -> shape.arcs(range).stream()
                .filter(arc -> arc.range().within(range.lower(), range.upper()).size() > 0)
                .toList();
    }

    private static Shape power(Fraction p, boolean signed) {
        Value exponent = Value.of(p);
        Value lowered = Value.of(p.minus(Fraction.ONE));
        Refusal.unless(p.signum() != 0 && lowered.exactly().signum() != 0, "an exponent is 0 or 1");
        Arc right = new Arc(
                POSITIVE,
                p.signum() * lowered.exactly().signum(),
                x -> Series.power(x, exponent),
                x -> Series.power(x, lowered).times(exponent.enclosure()));
        Shape shape = signed || p.isWhole()
                ? mirrored(right, signed || p.top().testBit(0) ? -1 : 1)
                : range -> List.of(right);
        return p.signum() < 0 ? withoutZero(shape) : shape;
    }

    private static Shape logarithm(Interval ofBase) {
        Arc arc = new Arc(POSITIVE, -1, x -> Series.log(x).over(ofBase), x -> Interval.ONE.over(x.times(ofBase)));
        return withoutZero(range -> List.of(arc));
    }

    private static Interval xLogX(Interval x) {
        return x.times(Series.log(x));
    }

    private static Arc logistic(Interval range, int bend) {
        UnaryOperator<Interval> value =
                x -> Interval.ONE.over(Series.exp(x.negate()).plus(1));
        return new Arc(range, bend, value, x -> value.apply(x).times(value.apply(x.negate())));
    }

    /** The root of 1 + x². */
    private static Interval hypotenuse(Interval x) {
        return Series.power(x.power(2).plus(1), Value.of(0.5));
    }

    /** log(x + √(1 + x²)), in forms that neither cancel nor overflow. */
    private static Interval asinh(Interval x) {
        return x.lower() > 1
                ? Series.log(x).plus(Series.log(hypotenuse(Interval.ONE.over(x)).plus(1)))
                : Series.logOfOnePlus(x.plus(x.power(2).over(hypotenuse(x).plus(1))));
    }

    /** sin(x + quarters·π/2), which is concave after each even multiple of π in that sum. */
    private static Shape wave(int quarters) {
        UnaryOperator<Interval> value = x -> Series.sin(x, quarters);
        return range ->
                periodic(range, 2, -quarters, k -> k % 2 == 0 ? -1 : 1, value, x -> Series.sin(x, quarters + 1));
    }

    /** Its sign is that of its bend. Where that is unknown, as at a pole, there is an arc for each sign. */
    private static List<Arc> tangent(Interval range) {
        UnaryOperator<Interval> size = x -> abs(Series.sin(x, 0)).over(abs(Series.sin(x, 1)));
        UnaryOperator<Interval> slope = x -> size.apply(x).power(2).plus(1);
        List<Arc> arcs = new ArrayList<>();
        for (Arc arc : periodic(range, 1, 0, k -> k % 2 == 0 ? 1 : -1, size, slope)) {
            for (int sign : arc.bend() == 0 ? List.of(1, -1) : List.of(arc.bend())) {
                arcs.add(new Arc(arc.range(), arc.bend(), x -> size.apply(x).times(sign), slope));
            }
        }
        return arcs;
    }

    private static Interval abs(Interval x) {
        return new Interval(Math.max(0, Math.max(x.lower(), -x.upper())), x.size());
    }

    /** Arc k begins at (k·length + offset)·π/2. No double is known to be on either side of such a place, so it is a tiny arc itself. */
    private static List<Arc> periodic(
            Interval range,
            int length,
            int offset,
            UnaryOperator<Integer> bend,
            UnaryOperator<Interval> value,
            UnaryOperator<Interval> slope) {
        Interval turns = range.over(Series.PI.times(0.5)).plus(-offset).over(length);
        if (!(turns.upper() - turns.lower() < MAX_WAVES && turns.size() < 1e8)) {
            return List.of(new Arc(range, 0, value, slope));
        }
        List<Arc> arcs = new ArrayList<>();
        for (int k = (int) Math.floor(turns.lower()) - 1; k <= turns.upper() + 1; k++) {
            Interval start = Series.PI.times((k * length + offset) / 2.0);
            double end = Series.PI.times(((k + 1) * length + offset) / 2.0).lower();
            arcs.add(new Arc(start, 0, value, slope));
            arcs.add(new Arc(Interval.ALL.within(start.upper(), end), bend.apply(k), value, slope));
        }
        return arcs;
    }

    /** Concave on 0 < x < 1, and the same at x and 1 − x. */
    private static List<Arc> logMean(Interval range) {
        UnaryOperator<Interval> mirror = x -> x.negate().plus(1);
        UnaryOperator<Interval> value = t -> Series.rising(Curves::logMeanAt, t);
        return range.upper() <= 0 || range.lower() >= 1
                ? List.of()
                : List.of(
                        new Arc(new Interval(0, 0.5), -1, value, Curves::logMeanSlope),
                        new Arc(
                                new Interval(0.5, 1),
                                -1,
                                x -> value.apply(mirror.apply(x)),
                                x -> logMeanSlope(mirror.apply(x)).negate()));
    }

    /** u/log((1 − t)/t) with u = 1 − 2t, for t up to 1/2. */
    private static Interval logMeanAt(double t) {
        Interval u = Interval.of(-2 * t).plus(1);
        return t == 0 || t == 0.5
                ? Interval.of(t)
                : u.over(Series.logOfOnePlus(u.over(t))).within(0, 0.5);
    }

    /** Near t = 1/2 the closed form cancels, and the series is 2u/3 + 16u³/45 + …. */
    private static Interval logMeanSlope(Interval t) {
        Interval u = t.times(-2).plus(1);
        if (u.upper() < 1e-4) {
            return u.times(2).over(3).times(u.power(2).plus(1).hull(Interval.ONE));
        }
        Interval log = Series.logOfOnePlus(u.over(t));
        return u.over(t.times(t.negate().plus(1)))
                .minus(log.times(2))
                .over(log.power(2))
                .within(0, Interval.INFINITY);
    }

    /** Each segment is taken as far as the doubles around its ends. A straight arc is both convex and concave. */
    private static Shape brokenLine(List<Fraction> points) {
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; k + 2 < points.size(); k += 2) {
            Fraction from = points.get(k);
            Fraction to = points.get(k + 2);
            Fraction start = points.get(k + 1);
            Refusal.unless(from.compareTo(to) < 0, "the points of a broken line must go from left to right");
            Fraction slope = points.get(k + 3).minus(start).over(to.minus(from));
            Interval rate = slope.enclosure();
            DoubleFunction<Interval> at =
                    x -> Fraction.of(x).minus(from).times(slope).plus(start).enclosure();
            UnaryOperator<Interval> value = x -> at.apply(x.lower()).hull(at.apply(x.upper()));
            arcs.add(new Arc(from.enclosure().hull(to.enclosure()), 1, value, x -> rate));
        }
        return range -> arcs;
    }
}
