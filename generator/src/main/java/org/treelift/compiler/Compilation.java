package org.treelift.compiler;

import org.jspecify.annotations.Nullable;
import org.treelift.grid.Grid;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;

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
        double bound) {}
