package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names stay text, and stay apart. Row k has the optimum k, so two that merged would lower the sum. */
class NamesTest {
    private static final List<String> NAMES = List.of(
            "a",
            "A",
            "Zürich",
            "Zurich",
            "a b",
            "a_b",
            "a-b",
            "a,b",
            "a]",
            "x".repeat(300) + 1,
            "x".repeat(300) + 2,
            "东",
            "西",
            "two\nEnd",
            "q\"q",
            "q'q",
            "\\ c",
            "$(x)",
            "<b>",
            "%s%n",
            "ß",
            "ss",
            "ı",
            "i",
            "İ",
            "01",
            "1",
            "1.0",
            "😀");
    private static final double OPTIMUM = NAMES.size() * (NAMES.size() - 1) / 2.0;

    @TempDir
    Path folder;

    private Path model(String fileName) throws IOException {
        StringBuilder csv = new StringBuilder("name,k\n");
        for (int k = 0; k < NAMES.size(); k++) {
            csv.append('"' + NAMES.get(k).replace("\"", "\"\"") + "\"," + k + "\n");
        }
        Files.writeString(folder.resolve("v.csv"), csv);
        return Files.writeString(folder.resolve(fileName), """
                model m; table V(k) from "v.csv"; var x[V] integer in [0, 40];
                maximize f: sum(v in V) x[v]; constraint most[v in V]: 2*x[v] <= 2*v.k + 1;
                """);
    }

    private static void assertOptimum(Run run) {
        assertEquals(OPTIMUM, run.expect(0).number("objective"));
        assertEquals(
                IntStream.range(0, NAMES.size()).boxed().toList(),
                run.json().getAsJsonObject("values").asMap().values().stream()
                        .map(JsonElement::getAsInt)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"BUNDLED_HIGHS, mps", "CBC, mps", "CBC, lp", "GLPK, lp"})
    void aSolverSeesEachNameAsItsOwnColumn(RealSolver solver, String format) throws Exception {
        Run files = treelift("generate --json --format", format, model("m.npo"), "-o", folder)
                .expect(0);
        Path solution = folder.resolve("m.sol");
        assertEquals(-OPTIMUM, solver.solve(files.file("lp"), solution), 1e-6);
        Run decoded = treelift("decode --json --no-polish", files.file("map"), solution);
        assertOptimum(decoded);
        JsonObject values = decoded.json().getAsJsonObject("values");
        NAMES.forEach(name ->
                assertEquals(NAMES.indexOf(name), values.get("x[" + name + "]").getAsInt()));
    }

    @Test
    void conversionsKeepThemApart() throws IOException {
        Path pip = folder.resolve("p.pip");
        Path back = folder.resolve("back.npo");
        treelift("convert --to pip", model("m.npo"), "-o", pip).expect(0);
        treelift("convert --to npo", pip, "-o", back).expect(0);
        assertOptimum(treelift("solve --json", pip));
        assertOptimum(treelift("solve --json", back));
    }

    /** Each variable, and each row, has a name that SCIP reads. */
    private Path oddPip() throws IOException {
        List<String> names = List.of(
                ("#x $x _x x !x %s &a ;a ?a @a `a 'a \"a |a ~a {a} (a) [a] .a a.b a,b a/b a) (a a; # $ . e1 #1 _1 \u20ac"
                                + " objconst nonlinobjvar pi")
                        .split(" ", -1));
        StringBuilder objective = new StringBuilder("Maximize\n 0: 0");
        StringBuilder rows = new StringBuilder("\nSubject To\n");
        StringBuilder integers = new StringBuilder("General\n");
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            objective.append(" + ").append(name);
            rows.append(k % 2 == 0 ? name : k).append(": 2 ").append(name).append(" <= " + (2 * k + 1) + "\n");
            integers.append(name).append('\n');
        }
        return Files.writeString(folder.resolve("odd.pip"), "" + objective + rows + integers + "End\n");
    }

    @ParameterizedTest
    @CsvSource({"BUNDLED_HIGHS, mps", "CBC, lp", "GLPK, lp"})
    void theNamesOfAPipFileSurviveASolver(RealSolver solver, String format) throws Exception {
        Run files = treelift("generate --json --format", format, oddPip(), "-o", folder)
                .expect(0);
        Path solution = folder.resolve("m.sol");
        assertEquals(-595, solver.solve(files.file("lp"), solution), 1e-6);
        JsonObject values = treelift("decode --json", files.file("map"), solution)
                .expect(0)
                .json()
                .getAsJsonObject("values");
        assertEquals(35, values.size());
        assertEquals(
                List.of(0, 1, 21),
                Stream.of("#x", "$x", "a/b")
                        .map(name -> values.get(name).getAsInt())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"pip", "npo"})
    void theNamesOfAPipFileSurviveAConversion(String format) throws IOException {
        Path converted = folder.resolve("converted." + format);
        treelift("convert --to", format, oddPip(), "-o", converted).expect(0);
        assertEquals(595, treelift("solve --json", converted).expect(0).number("objective"));
    }

    @Test
    void indicesThatPrintAlikeGetDifferentNames() throws IOException {
        Path model = Files.writeString(folder.resolve("m.npo"), """
                model m; set S = {("a,b", "c"), ("a", "b,c"), "(a,b,c)", 0.5, "0.5"};
                var x[S] binary; maximize f: sum(s in S) x[s];
                """);
        assertEquals(
                Set.of("x[(\"a,b\",c)]", "x[(a,\"b,c\")]", "x[\"(a,b,c)\"]", "x[0.5]", "x[\"0.5\"]"),
                treelift("solve --json", model)
                        .expect(0)
                        .json()
                        .getAsJsonObject("values")
                        .keySet());
    }

    @Test
    void anAtSignStartsAFileNameAndNotAListOfArguments() throws IOException {
        Path arguments = Files.writeString(folder.resolve("m.npo"), "--help");
        JsonObject error =
                treelift("solve --json", Path.of("@" + arguments)).expect(1).firstError();
        assertEquals("@" + arguments, error.get("file").getAsString());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theSuggestedCommandSurvivesAShell() throws Exception {
        String stem = "-o $HOME \"x' y";
        String report = treelift("generate", model(stem + ".npo"), "-o", folder)
                .expect(0)
                .out();
        String words = report.substring(report.indexOf("treelift decode "));
        Run shell =
                Outside.execute(new ProcessBuilder("sh", "-c", "printf '%s\\n' " + words).directory(folder.toFile()));
        Path map = folder.resolve(stem + ".map.json");
        assertTrue(Files.exists(map));
        assertEquals(
                List.of("treelift", "decode", map.toString(), "SOLUTION"),
                shell.out().lines().toList());
    }
}
