package org.treelift.solution;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Status;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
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

    public Answer withStatus(Status other) {
        return new Answer(other, sense, method, guarantee, bound, gap, verification, values);
    }

    public @Nullable Double objective() {
        return verification == null ? null : verification.objective();
    }

    public @Nullable Double violation() {
        return verification == null ? null : verification.violation();
    }
}
