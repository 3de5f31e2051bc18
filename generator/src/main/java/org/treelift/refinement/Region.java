package org.treelift.refinement;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.interval.Box;

/**
 * A part of a separator's space. Two tuples on its two sides agree if they lie in the same region.
 *
 * <p>Each region moves a linear function of the separator from the child's cost to the parent's. That cancels at every
 * point, so any slopes keep the bound valid. Good ones leave the two sides nothing to gain, to first order, by choosing
 * different points of the region.
 */
final class Region {
    /** The slopes of the moved function. Replaced, never changed in place. */
    double[] slopes;

    /** The least cost of the child's subtree in this region. */
    double least;
    /** The tuple with the least min-marginal on each side. */
    @Nullable
    Tuple child;

    @Nullable
    Tuple parent;

    /** The last comparison of those two. */
    @Nullable
    Disagreement disagreement;
    /** How often the slopes have been corrected since the region was last split. */
    int corrections;
    /** While a round changes this region: the change of the slopes, and the upper half if it is split. */
    double @Nullable [] correction;

    @Nullable
    Region upperHalf;

    /** Scratch space for the ranges that the tuples on one side cover. */
    final Box hull;

    Region(double[] slopes) {
        this.slopes = slopes;
        this.hull = new Box(new double[slopes.length], new double[slopes.length]);
    }

    /** Changes the slopes. The tuples follow in {@link Side#applyChanges}. */
    void correct(double[] change) {
        double[] before = slopes;
        slopes = IntStream.range(0, before.length)
                .mapToDouble(i -> before[i] + change[i])
                .toArray();
        correction = IntStream.range(0, before.length)
                .mapToDouble(i -> slopes[i] - before[i])
                .toArray();
    }

    /** Whether the best tuples have their costs, and may disagree in a way that matters. */
    boolean isUnsettled(double negligible, double patience) {
        return child != null
                && parent != null
                && !child.stale
                && !parent.stale
                && slopes.length > 0
                && (disagreement == null
                        || !disagreement.isBetween(child, parent)
                        || disagreement.matters(negligible, patience));
    }
}
