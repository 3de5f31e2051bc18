package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;
import org.treelift.tables.Bag;

/** One bag of a {@link Chain}, with the arcs that hold all its points of use. */
final class Stage {
    final Bag bag;

    /** Where the variables of the two states stand in the bag. They are the coordinates of an arc. */
    final int[] border;

    /** 0, 1, … for each of those. */
    final int[] all;

    /** Where each state's variables stand among those, by {@link Side}. */
    private final int[][] sides;

    /** No slope on any. */
    final double[] level;

    List<Arc> arcs = new ArrayList<>();

    /** By thread. */
    private final @Nullable StageSolver[] solvers;

    Stage(Bag bag, int[] before, int[] after, int threads) {
        this.bag = bag;
        int[] shared = IntStream.concat(Arrays.stream(before), Arrays.stream(after))
                .distinct()
                .sorted()
                .toArray();
        border = places(shared, bag.variables());
        sides = new int[][] {places(before, shared), places(after, shared)};
        all = IntStream.range(0, border.length).toArray();
        level = new double[border.length];
        solvers = new StageSolver[threads];
    }

    private static int[] places(int[] some, int[] among) {
        return Arrays.stream(some).map(j -> Arrays.binarySearch(among, j)).toArray();
    }

    /** Begins with one leaf and one arc. */
    void open(Cell from, Cell to) {
        Box box = Box.of(bag.local().variables());
        Plane floor = new Plane(Interval.of(bag.local().objective().body(), box).lower, level);
        Box states = box.sides(border);
        arcs.add(new Arc(new Leaf(box, List.of(), List.of(floor), box.centre()), from, to, states, states.centre()));
    }

    int[] side(Side side) {
        return sides[side.index];
    }

    StageSolver solver(int worker) {
        if (solvers[worker] == null) {
            solvers[worker] = new StageSolver(bag.local(), border);
        }
        return Objects.requireNonNull(solvers[worker]);
    }

    long work() {
        long work = 0;
        for (StageSolver solver : solvers) {
            work += solver == null ? 0 : solver.work();
        }
        return work;
    }

    /** Sets up the cost of an arc and of all stages beyond its other side, on a box. */
    PlaneLp onward(Arc arc, Side near, Box box, PlaneLp lp) {
        return lp.on(box)
                .behind(arc.leaf.walls, all)
                .plus(arc.leaf.floors, all)
                .plus(arc.cell(near.other()).planes(near), side(near.other()));
    }

    /** Gives an arc its marginal, and cuts from its box what costs more than the ceiling. False if nothing is left. */
    boolean assess(Arc arc, double ceiling, PlaneLp lp) {
        Plane plane = onward(arc, Side.BEFORE, arc.box, lp)
                .plus(arc.from.planes(Side.AFTER), side(Side.BEFORE))
                .solve(level);
        arc.marginal = plane == null ? Double.POSITIVE_INFINITY : plane.least(arc.box);
        arc.point = lp.point();
        return plane != null && arc.marginal < ceiling && plane.narrow(arc.box, ceiling);
    }

    /** Hands the arcs of leaves and cells that have been split to their parts. */
    void followSplits() {
        List<Arc> parts = new ArrayList<>();
        for (Arc arc : arcs) {
            List<Leaf> successors = arc.leaf.successors;
            if (successors == null) {
                follow(arc, Side.BEFORE, part -> follow(part, Side.AFTER, parts::add));
            }
            for (Leaf leaf : successors == null ? List.<Leaf>of() : successors) {
                Arc copy = arc.in(leaf, arc.from, arc.to);
                if (copy.box.intersect(leaf.box.sides(border))) {
                    follow(copy, Side.BEFORE, part -> follow(part, Side.AFTER, parts::add));
                }
            }
        }
        parts.removeIf(arc -> !arc.narrow());
        arcs = parts;
    }

    private void follow(Arc arc, Side side, Consumer<Arc> parts) {
        Cell.Split split = arc.cell(side).split;
        if (split == null) {
            parts.accept(arc);
            return;
        }
        int j = side(side)[split.position()];
        if (arc.box.upper()[j] >= split.above()) {
            Arc upper = side == Side.BEFORE
                    ? arc.in(arc.leaf, split.upperHalf(), arc.to)
                    : arc.in(arc.leaf, arc.from, split.upperHalf());
            upper.box.lower()[j] = Math.max(upper.box.lower()[j], split.above());
            parts.accept(upper);
        }
        if (arc.box.lower()[j] <= split.below()) {
            arc.box.upper()[j] = Math.min(arc.box.upper()[j], split.below());
            parts.accept(arc);
        }
    }

    /** Writes a point of the bag into one of the whole, which may lack the running sums. */
    void write(double[] own, double[] whole) {
        for (int k = 0; k < own.length && bag.variables()[k] < whole.length; k++) {
            whole[bag.variables()[k]] = own[k];
        }
    }
}
