package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormats;

/** LP and MPS files as models, against enumeration and the programs that write them. */
class SolverFilesTest {
    private static final Path EXCHANGE = Outside.ROOT.resolve("cli/src/test/resources/exchange");
    private static final int PROGRAMS = Integer.getInteger("treelift.programs", 12);
    private static final int MUTANTS = 6 * Integer.getInteger("treelift.mutants", 25);

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertOptimum(double optimum, Path model) throws IOException {
        Run run = treelift("solve --json --gap 1e-6", model).expect(0);
        String text = model.toString().endsWith(".gz") ? "" : Files.readString(model);
        assertEquals("optimal", run.status(), text);
        assertEquals(optimum, run.number("objective"), 1e-4, text);
    }

    @Test
    void randomProgramsWithEveryExtensionHaveTheOptimumOfEnumeration() throws IOException {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RandomProgram program = new RandomProgram(seed, false);
            assertOptimum(program.optimum(), write("r.lp", program.lp()));
            assertOptimum(program.optimum(), write("r.mps", program.mps()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "glpsol, --check --freemps r.mps --wlp, out.lp",
        "glpsol, --check --freemps r.mps --wmps, out.mps",
        "glpsol, --check --freemps r.mps --wfreemps, out.mps",
        "lp_solve, -S1 -parse_only -fmps r.mps -wmps, out.mps"
    })
    void whatAnInstalledSolverWritesKeepsItsOptimum(String solver, String flags, String written) throws Exception {
        for (int seed = 0; seed < PROGRAMS / 3; seed++) {
            RandomProgram program = new RandomProgram(seed, true);
            write("r.mps", program.mps());
            Outside.execute(folder, Outside.solver(solver), flags, written).expect(0);
            assertOptimum(program.optimum(), folder.resolve(written));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.lp", "out.mps"})
    void whatHighsWritesKeepsItsOptimum(String name) throws IOException {
        Loader.loadNativeLibraries();
        for (int seed = 0; seed < PROGRAMS / 3; seed++) {
            RandomProgram program = new RandomProgram(seed, true);
            ModelBuilder model = new ModelBuilder();
            assertTrue(model.importFromMpsString(program.mps()));
            Path written = folder.resolve(seed + name);
            ModelSolver highs = new ModelSolver("highs");
            highs.setSolverSpecificParameters("output_flag=false\nwrite_model_file=" + written);
            highs.solve(model);
            assertOptimum(program.optimum(), written);
        }
    }

    /** The optima are SCIP's. */
    @ParameterizedTest
    @ValueSource(
            strings = {"plant.lp", "plant_scip.lp", "plant_scip.mps", "blend.mps", "blend_highs.lp", "blend_highs.mps"})
    void theExtensionsAsScipAndHighsWroteThemKeepTheirOptimum(String name) throws IOException {
        assertOptimum(name.startsWith("plant") ? 26.793400 : 8.25, EXCHANGE.resolve(name));
    }

    /** Reading alone is quick, so this can try far more than {@link MutationTest} does. */
    @ParameterizedTest
    @ValueSource(strings = {"plant.lp", "blend_highs.lp", "plant_scip.mps", "blend_highs.mps"})
    void aMutantIsReadOrRefusedAtAPlaceInItsFile(String name) throws IOException {
        Random random = new Random(name.hashCode());
        String text = Files.readString(EXCHANGE.resolve(name));
        int refused = 0;
        for (int trial = 0; trial < MUTANTS; trial++) {
            String mutant = MutationTest.mutate(MutationTest.mutate(text, random), random);
            Path file = write(name, mutant);
            LoadedModel model = assertDoesNotThrow(() -> ModelFormats.load(file, Map.of()), mutant);
            assertTrue(model.problem() != null || model.diagnostics().stream().anyMatch(Diagnostic::isError), mutant);
            model.diagnostics()
                    .forEach(each -> assertEquals(file.toString(), each.origin().file(), mutant));
            refused += model.problem() == null ? 1 : 0;
        }
        assertTrue(refused > 0 && refused < MUTANTS, refused + " were refused");
    }

    @Test
    void theQuadraticAcceptanceCaseHasItsValue() throws IOException {
        assertOptimum(-7.503604, Outside.shared("cases/files/quadratic.lp"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp", "mps --gzip", "lp --gzip"})
    void ourOwnFilesReadBackToTheOptimumOfTheirModel(String format) throws IOException {
        Path model = write(
                "m.pip", "Minimize\n 3 + a - 2 a b + 4 b c - 5 c\nSubject To\n a + c <= 1\nBinary\n a b c\nEnd\n");
        Run written = treelift("generate --json", model, "-o", folder, "--format", format)
                .expect(0);
        for (String kind : List.of("gb", "lp")) {

            assertOptimum(-2, written.file(kind));
        }
    }

    @Test
    void everyCommandTakesAPackedFile() throws Exception {
        RandomProgram program = new RandomProgram(2, false);
        Path model = pack("r.mps.gz", program.mps(), "", 0);
        treelift("check", model).expect(0);
        treelift("explain", model).expect(0);
        for (String format : List.of("npo", "pip")) {
            Path converted = folder.resolve("r." + format);
            treelift("convert --to", format, model, "-o", converted).expect(0);
            assertOptimum(program.optimum(), converted);
        }
        Run written = treelift("generate --json", model, "-o", folder).expect(0);
        assertEquals(folder.resolve("r.lp.mps"), written.file("lp"));
        Path solution = folder.resolve("r.sol");
        RealSolver.BUNDLED_HIGHS.solve(written.file("lp"), solution);
        Run decoded = treelift("decode --json", written.file("map"), solution).expect(0);
        assertEquals(program.optimum(), decoded.number("objective"), 1e-6);
    }

    @Test
    void aFolderIsNotSearchedForThem() throws IOException {
        write("other.lp", "max: 3 x;\n");
        write("half.mps", "NAME\n");
        assertEquals(
                "no-models",
                treelift("check --json", folder)
                        .expect(1)
                        .firstError()
                        .get("code")
                        .getAsString());
        treelift("generate", write("m.pip", "Minimize\n x\nBinary\n x\nEnd\n"), "-o", folder)
                .expect(0);
        assertEquals(
                "Checked 1 model: 0 errors, 0 warnings.\n",
                treelift("check", folder).expect(0).out());
    }

    @Test
    void generateLeavesItsInputAlone() throws IOException {
        String text = new RandomProgram(0, true).mps();
        Path earlier = write("m.lp.mps", text);
        treelift("generate", earlier, "-o", folder).expect(0);
        Path link = Files.createSymbolicLink(folder.resolve("m.mps"), earlier);
        Run refused = treelift("generate --json", link, "-o", folder).expect(1);
        assertEquals("output-is-input", refused.firstError().get("code").getAsString());
        assertEquals(text, Files.readString(earlier));
    }

    @Test
    void eachLimitIsReachedBeforeASmallHeapIsFull() throws Exception {
        // The largest comes last, when the excerpts of the others have been read.
        Map<Path, String> codes = new LinkedHashMap<>();
        codes.put(pack("rows.lp.gz", "Subject To\n", "x >= 1\n", 1_000_000), "model-too-large");
        codes.put(pack("line.lp.gz", "Minimize\n", "x + ", 3_000_000), "line-too-long");
        codes.put(pack("digits.mps.gz", "ROWS\n N obj\nCOLUMNS\n x obj ", "1", 1_000_000), "number-out-of-range");
        codes.put(pack("long.mps.gz", " x\n", "*" + " ".repeat(999) + "\n", 100_000), "mps-syntax");
        List<Object> arguments = new ArrayList<>(List.of("check"));
        arguments.addAll(codes.keySet());
        String out = Outside.execute(Outside.newJvm("-Xmx256m -XX:TieredStopAtLevel=1", arguments.toArray())
                        .directory(folder.toFile()))
                .expect(1)
                .out();
        codes.forEach((file, code) -> assertTrue(
                out.lines().anyMatch(line -> line.startsWith(file + ":") && line.contains("error[" + code + "]")),
                out));
    }

    private Path pack(String name, String head, String part, int copies) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write((head + part.repeat(copies)).getBytes(StandardCharsets.UTF_8));
        }
        return folder.resolve(name);
    }
}
