package org.treelift.bounding.stages;

import org.treelift.numeric.interval.Box;

/** The points of a leaf that lead from one cell to another. Its box and its point have the variables of the two states. */
final class Arc {
    final Leaf leaf;
    final Cell from;
    final Cell to;
    final Box box;

    /** A bound on the cost of every point of the whole problem that passes here, and where that is least. */
    double marginal = Double.NEGATIVE_INFINITY;

    double[] point;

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
        return copy;
    }

    /** Cuts from the box what lies beyond a wall. False if nothing is left. */
    boolean narrow() {
        boolean left = !box.isEmpty();
        for (int k = leaf.walls.size() - 1; k >= 0 && left; k--) {
            left = leaf.walls.get(k).narrow(box, 0);
        }
        return left;
    }
}
