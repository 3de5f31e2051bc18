package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.format.matpower.MatpowerReader;
import org.treelift.power.PowerCase;

/** MATPOWER cases from end to end. The reported voltages must balance under the textbook admittance equations. */
class PowerFlowTest {
    private static final double PER_UNIT_TOLERANCE = 1e-4;

    @TempDir
    Path folder;

    private static Path own(String name) {
        return Outside.ROOT.resolve("cli/src/test/resources/power/" + name + ".m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shifted", "islands", "references", "load", "angle"})
    void aCaseBalancesAndItsConversionHasTheSameOptimum(String name) {
        Run run = treelift("solve --json", own(name)).expect(0);
        assertBalanced(own(name), run.json());
        Path model = folder.resolve("my " + name + ".npo");
        treelift("convert --to npo", own(name), "-o", model).expect(0);
        assertClose(run.number("objective"), treelift("solve --json", model).expect(0));
    }

    @Test
    void angleLimitsLoadsAndCapabilityCurvesGiveTheOptimaWorkedOutOnPaper() {
        assertClose(20 * 40 - 10 * 500 * Math.sin(Math.toRadians(3)), treelift("solve --json", own("angle")));
        assertClose((10 - 25) * 40, treelift("solve --json", own("load")));
    }

    @ParameterizedTest
    @CsvSource({
        "matpower/case12da, 9.11427549",
        "matpower/case18, 237.203759",
        "matpower/case33bw, 78.3535425",
        "pglib/pglib_opf_case3_lmbd, 5812.64"
    })
    void aPublishedCaseBalancesAtItsPublishedCost(String name, double cost) {
        Path file = Outside.shared("data/" + name + ".m");
        Run run = treelift("solve --json", file).expect(0);
        assertClose(cost, run);
        assertTrue(run.number("bound") <= cost * (1 + 1e-6), run.out());
        assertBalanced(file, run.json());
    }

    @Test
    void everyMatpowerCaseHasItsPublishedLoadOrNoCosts() throws IOException {
        List<String> lines = Files.readAllLines(Outside.shared("data/matpower/reference.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            Path file = Outside.shared("data/matpower/" + cells[0] + ".m");
            if (line.contains("no costs")) {
                assertEquals(
                        "no-costs",
                        treelift("solve --json", file)
                                .expect(1)
                                .firstError()
                                .get("code")
                                .getAsString());
            } else {
                double load = MatpowerReader.read(file).buses().stream()
                        .mapToDouble(PowerCase.Bus::pd)
                        .sum();
                assertEquals(Double.parseDouble(cells[3]), load, 1e-8 * load, cells[0]);
            }
        }
    }

    @Test
    void everyPglibCasePassesTheCheck() {
        treelift("check --strict", Outside.shared("data/pglib")).expect(0);
    }

    @Test
    void aLoadAboveAllSupplyIsInfeasibleRatherThanInvalid() throws IOException {
        Path file =
                Files.writeString(folder.resolve("short.m"), Files.readString(own("shifted")) + "mpc.gen(1, 9) = 30;");
        assertTrue(treelift("solve", file).expect(3).err().contains("island_supply[7]"));
    }

    @Test
    void decodeReportsTheVoltagesFromTheMapAlone() throws Exception {
        Path file = Files.copy(own("islands"), folder.resolve("islands.m"));
        Run written = treelift("generate --json --emit lp", file, "-o", folder).expect(0);
        Files.delete(file);
        Path solution = folder.resolve("highs.sol");
        RealSolver.BUNDLED_HIGHS.solve(written.file("lp"), solution);
        assertBalanced(
                own("islands"),
                treelift("decode --json", written.file("map"), solution)
                        .expect(0)
                        .json());
    }

    @Test
    void theTextHasTablesInPlaceOfTheVariables() {
        String text = treelift("solve", own("angle")).expect(0).out();
        assertTrue(
                text.startsWith("Bus  Voltage pu  Angle deg\n  1     1.00000    0.00000\n  2     1.00000   -3.00000\n"),
                text);
        assertTrue(text.contains("\n\nStatus") && !text.contains("w[1] "), text);
    }

    @Test
    void aConversionThatCannotWriteOneFileWritesNone() throws IOException {
        Files.createDirectory(folder.resolve("grid.costs.csv"));
        treelift("convert --to npo", own("shifted"), "-o", folder.resolve("grid.npo"))
                .expect(1);
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(1, files.count());
        }
    }

