package org.treelift.refinement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.interval.Box;
import org.treelift.interval.Propagator;
import org.treelift.local.Incumbent;
import org.treelift.local.LocalSolver;
import org.treelift.problem.Problem;

/** Looks for feasible points near the solutions of relaxations. */
final class Scout {
    private static final List<LocalSolver.Manner> MANNERS = List.of(
            LocalSolver.Manner.BOLD, LocalSolver.Manner.GENTLE, LocalSolver.Manner.STRICT, LocalSolver.Manner.GENTLE);

    private final Problem problem;
    private final Incumbent incumbent;
    private final LocalSolver solver;
    private final Propagator propagator;
    private final Box root;
    private final int[] integers;
    private final BooleanSupplier stop;
    private final SplittableRandom random = new SplittableRandom(0);
    private long diveWork;
    private int attempts;

    Scout(Problem problem, Incumbent incumbent, BooleanSupplier stop) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.stop = stop;
        solver = new LocalSolver(problem);
        propagator = new Propagator(problem.variables(), problem.rows());
        root = Box.of(problem.variables());
        integers = IntStream.range(0, root.size())
                .filter(j -> problem.variable(j).integer() && root.width(j) > 0)
                .toArray();
    }

    long work() {
        return solver.work() + 150 * propagator.work() + diveWork + 1000L * attempts;
    }

    /** A first attempt, from the middle of the bounds. */
    void begin() {
        descend(IntStream.range(0, root.size()).mapToDouble(root::middle).toArray(), LocalSolver.Manner.BOLD);
    }

    /** One attempt: from the cheapest assignment or from a random one, and with integers every other time by a dive. */
    void explore(Search search) {
        Node top = search.nodes().get(0);
        Tuple tuple = attempts % 3 == 0 ? search.best() : top.tuples.get(random.nextInt(top.tuples.size()));
        if (attempts++ % 2 == 1 && integers.length > 0 && search.nodes().size() == 1) {
            tuple = dive(top, tuple);
        }
        double[] start = search.point(tuple);
        if (attempts % 6 == 0 && integers.length == 0) {
            Arrays.setAll(start, j -> 0.7 * start[j] + 0.3 * (root.lower()[j] + random.nextDouble() * root.width(j)));
        }
        descend(start, MANNERS.get(attempts % MANNERS.size()));
    }

    /** Fixes the integers near a point, and descends in the real variables. */
    private void descend(double[] start, LocalSolver.Manner manner) {
        incumbent.offer(start);
        Box box = fixIntegers(start);
        if (box == null) {
            return;
        }
        double[] end = problem.isDiscrete() ? box.lower() : solver.solve(box, start, manner, stop);
        incumbent.offer(end);
        for (int resumed = 0; resumed < 2 && solver.wasSlow() && !stop.getAsBoolean(); resumed++) {
            end = solver.solve(box, end, LocalSolver.Manner.RESUMED, stop);
            incumbent.offer(end);
        }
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

    /** Follows one branch of the relaxation down to whole integers. */
    private Tuple dive(Node node, Tuple from) {
        Bounder bounder = node.bounder(0);
        long before = bounder.work();
        Tuple tuple = from;
        for (int depth = 0; depth < 4 * integers.length && !stop.getAsBoolean(); depth++) {
            int j = roundestFraction(node, tuple);
            if (j < 0) {
                break;
            }
            Tuple down = new Tuple(tuple.box.copy(), tuple.regions, tuple.point);
            Tuple up = down.splitOff(j, Math.floor(tuple.coordinate(j)), true);
            boolean upFirst = tuple.coordinate(j) - Math.floor(tuple.coordinate(j)) > 0.5 * random.nextDouble();
            Optional<Tuple> next = (upFirst ? Stream.of(up, down) : Stream.of(down, up))
                    .filter(half -> {
                        bounder.bound(half, node.shift(half), incumbent.value(), incumbent.value(), 0);
                        return half.cost < Double.POSITIVE_INFINITY;
                    })
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            tuple = next.get();
        }
        diveWork += bounder.work() - before;
        return tuple;
    }

    /** The fractional integer that is nearest to the next whole number above it; −1 if there is none. */
    private static int roundestFraction(Node node, Tuple tuple) {
        int roundest = -1;
        double largest = 1e-6;
        for (int j = 0; j < tuple.box.size(); j++) {
            double fraction = tuple.coordinate(j) - Math.floor(tuple.coordinate(j));
            if (node.isInteger(j) && fraction > largest && fraction < 1 - 1e-6) {
                largest = fraction;
                roundest = j;
            }
        }
        return roundest;
    }
}
