package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples, and models whose rows must be split, against values that were computed without Treelift. */
class NetworkModelsTest {
    /** By SCIP 10. */
    private static final double GAS_OPTIMUM = 11.828;

    @TempDir
    Path folder;

    private static Path example(String name) {
        return Outside.ROOT.resolve("examples").resolve(name).resolve(name + ".npo");
    }

    /** The flow is from SCIP 10, the knapsacks from the recursion on weights, and the others from enumeration. */
    @ParameterizedTest
    @CsvSource({
        "fixed_charge, '', 91.5",
        "knapsack, '', 351",
        "knapsack, -D capacity=60, 230",
        "max_cut, '', 36",
        "frequencies, '', 21"
    })
    void aDiscreteExampleHasItsKnownOptimum(String name, String flags, double optimum) {
        assertOptimal(optimum, treelift("solve --json", example(name), flags));
    }

    @Test
    void theGasExampleClosesItsGapAndRunsTheRightCompressor() {
        Run run = treelift("solve --json", example("gas")).expect(0);
        assertTrue(run.number("bound") <= GAS_OPTIMUM + 1e-6, run.out());
        assertEquals(GAS_OPTIMUM, run.number("bound"), 2e-4 * GAS_OPTIMUM);
        JsonObject values = run.json().getAsJsonObject("values");
        assertEquals(1, values.get("on[junction->station]").getAsInt());
        assertEquals(0, values.get("on[city->outlet]").getAsInt());
        // Two pipes side by side carry 3, and lose the same pressure: 30 f^2 = 90 (3 - f)^2.
        assertEquals(-3 / (1 + Math.sqrt(3)), values.get("flow[works->city]").getAsDouble(), 1e-4);
    }

    /** The pipes and the switches are from enumeration with the flows of each choice, and the battery from SCIP 10. */
    @ParameterizedTest
    @CsvSource({
        "water, '', 372500",
        "switching, '', 0.02628708584",
        "pumps, '', 42.73825673",
        "supply_chain, '', 60394.88412",
        "battery, '', 81.9384229",
        "battery, -D loads=sunday.csv, 66.2709479"
    })
    void anExampleWithFunctionsOrCasesClosesItsGapAroundItsKnownOptimum(String name, String flags, double optimum) {
        Run run = treelift("solve --json", example(name), flags).expect(0);
        assertEquals("optimal", run.status());
        assertTrue(run.number("bound") <= optimum * (1 + 1e-6), run.out());
        assertTrue(run.number("objective") >= optimum * (1 - 1e-6), run.out());
        assertEquals(optimum, run.number("objective"), 1e-4 * Math.max(1, optimum));
    }

    @Test
    void theFixedChargeFlowIsExactInTheBuiltInSolverAndInHighs() throws Exception {
        Path model = Outside.shared("models/fixed_charge.npo");
        assertOptimal(91.5, treelift("solve --json", model));
        Run written = treelift("generate --json --emit lp", model, "-o", folder).expect(0);
        Path solution = folder.resolve("highs.sol");
        assertEquals(91.5, RealSolver.BUNDLED_HIGHS.solve(written.file("lp"), solution), 1e-6);
        assertOptimal(91.5, treelift("decode --json", written.file("map"), solution));
    }

    @Test
    void theKnapsackHasASmallExactLp() throws Exception {
        Path model = Outside.shared("models/knapsack.npo");
        assertOptimal(1098, treelift("solve --json", model));
        Run written =
                treelift("generate --json --emit basis", model, "-o", folder).expect(0);
        assertTrue(written.number("columns") < 60_000, written.out());
        Run clp = Outside.execute(
                folder,
                Outside.solver("clp"),
                written.file("lp"),
                "-presolve off -basisI",
                written.file("basis"),
                "-dualS");
        assertTrue(clp.out().contains("Optimal objective -1098 - 0 iterations"), clp.out());
        assertEquals(-1098, RealSolver.HIGHS.solve(written.file("lp"), folder.resolve("highs.sol")), 1e-6);
    }

    @Test
    void aKnapsackOfTwoHundredItemsIsSolvedExactly() {
        assertOptimal(3787, treelift("solve --json -D n=200 -D capacity=1500", Outside.shared("models/knapsack.npo")));
    }

    @ParameterizedTest
    @CsvSource({"auto", "none"})
    void cellsGiveASmallerLpAndABetterValueThanTheGridAtEqualEpsilon(String split) {
        String flags = "--json --emit lp --epsilon 0.1 --split " + split + " --method";
        Run cells = treelift("generate", Outside.EXAMPLE5, "-o", folder, flags, "cells")
                .expect(0);
        Run grid = treelift("generate", Outside.EXAMPLE5, "-o", folder, flags, "grid")
                .expect(0);
        double gridValue = grid.number("bound")
                + grid.json().getAsJsonObject("guarantee").get("allowance").getAsDouble();
        assertTrue(cells.number("columns") < grid.number("columns"));
        assertTrue(Math.abs(cells.number("bound") + 1.503674) < Math.abs(gridValue + 1.503674));
    }

    private static void assertOptimal(double optimum, Run run) {
        assertEquals("optimal", run.expect(0).status());
        assertEquals(optimum, run.number("objective"), 1e-9);
        assertEquals(optimum, run.number("bound"), 1e-9);
        assertEquals(0, run.number("violation"));
    }
}
