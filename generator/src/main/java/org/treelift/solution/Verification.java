package org.treelift.solution;

import java.util.Arrays;
import java.util.Objects;
import org.treelift.problem.Constraint;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Scaling;
import org.treelift.problem.Variable;

/**
 * A point evaluated in the original model, in exact arithmetic on the decimals that its coordinates print as.
 *
 * @param objective in the model's sense
 * @param violation the largest absolute violation of a constraint, a bound or integrality; 1 for a rejecting oracle
 * @param scaledViolation the largest violation of a side f ≥ 0 divided by ‖f‖₁, as in Theorem 15
 * @param worst the constraint or variable with the largest absolute violation; empty if there is none
 */
public record Verification(double objective, double violation, double scaledViolation, String worst) {
    public static final double TOLERANCE = 1e-6;

    /** The problem must be bounded and the point finite. */
    public static Verification of(Problem problem, double[] point) {
        Rational[] exact = Arrays.stream(point).mapToObj(Rational::decimal).toArray(Rational[]::new);
        double objective = problem.objective().body().evaluate(j -> exact[j]).doubleValue();
        Verification result = new Verification(objective, 0, 0, "");
        for (int j = 0; j < point.length; j++) {
            Variable variable = problem.variable(j);
            double outside = variable.min()
                    .subtract(exact[j])
                    .max(exact[j].subtract(variable.max()))
                    .doubleValue();
            double off = Math.max(outside, variable.integer() ? Math.abs(point[j] - Math.rint(point[j])) : 0);
            double range = variable.max().subtract(variable.min()).doubleValue();
            result = result.with(variable.name(), off, range > 0 ? off / range : off);
        }
        Scaling scaling = new Scaling(problem.variables());
        for (Constraint constraint : problem.constraints()) {
            if (constraint instanceof Row row) {
                Rational value = row.body().evaluate(j -> exact[j]);
                if (!row.admits(value)) {
                    boolean below = row.lower() != null && value.compareTo(row.lower()) < 0;
                    Rational side = Objects.requireNonNull(below ? row.lower() : row.upper());
                    double off = value.subtract(side).abs().doubleValue();
                    double norm = Scaling.norm(scaling.scale(row.body()), side).doubleValue();
                    result = result.with(row.name(), off, norm > 0 ? off / norm : off);
                }
            } else if (constraint instanceof OracleConstraint oracle) {
                long[] values = Arrays.stream(oracle.scope())
                        .mapToLong(j -> Math.round(point[j]))
                        .toArray();
                result = oracle.oracle().accepts(values) ? result : result.with(oracle.name(), 1, 1);
            }
        }
        return result;
    }

    public boolean isFeasible() {
        return violation <= TOLERANCE;
    }

    private Verification with(String name, double absolute, double scaled) {
        return new Verification(
                objective,
                Math.max(violation, absolute),
                Math.max(scaledViolation, scaled),
                absolute > violation ? name : worst);
    }
}
