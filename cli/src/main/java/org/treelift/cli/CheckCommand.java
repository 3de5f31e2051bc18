package org.treelift.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Validate models, or all models in folders.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {"", "Example:", "  treelift check models --strict"})
final class CheckCommand implements Action {
    enum Format {
        TEXT,
        JSON
    }

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A model, or a folder to search for models.")
    List<Path> paths;

    @Option(names = "--format", paramLabel = "text|json", description = "How to print the findings (default: text).")
    Format format = Format.TEXT;

    @Option(names = "--strict", description = "Fail on warnings too.")
    boolean strict;

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Override a scalar parameter of each model.")
    Map<String, String> overrides = new LinkedHashMap<>();

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        List<Diagnostic> found = new ArrayList<>();
        List<Path> files = ModelSearch.under(paths, found::add);
        Models models = new Models();
        for (Path file : files) {
            if (context.interrupted().getAsBoolean()) {
                throw TreeliftException.limit("interrupted", Origin.NONE, "stopped before " + file, "");
            }
            found.addAll(models.load(file, overrides).diagnostics());
        }
        return report(files, found);
    }

    /** The diagnostics are this command's result, so they go to standard output. */
    private Report report(List<Path> files, List<Diagnostic> found) {
        long errors = found.stream().filter(Diagnostic::isError).count();
        long warnings = found.stream()
                .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
                .count();
        boolean failed = errors > 0 || (strict && warnings > 0);

        DiagnosticText renderer = new DiagnosticText();
        StringBuilder text = new StringBuilder();
        found.forEach(diagnostic -> text.append(renderer.render(diagnostic)).append('\n'));
        text.append("Checked " + Summary.count(files.size(), "model") + ": " + Summary.count(errors, "error") + ", "
                + Summary.count(warnings, "warning")
                + (failed && errors == 0 ? ", which --strict does not allow.\n" : ".\n"));

        JsonArray names = new JsonArray();
        files.forEach(file -> names.add(file.toString()));
        JsonObject json = new JsonObject();
        json.add("files", names);
        json.addProperty("errors", errors);
        json.addProperty("warnings", warnings);
        json.add("diagnostics", Json.diagnostics(found));
        return new Report(failed ? Outcome.INVALID : Outcome.VALID, text.toString(), json, List.of());
    }

    @Override
    public List<String> keys() {
        return List.of("files", "errors", "warnings");
    }
}
