package org.treelift.refinement;

import org.treelift.interval.Box;
import org.treelift.interval.Rounding;

/** A box in one bag's variables, which lies in one region of each of the bag's separators. */
final class Tuple {
    final Box box;
    /** The region at the parent's separator, then at each child's. */
    final Region[] regions;

    /** A lower bound of the bag's shifted cost on the box; +∞ once the box is known to be of no use. */
    double cost = Double.NEGATIVE_INFINITY;
    /** A lower bound of what the other bags add in any assignment that uses this tuple. */
    double rest = Double.NEGATIVE_INFINITY;
    /** Whether the box or the shifts have changed since the cost was computed, so that it may rise. */
    boolean stale = true;

    /** Where the relaxation of this box or of an earlier, larger one is least. Shared, so never changed in place. */
    double[] point;
    /** The variable to split, or −1. */
    int branch = -1;
    /** About how far the cost is below the true least cost of the box. */
    double error;

    Tuple(Box box, Region[] regions, double[] point) {
        this.box = box;
        this.regions = regions;
        this.point = point;
    }

    /** The min-marginal: the best bound among the assignments that use this tuple. */
    double marginal() {
        return plus(cost, rest);
    }

    /** The least that the subtrees below add, as of the last pass up the tree. */
    double below() {
        double sum = 0;
        for (int k = 1; k < regions.length; k++) {
            sum = plus(sum, regions[k].least);
        }
        return sum;
    }

    double coordinate(int j) {
        return Math.max(box.lower()[j], Math.min(box.upper()[j], point[j]));
    }

    /** Intersects one side of the box with a range. */
    void narrow(int j, double from, double to) {
        if (from > box.lower()[j] || to < box.upper()[j]) {
            double before = box.width(j);
            double at = coordinate(j);
            box.set(j, Math.max(from, box.lower()[j]), Math.min(to, box.upper()[j]));
            stale |= box.width(j) < 0.5 * before
                    || Math.abs(coordinate(j) - at) > 0.01 * before
                    || (j == branch && box.width(j) == 0);
            cost = box.width(j) < 0 ? Double.POSITIVE_INFINITY : cost;
        }
    }

    /** Keeps the part with {@code x[j] ≤ at} and returns the rest. For an integer, {@code at} must be whole. */
    Tuple splitOff(int j, double at, boolean integer) {
        Tuple above = new Tuple(box.copy(), regions.clone(), point);
        above.cost = cost;
        above.rest = rest;
        above.box.lower()[j] = integer ? at + 1 : at;
        box.upper()[j] = at;
        stale = true;
        return above;
    }

    /** A cost of +∞ marks what is impossible, so it outweighs one of −∞, which is only unknown. */
    static double plus(double a, double b) {
        return Math.max(a, b) == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : Rounding.addDown(a, b);
    }
}
