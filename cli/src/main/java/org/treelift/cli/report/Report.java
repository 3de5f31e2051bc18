package org.treelift.cli.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Assertion;

/**
 * The result of a command, for people and for programs.
 *
 * @param json the keys other than {@code status} and {@code diagnostics}
 * @param diagnostics for standard error, and for the JSON
 */
public record Report(Outcome outcome, String text, JsonObject json, List<Diagnostic> diagnostics) {
    public static Report failure(Outcome outcome, List<Diagnostic> diagnostics) {
        return new Report(outcome, "", new JsonObject(), diagnostics);
    }

    /** An answer keeps its status if an assertion on it fails. */
    public int exitCode() {
        boolean refuted = diagnostics.stream().anyMatch(each -> each.code().equals(Assertion.CODE));
        return outcome.exitCode == 0 && refuted ? Outcome.ASSERTION_FAILED : outcome.exitCode;
    }

    /** With what was written besides, under a JSON key and in words. */
    public Report written(String key, JsonElement files, String words) {
        JsonObject extended = json.deepCopy();
        extended.add(key, files);
        return new Report(outcome, text + new Summary().add("Wrote", words), extended, diagnostics);
    }

    /** With a failure to write. The rest stays, so that a long run's result is not lost. */
    public Report unwritten(TreeliftException failure) {
        List<Diagnostic> all = Stream.concat(diagnostics.stream(), failure.diagnostics().stream())
                .toList();
        return new Report(Outcome.of(failure.status()), text, json, all);
    }

    /** Adds the keys that are missing, as nulls. */
    public Report withKeys(List<String> keys) {
        JsonObject padded = json.deepCopy();
        keys.forEach(key -> padded.asMap().putIfAbsent(key, JsonNull.INSTANCE));
        return new Report(outcome, text, padded, diagnostics);
    }
}
