package org.treelift.checker;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Cases that together hold every point in question of a box, but for points at which the goal is at least {@link #settled}. */
final class Cover implements Constraint {
    final Goal goal;
    final Box box;
    final Set<Case> cases = new LinkedHashSet<>();

    /** The least floor of the cases that have been dropped. */
    double settled = Interval.INFINITY;

    Cover(Goal goal, Box box) {
        this.goal = goal;
        this.box = box;
    }

    void add(Case member) {
        cases.add(member);
        member.covers.add(this);
    }

    void remove(Case member) {
        cases.remove(member);
        member.covers.remove(this);
    }

    void forget() {
        List.copyOf(cases).forEach(this::remove);
    }

    /** The cases that may have a point in question. Together they have all. */
    List<Case> members() {
        Refusal.unless(settled == Interval.INFINITY, "a case of the cover has been dropped");
        return cases.stream().filter(each -> each.floor < Interval.INFINITY).toList();
    }

    /** A cover of the part of the box in which a variable is within a range. */
    Cover part(int j, double from, double to) {
        Interval range = box.range(j).within(from, to);
        Refusal.unless(!range.isEmpty(), "that part of the cover is empty");
        return part(box.with(j, range));
    }

    /** A cover of a box within its own, by those of its cases that meet it. */
    Cover part(Box within) {
        Cover part = new Cover(goal, within);
        int[] narrower = IntStream.iterate(
                        within.nextNarrower(box, 0), j -> j >= 0, j -> within.nextNarrower(box, j + 1))
                .toArray();
        part.settled = settled;
        cases.stream()
                .filter(each -> each.floor < Interval.INFINITY
                        && Arrays.stream(narrower)
                                .allMatch(j -> each.box.range(j).meets(within.range(j))))
                .forEach(part::add);
        return part;
    }

    /** Replaces a member by its part in the box, which can then change while other covers keep the member. */
    Case own(Case member) {
        Refusal.unless(cases.contains(member), "the case is not in the cover");
        Case own = member.part(Objects.requireNonNullElse(member.box.meet(box), member.box));
        remove(member);
        add(own);
        return own;
    }
}
