package org.treelift.format.pip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormat;
import org.treelift.presolve.Inspection;
import org.treelift.problem.Problem;

/** SCIP's files of polynomial programs, for the registry. */
public final class PipFormat implements ModelFormat {
    @Override
    public List<String> extensions() {
        return List.of("pip");
    }

    @Override
    public LoadedModel read(Path file, Map<String, String> overrides) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        try {
            return LoadedModel.imported(PipReader.read(file, diagnostics::add), file, overrides)
                    .after(diagnostics);
        } catch (TreeliftException e) {
            // A skipped bound may be the cause of the error.
            diagnostics.addAll(e.diagnostics());
            throw new TreeliftException(e.status(), diagnostics);
        }
    }

    @Override
    public List<Diagnostic> warnings(Problem problem) {
        return Inspection.warnings(problem);
    }
}
