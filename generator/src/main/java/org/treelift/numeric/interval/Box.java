package org.treelift.numeric.interval;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.problem.Variable;

/** An interval for each of some variables. The arrays are changed in place. */
public record Box(double[] lower, double[] upper) {
    /** The variables' bounds, rounded outward. */
    public static Box of(List<Variable> variables) {
        Box box = new Box(new double[variables.size()], new double[variables.size()]);
        for (int j = 0; j < variables.size(); j++) {
            Variable variable = variables.get(j);
            box.lower[j] = variable.lower() == null
                    ? Double.NEGATIVE_INFINITY
                    : variable.min().roundedDown();
            box.upper[j] = variable.upper() == null
                    ? Double.POSITIVE_INFINITY
                    : variable.max().roundedUp();
        }
        return box;
    }

    /** A box without points, to be widened by {@link #cover}. */
    public static Box empty(int size) {
        Box box = new Box(new double[size], new double[size]);
        Arrays.fill(box.lower, Double.POSITIVE_INFINITY);
        Arrays.fill(box.upper, Double.NEGATIVE_INFINITY);
        return box;
    }

    public int size() {
        return lower.length;
    }

    public double width(int j) {
        return upper[j] - lower[j];
    }

    public double middle(int j) {
        return 0.5 * lower[j] + 0.5 * upper[j];
    }

    /** The nearest value in side j. */
    public double clamp(int j, double value) {
        return Math.max(lower[j], Math.min(upper[j], value));
    }

    public double[] centre() {
        return IntStream.range(0, size()).mapToDouble(this::middle).toArray();
    }

    /** False if nothing is left. */
    public boolean intersect(Box other) {
        IntStream.range(0, size()).forEach(j -> meet(j, other, j));
        return !isEmpty();
    }

    public boolean contains(double[] point) {
        for (int j = 0; j < point.length; j++) {
            if (!(point[j] >= lower[j] && point[j] <= upper[j])) {
                return false;
            }
        }
        return true;
    }

    /** A lower bound of {@code slope·x[j]}, even if the slope is off by a rounding. */
    public double least(int j, double slope) {
        return Rounding.multiplyDown(slope, slope > 0 ? lower[j] : upper[j]);
    }

    /** A lower bound of the linear function with these slopes. */
    public double least(double[] slopes) {
        double sum = 0;
        for (int j = 0; j < slopes.length; j++) {
            sum = Rounding.addDown(sum, least(j, slopes[j]));
        }
        return sum;
    }

    public void set(int j, double from, double to) {
        lower[j] = from;
        upper[j] = to;
    }

    /** Widens side j to cover a side of another box. */
    public void cover(int j, Box other, int side) {
        set(j, Math.min(lower[j], other.lower[side]), Math.max(upper[j], other.upper[side]));
    }

    public Box copy() {
        return new Box(lower.clone(), upper.clone());
    }

    /** Intersects side j with a side of another box. True if that has changed it. */
    public boolean meet(int j, Box other, int side) {
        boolean cut = other.lower[side] > lower[j] || other.upper[side] < upper[j];
        set(j, Math.max(lower[j], other.lower[side]), Math.min(upper[j], other.upper[side]));
        return cut;
    }

    public boolean isEmpty() {
        for (int j = 0; j < lower.length; j++) {
            if (!(lower[j] <= upper[j])) {
                return true;
            }
        }
        return false;
    }

    /** The box of these sides. */
    public Box sides(int[] chosen) {
        return new Box(pick(lower, chosen), pick(upper, chosen));
    }

    /** These coordinates of a point. */
    public static double[] pick(double[] point, int[] chosen) {
        double[] picked = new double[chosen.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = point[chosen[k]];
        }
        return picked;
    }
}
