package org.treelift.numeric.function;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;

/**
 * Finds a line under sign·f on a range. The slope is a guess: that of the tangent, of the chord, or of a tangent through
 * one end. The height is then proven arc by arc, so a poor guess costs strength only.
 */
final class SupportingLine {
    /** A search ends with this many doubles left, which is ten digits. */
    private static final long UNRESOLVED = 1 << 18;

    /** A tangent this near the graph, relative to its numbers, cannot be bettered. */
    private static final double TOUCHING = 1e-11;

    /** Where the slope is infinite, the tangent is taken this share of the range further in. */
    private static final double INSET = 1e-6;

    /** After so many steps of a search, every other one is a halving. */
    private static final int SECANT_STEPS = 10;

    private final ArcCurve curve;
    private final int sign;
    private final List<Arc> arcs;
    private final double from;
    private final double to;
    private final double at;
    private double height = Double.NEGATIVE_INFINITY;
    private double bestSlope;

    private SupportingLine(ArcCurve curve, int sign, List<Arc> arcs, double wanted) {
        this.curve = curve;
        this.sign = sign;
        this.arcs = arcs;
        from = arcs.get(0).from();
        to = arcs.get(arcs.size() - 1).to();
        double inside = Math.max(from, Math.min(to, wanted));
        double inset = INSET * Math.min(to - from, Math.max(1, Math.abs(inside)));
        at = Double.isFinite(slope(inside)) ? inside : inside + inset <= to ? inside + inset : inside - inset;
    }

    static Curve.@Nullable Line line(ArcCurve curve, int sign, double from, double to, double at) {
        List<Arc> arcs = curve.definedArcs(from, to);
        if (arcs == null) {
            return level(curve, sign, from, to);
        }
        if (arcs.isEmpty()) {
            return null;
        }
        SupportingLine support = new SupportingLine(curve, sign, arcs, at);
        boolean touching = Double.isFinite(support.at) && support.search();
        double y = Rounding.addDown(support.height, -curve.seamError(from, to));
        Curve.Line level = touching ? null : level(curve, sign, from, to);
        return Double.isFinite(y) && (level == null || y > sign * level.y())
                ? new Curve.Line(support.at, sign * y, sign * support.bestSlope)
                : level;
    }

    /** The level line at the least value. */
    private static Curve.@Nullable Line level(ArcCurve curve, int sign, double from, double to) {
        Interval values = new Interval();
        curve.enclose(from, to, values);
        double y = sign > 0 ? values.lower : values.upper;
        return Double.isFinite(y) ? new Curve.Line(0, y, 0) : null;
    }

    /** Says whether the line touches the graph where it was wanted. */
    private boolean search() {
        double tangent = slope(at);
        offer(tangent, at);
        if (Double.isFinite(height) && value(at) - height <= negligible(height, tangent, at)) {
            return true;
        }
        offer(
                Double.isInfinite(to)
                        ? slope(to)
                        : Double.isInfinite(from) ? slope(from) : (value(to) - value(from)) / (to - from),
                at);
        for (Arc arc : arcs) {
            if (arcs.size() > 1 && sign * arc.bend() > 0) {
                offerTangentThrough(from, arc);
                offerTangentThrough(to, arc);
            }
        }
        return false;
    }

    private static double negligible(double y, double slope, double x) {
        return TOUCHING * Math.max(Math.abs(y), Math.abs(slope * x));
    }

    private void offerTangentThrough(double end, Arc arc) {
        double y = value(end);
        if ((end < arc.from() || end > arc.to()) && Double.isFinite(end) && Double.isFinite(y)) {
            // Tangents pass under the end from some distance on, and overflow only farther out.
            int side = end < arc.from() ? -1 : 1;
            double touch = crossing(arc, x -> side * (value(x) + slope(x) * (end - x) - y), side < 0);
            double slope = slope(touch);
            if (y + slope * (at - end) > height) {
                offer(slope, touch);
            }
        }
    }

    /** {@code touch} is where a line of this slope is likely to touch the graph. */
    private void offer(double slope, double touch) {
        double least = Double.isFinite(slope) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (int k = 0; k < arcs.size() && least > height; k++) {
            Arc arc = arcs.get(k);
            least = Math.min(least, sign * arc.bend() > 0 ? onConvex(arc, slope, touch) : onConcave(arc, slope));
        }
        if (least > height) {
            height = least;
            bestSlope = slope;
        }
    }

