package org.treelift.solution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Status;
import org.treelift.interval.Box;
import org.treelift.local.Incumbent;
import org.treelift.local.LocalSolver;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.problem.Problem;
import org.treelift.tables.Guarantee;

/**
 * The result of solving or decoding, in the model's sense and units. Null stands for unknown.
 *
 * @param bound proven for the original problem
 * @param gap the distance from the objective to the bound over max(1, |objective|); known only at a feasible point
 * @param verification of {@code values} in the original problem
 * @param values by variable name, in the model's order; empty if no point is known
 */
public record Answer(
        Status status,
        Objective.Sense sense,
        Method method,
        Guarantee guarantee,
        @Nullable Double bound,
        @Nullable Double gap,
        @Nullable Verification verification,
        Map<String, Double> values) {

    /** A gap this small is rounding in the sums, not a distance. */
    private static final double NO_GAP = 1e-9;

    public Answer withStatus(Status other) {
        return new Answer(other, sense, method, guarantee, bound, gap, verification, values);
    }

    public @Nullable Double objective() {
        return verification == null ? null : verification.objective();
    }

    public @Nullable Double violation() {
        return verification == null ? null : verification.violation();
    }

    /**
     * Verifies a decoded point and decides what may be claimed for it.
     *
     * @param minimisedBound proven for the minimised objective; −∞ if there is none
     * @hidden
     */
    public static Answer of(
            Problem problem,
            Method method,
            Guarantee guarantee,
            double minimisedBound,
            double[] point,
            boolean polish) {
        Objective.Sense sense = problem.objective().sense();
        point = improved(problem, guarantee, point, polish && method != Method.GRID);
        Verification verification = Verification.of(problem, point);
        if (guarantee instanceof Guarantee.Refined && !verification.isFeasible()) {
            // The centre of a refined box promises nothing, so it is not reported as an answer.
            Double proven = Double.isFinite(minimisedBound) ? sense.orient(minimisedBound) : null;
            return new Answer(Status.LIMIT, sense, method, guarantee, proven, null, null, Map.of());
        }
        double value = sense.orient(verification.objective());
        Double gap = null;
        double bound = minimisedBound;
        if (verification.isFeasible() && Double.isFinite(bound)) {
            gap = Math.max(0, value - bound) / Math.max(1, Math.abs(value));
            if (guarantee instanceof Guarantee.Exact && gap <= NO_GAP) {
                bound = value;
                gap = 0.0;
            }
        }
        Map<String, Double> values = new LinkedHashMap<>();
        for (int j = 0; j < point.length; j++) {
            values.put(problem.variable(j).name(), point[j] + 0.0);
        }
        return new Answer(
                status(guarantee, verification, gap),
                sense,
                method,
                guarantee,
                Double.isFinite(bound) ? sense.orient(bound) : null,
                gap,
                verification,
                Collections.unmodifiableMap(values));
    }

    /** The best feasible one of the decoded point, the local optimum near it and a refinement's incumbent. */
    private static double[] improved(Problem problem, Guarantee guarantee, double[] point, boolean polish) {
        if (guarantee instanceof Guarantee.Exact || !(polish || guarantee instanceof Guarantee.Refined)) {
            return point;
        }
        Incumbent best = new Incumbent(problem);
        if (guarantee instanceof Guarantee.Refined refined) {
            Optional.ofNullable(refined.incumbent()).ifPresent(best::offer);
            // After a limit there is no time for more.
            polish &= refined.reached();
        }
        best.offer(point);
        if (polish) {
            LocalSolver solver = new LocalSolver(problem);
            for (LocalSolver.Manner manner : LocalSolver.Manner.values()) {
                if (best.offer(solver.solve(Box.of(problem.variables()), point, manner, () -> false))) {
                    break;
                }
            }
        }
        return Objects.requireNonNullElse(best.point(), point);
    }

    private static Status status(Guarantee guarantee, Verification verification, @Nullable Double gap) {
        double wanted = guarantee instanceof Guarantee.Refined refined ? Math.max(refined.gap(), NO_GAP) : NO_GAP;
        if (gap != null && gap <= wanted) {
            return Status.OPTIMAL;
        }
        boolean withinEpsilon = guarantee instanceof Guarantee.Scaled scaled
                && verification.scaledViolation() <= scaled.epsilon() * (1 + NO_GAP);
        return withinEpsilon ? Status.APPROXIMATE : Status.LIMIT;
    }
}
