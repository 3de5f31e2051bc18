package org.treelift.format.matpower;

import org.treelift.power.Arc;

/** Reads {@code angmin} and {@code angmax} of a branch as a range of the difference of its buses' angles. */
final class AngleLimits {
    static final Arc NONE = new Arc(-360, 360);

    /** In degrees. Sums of far larger limits would lose the digits that tell one turn from the next. */
    private static final double MAX_LIMIT = 36_000;

    private AngleLimits() {}

    static boolean areGiven(Entry row) {
        return (row.limit(12) != 0 || row.limit(13) != 0) && (row.limit(12) > -360 || row.limit(13) < 360);
    }

    static Arc of(Entry row) {
        row.require(row.table().width() != 12, "the branch has angmin, but no angmax");
        if (!areGiven(row)) {
            return NONE;
        }
        double low = row.limit(12) < -360 ? Double.NEGATIVE_INFINITY : row.limit(12);
        double high = row.limit(13) > 360 ? Double.POSITIVE_INFINITY : row.limit(13);
        row.requireRange(low, high, "the angle difference");
        row.require(low <= MAX_LIMIT && high >= -MAX_LIMIT, "an angle limit passes 100 turns");
        double shift = Math.IEEEremainder(row.number(10), 360);
        return new Arc(
                low <= -360 ? Math.max(low, -openEnd(-high, -shift)) : low,
                high >= 360 ? Math.min(high, openEnd(low, shift)) : high);
    }

    /**
     * Where a range ends that has only a lower limit. Taken literally, such a limit would hold of any flow, one turn
     * further on, but its author and MATPOWER's solvers stay near the angle at which the branch is idle. So the range
     * ends half a turn past the first idle angle that the limit leaves within a quarter turn.
     */
    private static double openEnd(double limit, double shift) {
        double idle = shift + 360 * Math.max(0, Math.ceil((limit - 90 - shift) / 360));
        return Math.max(0, idle) + 180;
    }
}
