package org.treelift.compiler;

import org.jspecify.annotations.Nullable;
import org.treelift.grid.Grid;
import org.treelift.interval.Rounding;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;

/**
 * A problem, discretized.
 *
 * @param problem the model, with implied bounds where it declares none. Its oracles remember their answers
 * @param grid present if the method is {@code grid}
 * @param lift absent only if the GB file of {@code grid} was all that was asked for
 * @param width of the decomposition behind the tables; −1 without tables
 * @param bound proven for the minimised objective, after any allowance; −∞ without tables
 */
public record Compilation(
        Problem problem,
        Method method,
        Guarantee guarantee,
        @Nullable Grid grid,
        @Nullable Lift lift,
        int width,
        double bound) {

    /** With the bound that the tables prove. */
    static Compilation of(
            Problem problem, Method method, Guarantee guarantee, @Nullable Grid grid, Lift lift, int width) {
        MinSum optimum = new MinSum(lift);
        double bound = optimum.value();
        if (guarantee instanceof Guarantee.Scaled scaled) {
            bound = Rounding.addDown(bound, -scaled.allowance());
        } else if (guarantee instanceof Guarantee.Exact) {
            // The sums were rounded down. Where that is the only difference, the optimum itself reads better.
            double[] point = lift.centre(optimum.best());
            double value = problem.objective()
                    .minimand()
                    .evaluate(j -> Rational.decimal(point[j]))
                    .doubleValue();
            bound = Math.abs(value - bound) <= 1e-13 * Math.max(1, Math.abs(value)) ? value : bound;
        }
        return new Compilation(problem, method, guarantee, grid, lift, width, bound);
    }
}
