package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.testing.Examples;
import org.treelift.testing.OrTools;

class GenerationTest {
    @TempDir
    Path folder;

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (File file : folder.toFile().listFiles(File::isFile)) {
            contents.put(file.getName(), Files.readString(file.toPath(), StandardCharsets.ISO_8859_1));
        }
        return contents;
    }

    @ParameterizedTest
    @EnumSource(Output.Format.class)
    void equalInputGivesEqualBytesAtAnyThreadCount(Output.Format format) throws IOException {
        Output output = Output.to(folder, "m").withFormat(format).withGzip(true);
        Treelift.generate(Examples.example5(), Settings.defaults().withBits(3).withThreads(1), output);
        Map<String, String> first = contents();
        Treelift.generate(Examples.example5(), Settings.defaults().withBits(3).withThreads(3), output);
        assertEquals(3, first.size());
        assertEquals(first, contents());
    }

    @Test
    void aRunThatFailsOnItsLastFileLeavesEarlierFilesAsTheyWere() throws IOException {
        Output output = Output.to(folder, "m");
        Treelift.generate(Examples.example5(), Examples.grid(2), output.withEmit(true, false));
        Files.createDirectory(output.lpFile());
        Map<String, String> before = contents();
        TreeliftException e = assertThrows(
                TreeliftException.class, () -> Treelift.generate(Examples.example5(), Examples.grid(3), output));
        assertEquals("cannot-write", e.diagnostics().get(0).code());
        assertEquals(before, contents());
    }

    @Test
    void theSubsetFormulationRespectsTheColumnLimit() throws IOException {
        Output output = Output.to(folder, "m").withEmit(false, true).withFormulation(Output.Formulation.SUBSET);
        long columns =
                Treelift.generate(Examples.example5(), Examples.grid(3), output).columns();
        Map<String, String> before = contents();
        Settings tight = Examples.grid(3).withMaxColumns(columns - 1);
        TreeliftException e =
                assertThrows(TreeliftException.class, () -> Treelift.generate(Examples.example5(), tight, output));
        assertEquals(Status.LIMIT, e.status());
        assertTrue(e.getMessage().contains("subset"), e.getMessage());
        assertEquals(before, contents());
    }

    @Test
    void theSummaryCountsWhatTheFileHoldsAndTheHeaderOwnsUpToNegation() throws IOException {
        Generation files = Treelift.generate(Examples.pathCut(5), Settings.defaults(), Output.to(folder, "m"));
        List<String> lines = Files.readAllLines(files.lp());
        assertEquals(files.rows() + 1, lines.indexOf("COLUMNS") - lines.indexOf("ROWS") - 1L);
        List<String> entries = lines.subList(lines.indexOf("COLUMNS") + 1, lines.indexOf("RHS"));
        assertEquals(
                files.nonzeros(),
                entries.stream().filter(line -> !line.contains(" _cost_")).count());
        assertEquals(
                files.columns(),
                OrTools.solve(files.lp()).orElseThrow().columns().size());
        assertEquals(4, files.bound(), 1e-9);
        assertTrue(lines.stream().anyMatch(line -> line.startsWith("*") && line.contains("negated")));
    }

    @Test
    void numbersThatSolversMisreadAreWarnedAbout() {
        ProblemBuilder model = Problem.builder("wild");
        Polynomial x = model.binary("x");
        Polynomial y = model.binary("y");
        Problem problem =
                model.atMost("row", x.times(1e-12).plus(y.times(1e16)), 1).build();
        Generation files = Treelift.generate(
                problem, Examples.grid(1), Output.to(folder, "m").withEmit(true, false));
        assertEquals(
                List.of("tiny-coefficient", "huge-coefficient"),
                files.warnings().stream().map(Diagnostic::code).toList());
    }
}
