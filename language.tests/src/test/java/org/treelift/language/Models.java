package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** Loads models that a test writes out. */
record Models(Path folder) {
    private static final ModelLoader LOADER = new ModelLoader();

    Models with(String name, String text) {
        return with(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Models with(String name, byte[] bytes) {
        try {
            Files.write(folder.resolve(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ModelLoader.Loaded loadWhole(String text, Map<String, String> overrides) {
        with("m.npo", text);
        return LOADER.load(folder.resolve("m.npo"), overrides);
    }

    /** The header goes on the first line, so that line numbers are those of {@code statements}. */
    ModelLoader.Loaded load(String statements) {
        return loadWhole("model m; " + statements, Map.of());
    }

    Problem problem(String statements) {
        return valid(load(statements));
    }

    List<Diagnostic> errors(String statements) {
        return load(statements).diagnostics().stream()
                .filter(Diagnostic::isError)
                .toList();
    }

    /** The value of an expression on data, after some declarations. */
    String value(String declarations, String expression) {
        return problem(declarations + " report probe = " + expression + ";").reported().stream()
                .filter(each -> each.name().equals("probe"))
                .map(each -> ((Polynomial) each.value()).constantTerm().toString())
                .findFirst()
                .orElseThrow();
    }

    /** The text that a finding in the model's first line marks. */
    static String marked(String statements, Diagnostic found) {
        int start = found.origin().column() - 1;
        return ("model m; " + statements)
                .substring(start, start + found.origin().length());
    }

    static Problem valid(ModelLoader.Loaded loaded) {
        assertNotNull(loaded.problem(), () -> loaded.diagnostics().toString());
        return loaded.problem();
    }

    static boolean satisfies(Problem problem, long... point) {
        return problem.constraints().stream()
                .allMatch(constraint -> constraint instanceof Row row
                        ? row.admits(row.body().evaluate(j -> Rational.of(point[j])))
                        : ((OracleConstraint) constraint)
                                .oracle()
                                .accepts(Arrays.stream(constraint.scope())
                                        .mapToLong(j -> point[j])
                                        .toArray()));
    }
}
