package org.treelift.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A function of one variable, as arcs on each of which it is convex or concave.
 *
 * @param name as the certificate's problem has it, with its parameters
 */
record Curve(String name, Shape shape) {
    /** A line is tried against a convex arc at no more points than this. */
    private static final int MAX_TRIALS = 400;

    @FunctionalInterface
    interface Shape {
        /** Arcs that cover the part of the domain in a range. They may reach beyond that range. */
        List<Arc> arcs(Interval range);
    }

    /**
     * Each function encloses its results on a range within the arc. At an end that is not in the domain, that is the limit.
     *
     * @param bend 1 if it is convex, −1 if it is concave, and 0 if that is unknown
     */
    record Arc(Interval range, int bend, UnaryOperator<Interval> value, UnaryOperator<Interval> slope) {}

    /** {@code sign·f(x) − slope·x ≥ least}. {@code hint} is about where it is tightest. */
    record Line(int sign, double slope, double least, double hint) {}

    /** Those within a range. */
    List<Arc> arcs(Interval range) {
        List<Arc> arcs = new ArrayList<>();
        for (Arc arc : shape.arcs(range)) {
            Interval part = arc.range.within(range.lower(), range.upper());
            if (!part.isEmpty()) {
                arcs.add(new Arc(part, arc.bend, arc.value, arc.slope));
            }
        }
        return arcs;
    }

    boolean holds(Line line, Interval range) {
        return arcs(range).stream().allMatch(arc -> holds(line, arc));
    }

    /** Whether it takes no value of {@code results} on a slab of its argument. */
    boolean misses(Interval results, Slab slab) {
        Line above = new Line(1, 0, Math.nextUp(results.upper()), 0);
        Line below = new Line(-1, 0, Math.nextUp(-results.lower()), 0);
        return arcs(slab.range()).stream()
                .allMatch(arc -> slab.spares(arc.range) || holds(above, arc) || holds(below, arc));
    }

    /** The least of what {@link Line} bounds, as far as intervals show. */
    private static double height(Line line, Arc arc, Interval x) {
        return arc.value.apply(x).times(line.sign).minus(x.times(line.slope)).lower();
    }

    private static Interval rate(Line line, Arc arc, double x) {
        return arc.slope.apply(Interval.of(x)).times(line.sign).plus(-line.slope);
    }

    private static boolean holds(Line line, Arc arc) {
        double from = arc.range.lower();
        double to = arc.range.upper();
        if (arc.bend == 0 || from == to || (line.slope != 0 && !Double.isFinite(to - from))) {
            return height(line, arc, arc.range) >= line.least;
        }
        if (!(height(line, arc, Interval.of(from)) >= line.least && height(line, arc, Interval.of(to)) >= line.least)) {
            return false;
        }
        return arc.bend != line.sign
                || rate(line, arc, from).lower() >= 0
                || rate(line, arc, to).upper() <= 0
                || holdsByTangents(line, arc);
    }

    /** A convex function lies above each tangent. Parts that one tangent does not settle get their own. */
    private static boolean holdsByTangents(Line line, Arc arc) {
        List<Interval> open = new ArrayList<>(List.of(arc.range));
        for (int trial = 0; trial < MAX_TRIALS && !open.isEmpty(); trial++) {
            Interval part = open.remove(open.size() - 1);
            double at = trial == 0 && line.hint >= part.lower() && line.hint <= part.upper() ? line.hint : middle(part);
            double height = height(line, arc, Interval.of(at));
            Interval rate = rate(line, arc, at);
            for (Interval half : List.of(part.within(part.lower(), at), part.within(at, part.upper()))) {
                if (!(half.plus(-at).times(rate).plus(height).lower() >= line.least)) {
                    open.add(half);
                }
            }
        }
        return open.isEmpty();
    }

    /** Halfway in the order of doubles, which suits a range of any size. No convex arc has zero inside it, unless it is finite. */
    private static double middle(Interval range) {
        long halfway =
                (Double.doubleToLongBits(Math.abs(range.lower())) + Double.doubleToLongBits(Math.abs(range.upper())))
                        >>> 1;
        double size = Double.longBitsToDouble(halfway);
        return range.lower() >= 0 ? size : range.upper() <= 0 ? -size : 0;
    }
}
