package org.treelift.interval;

import java.util.List;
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

    public int size() {
        return lower.length;
    }

    public double width(int j) {
        return upper[j] - lower[j];
    }

    public double middle(int j) {
        return 0.5 * lower[j] + 0.5 * upper[j];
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
}
