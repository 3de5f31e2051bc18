package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;
import org.treelift.proof.Log;
import org.treelift.proof.Terms;
import org.treelift.search.Branching;

/**
 * One round of the nested search of a stage. Where the cheapest arcs pass, it compares a leaf's shadow with the leaf's LP, and
 * that with the stage's rows. It then adds a plane to the shadow (Benders, 1962), or narrows the leaf, or splits it.
 */
final class LeafSearch {
    /** A round makes this many comparisons, and one more for each so many arcs. */
    private static final int STEPS = 12;

    private static final int ARCS_PER_STEP = 20;

    /** After a comparison, so many arcs of the same leaf get none. */
    private static final int SKIP = 40;

    private static final int LONGEST_CALM = 8;

    /** A wall is a floor so steep that the leaf's costs move it by this share of a negligible error. */
    private static final double WALL_SLACK = 0.01;

    private static final double STEEPEST = 1e8;

    /** A row that the relaxation breaks counts as at least so many negligible errors, even if it has no price. */
    private static final double VISIBLE = 10;

    private final Stage stage;
    private final StageSolver solver;
    private final double[] prices;
    private final Effort usual;
    private Effort effort;
    private final PlaneLp lp;
    private final @Nullable Log log;
    private int steps;
    private boolean changed;

    /** {@code prices} say about what a unit of each variable of the states is worth. */
    LeafSearch(Stage stage, int worker, double[] prices, Effort effort, PlaneLp lp, @Nullable Log log) {
        this.log = log;
        this.stage = stage;
        solver = stage.solver(worker);
        this.prices = prices;
        usual = effort;
        this.effort = effort;
        this.lp = lp;
        steps = STEPS + stage.arcs.size() / ARCS_PER_STEP;
    }

    /** Whether it has changed a leaf. */
    boolean run() {
        Map<Leaf, Integer> skips = new HashMap<>();
        for (Arc arc : stage.arcs) {
            Leaf leaf = arc.leaf;
            effort = skips.isEmpty() ? usual.onCheapestWay() : usual;
            boolean due = skips.isEmpty()
                    || skips.containsKey(leaf)
                    || leaf.due <= effort.round()
                    || leaf.error > effort.negligible();
            if (skips.getOrDefault(leaf, 0) > 0) {
                skips.merge(leaf, -1, Integer::sum);
            } else if (due && steps > 0 && leaf.successors == null && settle(arc)) {
                skips.put(leaf, SKIP);
            }
        }
        return changed;
    }

    /** False if the arc has turned out to be of no use, so that another must speak for its leaf. */
    private boolean settle(Arc arc) {
        while (stage.assess(arc, effort.ceiling(), lp, log)) {
            if (steps-- <= 0 || effort.stop().getAsBoolean() || !compare(arc.leaf, arc.point)) {
                return true;
            }
        }
        return false;
    }

    /** True if the leaf stays, with one more plane. */
    private boolean compare(Leaf leaf, double[] states) {
        StageSolver.Nearest nearest = solver.nearest(leaf.box, states, prices, effort.stop());
        if (nearest.value() == Double.POSITIVE_INFINITY) {
            int number = log == null ? 0 : stage.proof().restrict(log, leaf, leaf.box);
            // The LP with distances is no part of a certificate, so the plain one has to agree.
            replace(leaf, log == null ? List.of() : part(leaf, leaf.box.copy(), number));
            return false;
        }
        leaf.point = nearest.point();
        Branching.Choice choice = solver.choice(leaf.box, nearest, VISIBLE * effort.negligible());
        double loose = choice.variable() < 0 ? 0 : choice.error();
        double missing = nearest.value() - Plane.highest(leaf.floors, states).at(states);
        leaf.error = Math.max(loose, missing);
        boolean added = missing > effort.negligible() && addPlane(leaf, states, nearest, missing);
        if (loose > Math.max(effort.negligible(), added ? missing : 0)) {
            refine(leaf, choice);
            return false;
        }
        leaf.calm = added ? 0 : Math.min(LONGEST_CALM, 2 * leaf.calm + 1);
        leaf.due = effort.round() + leaf.calm;
        changed |= added;
        return added;
    }

