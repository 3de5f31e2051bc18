package org.treelift.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Rule;
import org.treelift.local.Crossover;
import org.treelift.local.Incumbent;
import org.treelift.local.LocalSolver;
import org.treelift.local.LoopDescent;
import org.treelift.local.Settling;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Propagator;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;

/** Looks for feasible points near the solutions of relaxations. */
public final class PrimalHeuristic {
    private static final List<LocalSolver.Mode> MODES = List.of(
            LocalSolver.Mode.BOLD,
            LocalSolver.Mode.GENTLE,
            LocalSolver.Mode.STRICT,
            LocalSolver.Mode.GENTLE,
            LocalSolver.Mode.UNGUARDED);

    /** One attempt in so many starts from the cheapest assignment, which changes too slowly for more to pay. */
    private static final int FROM_BEST_EVERY = 3;

    /** The whole problem gets every other descent, after this many in the form with fewer loops have found nothing. */
    private static final int LOOP_FAILURES = 4;
    /** With integers, one attempt in so many rounds them, and the others dive. */
    private static final int ROUNDED_EVERY = 4;
    /** How often a plain dive may turn back, and one in a neighbourhood. */
    private static final int FEW_DEAD_ENDS = 5;

    private static final int DEAD_ENDS = 40;
    /** A dive looks for points that are better by this share. */
    private static final double WORTHWHILE = 1e-5;

    private static final int REFUND = 3;

    /** Rounding up suits most models, but not those that choose a few things to leave out. */
    private static final int DOWNWARD_EVERY = 2;

    /** A first attempt to settle may take this many operations for the square of the variables, since its steps are LPs. */
    private static final long FIRST_SETTLING = 1000;

    private static final int MOST_TO_SETTLE = 50_000;

    /** With fewer variables, two points seldom differ in separate parts. */
    private static final int LEAST_TO_CROSS = 50;

    private final Problem declared;
    private final Rescaling units;
    private final Problem problem;

    private final @Nullable LoopDescent loops;
    private final Propagator propagator;
    private final Box root;
    private final int[] integers;
    private final BooleanSupplier stop;
    private final SplittableRandom random = new SplittableRandom(0);
    /** The hashes of the plans, and of the integers of relaxations, that have had their descent. */
    private final Set<Integer> tried = new HashSet<>();

    private Incumbent incumbent;
    private @Nullable Neighbourhoods neighbourhoods;
    private @Nullable LocalSolver solver;
    private @Nullable Settling settling;
    private @Nullable Crossover crossover;
    private int failures;
    private long diveWork;
    private long refunded;
    private int dives;
    private int attempts;

    public PrimalHeuristic(
            Problem declared, Rescaling units, Incumbent incumbent, @Nullable LoopDescent loops, BooleanSupplier stop) {
        this.declared = declared;
        this.units = units;
        problem = units.problem();
        this.incumbent = incumbent;
        this.stop = stop;
        this.loops = loops;
        propagator = Contractors.propagator(problem);
        root = Box.of(problem.variables());
        integers = IntStream.range(0, root.size())
                .filter(j -> problem.variable(j).integer() && root.width(j) > 0)
                .toArray();
    }

    void offerTo(Incumbent other) {
        incumbent = other;
    }

    /** For at most so many attempts. */
    Scene look(Search search, int count, boolean beside) {
        return Scene.of(search, count, random, beside);
    }

    boolean isStopped() {
        return stop.getAsBoolean();
    }

    /** The cost of the best point that it knows. */
    double value() {
        return incumbent.value();
    }

    /** Less what has been given back, which is at most {@code limit}. */
    long work(long limit) {
        return work() - Math.min(refunded, limit);
    }

    private long work() {
        return (solver == null ? 0 : solver.work())
                + (loops == null ? 0 : loops.work())
                + (settling == null ? 0 : settling.work())
                + propagator.work()
                + diveWork
                + 1000L * attempts;
    }

    /** A first attempt, from the middle of the bounds. */
    void begin() {
        descend(root.centre(), LocalSolver.Mode.BOLD);
    }

    /** A first attempt for a problem without a cost, which any point settles. */
    void settle() {
        settle(root.centre(), (long) root.size() * root.size() * FIRST_SETTLING + Portfolio.HEAD_START);
    }

    private void settle(double[] start, long effort) {
        if (incumbent.best() == null
                && !problem.isDiscrete()
                && root.size() <= MOST_TO_SETTLE
                && Rule.SETTLING.isOn()) {
            Settling simulator = settling == null ? new Settling(declared, units, integers) : settling;
            settling = simulator;
            long limit = simulator.work() + effort;
            simulator.from(start, incumbent::offer, () -> simulator.work() > limit || stop.getAsBoolean());
        }
    }

    /** An attempt from a point that the user gave. */
    void beginAt(double[] start) {
        descend(start, LocalSolver.Mode.GENTLE);
    }

    /** An attempt from the cheapest assignment. */
    public void fromBest(Search search) {
        descend(search.point(search.best()), LocalSolver.Mode.GENTLE);
    }

    void fromBest(Scene scene) {
        descend(scene.samples().get(0).point(), LocalSolver.Mode.GENTLE);
    }

