package org.treelift.bounding.stages;

import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.lp.PlaneLp;

/** The points of a leaf that lead from one cell to another. Its box and its point have the variables of the two states. */
final class Arc {
    final Leaf leaf;
    final Cell from;
    final Cell to;
    final Box box;

    /** A bound on the cost of every point of the whole problem that passes here, and where that is least. */
    double marginal = Double.NEGATIVE_INFINITY;

    double[] point;

    /** In a certificate: its case, or 0 once that is refuted, and what its marginal rests on. */
    int number;

    PlaneLp.@Nullable Mix mix;

    Arc(Leaf leaf, Cell from, Cell to, Box box, double[] point) {
        this.leaf = leaf;
        this.from = from;
        this.to = to;
        this.box = box;
        this.point = point;
    }

    Cell cell(Side side) {
        return side == Side.BEFORE ? from : to;
    }

    /** A copy in another leaf or other cells. */
    Arc in(Leaf part, Cell before, Cell after) {
        Arc copy = new Arc(part, before, after, box.copy(), point);
        copy.marginal = marginal;
        copy.number = number;
        return copy;
    }
}
