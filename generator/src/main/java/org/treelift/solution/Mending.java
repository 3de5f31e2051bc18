package org.treelift.solution;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Condition;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;

/**
 * Asks whether a feasible point has earned its value. Each row may hold by a play of its own, but one move of all variables must
 * mend them together, and must not cost much. Newton's method looks for that move, in the model as it was written and in the digits
 * of {@link Precise}. Integers and cases stay as they are.
 *
 * @hidden
 */
public final class Mending {
    /** The code of the warning. */
    public static final String CODE = "rests-on-tolerance";

    /** A violation is measured as the share of their values by which the row's variables would have to move. This little is none. */
    private static final double MENDED = 1e-24;

    /** Coordinates that are doubles can do no better. This much may stay, unless the steps have strayed far on their way. */
    private static final double ROUNDING = 1e-15;

    /** An inequality is held if its room is within this multiple of the violation, between these two limits. */
    private static final double NEAR_PER_VIOLATION = 1000;

    private static final double TIGHT = 1e-12;
    private static final double LOOSE = 1e-6;

    /** A step that leaves more than this share of the violation has stalled. */
    private static final double PROGRESS = 0.6;

    /** Where rows only touch, a step halves the distance. That is followed for long only if the objective moves with it. */
    private static final int LEAST_STEPS = 4;

    private static final int MAX_STEPS = 30;

    /** The operations of a step: this many, and this many for each slope. */
    private static final long BASE_EFFORT = 100_000;

    private static final int EFFORT_PER_SLOPE = 10;

    /**
     * Why a point has not earned its value.
     *
     * @param name of the constraint to blame, or of the objective
     * @param reason follows that name in a message
     * @param moved the model's variables where the mending has ended, if that is a better guess
     */
    public record Blame(String name, Origin origin, String reason, double @Nullable [] moved) {
        public Diagnostic warning(double value) {
            return Diagnostic.warning(
                    CODE,
                    origin,
                    "a point with the objective "
                            + new BigDecimal(value, new MathContext(10))
                                    .stripTrailingZeros()
                                    .toPlainString() + " is not called optimal, since "
                            + (name.isEmpty() ? "the objective" : name) + " " + reason,
                    "write it so that no large terms cancel, keep it away from its pole or edge by a margin, or allow a wider gap");
        }
    }

    private final Problem model;
    private final double[] start;
    private final BigDecimal[] point;
    private final Evaluation first;
    private final InForce inForce;
    private final List<InForce.Side> sides;
    private final BitSet held = new BitSet();
    private Evaluation here;
    private InForce.@Nullable Place worst;

    /** Whether a step has taken more operations than it may. */
    private boolean tooLarge;

    private Mending(Problem problem, double[] start) {
        model = problem.model();
        this.start = start;
        point = Arrays.stream(start)
                .limit(model.variables().size())
                .mapToObj(BigDecimal::valueOf)
                .toArray(BigDecimal[]::new);
        first = new Evaluation(new DecimalPoint(point.clone()), new PointCheck(problem, start)::play, this::canMove);
        here = first;
        inForce = new InForce(model, first, this::canMove);
        sides = inForce.sides();
    }

    /**
     * Empty if the point has earned its value. A test that is stopped judges by its steps so far.
     *
     * @param allowance how much the objective may worsen
     */
    public static Optional<Blame> blame(Problem problem, double[] point, double allowance, BooleanSupplier stop) {
        return problem.model().isDiscrete() ? Optional.empty() : new Mending(problem, point).run(allowance, stop);
    }

    /** For a point of the flat problem that the model does not confirm. */
    public static Blame onEdge(Problem problem, double[] point, double allowance, BooleanSupplier stop) {
        Verification verification = Verification.of(problem, point);
        Problem model = problem.model();
        Optional<Constraint> failing = model.constraints().stream()
                .filter(constraint ->
                        !verification.isFeasible() && constraint.name().equals(verification.worst()))
                .findFirst();
        return new Blame(
                failing.map(Constraint::name).orElse(model.objective().name()),
                failing.map(Constraint::origin).orElse(model.objective().origin()),
                "is on an edge there, where rounding decides whether it is defined, which branch it takes, or whether it holds",
                failing.flatMap(any -> blame(problem, point, allowance, stop))
                        .map(Blame::moved)
                        .orElse(null));
    }