    /** Takes note of a round. It descends from a relaxation that has whole integers, if no other had the same. */
    void follow(Scene scene) {
        scene.whole()
                .filter(sample -> integers.length > 0 && sample.cost() < incumbent.value())
                .ifPresent(sample -> descendOnce(sample.point()));
    }

    private void descendOnce(double[] start) {
        if (tried.add(Arrays.hashCode(
                Arrays.stream(integers).mapToLong(j -> Math.round(start[j])).toArray()))) {
            descend(start, LocalSolver.Mode.GENTLE);
        }
    }

    /** One attempt, from the cheapest assignment or from a random one. What one that succeeds took is given back many times. */
    void explore(Scene scene, int number) {
        Scene.Sample sample = scene.samples().get(attempts % FROM_BEST_EVERY == 0 ? 0 : 1 + number);
        double before = incumbent.value();
        long spent = work();
        if (attempts++ % ROUNDED_EVERY != 0 && integers.length > 0 && scene.allowsDives() && Rule.DIVES.isOn()) {
            dive(scene, sample.tuple());
        } else {
            descend(sample.point(), MODES.get(attempts % MODES.size()));
            long ahead = work() - 2 * (settling == null ? 0 : settling.work());
            if (loops == null && ahead > 0) {
                settle(sample.point(), work());
            }
        }
        if (integers.length > 0 && incumbent.value() < before - WORTHWHILE * Math.abs(before)) {
            refunded += REFUND * (work() - spent);
        }
    }

    /** From a tuple, or in a neighbourhood of the incumbent. */
    private void dive(Scene scene, Tuple tuple) {
        Node node = scene.root();
        Bounding bounding = node.bounding(scene.worker());
        long before = bounding.work();
        Dive dive = new Dive(scene, this::cutoff, random, stop);
        Consumer<Tuple> whole = found -> descendOnce(scene.points().apply(found));
        double[] known = incumbent.rescaledPoint();
        Tuple top = scene.top();
        boolean upward = dives % DOWNWARD_EVERY != 1;
        int kind = dives++ % 3;
        if (known == null
                || top == null
                || kind == 0
                || !(kind == 1 ? Rule.RELAXATION_NEIGHBOURHOODS : Rule.DISTRICTS).isOn()) {
            dive.run(tuple, FEW_DEAD_ENDS, upward, whole);
        } else {
            Neighbourhoods parts = neighbourhoods == null ? new Neighbourhoods(node.bag, random) : neighbourhoods;
            neighbourhoods = parts;
            if (kind == 1) {
                dive.run(parts.between(top, known, tuple), DEAD_ENDS, upward, whole);
            } else {
                parts.adapt(dive.run(parts.district(top, known), DEAD_ENDS, upward, whole));
            }
        }
        diveWork += bounding.work() - before;
    }

    private double cutoff() {
        double value = incumbent.value();
        return Double.isFinite(value) ? value - WORTHWHILE * Math.abs(value) : value;
    }

    /** Fixes the integers near a point, and descends in the real variables. */
    private void descend(double[] start, LocalSolver.Mode mode) {
        incumbent.offer(start);
        Box box = fixIntegers(start);
        if (box == null) {
            return;
        }
        if (problem.isDiscrete()) {
            incumbent.offer(box.lower());
        } else if (loops != null && (incumbent.best() != null || failures++ < LOOP_FAILURES || failures % 2 == 0)) {
            loops.descend(
                    units.toModel(IntStream.range(0, start.length)
                            .mapToDouble(j -> problem.variable(j).integer() ? box.lower()[j] : start[j])
                            .toArray()),
                    mode,
                    incumbent);
        } else {
            solver = solver == null ? new LocalSolver(problem) : solver;
            solver.descend(box, start, mode, this::offer, stop);
        }
    }

    /** The end of a descent, if possible joined with the better parts of the incumbent. */
    private void offer(double[] end) {
        double[] known = incumbent.rescaledPoint();
        if (known != null && end.length >= LEAST_TO_CROSS && Rule.CROSSOVER.isOn()) {
            crossover = crossover == null ? new Crossover(problem) : crossover;
            if (crossover.of(known, end).filter(incumbent::offer).isPresent()) {
                return;
            }
        }
        incumbent.offer(end);
    }

    /** Rounds the surest integers first, and propagates each choice. Null at a dead end. */
    private @Nullable Box fixIntegers(double[] start) {
        Box box = root.copy();
        List<Integer> surestFirst = Arrays.stream(integers)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> Math.abs(start[j] - Math.rint(start[j]))))
                .toList();
        for (int j : surestFirst) {
            double nearest = Math.max(box.lower()[j], Math.min(box.upper()[j], Math.rint(start[j])));
            double other = nearest == box.upper()[j] || (nearest > start[j] && nearest > box.lower()[j])
                    ? nearest - 1
                    : nearest + 1;
            if (stop.getAsBoolean()
                    || (box.width(j) > 0 && !propagator.fix(box, j, nearest) && !propagator.fix(box, j, other))) {
                return null;
            }
        }
        return box;
    }

    /** An attempt from a plan, unless that has had one. */
    void polish(double[] start) {
        if (tried.add(Arrays.hashCode(start))) {
            descend(start, LocalSolver.Mode.GENTLE);
        }
    }
}
