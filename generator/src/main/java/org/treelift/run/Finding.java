package org.treelift.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.lift.Compilation;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.tables.Guarantee;

/**
 * What a run has proven, and the point that goes with it.
 *
 * @param point where polishing starts; absent if no point is known
 */
record Finding(Verdict verdict, double @Nullable [] point, List<Diagnostic> warnings) {
    static Finding of(Compilation tables) {
        return new Finding(tables.verdict(), tables.point(), List.of());
    }

    double bound() {
        return verdict.bound();
    }

    /** The best point as it stands. */
    double @Nullable [] known() {
        return verdict.guarantee() instanceof Guarantee.Refined refined ? refined.incumbent() : point;
    }

    Finding with(List<Diagnostic> more) {
        return new Finding(
                verdict, point, Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** Without further work. */
    Answer answer() {
        return verdict.onBest(point).with(warnings);
    }
}
