package org.treelift.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.treelift.local.LinearStep.Role;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.flattening.Completion;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Source;

/**
 * Looks for a feasible point as a network simulator does, and ignores the cost. It takes Newton's steps in the model's own
 * variables, so that each function has its true value throughout. Where they end short of a point, it changes the cases. That
 * suits a model whose equations leave little freedom, and whose ranges are wide. Not thread-safe.
 */
public final class Settling {

    private static final int MAX_STEPS = 30;

    /** After so many steps of about equal length, each is half as long as the last. After that many they end. */
    private static final int FREE_STEPS = 2;

    private static final int IDLE_STEPS = 5;

    /** It gives up after so many changes of cases that have not halved the distance. */
    private static final int IDLE_CHANGES = 12;

    /** A step may be this many times as long as the last. */
    private static final double REACH = 4;

    /** A variable at zero counts as having this share of its usual size. */
    private static final double LEAST_SIZE = 1e-2;

    /** Shares of a range: a move that ends the steps, and a value that is only rounding. */
    private static final double SETTLED = 1e-10;

    private static final double ZERO = 1e-13;

    private final Rescaling units;

    /** What presolve has deduced holds for the right cases only, and would hide which are wrong. It only gives the sizes. */
    private final Box declaredBox;

    private final Box presolved;
    private final Completion completion;
    private final BitSet defined;
    private final List<Residual> rows = new ArrayList<>();
    private final List<Role> roles = new ArrayList<>();

    /** By the variable that each gives. */
    private final SortedMap<Integer, Residual> definitions = new TreeMap<>();

    /** The variables that some case holds at a value. */
    private final BitSet held = new BitSet();

    /** How far past its bound the last step would have taken each variable. */
    private final double[] overshoots;

    private final LinearStep step;
    private final Exchanges exchanges;

    /** {@code integers} are those that are not fixed, in ascending order. */
    public Settling(Problem declared, Rescaling units, int[] integers) {
        this.units = units;

        declaredBox = new Box(
                units.fromModel(units.declaredBox().lower()),
                units.fromModel(units.declaredBox().upper()));
        presolved = Box.of(units.problem().variables());
        completion = new Completion(declared);
        defined = completion.defined();
        overshoots = new double[presolved.size()];
        Problem problem = units.problem()
                .withConstraints(units.problem().constraints().stream()
                        .filter(row -> !Flattening.isImplied(row))
                        .toList());
        Source source = declared.source();
        Set<String> defining = source == null
                ? Set.of()
                : source.definitions().stream().map(Constraint::name).collect(Collectors.toSet());
        problem.rows().forEach(row -> add(row, Residual.of(row, problem), defining, integers));
        problem.applications().forEach(application -> add(application, Residual.of(application), defining, integers));
        int[] sides = IntStream.range(0, rows.size())
                .filter(i -> roles.get(i) == Role.CASE_INEQUALITY)
                .toArray();
        for (int k = 1; k < sides.length; k++) {
            if (areOneRange(rows.get(sides[k - 1]), rows.get(sides[k]))) {
                roles.set(sides[k - 1], Role.CASE_EQUATION);
                roles.set(sides[k], Role.CASE_EQUATION);
            }
        }
        held.andNot(defined);
        step = new LinearStep(
                rows, roles, presolved.size(), defined, held.stream().toArray());
        exchanges = new Exchanges(problem, rows, integers);
    }

    private void add(Constraint constraint, Residual row, Set<String> defining, int[] integers) {
        int last = Arrays.stream(constraint.scope()).max().orElse(0);
        boolean equation = row.thin() || row.from() == row.to();
        rows.add(row);
        if (defining.contains(constraint.name()) && defined.get(last)) {
            definitions.put(last, row);
            roles.add(Role.DEFINITION);
        } else if (Arrays.stream(constraint.scope()).anyMatch(j -> Arrays.binarySearch(integers, j) >= 0)) {
            roles.add(equation ? Role.CASE_EQUATION : Role.CASE_INEQUALITY);
            if (row.variables().length == 1) {
                held.set(row.variables()[0]);
            }
        } else {
            roles.add(Role.OTHER);
        }
    }

    /** On rounded data, the equation of a case is two inequalities. Each may have its own variable for the same terms. */
    private boolean areOneRange(Residual lower, Residual upper) {
        return Double.isInfinite(lower.to())
                && Double.isInfinite(upper.from())
                && Arrays.equals(reads(lower), reads(upper));
    }

    private int[] reads(Residual row) {
        Residual named = row.variables().length == 1 ? definitions.get(row.variables()[0]) : null;
        return named == null ? row.variables() : Arrays.copyOf(named.variables(), named.variables().length - 1);
    }

