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
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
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
    @ValueSource(strings = {"shifted", "islands", "references", "load", "angle", "linked"})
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

    /** Each changes angle.m, where plants at 10 and 20 per MW share 40 MW over a lossless line that carries 500 sin δ. */
    static Stream<Arguments> variations() {
        double limited = 800 - 5000 * Math.sin(Math.toRadians(3));
        String line = "1 2 0 0.1 0 0 0 0 0 ";
        String twins = "mpc.gen = [1 0 0 Inf -Inf 1 100 1 Inf -Inf; 1 0 0 Inf -Inf 1 100 1 Inf -Inf;"
                + " 2 0 0 50 -50 1 100 1 0 0]; mpc.branch(1, 13) = 30;";
        return Stream.of(
                Arguments.of("mpc.branch = [" + line + "180 1 150 183];", limited),
                Arguments.of("mpc.branch = [" + line + "-90 1 200 273];", limited),
                Arguments.of("mpc.branch = [" + line + "0 1 -355 3];", limited),
                Arguments.of("mpc.branch = [" + line + "0 1 -350 20];", 400),
                // Parallel lines share one angle, which may be 4.6 − 360 degrees only if both allow that.
                Arguments.of("mpc.branch = [" + line + "0 1 -359 20; 1 2 0 1e6 0 0 0 0 0 0 1 -359 3];", 400),
                Arguments.of("mpc.branch = [" + line + "0 1 -20 340; 1 2 0 1e6 0 0 0 0 0 0 1 -359 3];", limited),
                // A tap of 2 leaves half the voltage across 25 per unit: 0.25 / 25 × 50 MW are lost.
                Arguments.of("mpc.branch = [" + line + "0 1 -30 30; 2 2 25 0 0 0 0 0 2 0 1 -5 5];", 405),
                // A shift of 60 degrees leaves the whole voltage.
                Arguments.of("mpc.branch = [" + line + "0 1 -30 30; 2 2 25 0 0 0 0 0 0 60 1 0 0];", 420),
                // Marginal costs p and 100 + p meet at 70 and −30 MW.
                Arguments.of(twins + "mpc.gencost = [2 0 0 3 .5 0 0; 2 0 0 3 .5 100 0; 2 0 0 1 0 0 0];", -100),
                // The second plant buys at 15 all that the first makes at 10, which is 5000 MW.
                Arguments.of(
                        twins
                                + "mpc.gencost = [1 0 0 3 0 0 5e3 5e4 6e3 7e4; 2 0 0 2 15 0 0 0 0 0; 2 0 0 1 0 0 0 0 0 0];",
                        5e4 - 15 * 4960),
                // Between two reactive limits, the consumer's power factor is free, and it takes all 10 MW at 25.
                Arguments.of(
                        "mpc.gen(2, [4 5 9 10]) = [50 1 0 -10]; mpc.gencost(2, 5) = 25; mpc.branch(1, 13) = 30;"
                                + " mpc.bus(2, 13) = 0.9; mpc.bus(2, 12) = 1.1;",
                        250));
    }

    /** A DC line takes the place of that line. The arguments are its buses, limits and losses. */
    private static String dcLine(String buses, String limits, String losses) {
        return "mpc.branch(1, 11) = 0; mpc.dcline = [" + buses + " 1 0 0 0 0 1 1 " + limits + " -9 9 -9 9 " + losses
                + "];";
    }

    static Stream<Arguments> dcVariations() {
        String free = dcLine("1 2", "-Inf Inf", "0 0");
        return Stream.of(
                // Of 30 MW, 26 arrive.
                Arguments.of(dcLine("1 2", "0 30", "1 0.1"), 300 + 20 * 14),
                // Backwards the limit holds at the to end, and the same formula turns 26 MW into 25 / 0.9.
                Arguments.of(dcLine("2 1", "-26 0", "1 0.1"), 260 + 20 * (40 - 25 / 0.9)),
                // The dear plant must send 10 MW, which become 12.5.
                Arguments.of(dcLine("1 2", "-20 -10", "0 0.2") + "mpc.bus(1, 3) = 20;", 10 * 7.5 + 20 * 50),
                // The marginal cost 10 + p / 2 reaches 20 at 20 MW.
                Arguments.of(free + "mpc.dclinecost = [2 0 0 3 0.25 0 7];", 200 + 107 + 400),
                // Carrying costs 2 up to 25 MW, and then 20.
                Arguments.of(free + "mpc.dclinecost = [1 0 0 3 0 0 25 50 50 550];", 250 + 50 + 300),
                Arguments.of(free + "mpc.dclinecost = [1 0 0 2 0 0 10 30];", 13 * 40),
                // A converter could absorb without end what the plant at its bus makes.
                Arguments.of(free + "mpc.dcline(1, [12 13]) = [-Inf Inf]; mpc.gen(1, [4 5]) = [Inf -Inf];", 400),
                // A line at an isolated bus is left out.
                Arguments.of(free + "mpc.bus(1, 2) = 4;", 800));
    }

    @Test
    void aDcLineGivesTheValueThatMatpowerFinds() {
        Path file = Outside.shared("cases/grids/dc_line.m");
        Run run = treelift("solve --json", file).expect(0);
        assertClose(1465.708, run);
        assertBalanced(file, run.json());
    }

    /** The numbers are those of runopf after toggle_dcline. */
    @Test
    void dcLinesHaveMatpowersFlowsAndPricesInEveryReport() throws IOException {
        Run run = treelift("solve --json", own("linked"), "--csv", folder).expect(0);
        assertClose(537.2075, run);
        JsonObject backwards = entry(run.json(), "dclines", "row", 3);
        assertEquals(-7.0707, backwards.get("pf").getAsDouble(), 1e-3);
        assertEquals(-8, backwards.get("pt").getAsDouble(), 1e-3);
        assertEquals(7.0815, entry(run.json(), "dclines", "row", 1).get("qt").getAsDouble(), 1e-2);
        assertEquals(16.59673, entry(run.json(), "buses", "bus", 4).get("lam_p").getAsDouble(), 1e-3);
        String table = Files.readString(folder.resolve("dclines.csv"));
        assertTrue(table.matches("row,from,to,pf,qf,pt,qt\\s+1,1,3,24\\.34.*\\s+3,4,2,-7\\.07.*\\s+"), table);
        String text = treelift("solve", own("linked")).expect(0).out();
        assertTrue(text.matches("(?s).*\\nDC line +From +To +Taken MW.*\\n +3 +4 +2 +-7\\.07.*"), text);
    }

    @Test
    void aCondenserWithPandapowersHairOfARangeLeavesThePrices() throws IOException {
        String change = "mpc.gen(2, [9 10]) = [1e-10 -1e-10]; mpc.branch(1, 13) = 30;";
        Path file = Files.writeString(folder.resolve("condenser.m"), Files.readString(own("angle")) + change);
        JsonObject answer = treelift("solve --json", file).expect(0).json();
        assertEquals(10, entry(answer, "buses", "bus", 2).get("lam_p").getAsDouble(), 1e-6);
    }

    @Test
    void anIslandThatItsDcLineCannotSupplyIsNamedInTheProof() throws IOException {
        Path file = Files.writeString(
                folder.resolve("starved.m"), Files.readString(own("linked")) + "mpc.dcline(1, 11) = 20;");
        Run run = treelift("solve", file).expect(3);
        assertTrue((run.out() + run.err()).contains("island_supply[3]"), run.out() + run.err());
    }

    @ParameterizedTest
    @MethodSource({"variations", "dcVariations"})
    void aVariationAndItsConversionHaveTheOptimumWorkedOutOnPaper(String change, double optimum) throws IOException {
        Path file = Files.writeString(folder.resolve("varied.m"), Files.readString(own("angle")) + change);
        Run run = treelift("solve --json", file).expect(0);
        assertClose(optimum, run);
        assertBalanced(file, run.json());
        assertClose(optimum, treelift("solve --json", converted(file)).expect(0));
    }

    /**
     * A ring of shifters that are idle only if the angles wind. Without a turn, 360 degrees drop across its resistances
     * and reactances, which costs what they then lose.
     */
    @ParameterizedTest
    @CsvSource({"3, -10, 130", "5, -1, 80"})
    void aRingPaysForNotWindingAlsoOnceConverted(int size, int angmin, int angmax) throws IOException {
        Path file = ring(size, angmin, angmax);
        Run run = treelift("solve --json --gap 1e-2", file).expect(0);
        assertBalanced(file, run.json());
        assertTrue(run.number("bound") > 1, run.out());
        assertEquals(
                run.number("objective"),
                treelift("solve --json --gap 1e-2", converted(file)).expect(0).number("objective"),
                2e-2 * run.number("objective"));
    }

    @Test
    void limitsThatOnlyAWindingMeetsAreInfeasibleAlsoOnceConverted() throws IOException {
        Path selfLoop = Files.writeString(
                folder.resolve("self.m"),
                Files.readString(own("angle"))
                        + "mpc.branch = [1 2 0 1 0 0 0 0 0 0 1 0 0; 2 2 0 1 0 0 0 0 0 0 1 300 360];");
        Path references = Files.writeString(
                folder.resolve("turned.m"), Files.readString(own("angle")) + "mpc.bus(2, [2 9]) = [3 358];");
        for (Path file : List.of(ring(3, 90, 150), selfLoop, references)) {
            treelift("solve", file).expect(3);
            treelift("solve", converted(file)).expect(3);
        }
    }

    private Path ring(int size, int angmin, int angmax) throws IOException {
        StringBuilder buses = new StringBuilder();
        StringBuilder generators = new StringBuilder();
        StringBuilder branches = new StringBuilder();
        for (int k = 1; k <= size; k++) {
            buses.append(k + (k == 1 ? " 3" : " 2") + " 0 0 0 0 1 1 0 20 1 1 1;");
            generators.append(k + " 0 0 999 -999 1 100 1 999 -999;");
            branches.append(
                    k + " " + (k % size + 1) + " 1 1 0 0 0 0 0 360/" + size + " 1 " + angmin + " " + angmax + ";");
        }
        return Files.writeString(
                folder.resolve("ring.m"),
                "mpc.version = '2'; mpc.baseMVA = 100; mpc.bus = [" + buses + "]; mpc.gen = [" + generators
                        + "]; mpc.branch = [" + branches + "]; mpc.gencost = [" + "2 0 0 2 1 0;".repeat(size) + "];");
    }

    private Path converted(Path file) {
        Path model = folder.resolve("converted.npo");
        treelift("convert --to npo", file, "-o", model).expect(0);
        return model;
    }

    @ParameterizedTest
    @ValueSource(strings = {"89_pegase", "240_pserc"})
    void aConsumerWithTwoReactiveLimitsGetsANote(String name) {
        Run run = treelift("check --strict", Outside.shared("data/pglib_grids/pglib_opf_case" + name + "__api.m"));
        assertTrue(run.expect(0).out().contains("note[not-a-load]"), run.out());
    }

    @ParameterizedTest
    @CsvSource({
        "matpower/case12da, 9.11427549",
        "matpower/case18, 237.203759",
        "matpower/case33bw, 78.3535425",
        "pglib/pglib_opf_case3_lmbd, 5812.64",
        "pglib/pglib_opf_case5_pjm, 17551.89",
        "pglib/pglib_opf_case30_ieee, 8208.52",
        "matpower/WB5, 946.584"
    })
    void aPublishedCaseBalancesAtItsPublishedCost(String name, double cost) {
        Path file = Outside.shared("data/" + name + ".m");
        Run run = treelift("solve --json", file).expect(0);
        assertClose(cost, run);
        assertTrue(run.number("bound") <= cost * (1 + 1e-6), run.out());
        assertBalanced(file, run.json());
    }

    /** The cone relaxation of this case is 5% lower. */
    @Test
    void aConvertedGridGetsAnLpOfSemidefiniteStrength() throws Exception {
        Path model = folder.resolve("grid.npo");
        treelift("convert --to npo", Outside.shared("data/pglib/pglib_opf_case14_ieee__api.m"), "-o", model)
                .expect(0);
        Run written = treelift("generate --json --emit lp --method pieces", model, "-o", folder)
                .expect(0);
        assertEquals(5999.4, RealSolver.BUNDLED_HIGHS.solve(written.file("lp"), folder.resolve("highs.sol")), 0.7);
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

    @ParameterizedTest
    @ValueSource(strings = {"islands", "linked"})
    void decodeReportsTheVoltagesFromTheMapAlone(String name) throws Exception {
        Path file = Files.copy(own(name), folder.resolve("case.m"));
        Run written = treelift("generate --json --emit lp", file, "-o", folder).expect(0);
        Files.delete(file);
        Path solution = folder.resolve("highs.sol");
        RealSolver.BUNDLED_HIGHS.solve(written.file("lp"), solution);
        assertBalanced(
                own(name),
                treelift("decode --json", written.file("map"), solution)
                        .expect(0)
                        .json());
    }

    @Test
    void theTextHasTablesInPlaceOfTheVariables() {
        String text = treelift("solve", own("angle")).expect(0).out();
        assertTrue(text.startsWith("""
                        Bus  Voltage pu  Angle deg     $/MWh  $/MVArh
                          1     1.00000    0.00000  10.00000  0.00000
                          2     1.00000   -3.00000  20.00000  0.00000
                        """), text);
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
        for (PowerCase.DcLine line : grid.dcLines()) {
            JsonObject entry = entry(answer, "dclines", "row", line.row());
            Complex from = power(entry, "f");
            Complex to = power(entry, "t");
            assertEquals(line.loss0() + line.loss1() * from.re(), from.re() - to.re(), 1e-9);
            excess.merge(line.from().bus().number(), new Complex(-from.re(), from.im()), Complex::plus);
            excess.merge(line.to().bus().number(), to, Complex::plus);
        }
        for (PowerCase.Branch e : grid.branches()) {
            double difference = entry(answer, "buses", "bus", e.from().number())
                            .get("va")
                            .getAsDouble()
                    - entry(answer, "buses", "bus", e.to().number()).get("va").getAsDouble();
            assertTrue(
                    !e.limitsAngle() || (e.angmin() - 1e-3 <= difference && difference <= e.angmax() + 1e-3),
                    "branch " + e.row() + " spans " + difference);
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

    @Test
    void theDualOfARatingIsWhatOneMoreMvaSaves() throws IOException {
        Path grid = Path.of("../examples/meshed_grid/meshed_grid.m");
        Path wider = Files.writeString(folder.resolve("wider.m"), Files.readString(grid) + "mpc.branch(2, 6) = 70.1;");
        Run run = treelift("solve --json", grid).expect(0);
        double saved = treelift("solve --json", wider).expect(0).number("objective") - run.number("objective");
        double dual =
                run.json().getAsJsonObject("reducedCosts").get("rating[10->30]").getAsDouble();
        assertEquals(saved / 0.1, dual, 0.01 * Math.abs(dual));
    }
}
