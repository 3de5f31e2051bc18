package org.treelift.checker;

import java.util.Arrays;
import java.util.List;

/**
 * A range for each variable. It is immutable, and shares the blocks of ranges that it has in common with the box that it was
 * made from, so that a narrower box costs little.
 *
 * <p>A box also serves as a frame, in which each variable is x = centre + radius·t.
 */
final class Box {
    private static final int BLOCK = 32;

    private final Interval[][] blocks;

    Box(List<Interval> ranges) {
        blocks = new Interval[(ranges.size() + BLOCK - 1) / BLOCK][];
        Arrays.setAll(
                blocks,
                b -> ranges.subList(b * BLOCK, Math.min(ranges.size(), (b + 1) * BLOCK))
                        .toArray(Interval[]::new));
    }

    private Box(Interval[][] blocks) {
        this.blocks = blocks;
    }

    Interval range(int j) {
        return blocks[j / BLOCK][j % BLOCK];
    }

    Box with(int j, Interval range) {
        Interval[][] changed = blocks.clone();
        changed[j / BLOCK] = blocks[j / BLOCK].clone();
        changed[j / BLOCK][j % BLOCK] = range;
        return new Box(changed);
    }

    boolean holds(Box inner) {
        for (int b = 0; b < blocks.length; b++) {
            for (int k = 0; blocks[b] != inner.blocks[b] && k < blocks[b].length; k++) {
                if (inner.blocks[b][k].lower() < blocks[b][k].lower()
                        || inner.blocks[b][k].upper() > blocks[b][k].upper()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The middle of a finite range, the finite end of another, or else 0. */
    double centre(int j) {
        Interval x = range(j);
        if (Double.isFinite(x.lower())) {
            return Double.isFinite(x.upper()) ? 0.5 * x.lower() + 0.5 * x.upper() : x.lower();
        }
        return Double.isFinite(x.upper()) ? x.upper() : 0;
    }

    /** It is 1 for an infinite range. */
    double radius(int j) {
        double reach = range(j).plus(-centre(j)).size();
        return Double.isFinite(reach) ? reach : 1;
    }

    /** The range of t. */
    Interval scaled(int j) {
        Interval x = range(j);
        return Double.isFinite(x.upper() - x.lower())
                ? new Interval(-1, 1)
                : x.plus(-centre(j)).over(radius(j));
    }
}
