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
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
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

    /** Null unless a certificate follows the sweep. Methods that take a log then get one. */
    private @Nullable StageProof proof;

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

    StageProof prove(Ledger.View whole) {
        proof = new StageProof(this, whole);
        return proof;
    }

    StageProof proof() {
        return Objects.requireNonNull(proof);
    }

    /** Runs some work with a log if there is a certificate, and else without. */
    void logged(Consumer<@Nullable Log> work) {
        Log log = proof == null ? null : proof.log();
        work.accept(log);
        if (log != null) {
            log.flush();
        }
    }

    int[] side(Side side) {
        return sides[side.index];
    }

    StageSolver solver(int worker) {
        if (solvers[worker] == null) {
            solvers[worker] = new StageSolver(bag.local(), border, proof == null ? null : proof.lemmas());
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
    boolean assess(Arc arc, double ceiling, PlaneLp lp, @Nullable Log log) {
        Plane plane = onward(arc, Side.BEFORE, arc.box, lp)
                .plus(arc.from.planes(Side.AFTER), side(Side.BEFORE))
                .solve(level);
        arc.marginal = plane == null ? Double.POSITIVE_INFINITY : plane.least(arc.box);
        arc.point = lp.point();
        Box before = log == null ? arc.box : arc.box.copy();
        boolean kept = plane != null && arc.marginal < ceiling && plane.narrow(arc.box, ceiling);
        if (log == null) {
            return kept;
        }
        arc.mix = lp.mix();
        if (plane == null) {
            proof().refute(log, arc, arc.mix);
        }
        kept = plane != null && proof().assessed(log, arc, before, kept);
        arc.number = kept ? arc.number : 0;
        return kept;
    }

    /** Cuts from an arc's box what lies beyond a wall. False if nothing is left. */
    boolean narrow(Arc arc, @Nullable Log log) {
        boolean left = !arc.box.isEmpty();
        for (int k = arc.leaf.walls.size() - 1; k >= 0 && left; k--) {
            Plane wall = arc.leaf.walls.get(k);
            left = log == null ? wall.narrow(arc.box, 0) : proof().narrow(log, arc, wall);
        }
        return left;
    }

    /** Hands the arcs of leaves that have been replaced to their successors. */
    void followLeaves(@Nullable Log log) {
        List<Arc> parts = new ArrayList<>();
        for (Arc arc : arcs) {
            if (log == null || arc.number != 0) {
                List<Leaf> successors = arc.leaf.successors;
                parts.addAll(successors == null ? List.of(arc) : parts(arc, successors, log));
            }
        }
        arcs = parts;
    }

    private List<Arc> parts(Arc arc, List<Leaf> leaves, @Nullable Log log) {
        List<Arc> parts = new ArrayList<>();
        for (Leaf leaf : leaves) {
            Arc copy = arc.in(leaf, arc.from, arc.to);
            if (copy.box.intersect(leaf.box.sides(border))) {
                parts.add(copy);
            }
        }
        if (log != null) {
            int[] numbers = log.visit(arc.number)
                    .spread(
                            arc.leaf.cover,
                            parts.stream().mapToInt(part -> part.leaf.number).toArray());
            IntStream.range(0, numbers.length).forEach(k -> parts.get(k).number = numbers[k]);
        }
        return parts;
    }

    /** Hands the arcs of cells that have been split to their halves. */
    void followCells(@Nullable Log log) {
        List<Arc> parts = new ArrayList<>();
        arcs.forEach(arc -> follow(arc, Side.BEFORE, log, part -> follow(part, Side.AFTER, log, parts::add)));
        parts.removeIf(arc -> !narrow(arc, log));
        arcs = parts;
    }

    private void follow(Arc arc, Side side, @Nullable Log log, Consumer<Arc> parts) {
        Cell.Split split = arc.cell(side).split;
        if (split == null) {
            parts.accept(arc);
            return;
        }
        int j = side(side)[split.position()];
        boolean below = arc.box.lower()[j] <= split.below();
        if (arc.box.upper()[j] >= split.above()) {
            Arc upper = side == Side.BEFORE
                    ? arc.in(arc.leaf, split.upperHalf(), arc.to)
                    : arc.in(arc.leaf, arc.from, split.upperHalf());
            upper.box.lower()[j] = Math.max(upper.box.lower()[j], split.above());
            if (log != null && below) {
                upper.number = log.visit(arc.number).split(border[j], split.below());
            }
            parts.accept(upper);
        }
        if (below) {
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
