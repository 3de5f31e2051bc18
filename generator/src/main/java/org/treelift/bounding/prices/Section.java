package org.treelift.bounding.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Elementary;
import org.treelift.problem.Rational;

/** The part of a Lagrangian that reads one variable: a polynomial with uncertain coefficients, and multiples of functions. */
final class Section {
    private static final int MAX_SPLITS = 60;

    /** {@code weight·curve(x)}. */
    private record Bend(double weight, Curve curve) {}

    private record Range(double from, double to, double least) {}

    /** The coefficients of x and of x², each as an interval. */
    private final double[] lower = new double[2];

    private final double[] upper = new double[2];

    private final List<Bend> bends = new ArrayList<>();
    private double constant;
    private long lines;

    void clear() {
        Arrays.fill(lower, 0);
        Arrays.fill(upper, 0);
        bends.clear();
        constant = 0;
    }

    /** About how many operations all calls so far took. */
    long work() {
        return 1000 * lines;
    }

    /** Adds c·x^power for some c between two numbers, where |x| is at most {@code reach}. */
    void add(int power, double least, double most, double reach) {
        if (power <= 2) {
            lower[power - 1] = Rounding.addDown(lower[power - 1], least);
            upper[power - 1] = Rounding.addUp(upper[power - 1], most);
        } else {
            add(least, Curves.of(Elementary.power(Rational.of(power))));
            double largest = Interval.raise(reach, power);
            constant = Rounding.addDown(
                    constant,
                    -Rounding.multiplyUp(Rounding.addUp(most, -least), largest + Rounding.error(power, largest)));
        }
    }

    void add(double weight, Curve curve) {
        if (weight != 0) {
            bends.add(new Bend(weight, curve));
        }
    }

    /** About the coefficient of the square in an expansion at x. */
    double bend(double x) {
        return lower[1]
                + bends.stream()
                        .mapToDouble(bend -> bend.weight * bend.curve.curvature(x) / 2)
                        .sum();
    }

    /** A lower bound on a range, which may be infinite. It is within about {@code tolerance} of the least, which is expected near {@code at}. */
    double least(double from, double to, double at, double tolerance) {
        Range lowest = range(from, to, at);
        if (bends.isEmpty() || !Double.isFinite(to - from)) {
            return lowest.least;
        }
        PriorityQueue<Range> open = new PriorityQueue<>(Comparator.comparingDouble(Range::least));
        double best = value(at);
        for (int split = 0; split < MAX_SPLITS && lowest.least < best - tolerance; split++) {
            double middle = 0.5 * lowest.from + 0.5 * lowest.to;
            best = Math.min(best, value(middle));
            open.add(range(lowest.from, middle, at));
            open.add(range(middle, lowest.to, at));
            lowest = open.remove();
        }
        return lowest.least;
    }

    private double value(double x) {
        double sum = constant + x * (lower[0] + x * lower[1]);
        for (Bend bend : bends) {
            sum += bend.weight * bend.curve.value(x);
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    /** Each function gives way to a line, which leaves a parabola on either side of zero. */
    private Range range(double from, double to, double at) {
        double touch = at >= from && at <= to ? at : 0.5 * from + 0.5 * to;
        double height = constant;
        double leastSlope = lower[0];
        double mostSlope = upper[0];
        for (Bend bend : bends) {
            Curve.Line line = bend.weight > 0 ? bend.curve.below(from, to, touch) : bend.curve.above(from, to, touch);
            lines++;
            if (line == null) {
                return new Range(from, to, Double.NEGATIVE_INFINITY);
            }
            height = Rounding.addDown(
                    height,
                    Rounding.addDown(
                            Rounding.multiplyDown(bend.weight, line.y()),
                            Rounding.multiplyDown(-bend.weight * line.slope(), line.x())));
            leastSlope = Rounding.addDown(leastSlope, Rounding.multiplyDown(bend.weight, line.slope()));
            mostSlope = Rounding.addUp(mostSlope, Rounding.multiplyUp(bend.weight, line.slope()));
        }
        double right = to < 0 ? Double.POSITIVE_INFINITY : parabola(lower[1], leastSlope, Math.max(0, from), to);
        double left = from > 0 ? Double.POSITIVE_INFINITY : parabola(lower[1], -mostSlope, Math.max(0, -to), -from);
        return new Range(from, to, Rounding.addDown(height, Math.min(left, right)));
    }

    /** A lower bound of a·x² + b·x on a range that is not negative. */
    private static double parabola(double a, double b, double from, double to) {
        if (a > 0
                && Rounding.addDown(Rounding.multiplyDown(2 * a, from), b) < 0
                && Rounding.addUp(Rounding.multiplyUp(2 * a, to), b) > 0) {
            return -Rounding.divideUp(Rounding.multiplyUp(b, b), 4 * a);
        }
        return Math.min(at(a, b, from), at(a, b, to));
    }

    private static double at(double a, double b, double x) {
        return Rounding.multiplyDown(x, Rounding.addDown(Rounding.multiplyDown(a, x), b));
    }
}
