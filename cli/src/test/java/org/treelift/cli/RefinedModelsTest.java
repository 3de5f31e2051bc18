package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proven gaps, against SCIP's optima, MINLPLib's best known values and, for the ring, a known feasible value. */
class RefinedModelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"models/feeder.npo, 18.851214", "models/ring.npo, -23.407684", "data/minlplib/alkyl.pip, -1.764999646"})
    void highsReturnsTheBoundOfARefinedLpAndItDecodesAsOptimal(String model, double known) throws Exception {
        assertRoundTrip(known, Outside.shared(model), "lp", "");
    }

    @ParameterizedTest
    @CsvSource({"lp, ''", "lp, --formulation subset", "gb, ''"})
    void everyProgramOfARefinedModelHasTheBound(String kind, String flags) throws Exception {
        assertRoundTrip(-1.503674, Outside.EXAMPLE5, kind, "--gap 1e-4 " + flags);
    }

    @ParameterizedTest
    @CsvSource({"gb, ''", "lp, --formulation subset"})
    void soDoTheProgramsOfARefinedTree(String kind, String flags) throws Exception {
        assertRoundTrip(18.851214, Outside.shared("models/feeder.npo"), kind, flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lp", "gb"})
    void withoutAMethodTheProgramsHavePiecesAndLieBetweenTheBoundAndTheOptimum(String kind) throws Exception {
        double known = 18.851214;
        Run written = treelift("generate --json --emit", kind, Outside.shared("models/feeder.npo"), "-o", folder)
                .expect(0);
        assertEquals("pieces", written.json().get("method").getAsString());
        assertTrue(written.json().get("anyObjective").getAsBoolean());
        assertClosed(known, written);
        Path solution = folder.resolve("highs.sol");
        double value = RealSolver.HIGHS.solve(written.file(kind), solution);
        assertTrue(written.number("bound") - 1e-6 * known <= value && value <= known + 1e-6 * known, "" + value);
        assertClosed(
                known, treelift("decode --json", written.file("map"), solution).expect(0));
    }

    @Test
    void theFeederIsSolvedInOneStep() {
        Run run = treelift("solve --json", Outside.shared("models/feeder.npo"));
        assertEquals("optimal", run.expect(0).status());
        assertClosed(18.851214, run);
    }

    @Test
    void withNoToleranceADiscreteModelIsExactIfItFitsAndAnyOtherIsRefined() throws IOException {
        String model =
                "model m; var x %1$s in [0, 30]; var y %1$s in [0, 30]; constraint c: x*y >= 7; minimize f: x + y;";
        Path discrete = Files.writeString(folder.resolve("discrete.npo"), model.formatted("integer"));
        Path real = Files.writeString(folder.resolve("real.npo"), model.formatted(""));
        assertEquals("exact", guarantee(discrete, "", 6).get("kind").getAsString());
        assertEquals(
                1e-4, guarantee(discrete, "--max-columns 200", 6).get("gap").getAsDouble());
        assertEquals(1e-4, guarantee(real, "", 2 * Math.sqrt(7)).get("gap").getAsDouble());
    }

    private static JsonObject guarantee(Path model, String flags, double optimum) {
        Run run = treelift("solve --json", model, flags).expect(0);
        assertClosed(optimum, run);
        return run.json().getAsJsonObject("guarantee");
    }

    private void assertRoundTrip(double known, Path model, String kind, String flags) throws Exception {
        Run written = treelift("generate --json --method cells --emit", kind, model, "-o", folder, flags);
        assertEquals("written", written.expect(0).status());
        assertClosed(known, written);
        Path solution = folder.resolve("highs.sol");
        double value = RealSolver.HIGHS.solve(written.file(kind), solution);
        assertEquals(written.number("bound"), value, 1e-6 * Math.abs(known));
        Run decoded = treelift("decode --json", written.file("map"), solution);
        assertEquals("optimal", decoded.expect(0).status());
        assertTrue(decoded.number("violation") <= 1e-6, decoded.out());
        assertClosed(known, decoded);
    }

    private static void assertClosed(double known, Run run) {
        assertTrue(run.number("bound") <= known + 1e-6 * Math.abs(known), run.out());
        assertEquals(known, run.number("objective"), 1e-4 * Math.abs(known));
        assertTrue(run.number("gap") <= 1e-4, run.out());
    }
}
