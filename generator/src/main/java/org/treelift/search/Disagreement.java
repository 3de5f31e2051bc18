package org.treelift.search;

import java.util.Arrays;
import org.treelift.numeric.interval.Box;

/**
 * How the best tuples of a region differ on the variables of their separator.
 *
 * @param position in the separator, of the variable they differ on most; −1 if they agree
 * @param at where to split the region on that variable
 * @param distance how far apart they are in it, as a share of its range
 */
public record Disagreement(
        double[] childPoint,
        double[] parentPoint,
        int position,
        double at,
        double distance,
        Bounding.Agreement agreement) {
    /** A smaller distance, relative to the coordinate, is rounding. */
    private static final double NOISE = 1e-10;

    /** An integer with fewer values is settled for good by a few splits, so its distance counts this many times. */
    private static final int FEW_VALUES = 10;

    private static final int INTEGERS_FIRST = 1000;

    /** Of a tuple of a bag and one of its parent. */
    static Disagreement of(Node node, Tuple child, Tuple parent, Pace pace, int worker) {
        int position = farthestApart(node, child, parent);
        if (position < 0) {
            return new Disagreement(child.point(), parent.point(), -1, 0, 0, Bounding.Agreement.UNKNOWN);
        }
        int j = node.own[position];
        double theirs = parent.coordinate(node.theirs[position]);
        double at = 0.5 * child.coordinate(j) + 0.5 * theirs;
        Box hull = Box.empty(1);
        hull.cover(0, child.box(), j);
        hull.cover(0, parent.box(), node.theirs[position]);
        boolean bisected = pace.regions() == Pace.Regions.BISECTED;
        double centred = at + pace.centring() * (hull.middle(0) - at);
        return new Disagreement(
                child.point(),
                parent.point(),
                position,
                node.isInteger(j) ? Math.floor(bisected ? centred : at) : centred,
                Math.abs(child.coordinate(j) - theirs) / node.branching.range(j),
                bisected ? Bounding.Agreement.UNKNOWN : node.bounding(worker).reconcile(node, child, parent));
    }

    private static int farthestApart(Node node, Tuple child, Tuple parent) {
        int position = -1;
        double largest = 0;
        for (int i = 0; i < node.own.length; i++) {
            int j = node.own[i];
            double range = node.branching.range(j);
            double distance = Math.abs(child.coordinate(j) - parent.coordinate(node.theirs[i]));
            double noise = node.isInteger(j)
                    ? Branching.FRACTIONAL
                    : NOISE * Math.max(Math.abs(child.coordinate(j)), Math.min(1, range));
            double relative = distance / range * (node.isInteger(j) && range < FEW_VALUES ? INTEGERS_FIRST : 1);
            if (distance > noise && relative > largest) {
                largest = relative;
                position = i;
            }
        }
        return position;
    }

    /**
     * Whether it is worth acting on. Two tuples may be able to agree at no cost only by leaving their other neighbours,
     * so a distance counts too, once patience runs low.
     */
    boolean matters(double negligible, double patience) {
        return position >= 0 && (agreement.gain() > negligible || distance > 10 * patience);
    }

    boolean isBetween(Tuple child, Tuple parent) {
        return Arrays.equals(childPoint, child.point()) && Arrays.equals(parentPoint, parent.point());
    }
}
