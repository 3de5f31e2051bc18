package org.treelift.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Incidence;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;

/**
 * Changes the integers of a point that is not feasible, such as the state of a valve. It changes all cases that look wrong while
 * those become fewer, and else only the first (Júdice and Pires, 1994). Not thread-safe.
 */
final class Exchanges {

    /** A step that breaks a row on integers alone is mended by at most this many more. */
    private static final int MAX_CHAIN = 3;

    /** A row that is missed by a smaller share is met. */
    private static final double TOLERANCE = 1e-9;

    /** To leave integers that have been tried, it takes so many wanted steps at random, and then as many of any kind. */
    private static final int RANDOM_TRIES = 10;

    private static final long WORK_PER_VARIABLE = 100;

    private record Step(int variable, int change) {}

    private final Box box;
    private final List<Residual> rows;
    private final int[] integers;
    private final int[][] scopes;
    private final int[][] rowsOf;
    private final BitSet discrete = new BitSet();
    private final Set<Integer> seen = new HashSet<>();
    private final SplittableRandom random = new SplittableRandom(0);

    /** The point, and the sizes of its variables. */
    private double[] x = {};

    private double[] sizes = {};
    private int fewest;
    private long work;

    /** {@code rows} begin with those of the problem. */
    Exchanges(Problem problem, List<Residual> rows, int[] integers) {
        box = Box.of(problem.variables());
        this.rows = rows;
        this.integers = integers;
        scopes = problem.rows().stream().map(Row::scope).toArray(int[][]::new);
        rowsOf = Incidence.transpose(scopes, box.size());
        for (int i = 0; i < scopes.length; i++) {
            discrete.set(i, rows.get(i).variables().length == 0);
        }
    }

    /** About how many operations all calls so far took. */
    long work() {
        return work;
    }

    /** Takes a point to change in place. It rounds the integers, and mends the rows on them alone as far as single steps do. */
    void begin(double[] point) {
        x = point;
        sizes = new double[x.length];
        fewest = Integer.MAX_VALUE;
        Arrays.stream(integers).forEach(j -> x[j] = box.clamp(j, Math.rint(x[j])));
        for (int pass = 0; pass < MAX_CHAIN; pass++) {
            discrete.stream()
                    .filter(i -> miss(i) > 0)
                    .forEach(i -> mending(i, List.of()).ifPresent(this::take));
        }
    }

    /**
     * Gives the point integers that none has had yet. False if it finds none.
     *
     * @param pressed the variables that the equations would take past a bound
     */
    boolean change(double[] currentSizes, IntPredicate pressed, BooleanSupplier stop) {
        sizes = currentSizes;
        isNew();
        List<Step> wanted = IntStream.range(0, scopes.length)
                .takeWhile(i -> !stop.getAsBoolean())
                .mapToObj(i -> miss(i) > 0 ? mending(i, List.of()) : holding(i, pressed))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        wanted.stream().limit(wanted.size() < fewest ? wanted.size() : 1).forEach(this::takeChain);
        fewest = Math.min(fewest, wanted.size());
        for (int tries = 0; tries < 2 * RANDOM_TRIES && !wanted.isEmpty(); tries++) {
            if (isNew()) {
                return true;
            }
            takeChain(
                    tries < RANDOM_TRIES
                            ? wanted.get(random.nextInt(wanted.size()))
                            : new Step(integers[random.nextInt(integers.length)], random.nextBoolean() ? 1 : -1));
        }
        return false;
    }

    private boolean isNew() {
        return seen.add(Arrays.hashCode(
                Arrays.stream(integers).mapToLong(j -> (long) x[j]).toArray()));
    }

    /** Of the steps that meet a row, the one that violates the others least. */
    private Optional<Step> mending(int row, List<Step> taken) {
        return steps(row)
                .filter(step -> taken.stream().noneMatch(other -> other.variable == step.variable))
                .filter(step -> after(step, () -> miss(row)) == 0)
                .min(Comparator.comparingDouble(
                        step -> after(step, () -> violationAround(step.variable)) - violationAround(step.variable)));
    }

    /** The step that switches on a row which holds a pressed variable where it is. */
    private Optional<Step> holding(int row, IntPredicate pressed) {
        int[] reals = rows.get(row).variables();
        DoubleSupplier slope = () -> rows.get(row).sensitivity(x, j -> 1);
        return reals.length != 1 || !pressed.test(reals[0]) || slope.getAsDouble() > 0
                ? Optional.empty()
                : steps(row)
                        .filter(step -> after(step, slope) > 0 && after(step, () -> miss(row)) == 0)
                        .findFirst();
    }

    /** Takes a step with those that it forces, unless those are too many. */
    private void takeChain(Step first) {
        List<Step> chain = new ArrayList<>();
        for (Optional<Step> next = Optional.of(first).filter(this::isInside);
                next.isPresent() && chain.size() <= MAX_CHAIN; ) {
            take(next.get());
            chain.add(next.get());
            OptionalInt broken = chain.stream()
                    .flatMapToInt(taken -> Arrays.stream(rowsOf[taken.variable]))
                    .filter(i -> discrete.get(i) && miss(i) > 0)
                    .findFirst();
            if (broken.isEmpty()) {
                return;
            }
            next = mending(broken.getAsInt(), chain);
        }
        chain.forEach(this::undo);
    }

    private Stream<Step> steps(int row) {
        return Arrays.stream(scopes[row])
                .filter(j -> Arrays.binarySearch(integers, j) >= 0)
                .boxed()
                .flatMap(j -> Stream.of(new Step(j, -1), new Step(j, 1)))
                .filter(this::isInside);
    }

    private boolean isInside(Step step) {
        double value = x[step.variable] + step.change;
        return box.clamp(step.variable, value) == value;
    }

    private double after(Step step, DoubleSupplier measure) {
        take(step);
        double value = measure.getAsDouble();
        undo(step);
        return value;
    }

    private void take(Step step) {
        x[step.variable] += step.change;
    }

    private void undo(Step step) {
        x[step.variable] -= step.change;
    }

    private double violationAround(int j) {
        return Arrays.stream(rowsOf[j])
                .filter(i -> !discrete.get(i))
                .mapToDouble(this::miss)
                .sum();
    }

    private double miss(int row) {
        work += WORK_PER_VARIABLE * scopes[row].length;
        double share = rows.get(row).miss(x, sizes);
        return share > TOLERANCE ? share : 0;
    }
}
