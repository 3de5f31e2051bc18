package org.treelift.refinement;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.interval.Box;

/**
 * The tuples on one side of a separator.
 *
 * @param slot which of a tuple's regions is this separator's
 * @param positions where the separator's variables stand in the bag
 * @param sign with which a region's slopes enter the bag's cost
 */
record Side(Node node, int slot, int[] positions, int sign) {
    static Side below(Node node) {
        return new Side(node, 0, node.own, -1);
    }

    static Side above(Node node) {
        return new Side(node.above(), node.slot, node.theirs, 1);
    }

    /** Carries out the corrections that the separator's regions have been given, and any splits. Returns the growth. */
    static int applyChanges(Node node, boolean maySplit) {
        int before = node.tuples.size() + node.above().tuples.size();
        if (!maySplit) {
            // A half that gets no tuples is deleted with the other empty regions.
            node.regions.forEach(region -> region.upperHalf = null);
        }
        below(node).applyChanges();
        above(node).applyChanges();
        for (Region region : node.regions) {
            region.correction = null;
            region.upperHalf = null;
        }
        return node.tuples.size() + node.above().tuples.size() - before;
    }

    private void applyChanges() {
        for (int index = 0, count = node.tuples.size(); index < count; index++) {
            Tuple tuple = node.tuples.get(index);
            Region region = tuple.regions[slot];
            if (region.upperHalf != null && region.disagreement != null) {
                int j = positions[region.disagreement.position()];
                double at = region.disagreement.at();
                if (tuple.box.lower()[j] > at) {
                    tuple.regions[slot] = region.upperHalf;
                } else if (tuple.box.upper()[j] > at) {
                    Tuple above = tuple.splitOff(j, at, node.isInteger(j));
                    above.regions[slot] = region.upperHalf;
                    node.tuples.add(above);
                    reprice(above, region.correction);
                }
            }
            reprice(tuple, region.correction);
        }
    }

    /** Lowers a tuple's cost and its rest by the most that a change of slopes can take from each. */
    private void reprice(Tuple tuple, double @Nullable [] change) {
        for (int i = 0; change != null && i < change.length; i++) {
            tuple.cost = Tuple.plus(tuple.cost, Shift.least(sign * change[i], tuple.box, positions[i]));
            tuple.rest = Tuple.plus(tuple.rest, Shift.least(-sign * change[i], tuple.box, positions[i]));
            tuple.stale = true;
        }
    }

    /** Narrows the tuples of another side, region by region, to what this side's tuples cover. */
    void narrow(Side other, List<Region> regions) {
        for (Region region : regions) {
            Arrays.fill(region.hull.lower(), Double.POSITIVE_INFINITY);
            Arrays.fill(region.hull.upper(), Double.NEGATIVE_INFINITY);
        }
        for (Tuple tuple : node.tuples) {
            for (int i = 0; i < positions.length && tuple.cost < Double.POSITIVE_INFINITY; i++) {
                tuple.regions[slot].hull.cover(i, tuple.box, positions[i]);
            }
        }
        for (Tuple tuple : other.node.tuples) {
            Box hull = tuple.regions[other.slot].hull;
            for (int i = 0; i < positions.length; i++) {
                tuple.narrow(other.positions[i], hull.lower()[i], hull.upper()[i]);
            }
        }
    }
}
