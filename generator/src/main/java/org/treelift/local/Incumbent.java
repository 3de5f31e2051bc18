package org.treelift.local;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.treelift.interval.Box;
import org.treelift.interval.Contractor;
import org.treelift.interval.FloatPolynomial;
import org.treelift.interval.Interval;
import org.treelift.problem.Problem;
import org.treelift.solution.Verification;

/** The best feasible point found so far. A point counts only after it has been verified in the original model. */
public final class Incumbent {
    /** Well inside the tolerance of a result, so that no objective gains much from being infeasible. */
    private static final double FEASIBLE = 2e-7;
    /** A coordinate this near a bound or a short decimal is tried there, which reads better. */
    private static final int[] TIDY_DIGITS = {4, 7};

    private final Problem declared;
    private final Box box;
    private final FloatPolynomial objective;
    private final List<Contractor> rows;
    private double @Nullable [] point;
    private double value = Double.POSITIVE_INFINITY;
    private double violation;

    public Incumbent(Problem declared) {
        this.declared = declared;
        this.box = new Box(
                declared.variables().stream()
                        .mapToDouble(v -> v.min().doubleValue())
                        .toArray(),
                declared.variables().stream()
                        .mapToDouble(v -> v.max().doubleValue())
                        .toArray());
        this.objective = new FloatPolynomial(declared.objective().minimand());
        this.rows = declared.rows().stream().map(Contractor::new).toList();
    }

    public double @Nullable [] point() {
        return point;
    }

    /** The minimised objective; +∞ without a point. */
    public double value() {
        return value;
    }

    /** Takes a point, with its integers rounded, if it is feasible and better. */
    public boolean offer(double[] candidate) {
        double[] rounded = adjusted(candidate, x -> x);
        if (!accept(rounded, value - 1e-10 * Math.max(1, Math.abs(objective.value(rounded))), FEASIBLE)) {
            return false;
        }
        for (int digits : TIDY_DIGITS) {
            double scale = Interval.raise(10, digits);
            if (accept(
                    adjusted(rounded, x -> Math.rint(x * scale) / scale),
                    value + 1e-8 * Math.max(1, Math.abs(value)),
                    Math.max(violation, 1e-12))) {
                break;
            }
        }
        return true;
    }

    private double[] adjusted(double[] candidate, DoubleUnaryOperator real) {
        double[] adjusted = new double[box.size()];
        for (int j = 0; j < adjusted.length; j++) {
            double x = declared.variable(j).integer() ? Math.rint(candidate[j]) : real.applyAsDouble(candidate[j]);
            adjusted[j] = Math.max(box.lower()[j], Math.min(box.upper()[j], x));
        }
        return adjusted;
    }

    private boolean accept(double[] candidate, double below, double tolerance) {
        if (!(objective.value(candidate) < below)) {
            return false;
        }
        for (Contractor row : rows) {
            double activity = row.body().value(candidate);
            if (!(activity >= row.lower() - 10 * FEASIBLE && activity <= row.upper() + 10 * FEASIBLE)) {
                return false;
            }
        }
        Verification verification = Verification.of(declared, candidate);
        // Small coefficients make any point nearly feasible, so the violation must be small beside the row's size too.
        if (verification.violation() > tolerance
                || (verification.violation() > 1e-11 && verification.scaledViolation() > FEASIBLE)) {
            return false;
        }
        point = candidate;
        value = declared.objective().sense().orient(verification.objective());
        violation = verification.violation();
        return true;
    }
}
