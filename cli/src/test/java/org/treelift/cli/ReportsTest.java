package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.cli.html.Invocation;
import org.treelift.cli.html.Page;
import org.treelift.cli.html.Rounds;
import org.treelift.cli.report.AnswerReport;
import org.treelift.cli.report.CsvFiles;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.ResultTables;
import org.treelift.diagnostic.Origin;
import org.treelift.explain.Explanation;
import org.treelift.format.LoadedModel;
import org.treelift.problem.Elementary;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Variable;
import org.treelift.solution.Answer;

/** What the reports show of models with functions, cases and missing bounds. */
class ReportsTest {
    @TempDir
    Path folder;

    /** Its optimum is at x = 2 and t = 1. */
    private static Problem model() {
        ProblemBuilder builder = Problem.builder("shown");
        Polynomial x = builder.real("x", 0, 9);
        Polynomial t = builder.add(new Variable("t", false, null, null, Origin.NONE));
        return builder.require("either", x.atMost(0.25).or(x.atLeast(2)))
                .atLeast("above", t.minus(x.apply(Elementary.LOG2).apply(Elementary.ABS)), 0)
                .report("twice[a]", x.times(2))
                .report("undefined", x.negate().apply(Elementary.LOG))
                .minimize(t.plus(x.plus(-2).pow(2).plus(1).apply(Elementary.SQRT)))
                .build();
    }

    @Test
    void expressionsAndDualsAreInEveryReportAndAuxiliaryVariablesInNone() {
        Problem problem = model();
        Answer answer = Treelift.solve(problem, Settings.defaults());
        Report report = AnswerReport.of(answer, problem.annotations(), null);
        assertEquals(Set.of("x", "t"), report.json().getAsJsonObject("values").keySet());
        JsonObject expressions = report.json().getAsJsonObject("expressions");
        assertEquals(Set.of("twice[a]"), expressions.keySet());
        assertEquals(4, expressions.get("twice[a]").getAsDouble(), 1e-6);
        assertEquals(
                1 / (2 * Math.log(2)),
                report.json().getAsJsonObject("duals").get("either").getAsDouble(),
                1e-6);
        assertTrue(report.text().matches("(?s).*\n\ntwice\\[a] = [\\d.]+\n\nStatus.*"), report.text());
        Map<String, String> tables = CsvFiles.of(ResultTables.of(problem, answer));
        assertEquals(Set.of("x.csv", "t.csv", "twice.csv", "either.duals.csv", "above.duals.csv"), tables.keySet());
        assertEquals("index,value\na," + expressions.get("twice[a]") + "\n", tables.get("twice.csv"));
        for (Explanation explanation : Arrays.asList(null, Treelift.explain(problem, Settings.defaults()))) {
            String page = Page.solving(
                    new Invocation(Path.of("m.npo"), Map.of(), List.of()),
                    new LoadedModel(problem, List.of()),
                    answer,
                    "",
                    new Rounds(),
                    explanation);
            assertTrue(page.contains("twice[a]") && page.contains("All duals"), page);
        }
    }

    @Test
    void anUnboundedModelHasItsOwnStatusAndWritesOnlyItsPage() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.pip"),
                "Minimize\n o: t\nSubject To\n c: t - x^2 <= 0\nBounds\n t free\n x <= 1\nEnd\n");
        Run run = treelift("solve --json", model, "--csv", folder, "--html", folder.resolve("m.html"))
                .expect(5);
        assertEquals("unbounded", run.status());
        assertTrue(run.json().get("duals").isJsonNull());
        assertEquals(Set.of("m.pip", "m.html"), Set.of(folder.toFile().list()));
        assertTrue(Files.readString(folder.resolve("m.html")).contains("<dd>unbounded</dd>"));
        treelift("check", model).expect(0);
    }

    /** The infimum is 0, which no point reaches, and nothing bounds the objective. */
    @Test
    void aSearchWithoutBoundsSaysWhatIsMissing() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.pip"), "Minimize\n o: x^2 y^2 - 2 x y + x^2 + 1\nBounds\n x free\n y free\nEnd\n");
        Run run = treelift("solve --json --time-limit 3", model, "--html", folder.resolve("m.html"))
                .expect(4);
        assertTrue(run.err().contains("warning[unbounded-variable]"), run.err());
        assertTrue(Files.readString(folder.resolve("m.html")).contains("unbounded-variable"));
    }
}