    /** The least is at an end. An infinite one does not count if the graph climbs away from the line towards it. */
    private double onConcave(Arc arc, double slope) {
        if ((Double.isInfinite(arc.from()) && !(slope(arc.from()) <= slope))
                || (Double.isInfinite(arc.to()) && !(slope(arc.to()) >= slope))) {
            return Double.NEGATIVE_INFINITY;
        }
        return Math.min(
                Double.isFinite(arc.from()) ? clearance(arc.from(), slope) : Double.POSITIVE_INFINITY,
                Double.isFinite(arc.to()) ? clearance(arc.to(), slope) : Double.POSITIVE_INFINITY);
    }

    /** The arc lies above its tangent at the point where the two slopes about agree. */
    private double onConvex(Arc arc, double slope, double touch) {
        double near = Math.max(arc.from(), Math.min(arc.to(), touch));
        double x = slope(near) == slope ? near : crossing(arc, each -> slope(each) - slope, false);
        double clearance = clearance(x, slope);
        if (arc.from() == arc.to()) {
            return clearance;
        }
        double allowed = negligible(clearance, slope, x);
        return Rounding.addDown(
                clearance, Math.min(drop(x, arc.from(), -1, slope, allowed), drop(x, arc.to(), 1, slope, allowed)));
    }

    /**
     * How far a convex arc may sink towards the line between x and one of its ends. On a long arc the doubt about the
     * slope would add up, so it is counted only as far as a point from which the arc surely climbs away.
     */
    private double drop(double x, double end, int side, double slope, double allowed) {
        double rate = excess(x, slope, -side);
        double drop = Math.min(0, Rounding.multiplyDown(rate, end - x));
        for (int attempt = 0; attempt < 2 && drop < -allowed; attempt++) {
            double stop = x + side * (attempt == 0 ? Math.abs(x) / 2 : Math.max(1, Math.abs(x)));
            if (side * stop < side * end && side * excess(stop, slope, -side) >= 0) {
                return Math.min(0, Rounding.multiplyDown(rate, stop - x));
            }
        }
        return drop;
    }

    /** By how much the graph is steeper at x than the line, rounded in a direction. */
    private double excess(double x, double slope, int direction) {
        double own = slope(x);
        double error = curve.slopeError(own);
        return direction * Rounding.addUp(Rounding.addUp(direction * own, error), -direction * slope);
    }

    /** How high at {@code at} a line may be that passes under the graph at x. */
    private double clearance(double x, double slope) {
        return Rounding.addDown(curve.least(x, sign), Rounding.multiplyDown(slope, at - x));
    }

    /**
     * About where a rising function passes zero on an arc. The steps are those of false position (the Illinois method). Where they
     * gain little, one halves the count of doubles, which serves every scale alike.
     *
     * @param overflowIsPast which side a value that is no number belongs to
     */
    private static double crossing(Arc arc, DoubleUnaryOperator rising, boolean overflowIsPast) {
        double[] ends = {Math.max(arc.from(), -Double.MAX_VALUE), Math.min(arc.to(), Double.MAX_VALUE)};
        double[] values = {rising.applyAsDouble(ends[0]), rising.applyAsDouble(ends[1])};
        if (isPast(values[0], overflowIsPast) || !isPast(values[1], overflowIsPast)) {
            return ends[isPast(values[0], overflowIsPast) ? 0 : 1];
        }
        double x;
        int step = 0;
        int last = -1;
        do {
            long low = rank(ends[0]);
            long high = rank(ends[1]);
            x = ends[0] + (ends[1] - ends[0]) * (values[0] / (values[0] - values[1]));
            boolean secant = x >= ends[0]
                    && x <= ends[1]
                    && (++step <= SECANT_STEPS || step % 2 == 0)
                    && Double.isFinite(values[0] - values[1])
                    && low + UNRESOLVED < high;
            long place = secant
                    ? Math.max(low + UNRESOLVED / 2, Math.min(high - UNRESOLVED / 2, rank(x)))
                    : (low >> 1) + (high >> 1) + (low & high & 1);
            x = Double.longBitsToDouble(mirror(place));
            double value = rising.applyAsDouble(x);
            int side = isPast(value, overflowIsPast) ? 1 : 0;
            values[1 - side] /= side == last ? 2 : 1;
            ends[side] = x;
            values[side] = value;
            last = side;
        } while (rank(ends[0]) + UNRESOLVED < rank(ends[1]));
        return x;
    }

    private static boolean isPast(double value, boolean overflowIsPast) {
        return value > 0 || (overflowIsPast && Double.isNaN(value));
    }

    private static long rank(double x) {
        return mirror(Double.doubleToLongBits(x));
    }

    /** Turns the bits of a double into its rank among the doubles, and back. */
    private static long mirror(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    private double value(double x) {
        return sign * curve.limit(x);
    }

    private double slope(double x) {
        return sign * curve.slope(x);
    }
}
