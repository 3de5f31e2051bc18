package org.treelift.solution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Status;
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
     */
    public static Answer of(
            Problem problem,
            Method method,
            Guarantee guarantee,
            double minimisedBound,
            double[] point,
            boolean polish) {
        Objective.Sense sense = problem.objective().sense();
        Verification verification = Verification.of(problem, point);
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
