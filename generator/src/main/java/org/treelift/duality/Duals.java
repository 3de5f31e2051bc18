package org.treelift.duality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.local.LocalSolver;
import org.treelift.numeric.interval.Box;
import org.treelift.power.PowerFlow;
import org.treelift.presolve.semidefinite.HermitianForm;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** Gives an answer the multipliers of its point, or a note on why it has none. They are estimates, and prove nothing. */
public final class Duals {
    /** The code of that note. */
    public static final String MISSING = "no-duals";

    /** With this error in the KKT conditions the point needs no descent. */
    private static final double STATIONARY = 1e-6;

    /** With more, there are no multipliers. */
    private static final double TOLERABLE = 1e-4;

    /** A point within this share of each unit from a stationary one is a rounded copy of it. */
    private static final double NEAR = 1e-4;

    /** The local solver needs a box. Where there is no bound it gets this many units of room. */
    private static final double ROOM = 1e3;

    /** Of one descent. The point is nearly optimal, so a descent that takes more has lost its way. */
    private static final int STEPS = 200;

    /** The same, where there are multipliers already, and only their digits are at stake. */
    private static final int STEPS_TO_SHARPEN = 40;

    /** The digits after these are noise. */
    private static final MathContext DIGITS = new MathContext(10);

    private final Problem model;
    private final Answer answer;
    private final BooleanSupplier stop;

    private Duals(Problem model, Answer answer, BooleanSupplier stop) {
        this.model = model;
        this.answer = answer;
        this.stop = stop;
    }

    /**
     * A point that is not stationary may give way to a better one that is.
     *
     * @param model as it was written, without derived bounds
     * @param mover null if the answer must keep its point
     */
    public static Answer add(Answer answer, Problem model, @Nullable Mover mover, BooleanSupplier stop) {
        boolean feasible =
                answer.verification() != null && answer.verification().isFeasible();
        if (!feasible || model.isDiscrete()) {
            return answer;
        }
        return new Duals(model, answer, stop).find(mover);
    }

    private Answer find(@Nullable Mover mover) {
        if (stop.getAsBoolean()) {
            return without();
        }
        Restriction restriction = Restriction.of(
                HermitianForm.of(model).map(HermitianForm::independent).orElse(model), pointOf(answer));
        if (!Arrays.stream(restriction.point()).allMatch(Double::isFinite)) {
            return without();
        }
        Multipliers here = Multipliers.at(restriction, restriction.point(), STATIONARY, stop);
        if (here.error() > STATIONARY && !stop.getAsBoolean()) {
            LocalSolver solver = new LocalSolver(restriction.problem());
            for (LocalSolver.Mode mode : List.of(LocalSolver.Mode.RESUMED, LocalSolver.Mode.STRICT)) {
                AtomicInteger steps = new AtomicInteger(here.error() <= TOLERABLE ? STEPS_TO_SHARPEN : STEPS);
                double[] end = solver.solve(
                        box(restriction),
                        restriction.point(),
                        mode,
                        () -> steps.decrementAndGet() < 0 || stop.getAsBoolean());
                Multipliers there = Multipliers.at(restriction, end, STATIONARY, stop);
                if (there.error() <= TOLERABLE && there.error() < here.error()) {
                    Optional<Answer> near = nearTo(end, restriction, mover);
                    if (near.isPresent()) {
                        return priced(near.get(), restriction, end, there);
                    }
                }
                if (here.error() <= TOLERABLE) {
                    break;
                }
            }
        }
        return here.error() <= TOLERABLE ? priced(answer, restriction, restriction.point(), here) : without();
    }

    /** The answer if its point is near a stationary one, or else one that is and is no worse. */
    private Optional<Answer> nearTo(double[] end, Restriction restriction, @Nullable Mover mover) {
        if (isNear(answer, end, restriction)) {
            return Optional.of(answer);
        }
        return Optional.ofNullable(mover)
                .map(each ->
                        each.move(answer, Arrays.copyOf(end, model.variables().size())))
                .filter(other -> other.gap() != null || answer.gap() == null)
                .filter(other ->
                        other.verification() != null && other.verification().isFeasible())
                .filter(other -> other.status() == answer.status() || other.status() == Status.OPTIMAL)
                .filter(other -> minimised(other) <= minimised(answer) && isNear(other, end, restriction));
    }

    private boolean isNear(Answer candidate, double[] end, Restriction restriction) {
        double[] point = pointOf(candidate);
        return IntStream.range(0, point.length)
                .allMatch(j -> Math.abs(point[j] - end[j]) <= NEAR * restriction.units()[j] + 2 * Math.ulp(end[j]));
    }

    private static double minimised(Answer candidate) {
        return candidate.sense().orient(Objects.requireNonNull(candidate.objective()));
    }

    private double[] pointOf(Answer candidate) {
        return model.variables().stream()
                .mapToDouble(
                        variable -> Objects.requireNonNull(candidate.values().get(variable.name())))
                .toArray();
    }

    private static Box box(Restriction restriction) {
        Box box = Box.of(restriction.problem().variables());
        for (int j = 0; j < box.size(); j++) {
            double room = ROOM * restriction.units()[j];
            box.set(
                    j,
                    Math.max(box.lower()[j], restriction.point()[j] - room),
                    Math.min(box.upper()[j], restriction.point()[j] + room));
        }
        return box;
    }

    private Answer priced(Answer found, Restriction restriction, double[] point, Multipliers multipliers) {
        Map<String, Double> costs = ReducedCosts.of(model, restriction, point, multipliers);
        costs.replaceAll((name, cost) -> answer.sense().orient(cost));
        Map<String, Double> duals = named(restriction, multipliers);
        if (PowerFlow.describes(model)) {
            costs.putAll(PowerFlow.ratingPrices(model, duals));
            duals = PowerFlow.prices(model, duals);
        }
        return found.withDuals(rounded(duals)).withReducedCosts(rounded(costs));
    }

    private static Map<String, Double> rounded(Map<String, Double> values) {
        values.replaceAll(
                (name, value) -> BigDecimal.valueOf(value).round(DIGITS).doubleValue());
        return Collections.unmodifiableMap(values);
    }

    /** A constraint of which several comparisons are in force gets the sum of theirs. */
    private Map<String, Double> named(Restriction restriction, Multipliers multipliers) {
        Map<String, Double> duals = new LinkedHashMap<>();
        for (Constraint constraint : model.constraints()) {
            constraint.visit(
                    row -> duals.put(row.name(), 0.0), oracle -> {}, statement -> duals.put(statement.name(), 0.0));
        }
        List<Constraint> rows = restriction.problem().constraints();
        for (int i = 0; i < rows.size(); i++) {
            duals.merge(rows.get(i).name(), answer.sense().orient(multipliers.values()[i]), Double::sum);
        }
        duals.remove("");
        return duals;
    }

    /** A model without constraints lacks no duals. */
    private Answer without() {
        if (model.constraints().isEmpty()) {
            return answer;
        }
        String reason = stop.getAsBoolean()
                ? "the run was stopped before they were worked out"
                : "no multipliers were found that make this point stationary";
        return answer.with(List.of(Diagnostic.note("no-duals", Origin.NONE, "there are no duals: " + reason)));
    }
}
