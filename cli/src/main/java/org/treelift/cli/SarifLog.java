package org.treelift.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Diagnostics as a SARIF 2.1.0 log with one run. Section numbers are those of the OASIS standard. */
final class SarifLog {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private SarifLog() {}

    static String of(List<Diagnostic> diagnostics) {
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
        driver.add("rules", Json.array(codes, code -> with("id", code)));
        return driver;
    }

    private static JsonObject result(Diagnostic diagnostic, List<String> codes) {
        JsonObject result = with("ruleId", diagnostic.code());
        result.addProperty("ruleIndex", codes.indexOf(diagnostic.code()));
        result.addProperty("level", Json.word(diagnostic.severity()));
        String text = diagnostic.message() + (diagnostic.hint().isEmpty() ? "" : "\nhint: " + diagnostic.hint());
        // A single brace would start a placeholder (3.11.5).
        result.add("message", with("text", text.replace("{", "{{").replace("}", "}}")));
        if (!diagnostic.origin().file().isEmpty()) {
            result.add("locations", only(with("physicalLocation", location(diagnostic.origin()))));
        }
        return result;
    }

    private static JsonObject location(Origin origin) {
        JsonObject location = with(
                "artifactLocation", with("uri", ReportedPath.of(origin.file()).uri()));
        if (origin.line() > 0) {
            JsonObject region = new JsonObject();
            region.addProperty("startLine", origin.line());
            if (origin.column() > 0) {
                region.addProperty("startColumn", origin.column());
                // The first column after the region (3.30.8).
                region.addProperty("endColumn", origin.column() + Math.max(1, origin.length()));
            }
            location.add("region", region);
        }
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
