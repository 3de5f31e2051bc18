package org.treelift.cli.report;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import org.treelift.diagnostic.Diagnostic;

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

    /** Adds the keys that are missing, as nulls. */
    public Report withKeys(List<String> keys) {
        JsonObject padded = json.deepCopy();
        keys.forEach(key -> padded.asMap().putIfAbsent(key, JsonNull.INSTANCE));
        return new Report(outcome, text, padded, diagnostics);
    }
}
