package org.treelift.refinement;

import org.treelift.interval.Box;
import org.treelift.interval.Rounding;

/** The linear function that a tuple's regions add to its bag's cost, known to within {@code error} on its box. */
record Shift(double[] slopes, double error) {
    /** A lower bound of the function with these slopes on a box. */
    static double least(double[] slopes, Box box) {
        double sum = 0;
        for (int j = 0; j < slopes.length; j++) {
            sum = Rounding.addDown(sum, least(slopes[j], box, j));
        }
        return sum;
    }

    /** A lower bound of {@code slope·x[j]} on a box, even if the slope is off by a rounding. */
    static double least(double slope, Box box, int j) {
        return Rounding.multiplyDown(slope, slope > 0 ? box.lower()[j] : box.upper()[j]);
    }
}