    @Test
    void aPipFileBecomesAModelWithLegalDistinctNames() throws IOException {
        Path pip = Files.writeString(folder.resolve("2 odd.pip"), """
                Maximize
                 obj: - x.1^2 + 5 x.1 x_1 + 0.1 in + 2
                Subject To
                 c: x.1 + x_1 + in <= 4
                 d: in - x.1 >= -1
                Generals
                 x.1 x_1 in
                End
                """);
        Path model = folder.resolve("odd.npo");
        treelift("convert --to npo", pip, "-o", model).expect(0);
        assertClose(16, treelift("solve --json", model).expect(0));
    }

    @Test
    void theMeshedExampleBalancesAtTheOptimumThatScipProves() {
        Path file = Outside.ROOT.resolve("examples/meshed_grid/meshed_grid.m");
        Run run = treelift("solve --json", file).expect(0);
        assertClose(4084.50, run);
        assertBalanced(file, run.json());
    }

    @ParameterizedTest
    @CsvSource({"feeder, 18.851214", "ring, -23.407684"})
    void anExampleClosesItsGap(String name, double optimum) {
        assertClose(
                optimum,
                treelift("solve --json", Outside.ROOT.resolve("examples/" + name + "/" + name + ".npo"))
                        .expect(0));
    }

    private static void assertClose(double optimum, Run run) {
        assertEquals(optimum, run.number("objective"), 1e-4 * Math.abs(optimum), run.out());
    }

    private static void assertBalanced(Path file, JsonObject answer) {
        PowerCase grid = MatpowerReader.read(file);
        Map<Integer, Complex> voltages = new HashMap<>();
        Map<Integer, Complex> excess = new HashMap<>();
        for (PowerCase.Bus bus : grid.buses()) {
            JsonObject entry = entry(answer, "buses", "bus", bus.number());
            Complex v =
                    Complex.polar(entry.get("vm").getAsDouble(), entry.get("va").getAsDouble());
            assertTrue(bus.vmin() - 1e-6 <= v.abs() && v.abs() <= bus.vmax() + 1e-6);
            assertTrue(
                    !bus.reference() || Math.abs(bus.angle() - entry.get("va").getAsDouble()) < 1e-3);
            voltages.put(bus.number(), v);
            excess.put(bus.number(), new Complex(-bus.pd() - bus.gs() * v.norm(), -bus.qd() + bus.bs() * v.norm()));
        }
        for (PowerCase.Generator generator : grid.generators()) {
            excess.merge(
                    generator.bus().number(),
                    power(entry(answer, "generators", "row", generator.row()), "g"),
                    Complex::plus);
        }
        for (PowerCase.Branch e : grid.branches()) {
            List<Complex> flows = Complex.flows(
                    voltages.get(e.from().number()),
                    voltages.get(e.to().number()),
                    new Complex(e.r(), e.x()),
                    e.b(),
                    Complex.polar(e.tap(), e.shift()));
            for (int end = 0; end < 2; end++) {
                Complex flow = flows.get(end).times(grid.base());
                Complex reported = power(entry(answer, "branches", "row", e.row()), end == 0 ? "f" : "t");
                assertEquals(0, flow.minus(reported).abs() / grid.base(), PER_UNIT_TOLERANCE, "branch " + e.row());
                assertTrue(e.rate() == 0 || flow.abs() <= e.rate() + PER_UNIT_TOLERANCE * grid.base());
                excess.merge((end == 0 ? e.from() : e.to()).number(), flow.times(-1), Complex::plus);
            }
        }
        excess.forEach((bus, power) -> assertEquals(0, power.abs() / grid.base(), PER_UNIT_TOLERANCE, "bus " + bus));
    }

    private static Complex power(JsonObject entry, String suffix) {
        return new Complex(
                entry.get("p" + suffix).getAsDouble(), entry.get("q" + suffix).getAsDouble());
    }

    private static JsonObject entry(JsonObject answer, String table, String key, int value) {
        return answer.getAsJsonArray(table).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(entry -> entry.get(key).getAsInt() == value)
                .findFirst()
                .orElseThrow();
    }
}
