package org.treelift.cli.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Diagnostics as a SARIF 2.1.0 log with one run. Section numbers are those of the OASIS standard. */
public final class SarifLog {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private SarifLog() {}

    public static String of(List<Diagnostic> diagnostics) {
        List<String> codes =
                diagnostics.stream().map(Diagnostic::code).distinct().sorted().toList();
        JsonObject run = with("tool", with("driver", driver(codes)));
        run.addProperty("columnKind", "utf16CodeUnits");
        run.add("results", Json.array(diagnostics, each -> result(each, codes)));
        JsonObject log = with("$schema", SCHEMA);
        log.addProperty("version", "2.1.0");
        log.add("runs", only(run));
        return Json.text(log);
    }

    private static JsonObject driver(List<String> codes) {
        JsonObject driver = with("name", "Treelift");
        String version = SarifLog.class.getPackage().getImplementationVersion();
        if (version != null) {
            driver.addProperty("version", version);
        }
        DiagnosticCatalogue catalogue = DiagnosticCatalogue.bundled();
        driver.add("rules", Json.array(codes, code -> rule(code, catalogue.entry(code))));
        return driver;
    }

    /** GitHub requires all three texts. */
    private static JsonObject rule(String code, DiagnosticCatalogue.Entry entry) {
        JsonObject rule = with("id", code);
        rule.add("shortDescription", message(entry.title()));
        rule.add("fullDescription", message(entry.description()));
        rule.add("help", message(entry.help()));
        return rule;
    }

    /** A single brace would start a placeholder (3.11.5). */
    private static JsonObject message(String text) {
        return with("text", text.replace("{", "{{").replace("}", "}}"));
    }

    private static JsonObject result(Diagnostic diagnostic, List<String> codes) {
        JsonObject result = with("ruleId", diagnostic.code());
        result.addProperty("ruleIndex", codes.indexOf(diagnostic.code()));
        result.addProperty("level", Json.word(diagnostic.severity()));
        String text = diagnostic.message() + (diagnostic.hint().isEmpty() ? "" : "\nhint: " + diagnostic.hint());
        result.add("message", message(text));
        if (!diagnostic.origin().file().isEmpty()) {
            result.add("locations", only(with("physicalLocation", location(diagnostic.origin()))));
        }
        return result;
    }

    private static JsonObject location(Origin origin) {
        JsonObject location = with(
                "artifactLocation", with("uri", ReportedPath.of(origin.file()).uri()));
        // GitHub requires a region, so a finding about a whole file stands at its start.
        int line = Math.max(1, origin.line());
        int column = Math.max(1, origin.column());
        JsonObject region = new JsonObject();
        region.addProperty("startLine", line);
        region.addProperty("startColumn", column);
        region.addProperty("endLine", line);
        // The first column after the region (3.30.8).
        region.addProperty("endColumn", column + Math.max(1, origin.length()));
        location.add("region", region);
        return location;
    }

    private static JsonObject with(String key, String value) {
        JsonObject object = new JsonObject();
        object.addProperty(key, value);
        return object;
    }

    private static JsonObject with(String key, JsonElement value) {
        JsonObject object = new JsonObject();
        object.add(key, value);
        return object;
    }

    private static JsonArray only(JsonObject element) {
        return Json.array(List.of(element), same -> same);
    }
}
