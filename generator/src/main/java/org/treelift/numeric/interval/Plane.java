package org.treelift.numeric.interval;

import java.util.List;

/** The function {@code constant + slopes·x}, as a lower bound on some box. Immutable.
 *
 * @param fact the number that a certificate has for that bound, or else 0
 */
public record Plane(double constant, double[] slopes, int fact) {
    public Plane(double constant, double[] slopes) {
        this(constant, slopes, 0);
    }

    /** −∞ if the numbers have overflowed. */
    public double least(Box box) {
        double least = Rounding.addDown(constant, box.least(slopes));
        return least < Rounding.HUGE ? least : Double.NEGATIVE_INFINITY;
    }

    public Plane lowered(double amount) {
        return new Plane(Rounding.addDown(constant, -amount), slopes);
    }

    /** Below this one plus {@code change·x[j]} on a box, even if the change is off by a rounding. */
    public Plane tilted(int j, double change, Box box) {
        double[] tilted = slopes.clone();
        tilted[j] += change;
        double reach = Math.max(-box.lower()[j], box.upper()[j]);
        return new Plane(constant, tilted).lowered(Rounding.error(4, (Math.abs(slopes[j]) + Math.abs(change)) * reach));
    }

    /** Rounded to nearest. */
    public double at(double[] point) {
        double value = constant;
        for (int j = 0; j < slopes.length; j++) {
            value += slopes[j] * point[j];
        }
        return value;
    }

    /** A lower bound of this one plus {@code tilt·x} on a box. */
    public double least(Box box, double[] tilt) {
        double least = constant;
        for (int j = 0; j < slopes.length; j++) {
            least = Rounding.addDown(least, box.least(j, slopes[j] + tilt[j]));
        }
        return least < Rounding.HUGE ? least : Double.NEGATIVE_INFINITY;
    }

    /** Cuts from a box what lies above a level. False if nothing is left. */
    public boolean narrow(Box box, double level) {
        double slack = Rounding.addUp(level, -least(box));
        for (int j = 0; j < slopes.length && slack >= 0; j++) {
            if (Math.abs(slopes[j]) * box.width(j) > slack) {
                double reach = Rounding.divideUp(slack, Math.abs(slopes[j]));
                if (slopes[j] > 0) {
                    box.upper()[j] = Math.min(box.upper()[j], Rounding.addUp(box.lower()[j], reach));
                } else {
                    box.lower()[j] = Math.max(box.lower()[j], Rounding.addDown(box.upper()[j], -reach));
                }
            }
        }
        return !(slack < 0);
    }

    /** Of some planes, the first that is highest at a point. */
    public static Plane highest(List<Plane> planes, double[] point) {
        Plane best = planes.get(0);
        for (Plane plane : planes) {
            best = plane.at(point) > best.at(point) ? plane : best;
        }
        return best;
    }
}
