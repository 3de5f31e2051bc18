package org.treelift.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** EPANET's and GasLib's files as models. The heads in town.heads.csv are from EPANET 2.2. */
class NetworksTest {
    private static final Path FILES = Path.of("src/test/resources/networks");

    @TempDir
    Path folder;

    private static String text(String name) throws IOException {
        return Files.readString(FILES.resolve(name));
    }

    private Path model() {
        return folder.resolve("m.npo");
    }

    private Run convert(String name, String text, String flags) throws IOException {
        Files.writeString(folder.resolve("line.scn"), text("line.scn"));
        return treelift(
                "convert",
                Files.writeString(folder.resolve(name), text, ISO_8859_1),
                "--json --to npo -o",
                model(),
                flags);
    }

    private static double value(Run run, String kind, String name) {
        return run.json().getAsJsonObject(kind).get(name).getAsDouble();
    }

    @ParameterizedTest
    @CsvSource({"H-W, $2, 1", "D-W, 0.2, 2", "C-M, 0.012, 3"})
    void theHeadsAreEpanets(String law, String roughness, int column) throws IOException {
        String town = text("town.inp")
                .replace("H-W", law)
                .replaceAll("(?m)^( p\\d+(?: +\\w+){4}) +(\\d+)", "$1 " + roughness);
        expectHeads(town, column);
    }

    /** The search alone finds no state of its valves in the time. */
    @Test
    void aTownInUsUnitsIsSettled() throws IOException {
        expectHeads(text("town_us.inp"), 4);
    }

    private void expectHeads(String town, int column) throws IOException {
        convert("town.inp", town, "--study flow").expect(0);
        treelift("check --strict", model()).expect(0);
        Run run = treelift("solve --json --time-limit 30", model()).expect(0);
        text("town.heads.csv")
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(row -> assertEquals(
                        Double.parseDouble(row[column]), value(run, "values", "head[" + row[0] + "]"), 0.002, row[0]));
    }

    @Test
    void aFileIsReadAlikeHoweverItWasSaved() throws IOException {
        String town = text("town.inp").replace("[END]", "");
        List<String> tables = List.of("junctions", "pipes", "pumps", "valves", "demands", "curves");
        convert("town.inp", town, "").expect(0);
        List<String> plain = new ArrayList<>();
        for (String table : tables) {
            plain.add(Files.readString(folder.resolve("m." + table + ".csv")).toLowerCase(Locale.ROOT));
        }
        List<String> sections = new ArrayList<>(List.of(town.split("(?m)^(?=\\[)")));
        Collections.reverse(sections);
        convert(
                        "TOWN.INP",
                        String.join("", sections)
                                .toLowerCase(Locale.ROOT)
                                .replace("  ", "\t")
                                .replace("\n", " ; Förderhöhe\r\n"),
                        "")
                .expect(0);
        for (int k = 0; k < tables.size(); k++) {
            assertEquals(
                    plain.get(k),
                    Files.readString(folder.resolve("m." + tables.get(k) + ".csv"))
                            .toLowerCase(Locale.ROOT));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[EMITTERS] ~ B 0.5 | 1 | the emitter at 'B'",
                "[OPTIONS] ~ Demand Model PDA | 1 | depends on pressure",
                "[VALVES] ~ odd B C 100 GPV three | 1 | general purpose valve 'odd'",
                "[PIPES] ~ px B Nowhere 1 1 1 | 1 | no node 'Nowhere'",
                "[PIPES] ~ px B C 1,5 1 1 | 1 | '1,5' is not a number",
                "[RULES] ~ RULE night | 0 | the rule 'night'",
                "[CONTROLS] ~ LINK p2 CLOSED IF NODE B ABOVE 5 | 0 | control of 'p2'"
            })
    void whatIsNotModelledIsNamed(String lines, int exitCode, String words) throws IOException {
        Run run = convert("town.inp", text("town.inp").replace("[END]", lines.replace('~', '\n')), "")
                .expect(exitCode);
        assertTrue(run.err().contains(words) && run.err().contains("town.inp:"), run.err());
        assertEquals(exitCode == 0, Files.exists(model()));
    }

    @ParameterizedTest
    @CsvSource({
        "AT TIME 0, closed",
        "AT TIME 1, open",
        "IF NODE Hill ABOVE 2, closed",
        "IF NODE Hill BELOW 2, open",
        "AT CLOCKTIME 12 AM, closed"
    })
    void aControlThatActsAtTheStartSetsTheStatus(String when, String status) throws IOException {
        convert("town.inp", text("town.inp").replace("[END]", "[CONTROLS]\nLINK p2 CLOSED " + when), "")
                .expect(0);
        assertTrue(Files.readString(folder.resolve("m.pipes.csv")).contains("p2,B,C," + status));
    }

