package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.cli.report.GithubAnnotations;
import org.treelift.cli.report.SarifLog;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

class CheckTest {
    private static final List<Diagnostic> AWKWARD = List.of(
            Diagnostic.error(
                    "bad-csv", new Origin("./my data/a,b:\u00e9%.csv", 3, 5, 2), "50% of {a}\r\n::x", "mend it"),
            Diagnostic.note("size-unknown", Origin.ofFile("m.npo"), "whole file"));

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void annotationsEscapeTheirPropertiesAndMessages() {
        assertEquals("""
                ::error file=my data/a%2Cb%3A\u00e9%25.csv,line=3,col=5,endColumn=6,title=bad-csv::\
                50%25 of {a}%0D%0A::x%0Ahint: mend it
                ::notice file=m.npo,title=size-unknown::whole file
                """, GithubAnnotations.of(AWKWARD));
    }

    @Test
    void sarifHasEncodedUrisDoubledBracesAndExclusiveEnds() {
        assertEquals(
                JsonParser.parseString("""
                [{"ruleId": "bad-csv", "ruleIndex": 0, "level": "error",
                  "message": {"text": "50% of {{a}}\\r\\n::x\\nhint: mend it"},
                  "locations": [{"physicalLocation": {
                    "artifactLocation": {"uri": "my%20data/a%2Cb%3A%C3%A9%25.csv"},
                    "region": {"startLine": 3, "startColumn": 5, "endLine": 3, "endColumn": 7}}}]},
                 {"ruleId": "size-unknown", "ruleIndex": 1, "level": "note", "message": {"text": "whole file"},
                  "locations": [{"physicalLocation": {"artifactLocation": {"uri": "m.npo"},
                    "region": {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 2}}}]}]
                """),
                run(JsonParser.parseString(SarifLog.of(AWKWARD)).getAsJsonObject())
                        .get("results"));
    }

    @Test
    void sarifDescribesEveryCodeOfTheManualAsGithubRequires() throws IOException {
        List<Diagnostic> all = Files.readAllLines(Outside.ROOT.resolve("docs/diagnostics.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .map(line -> Diagnostic.error(line.split("`", -1)[1], Origin.ofFile("m.npo"), "wrong", ""))
                .toList();
        JsonArray rules = run(JsonParser.parseString(SarifLog.of(all)).getAsJsonObject())
                .getAsJsonObject("tool")
                .getAsJsonObject("driver")
                .getAsJsonArray("rules");
        assertEquals(all.size(), rules.size());
        for (JsonElement rule : rules) {
            for (String key : List.of("shortDescription", "fullDescription", "help")) {
                String text =
                        rule.getAsJsonObject().getAsJsonObject(key).get("text").getAsString();
                assertTrue(!text.isBlank() && text.length() <= 1024 && !text.contains(".md)"), text);
                assertTrue(key.equals("shortDescription") || text.contains("Example: "), text);
            }
        }
        assertTrue(rules.toString().contains("A divisor of zero. Example: `param p = 1/0;`"));
    }

    private static JsonObject run(JsonObject log) {
        assertEquals("2.1.0", log.get("version").getAsString());
        return log.getAsJsonArray("runs").get(0).getAsJsonObject();
    }

    @Test
    void everyFormatReportsEveryFileAndFailsAlike() throws IOException {
        write("a.npo", "model a; param p = 1/0;\nparam q = log(0);");
        write("b.pip", "nonsense");
        write("c.npo", "model c; param spare = 1;");
        assertEquals(3, treelift("check --format json", folder).expect(1).number("errors"));
        assertEquals(
                4,
                run(treelift("check --format sarif", folder).expect(1).json())
                        .getAsJsonArray("results")
                        .size());
        String annotations = treelift("check --format github", folder).expect(1).out();
        assertEquals(
                4, annotations.lines().filter(line -> line.startsWith("::")).count());
        treelift("check --format sarif", folder.resolve("c.npo")).expect(0);
        treelift("check --format sarif --strict", folder.resolve("c.npo")).expect(1);
    }

    @Test
    void theBudgetIsHeldAgainstTheColumnsThatGenerateWrites() {
        long columns = (long) treelift("generate --json", Outside.EXAMPLE5, "-o", folder)
                .expect(0)
                .number("columns");
        treelift("check --strict --max-columns", columns, Outside.EXAMPLE5).expect(0);
        JsonObject error = treelift("check --json --max-columns", columns - 1, Outside.EXAMPLE5)
                .expect(1)
                .firstError();
        assertEquals("over-budget", error.get("code").getAsString());
        assertTrue(error.get("line").getAsInt() > 0);
    }

    @Test
    void anUpperBoundIsCalledOne() throws IOException {
        Path model = write("wide.npo", """
                model wide; param n = 3; var z[1..n] binary;
                constraint odd: mod(sum(i in 1..n) z[i], 2) == 1;
                """);
        treelift("check --max-columns 1000", model).expect(0);
        String out =
                treelift("check --max-columns 1000 -D n=40", model).expect(1).out();
        assertTrue(out.contains(":2:12: error[maybe-over-budget]") && out.contains("upper bound"), out);
    }

    @Test
    void aRefinedModelIsNotFailedOnASizeThatItWillNeverHave() {
        String out = treelift("check --strict --max-columns 10", Outside.ROOT.resolve("examples/ring"))
                .expect(0)
                .out();
        assertTrue(out.contains("note[size-unknown]"), out);
    }

    @Test
    void theAcceptanceModelsPassStrictlyAndAreFormatted() {
        treelift("check --strict", Outside.shared("models")).expect(0);
        treelift("format --check", Outside.shared("models")).expect(0);
    }
}
