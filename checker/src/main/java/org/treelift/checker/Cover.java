package org.treelift.checker;


import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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
        Cover part = new Cover(goal, box.with(j, box.range(j).within(from, to)));
        Refusal.unless(!part.box.range(j).isEmpty(), "that part of the cover is empty");
        part.settled = settled;
        cases.stream().filter(each -> !each.box.range(j).within(from, to).isEmpty()).forEach(part::add);
        return part;
    }
}
