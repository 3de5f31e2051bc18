package org.treelift.checker;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A range for each variable. It is immutable, and shares the blocks of ranges that it has in common with the box that it was
 * made from, so that a narrower box costs little.
 *
 * <p>A box also serves as a frame, in which each variable is x = centre + radius·t.
 */
final class Box {
    private static final int BLOCK = 32;
    private static final Interval[] UNBOUNDED =
            Collections.nCopies(BLOCK, Interval.ALL).toArray(Interval[]::new);

    private final Interval[][] blocks;

    Box(List<Interval> ranges) {
        blocks = new Interval[(ranges.size() + BLOCK - 1) / BLOCK][];
        Arrays.setAll(blocks, b -> UNBOUNDED.clone());
        for (int j = 0; j < ranges.size(); j++) {
            blocks[j / BLOCK][j % BLOCK] = ranges.get(j);
        }
    }

    private Box(Interval[][] blocks) {
        this.blocks = blocks;
    }

    /** A variable that has been defined since is unbounded. */
    Interval range(int j) {
        return block(j / BLOCK)[j % BLOCK];
    }

    private Interval[] block(int b) {
        return b < blocks.length && blocks[b] != null ? blocks[b] : UNBOUNDED;
    }

    Box with(int j, Interval range) {
        Interval[][] changed = Arrays.copyOf(blocks, Math.max(blocks.length, j / BLOCK + 1));
        changed[j / BLOCK] = block(j / BLOCK).clone();
        changed[j / BLOCK][j % BLOCK] = range;
        return new Box(changed);
    }

    /** The first variable from j on of which another box has values that this one lacks; −1 if there is none. */
    @SuppressWarnings("ReferenceEquality") // What is shared needs no comparison.
    int nextNarrower(Box other, int j) {
        for (int b = j / BLOCK; b < blocks.length; b++) {
            Interval[] own = block(b);
            Interval[] theirs = other.block(b);
            for (int k = Math.max(0, j - b * BLOCK); own != theirs && k < BLOCK; k++) {
                if (own[k] != theirs[k] && !own[k].holds(theirs[k])) {
                    return b * BLOCK + k;
                }
            }
        }
        return -1;
    }

    /** The part that it has in common with another; null if there is none. It shares most with that other. */
    @Nullable
    Box meet(Box other) {
        Box common = other;
        for (int j = nextNarrower(other, 0); j >= 0; j = nextNarrower(other, j + 1)) {
            Interval range = other.range(j).within(range(j).lower(), range(j).upper());
            if (range.isEmpty()) {
                return null;
            }
            common = common.with(j, range);
        }
        return common;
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