    private boolean canMove(int j) {
        return !model.variable(j).integer() && !model.variable(j).isFixed();
    }

    private Optional<Blame> run(double allowance, BooleanSupplier stop) {
        double given = violation();
        InForce.Place culprit = worst;
        if (inForce.pole().isPresent() || culprit == null || !(given > MENDED)) {
            return inForce.pole()
                    .map(place -> new Blame(
                            place.name(),
                            place.origin(),
                            "is beside a pole there, where the last digits of the point decide its value",
                            null));
        }
        double claimed = cost();
        double loss = 0;
        double violation = given;
        boolean stalled = false;
        boolean strayed = false;
        for (int step = 1; step <= MAX_STEPS && violation > MENDED && (step <= 2 || !stop.getAsBoolean()); step++) {
            int active = held.cardinality();
            // A row that only a long step can mend often follows from the others, so they go first.
            if (!step(violation, stalled) && (stalled || tooLarge)) {
                break;
            }
            double last = violation;
            violation = violation();
            stalled |= violation > PROGRESS * last;
            strayed |= violation > LOOSE;
            double before = loss;
            loss = cost() - claimed;
            if (Double.isNaN(loss + violation)) {
                // The step has left a domain, and so tells nothing.
                loss = before;
                violation = given;
                break;
            }
            // After a stall, steps that still run into new rows are passing the violation along, and may yet amplify
            // it.
            boolean sameRows = held.cardinality() == active;
            if (step >= LEAST_STEPS
                    && Math.abs(loss - before) <= allowance / MAX_STEPS
                    && !strayed
                    && ((violation <= ROUNDING && (sameRows || !stalled)) || (step > 2 * LEAST_STEPS && sameRows))) {
                break;
            }
        }
        double mayStay = strayed ? MENDED : tooLarge ? TIGHT : ROUNDING;
        if (loss <= allowance && (violation <= mayStay || stop.getAsBoolean())) {
            return Optional.empty();
        }
        String reason = loss > allowance
                ? "holds there only within rounding, and mending that would cost more than the gap allows"
                : "holds there only within the tolerance, and no small move mends it";
        double[] moved =
                Arrays.stream(point).mapToDouble(BigDecimal::doubleValue).toArray();
        return Optional.of(new Blame(
                culprit.name(),
                culprit.origin(),
                reason,
                Arrays.stream(moved).allMatch(Double::isFinite) ? moved : null));
    }

    /** The minimised objective; NaN if it is undefined. */
    private double cost() {
        return here.of(model.objective().value())
                .map(value -> model.objective().sense().orient(value.value().doubleValue()))
                .orElse(Double.NaN);
    }

    /** The largest; NaN if a row is undefined. */
    private double violation() {
        double largest = 0;
        for (InForce.Side side : sides) {
            double share = here.of(side.comparison().body())
                    .map(body -> share(Evaluation.excess(side.comparison(), body.value()), body))
                    .orElse(Double.NaN);
            worst = share > largest ? side.place() : worst;
            largest = Math.max(largest, share);
        }
        return largest;
    }

    /** A change of a number, as the share of their values by which its variables would have to move. */
    private double share(BigDecimal change, Evaluation.Value of) {
        if (change.signum() == 0) {
            return 0;
        }
        BigDecimal size = of.gradient().change(this::size);
        return size.signum() == 0
                ? 1
                : change.abs().divide(size, MathContext.DECIMAL32).doubleValue();
    }

    /** One that a step has taken from zero has no size of its own yet. */
    private double size(int j) {
        double size = Math.max(Math.abs(start[j]), Math.abs(point[j].doubleValue()));
        Variable variable = model.variable(j);
        double unit = variable.isBounded()
                ? Math.min(1, variable.max().subtract(variable.min()).doubleValue())
                : 1;
        return start[j] == 0 && size > 0 ? Math.max(size, unit) : size;
    }