    /** About how many operations all calls so far took. */
    public long work() {
        return step.work() + exchanges.work();
    }

    /** Offers the points that it comes to, until one is taken. */
    public void from(double[] start, Predicate<double[]> taken, BooleanSupplier stop) {
        double[] x = start.clone();
        exchanges.begin(x);
        double least = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < IDLE_CHANGES && !stop.getAsBoolean(); idle++) {
            double distance = settle(x, stop);
            if (taken.test(x) || !exchanges.change(sizes(x), j -> overshoots[j] > 0, stop)) {
                return;
            }
            idle = distance < least / 2 ? -1 : idle;
            least = Math.min(least, distance);
        }
    }

    /** Moves a point in place, and returns how far from its rows it still is. */
    private double settle(double[] x, BooleanSupplier stop) {
        double radius = 1;
        double distance = Double.POSITIVE_INFINITY;
        double last = Double.POSITIVE_INFINITY;
        complete(x);
        for (int steps = 0, idle = 0; steps < MAX_STEPS && idle < IDLE_STEPS && !stop.getAsBoolean(); steps++) {
            double length = move(x, radius, stop);
            double before = distance;
            distance = distance(x);
            if (length < SETTLED || (length < last / 10 && Math.abs(distance - before) < 0.01 * before)) {
                break;
            }
            idle += length < 0.8 * last || length > 1.25 * last ? 0 : 1;
            radius = Math.min(1, idle > FREE_STEPS ? length / 2 : REACH * length);
            last = length;
        }
        return distance;
    }

    /** One step of at most this share of each range. Returns the largest share that it took. */
    private double move(double[] x, double radius, BooleanSupplier stop) {
        Box room = Box.empty(x.length);
        Box beyond = Box.empty(x.length);
        for (int j = 0; j < x.length; j++) {
            double reach = units.problem().variable(j).integer() ? 0 : radius * presolved.width(j);
            double below = declaredBox.lower()[j] - x[j];
            double above = declaredBox.upper()[j] - x[j];
            double far = held.get(j) ? Math.min(presolved.width(j), reach + REACH * overshoots[j]) : 0;
            room.set(j, Math.max(-reach, below), Math.min(reach, above));
            beyond.set(j, below > -reach ? -far : 0, above < reach ? far : 0);
        }
        double[] reach = followed(x, j -> room.width(j) + beyond.width(j));
        defined.stream().forEach(j -> room.set(j, -2 * reach[j], 2 * reach[j]));
        double[] moves = step.from(x, room, beyond, stop);
        double length = 0;
        for (int j = defined.nextClearBit(0); j < x.length; j = defined.nextClearBit(j + 1)) {
            double width = presolved.width(j);
            double aim = Math.abs(x[j] + moves[j]) < ZERO * width ? 0 : x[j] + moves[j];
            double end = declaredBox.clamp(j, aim);
            overshoots[j] = Math.abs(end - aim) > SETTLED * width ? Math.abs(end - aim) : 0;
            length = moves[j] == 0 ? length : Math.max(length, Math.abs(end - x[j]) / width);
            x[j] = end;
        }
        complete(x);
        return length;
    }

    private double distance(double[] x) {
        double[] sizes = sizes(x);
        return IntStream.range(0, rows.size())
                .filter(i -> roles.get(i) != Role.DEFINITION)
                .mapToDouble(i -> rows.get(i).miss(x, sizes))
                .sum();
    }

    private double[] sizes(double[] x) {
        return followed(x, j -> Math.min(presolved.width(j), Math.max(Math.abs(x[j]), LEAST_SIZE * units.size(j))));
    }

    /** These moves for the model's real variables, and the most that they give the defined ones, to first order. */
    private double[] followed(double[] x, IntToDoubleFunction move) {
        double[] moves = new double[x.length];
        Arrays.setAll(moves, j -> defined.get(j) || units.problem().variable(j).integer() ? 0 : move.applyAsDouble(j));
        definitions.forEach((j, row) -> {
            double share = row.sensitivity(x, k -> moves[k]) / row.sensitivity(x, k -> k == j ? 1 : 0);
            moves[j] = Double.isFinite(share) ? share : 0;
        });
        return moves;
    }

    private void complete(double[] x) {
        double[] model = completion.of(units.toModel(x));
        if (Arrays.stream(model).allMatch(Double::isFinite)) {
            double[] complete = units.fromModel(model);
            defined.stream().forEach(j -> x[j] = complete[j]);
        }
    }
}
