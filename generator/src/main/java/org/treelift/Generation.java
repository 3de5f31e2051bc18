package org.treelift;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.tables.Guarantee;

/**
 * What {@code generate} wrote. The sizes are those of the LP file, or of the GB file if it was written alone.
 *
 * @param bound proven, in the model's sense; null without tables
 * @param width −1 without tables
 * @param rows the objective is not counted, here or in {@code nonzeros}
 * @param gb null if it was not asked for
 * @param lp null if it was not asked for
 * @param basis null if it was not asked for
 */
public record Generation(
        Objective.Sense sense,
        Method method,
        Guarantee guarantee,
        @Nullable Double bound,
        int width,
        int bags,
        long columns,
        long rows,
        long nonzeros,
        @Nullable Path gb,
        @Nullable Path lp,
        @Nullable Path basis,
        Path map,
        List<Diagnostic> warnings) {

    public Generation {
        warnings = List.copyOf(warnings);
    }
}
