package org.treelift.numeric.function;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Rational;

/** A broken line. Its lines are those of the convex hull of its graph on the range, so no relaxation is tighter. */
final class Polyline implements Curve {
    /** The points, a slope, a difference, a product and a sum are each rounded. */
    private static final int ROUNDINGS = 8;

    private final double[] xs;
    private final double[] ys;
    private final double[] slopes;
    private final double steepest;

    /** The domain lies within the outer ends, and holds the inner ones. */
    private final double outerFrom;

    private final double innerFrom;
    private final double innerTo;
    private final double outerTo;

    Polyline(BrokenLine line) {
        xs = line.xs().stream().mapToDouble(Rational::doubleValue).toArray();
        ys = line.ys().stream().mapToDouble(Rational::doubleValue).toArray();
        slopes = IntStream.range(0, line.segments())
                .mapToDouble(k -> line.slope(k).doubleValue())
                .toArray();
        steepest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
        outerFrom = line.from().roundedDown();
        innerFrom = line.from().roundedUp();
        innerTo = line.to().roundedDown();
        outerTo = line.to().roundedUp();
    }

    private int segment(double x) {
        int found = Arrays.binarySearch(xs, x + 0.0);
        return Math.max(0, Math.min(slopes.length - 1, found >= 0 ? found : -found - 2));
    }

    private double height(double x) {
        int k = segment(x);
        return ys[k] + slopes[k] * (x - xs[k]);
    }

    /** How far {@link #height} may be from the exact value, at x or at a corner that rounds to it. */
    private double error(double x) {
        int k = segment(x);
        double size = Math.abs(ys[k]) + steepest * (Math.abs(x) + Math.abs(xs[k]));
        return size == 0 ? 0 : Rounding.error(ROUNDINGS, size);
    }

    /** The ends of a range within the domain, and the corners between them. None if the range misses the domain. */
    private double[] corners(double from, double to) {
        double first = Math.max(from, outerFrom);
        double last = Math.min(to, outerTo);
        if (!(first <= last)) {
            return new double[0];
        }
        int start = segment(first);
        double[] corners = Arrays.copyOfRange(xs, start, segment(last) + 2);
        corners[0] = first;
        corners[corners.length - 1] = last;
        return corners;
    }

    @Override
    public double value(double x) {
        return outerFrom <= x && x <= outerTo ? height(x) : Double.NaN;
    }

    @Override
    public double slope(double x) {
        int k = segment(x);
        return k > 0 && x == xs[k] ? (slopes[k - 1] + slopes[k]) / 2 : slopes[k];
    }

    @Override
    public double curvature(double x) {
        return 0;
    }

    @Override
    public boolean isDefinedOn(double from, double to) {
        return innerFrom <= from && to <= innerTo;
    }

    @Override
    public void enclose(double from, double to, Interval y) {
        y.set(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (double x : corners(from, to)) {
            y.set(Math.min(y.lower, least(x, 1)), Math.max(y.upper, 0.0 - least(x, -1)));
        }
    }

    /** A lower bound of {@code sign} times the value. */
    private double least(double x, int sign) {
        return Rounding.addDown(sign * height(x), -error(x));
    }

    @Override
    public void invert(double least, double most, Interval x) {
        double[] corners = corners(x.lower, x.upper);
        x.set(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (int k = 0; k + 1 < corners.length; k++) {
            double left = corners[k];
            double right = corners[k + 1];
            double from = Math.max(entry(left, right, 1, most), entry(left, right, -1, -least));
            double to = Math.min(entry(right, left, 1, most), entry(right, left, -1, -least));
            if (from <= to) {
                x.set(Math.min(x.lower, from), Math.max(x.upper, to));
            }
        }
    }

    /** No later than where {@code sign} times the value first is at most {@code level}, on the way from one corner to the next. NaN if it never is. */
    private double entry(double start, double end, int sign, double level) {
        double first = least(start, sign);
        double last = least(end, sign);
        if (first <= level) {
            return start;
        }
        if (last > level) {
            return Double.NaN;
        }
        // The chord of the two lower bounds lies below the graph.
        double crossing = start + (first - level) / (first - last) * (end - start);
        double play = Rounding.error(ROUNDINGS, Math.abs(start) + Math.abs(crossing));
        return start <= end ? Math.max(start, crossing - play) : Math.min(start, crossing + play);
    }

    @Override
    public @Nullable Line below(double from, double to, double at) {
        return support(1, corners(from, to), at);
    }

    @Override
    public @Nullable Line above(double from, double to, double at) {
        return support(-1, corners(from, to), at);
    }

    /** Any slope is sound, since the line is then moved past every corner. */
    private @Nullable Line support(int sign, double[] corners, double at) {
        if (corners.length == 0) {
            return null;
        }
        double origin = Math.max(corners[0], Math.min(corners[corners.length - 1], at));
        double slope = Math.max(-steepest, Math.min(steepest, hullSlope(sign, corners, origin)));
        double height = Double.POSITIVE_INFINITY;
        for (double x : corners) {
            double rise = slope * (x - origin);
            double slack = error(x) + Rounding.error(ROUNDINGS, Math.abs(rise));
            height = Math.min(height, Rounding.addDown(Rounding.addDown(least(x, sign), -rise), -slack));
        }
        return Double.isFinite(height) ? new Line(origin, sign * height, sign * slope) : null;
    }

    /** Of the lower hull of {@code sign} times the graph, by Andrew's monotone chain. */
    private double hullSlope(int sign, double[] corners, double at) {
        double[] hull = new double[corners.length];
        int size = 0;
        for (double x : corners) {
            if (size == 0 || x > hull[size - 1]) {
                while (size > 1 && chord(sign, hull[size - 2], hull[size - 1]) >= chord(sign, hull[size - 1], x)) {
                    size--;
                }
                hull[size++] = x;
            }
        }
        int k = 1;
        while (k < size - 1 && hull[k] < at) {
            k++;
        }
        return size < 2 ? 0 : chord(sign, hull[k - 1], hull[k]);
    }

    private double chord(int sign, double left, double right) {
        int k = segment(left);
        return sign * (right <= xs[k + 1] ? slopes[k] : (height(right) - height(left)) / (right - left));
    }
}