    /** False if it would not cut the point off. */
    private boolean addPlane(Leaf leaf, double[] states, StageSolver.Nearest near, double missing) {
        Interval costs = solver.costs(leaf.box);
        double steepness = Math.min(STEEPEST, 10 + (costs.upper - costs.lower) / (WALL_SLACK * effort.negligible()));
        StageSolver.Nearest nearest = near;
        boolean beyond = false;
        if (near.distance() > missing / 4) {
            double[] steep =
                    Arrays.stream(prices).map(price -> steepness * price).toArray();
            nearest = solver.nearest(leaf.box, states, steep, effort.stop());
            beyond = nearest.distance() > steepness * missing / 8;
        }
        double least = solver.least(leaf.box, nearest.slopes(), effort.stop());
        Plane plane = new Plane(
                        least,
                        Arrays.stream(nearest.slopes()).map(slope -> -slope).toArray())
                .lowered(beyond ? costs.upper : 0);
        boolean cuts =
                Double.isFinite(plane.constant()) && plane.at(states) > (beyond ? 0 : near.value() - 0.75 * missing);
        if (cuts && log != null) {
            Terms terms = solver.proof(log.visit(leaf.number));
            plane = beyond
                    ? stage.proof().wall(log, plane, costs.upper, terms)
                    : stage.proof().floor(log, plane, terms);
        }
        if (cuts) {
            Leaf.add(beyond ? leaf.walls : leaf.floors, plane);
        }
        return cuts;
    }

    /** A fractional integer is split at once. Otherwise narrowing comes first, since it makes no more arcs. */
    private void refine(Leaf leaf, Branching.Choice choice) {
        Box box = leaf.box.copy();
        Box used = Box.empty(stage.border.length);
        stage.arcs.stream()
                .filter(arc -> arc.leaf == leaf && (log == null || arc.number != 0))
                .forEach(arc -> Arrays.stream(stage.all).forEach(k -> used.cover(k, arc.box, k)));
        Arrays.stream(stage.all).forEach(k -> box.meet(stage.border[k], used, k));
        int number = log == null ? 0 : stage.proof().restrict(log, leaf, box);
        if (!leaf.narrowed && Double.isFinite(choice.error())) {
            List<Leaf> narrower = solver.propagate(box, log) && solver.narrow(box, log, effort.stop())
                    ? part(leaf, box, number)
                    : List.of();
            narrower.forEach(part -> part.narrowed = true);
            replace(leaf, narrower);
            return;
        }
        List<Box> boxes = new ArrayList<>();
        for (boolean upper : new boolean[] {false, true}) {
            Box half = leaf.box.copy();
            solver.branching.halve(half, choice.variable(), leaf.point, upper);
            if (half.intersect(box)) {
                boxes.add(half);
            }
        }
        int above = log == null || boxes.size() < 2
                ? 0
                : log.split(choice.variable(), boxes.get(0).upper()[choice.variable()]);
        List<Leaf> halves = new ArrayList<>();
        for (int k = 0; k < boxes.size(); k++) {
            int own = k == 0 ? number : above;
            if (solver.propagate(boxes.get(k), log == null ? null : log.visit(own))) {
                halves.addAll(part(leaf, boxes.get(k), own));
            }
        }
        replace(leaf, halves);
    }

    private void replace(Leaf leaf, List<Leaf> parts) {
        leaf.successors = parts;
        changed = true;
    }

    /** The leaf of a smaller box, unless that has no point. A log is in its case, which has this number. */
    private List<Leaf> part(Leaf leaf, Box box, int number) {
        double least = solver.least(box, stage.level, effort.stop());
        Leaf part = new Leaf(box, leaf.walls, leaf.floors, leaf.point);
        part.number = number;
        if (least == Double.POSITIVE_INFINITY) {
            if (log != null) {
                log.refute(solver.proof(log));
            }
            return List.of();
        }
        if (least > leaf.floors.get(0).constant()) {
            Plane floor = new Plane(least, stage.level);
            part.floors.set(0, log == null ? floor : stage.proof().floor(log, floor, solver.proof(log)));
        }
        return List.of(part);
    }
}