    @Test
    void theTwoLoopNetworkGetsItsPublishedDesignAndTakesItBack() throws IOException {
        convert("loop.inp", text("two_loop.inp"), "--study design --sizes " + FILES.resolve("sizes.csv"))
                .expect(0);
        treelift("check --strict", model()).expect(0);
        Run run = treelift("solve --json -D least_pressure=30", model()).expect(0);
        assertEquals(419_000, run.number("objective"), 1e-6);
        Path result = Files.writeString(folder.resolve("run.json"), run.out());
        String sized = treelift("convert --to inp", folder.resolve("loop.inp"), "--result", result)
                .expect(0)
                .out();
        assertTrue(sized.contains("\n 1 1 2 1000 457.2 130\n"), sized);
        treelift("convert --to inp", FILES.resolve("town.inp"), "--result", result)
                .expect(1);
    }

    @Test
    void aScheduleBecomesTimersInThePlaceOfTheControls() throws IOException {
        Path inp = Files.writeString(
                folder.resolve("town.inp"),
                text("town.inp").replace("[END]", "[CONTROLS]\nLINK lift OPEN AT TIME 5\n[END]"));
        Path result = Files.writeString(folder.resolve("run.json"), """
                {"status": "optimal", "values": {"on[main,1]": 1, "on[main,2]": 1, "on[spare,1]": 0, "on[spare,2]": 1,
                "on[lift,1]": 1, "on[lift,2]": 0}}""");
        String planned =
                treelift("convert --to inp", inp, "--result", result).expect(0).out();
        assertTrue(planned.endsWith("""
                ;LINK lift OPEN AT TIME 5
                [CONTROLS]
                 LINK main 0.95 AT TIME 0:00:00
                 LINK spare CLOSED AT TIME 0:00:00
                 LINK spare OPEN AT TIME 1:00:00
                 LINK lift OPEN AT TIME 0:00:00
                 LINK lift CLOSED AT TIME 1:00:00

                [TIMES]
                 Duration 2:00:00

                [END]
                """), planned);
    }

    @Test
    void aGasLineLosesPressureByWeymouthUntilItsStationStarves() throws IOException {
        convert("line.net", text("line.net"), "").expect(0);
        treelift("check --strict", model()).expect(0);
        Run run = treelift("solve --json", model()).expect(0);
        double p = 50 / 46.0;
        double t = 288.15 / 190;
        double z = 1 - 3.52 * p * Math.exp(-2.26 * t) + 0.274 * p * p * Math.exp(-1.878 * t);
        double friction = Math.pow(2 * Math.log10(3.71 * 600 / 0.02), -2);
        double lost = 16
                * friction
                * 80e3
                * z
                * 8314.462618
                / 18
                * 288.15
                * 40
                * 40
                / (Math.PI * Math.PI * Math.pow(0.6, 5))
                / 1e10;
        assertEquals(Math.sqrt(2500 - lost), value(run, "expressions", "pressure[a]"), 1e-5);
        assertEquals(Math.sqrt(2500 - lost) - 0.5, value(run, "expressions", "pressure[b]"), 1e-5);
        double most = Math.sqrt((2500 - 35.5 * 35.5) / lost);
        treelift("solve -D scale=" + 0.99 * most, model()).expect(0);
        String why =
                treelift("solve -D scale=" + 1.01 * most, model()).expect(3).err();
        assertTrue(why.contains("pipe[trunk]") && why.contains("station[booster]"), why);
    }

    @Test
    void noEntityIsResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "content of another file");
        String type = "<!DOCTYPE network [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>\n<network ";
        Run run = convert(
                        "line.net",
                        text("line.net").replace("<network ", type).replace("</network>", "&e;</network>"),
                        "")
                .expect(1);
        assertTrue(run.err().contains("DOCTYPE"), run.err());
        assertFalse(run.err().contains("content of"), run.err());
    }

    @ParameterizedTest
    @CsvSource({"town.inp, flow", "town.inp, schedule", "line.net, flow"})
    void damageGivesAMessageOrAModel(String name, String study) throws IOException {
        Random random = new Random(1);
        List<String> odd =
                List.of("", "0", "-1", "1e999", "1e-30", "NaN", "\"", "[", "x,y", "OPEN", "1:2:3:4", "\n", "<");
        String text = text(name);
        var words = Pattern.compile("[\\w.]+").matcher(text).results().toList();
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            var word = words.get(random.nextInt(words.size()));
            Run run = convert(
                    name,
                    text.substring(0, word.start()) + odd.get(random.nextInt(odd.size())) + text.substring(word.end()),
                    "--study " + study);
            assertTrue(run.exitCode() <= 1, run.err());
            refused += run.exitCode();
        }
        assertTrue(refused > 100 && refused < 300, refused + " were refused");
    }
}
