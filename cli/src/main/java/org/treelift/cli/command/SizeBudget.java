package org.treelift.cli.command;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.explain.Explanation;
import org.treelift.problem.Problem;

/** Holds a model's LP to a number of columns. Tables are filled only where the quick upper bound does not settle it. */
record SizeBudget(long columns, BooleanSupplier interrupted) {
    List<Diagnostic> check(Problem problem, Origin file) {
        Settings settings = Settings.defaults().withCancellation(interrupted);
        Explanation predicted = Treelift.predict(problem, settings);
        if (predicted.gap() != null) {
            return List.of(new Diagnostic(
                    Diagnostic.Severity.NOTE,
                    "size-unknown",
                    file,
                    "the size budget does not apply: the model is refined to a gap, so its size cannot be predicted",
                    "generate --max-columns " + columns + " stops refining there; 'option epsilon' fixes the size"));
        }
        if (predicted.size().columns() <= (double) columns) {
            return List.of();
        }
        Explanation counted = Treelift.explain(problem, settings);
        return counted.size().columns() <= (double) columns ? List.of() : List.of(excess(counted, file));
    }

    private Diagnostic excess(Explanation explanation, Origin file) {
        Explanation.Bag largest = explanation.largest();
        Origin origin = largest.constraints().stream()
                .map(Explanation.Condition::origin)
                .filter(place -> place.line() > 0)
                .findFirst()
                .orElse(file);
        String hint = "the largest table, here, joins "
                + Summary.count(largest.variables().size(), "variable") + "; treelift explain says why";
        double size = explanation.size().columns();
        String budget = "the budget of " + Summary.count(columns, "column");
        if (explanation.size().exact()) {
            return Diagnostic.error(
                    "over-budget",
                    origin,
                    "the LP has " + Summary.count((long) size, "column") + ", over " + budget,
                    hint);
        }
        String bound = Double.isFinite(size) ? "is " + Summary.rough(size) : "is beyond counting";
        return Diagnostic.error(
                "maybe-over-budget",
                origin,
                "the LP may pass " + budget + ": an upper bound on its size " + bound
                        + ", and the true size may be far smaller",
                hint);
    }
}
