package org.treelift.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.presolve.Inspection;
import org.treelift.problem.Problem;

/**
 * The outcome of reading a model file.
 *
 * @param problem null if the file could not be read, or only holds declarations for others to import
 * @param imports the files of declarations that it has read
 */
public record LoadedModel(@Nullable Problem problem, List<Diagnostic> diagnostics, Legend legend, List<Path> imports) {
    public LoadedModel(@Nullable Problem problem, List<Diagnostic> diagnostics) {
        this(problem, diagnostics, Legend.NONE, List.of());
    }

    /** Checks a problem from another program's format, which has no parameters to override. */
    public static LoadedModel imported(Problem problem, Path file, Map<String, String> overrides) {
        if (!overrides.isEmpty()) {
            throw TreeliftException.invalid(
                    "unknown-parameter",
                    Origin.ofFile(file.toString()),
                    "-D sets " + String.join(", ", overrides.keySet()) + ", but only .npo models have parameters",
                    "leave -D out");
        }
        return new LoadedModel(problem, Inspection.of(problem));
    }

    /** As {@link #imported}, from a reader that gives warnings and throws at its first error. */
    public static LoadedModel read(
            BiFunction<Path, Consumer<Diagnostic>, Problem> reader, Path file, Map<String, String> overrides) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        try {
            return imported(reader.apply(file, diagnostics::add), file, overrides)
                    .after(diagnostics);
        } catch (TreeliftException e) {
            // What a warning tells of may be the cause of the error.
            diagnostics.addAll(e.diagnostics());
            throw new TreeliftException(e.status(), diagnostics);
        }
    }

    /** Puts the reader's own diagnostics first. */
    public LoadedModel after(List<Diagnostic> earlier) {
        return new LoadedModel(
                problem, Stream.concat(earlier.stream(), diagnostics.stream()).toList(), legend, imports);
    }

    /** The diagnostics for a caller that needs the problem: if there is none, one of them is an error. */
    public List<Diagnostic> diagnosticsOfRun(Path file) {
        return problem != null || diagnostics.stream().anyMatch(Diagnostic::isError)
                ? diagnostics
                : List.of(Diagnostic.error(
                        "missing-header",
                        new Origin(file.toString(), 1, 1, 1),
                        "this file has no header, and only holds declarations",
                        "import it in a model, or start it with 'model NAME;'"));
    }
}
