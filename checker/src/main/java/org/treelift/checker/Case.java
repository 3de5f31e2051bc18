package org.treelift.checker;

/** A box in which a goal is bounded. Every point in question that the case began with is still in it. */
final class Case {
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
        goal.cases.add(this);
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
        goal.settled = Math.min(goal.settled, floor);
        goal.cases.remove(this);
    }
}