    /** False if no move was found. */
    private boolean step(double violation, boolean anyPivot) {
        double near = Math.max(TIGHT, Math.min(LOOSE, NEAR_PER_VIOLATION * violation));
        NewtonStep step = new NewtonStep(
                IntStream.range(0, point.length).mapToObj(this::column).toList(), violation, anyPivot);
        long slopes = 0;
        for (int i = 0; i < sides.size(); i++) {
            Condition.Comparison comparison = sides.get(i).comparison();
            Evaluation.Value body = here.of(comparison.body()).orElseThrow();
            double above = comparison.lower() == null
                    ? Double.POSITIVE_INFINITY
                    : room(Precise.subtract(body.value(), Precise.of(comparison.lower())));
            double below = comparison.upper() == null
                    ? Double.POSITIVE_INFINITY
                    : room(Precise.subtract(Precise.of(comparison.upper()), body.value()));
            double room = Math.min(above, below);
            if (Double.isFinite(room) && (held.get(i) || room <= 0 || share(BigDecimal.valueOf(room), body) <= near)) {
                held.set(i);
                BigDecimal excess = Evaluation.excess(comparison, body.value());
                // From a side that it has passed, a number has the whole range as its room.
                double width = width(comparison);
                step.require(body.gradient(), excess.negate(), Math.min(above, width), Math.min(below, width));
                slopes += body.gradient().slopes().size();
            }
        }
        Optional<Map<Integer, BigDecimal>> found = step.solve(BASE_EFFORT + EFFORT_PER_SLOPE * slopes);
        tooLarge = found.isEmpty();
        Map<Integer, BigDecimal> moves = found.orElse(Map.of());
        boolean moved = false;
        for (int j = 0; j < point.length; j++) {
            BigDecimal move = moves.getOrDefault(j, BigDecimal.ZERO);
            // Beside a value of zero, even the rounding of the step would look like a violation.
            boolean noise = point[j].signum() == 0
                    && Math.abs(move.doubleValue()) <= MENDED * column(j).unit();
            BigDecimal next = noise ? point[j] : withinBounds(j, Precise.add(point[j], move));
            moved |= next.compareTo(point[j]) != 0;
            point[j] = next;
        }
        here = moved ? new Evaluation(new DecimalPoint(point.clone()), first) : here;
        return moved;
    }

    private static double room(BigDecimal distance) {
        return Math.max(0, distance.doubleValue());
    }

    private static double width(Condition.Comparison comparison) {
        return comparison.lower() == null || comparison.upper() == null
                ? Double.POSITIVE_INFINITY
                : comparison.upper().subtract(comparison.lower()).doubleValue();
    }

    /** A bound that is not near counts as none. A variable at zero is never free, since rows such as x² ≤ 0 hold it without a slope. */
    private NewtonStep.Column column(int j) {
        Variable variable = model.variable(j);
        double size = Math.abs(point[j].doubleValue());
        double above = variable.lower() == null
                ? Double.POSITIVE_INFINITY
                : room(Precise.subtract(point[j], Precise.of(variable.min())));
        double below = variable.upper() == null
                ? Double.POSITIVE_INFINITY
                : room(Precise.subtract(Precise.of(variable.max()), point[j]));
        double far = size > 0 ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
        return new NewtonStep.Column(
                above <= TIGHT * size ? above : far,
                below <= TIGHT * size ? below : far,
                Math.min(size > 0 ? size : 1, above + below));
    }

    private BigDecimal withinBounds(int j, BigDecimal value) {
        Variable variable = model.variable(j);
        if (!canMove(j)) {
            return value;
        }
        BigDecimal above = variable.lower() == null ? value : value.max(Precise.of(variable.min()));
        return variable.upper() == null ? above : above.min(Precise.of(variable.max()));
    }
}
