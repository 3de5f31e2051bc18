package org.treelift.checker;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A box in which a goal is bounded. Narrowing it loses no point in question. */
final class Case {
    final Set<Cover> covers = new HashSet<>(4);
    final Goal goal;
    Box box;

    /** An earlier box of the case, around whose centre sums are expanded. */
    Box frame;

    /** The goal is at least this at the case's points. It is +∞ if there are none. */
    double floor;

    Case(Goal goal, Box box, Box frame, double floor) {
        this.goal = goal;
        this.box = box;
        this.frame = frame;
        this.floor = floor;
    }

    /** A case for a part of this one's box, which is in no cover yet. */
    Case part(Box within) {
        return new Case(goal, within, frame, floor);
    }

    /** Keeps x ≤ below, and returns a case for x ≥ above. A cover that lies on one side needs only the half of that side. */
    Case split(int j, double below, double above) {
        Interval range = box.range(j);
        Refusal.unless(range.lower() <= below && above <= range.upper(), "a half of the split is empty");
        Case upper = part(box.with(j, new Interval(above, range.upper())));
        box = box.with(j, new Interval(range.lower(), below));
        for (Cover cover : List.copyOf(covers)) {
            if (cover.box.range(j).upper() > below) {
                cover.add(upper);
                if (cover.box.range(j).lower() >= above) {
                    cover.remove(this);
                }
            }
        }
        return upper;
    }

    /** The part beyond a new lower (1) or upper (−1) end of a variable. */
    Slab beyond(int j, int sign, double end, boolean integer) {
        Interval range = box.range(j).times(sign);
        double last = integer && Math.abs(end) < 0x1p52 ? Math.ceil(sign * end) - 1 : sign * end;
        return new Slab(j, range.within(range.lower(), last).times(sign), last == sign * end ? end : Double.NaN);
    }

    /** Moves an end in. If nothing would be left, the box stays and the floor says so. */
    void narrow(int j, int sign, double end, boolean integer) {
        double first = integer ? Math.ceil(sign * end) : sign * end;
        Interval range = box.range(j).times(sign).within(first, Interval.INFINITY);
        if (range.isEmpty() || first == Interval.INFINITY) {
            floor = Interval.INFINITY;
        } else {
            box = box.with(j, range.times(sign));
        }
    }

    void drop() {
        for (Cover cover : List.copyOf(covers)) {
            cover.settled = Math.min(cover.settled, floor);
            cover.remove(this);
        }
    }
}
