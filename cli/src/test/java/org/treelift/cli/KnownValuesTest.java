package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** From a model, through a real solver and back, to values that were computed without Treelift. */
class KnownValuesTest {
    /** Example 5 on the paper's grid at 2, 3 and 4 bits, by enumeration in rationals. */
    private static final double[] GRID_OPTIMA = {-3.1875, -3.03125, -2.515625};

    @TempDir
    Path folder;

    static List<Arguments> gridRuns() {
        List<Arguments> runs = new ArrayList<>();
        for (int bits = 2; bits <= 4; bits++) {
            for (RealSolver solver : RealSolver.values()) {
                if (bits < 4 || solver == RealSolver.HIGHS || solver == RealSolver.CBC) {
                    runs.add(Arguments.of(bits, solver, "mps"));
                    if (solver != RealSolver.BUNDLED_HIGHS && solver != RealSolver.LP_SOLVE) {
                        runs.add(Arguments.of(bits, solver, "lp"));
                    }
                }
            }
        }
        return runs;
    }

    @ParameterizedTest
    @MethodSource("gridRuns")
    void example5OnTheGridHasOneOptimumInEveryFile(int bits, RealSolver solver, String format) throws Exception {
        String flags = "--json --method grid --split none --bits " + bits + " --format " + format;
        for (String variant : List.of("gb", "lp --formulation marginal", "lp --formulation subset")) {
            Run written = treelift("generate", Outside.EXAMPLE5, "-o", folder, flags, "--emit", variant)
                    .expect(0);
            Run decoded = solveAndDecode(written, variant.substring(0, 2), solver, GRID_OPTIMA[bits - 2]);
            assertEquals("approximate", decoded.status(), variant);
            assertEquals(GRID_OPTIMA[bits - 2], decoded.number("objective"), 1e-9, variant);
        }
    }

    @ParameterizedTest
    @CsvSource({"decimals, 10, -10", "matrices, 16, 16"})
    void aDiscreteModelGivesItsOptimumByEveryRoute(String name, double optimum, double minimised) throws Exception {
        Path model = Outside.shared("models/" + name + ".npo");
        assertOptimal(optimum, treelift("solve --json", model));
        Run written = treelift("generate --json", model, "-o", folder).expect(0);
        assertOptimal(optimum, solveAndDecode(written, "lp", RealSolver.BUNDLED_HIGHS, minimised));
        assertOptimal(optimum, solveAndDecode(written, "gb", RealSolver.BUNDLED_HIGHS, minimised));
        Outside.solver("cbc");
        assertOptimal(optimum, treelift("solve --json --solver cbc", model));
    }

    @ParameterizedTest
    @CsvSource({"example5, -1.503674", "decimals, 10", "matrices, 16", "knapsack, 1098", "fixed_charge, 91.5"})
    void scipFindsTheOptimumOfAConvertedModel(String name, double optimum) throws Exception {
        Path pip = folder.resolve(name + ".pip");
        treelift("convert --to pip", Outside.shared("models/" + name + ".npo"), "-o", pip)
                .expect(0);
        assertEquals(optimum, RealSolver.SCIP.solve(pip, folder.resolve("scip.sol")), 1e-5);
        treelift("check", pip).expect(0);
    }

    @Test
    void everyAcceptanceModelPassesCheck() {
        Run run = treelift("check --json", Outside.shared("models")).expect(0);
        assertTrue(run.json().getAsJsonArray("files").size() >= 7, run.out());
    }

    @Test
    void highsClosesAnAutocorrelationInstanceOnItsLp() throws Exception {
        Path instance = Outside.shared("data/minlplib/autocorr_bern60-08.pip");
        Run written = treelift("generate --json", instance, "-o", folder).expect(0);
        assertOptimal(-6792, solveAndDecode(written, "lp", RealSolver.HIGHS, -6792));
    }

    @Test
    void everyBinaryAutocorrelationInstanceHasItsBestKnownValue() throws Exception {
        Path reference = Outside.shared("data/minlplib/reference.csv");
        List<String[]> instances = Files.readAllLines(reference).stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[0].startsWith("autocorr_bern") && cells[2].equals(cells[3]))
                .toList();
        assertEquals(12, instances.size());
        for (String[] cells : instances) {
            assertOptimal(
                    Double.parseDouble(cells[6]),
                    treelift("solve --json", reference.resolveSibling(cells[0] + ".pip")));
        }
    }

    private Run solveAndDecode(Run written, String kind, RealSolver solver, double minimised) throws Exception {
        Path solution = folder.resolve("solver.sol");
        Files.deleteIfExists(solution);
        assertEquals(minimised, solver.solve(written.file(kind), solution), 1e-6, kind);
        return treelift("decode --json", written.file("map"), solution).expect(0);
    }

    private static void assertOptimal(double optimum, Run run) {
        assertEquals("optimal", run.expect(0).status());
        assertEquals(optimum, run.number("objective"), 1e-9);
        assertEquals(optimum, run.number("bound"), 1e-9);
        assertEquals(0, run.number("violation"));
    }
}
