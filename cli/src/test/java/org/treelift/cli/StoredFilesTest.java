package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of each release, which every later release must open. If this fails, mend the program and not the files.
 *
 * <p>The models' comments derive their optima. That of the oracles is from enumeration, and that of the power flow
 * from SCIP 10. The solutions were written by CBC, GLPK, HiGHS and SCIP.
 */
class StoredFilesTest {
    private static final Path MODELS = Path.of("src/test/resources/stored/0.1/models");
    private static final Path MAPS = MODELS.resolveSibling("maps");

    @ParameterizedTest
    @CsvSource({
        "cells, lp gb, approximate, 0.5, 1e-6, y, 0.5",
        "grid, lp gb, approximate, 0.005, 1e-12, y, 0.75",
        "gridonly, gb, approximate, 0.005, 1e-12, x, 0.25",
        "gap, lp gb, optimal, -1.41421356, 1e-6, x, -0.70710678",
        "oracle, lp gb, optimal, 34, 0, , ",
        "split, lp gb, optimal, 20, 0, flow[works->North Yard#2], 1",
        "power, lp gb, optimal, 4084.50, 0.05, , "
    })
    void aStoredMapDecodesItsSolutions(
            String name,
            String programs,
            String status,
            double optimum,
            double tolerance,
            String variable,
            Double value) {
        for (String program : programs.split(" ", -1)) {
            Run run = treelift(
                            "decode --json",
                            MAPS.resolve(name + ".map.json"),
                            MAPS.resolve(name + "." + program + ".sol"))
                    .expect(0);
            assertEquals(status, run.status());
            assertEquals(optimum, run.number("objective"), tolerance);
            assertEquals(0, run.number("violation"), 1e-6);
            if (variable != null) {
                assertEquals(value, values(run).get(variable).getAsDouble(), 1e-4);
            }
            if (!name.equals("gridonly")) {
                double sign = run.json().get("sense").getAsString().equals("min") ? 1 : -1;
                assertTrue(sign * (run.number("bound") - optimum) <= tolerance, run.out());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"pieces, optimal", "even, approximate"})
    void aStoredMapOfPiecesDecodesItsSolutions(String name, String status) {
        Path maps = Path.of("src/test/resources/stored/0.2/maps");
        for (String program : List.of("lp", "gb")) {
            Run run = treelift(
                            "decode --json",
                            maps.resolve(name + ".map.json"),
                            maps.resolve(name + "." + program + ".sol"))
                    .expect(0);
            assertEquals(status, run.status());
            assertEquals("pieces", run.json().get("method").getAsString());
            assertEquals(Math.sqrt(7) + 2, run.number("objective"), 1e-6);
            assertEquals((Math.sqrt(7) + 1) / 2, values(run).get("x").getAsDouble(), 1e-6);
            assertTrue(run.number("bound") >= Math.sqrt(7) + 2, run.out());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lp", "gb"})
    void aStoredMapWithTheLogMeanDecodesItsSolutions(String program) {
        Path maps = Path.of("src/test/resources/stored/0.4/maps");
        Run run = treelift("decode --json", maps.resolve("curves.map.json"), maps.resolve("curves." + program + ".sol"))
                .expect(0);
        assertEquals("optimal", run.status());
        assertEquals(Math.E - 0.5 + Math.log(2), run.number("objective"), 1e-6);
    }

    @Test
    void aStoredMapKeepsItsUnitsAndAssertionsAsItsModelDoes() {
        Path stored = Path.of("src/test/resources/stored/0.5");
        for (Run run : List.of(
                treelift("decode --json", stored.resolve("maps/tariff.map.json"), stored.resolve("maps/tariff.lp.sol")),
                treelift("solve --json", stored.resolve("models/tariff.npo")))) {
            assertEquals(50, run.expect(6).number("objective"), 1e-6);
            assertEquals(
                    "{\"load\":\"kg\",\"tons\":\"t\"}", run.json().get("units").toString());
            assertEquals(
                    "the assertion modest does not hold: too good to be true",
                    run.firstError().get("message").getAsString());
        }
    }

    @Test
    void aStoredModelThatAsksForPiecesKeepsItsOptimum() {
        Run run = treelift("solve --json", Path.of("src/test/resources/stored/0.2/models/arc.npo"))
                .expect(0);
        assertEquals("pieces", run.json().get("method").getAsString());
        assertEquals(Math.sqrt(7) + 2, run.number("objective"), 1e-6);
    }

    @Test
    void aMapOfALaterFormatIsRefusedByItsVersion(@TempDir Path folder) throws IOException {
        String later =
                Files.readString(MAPS.resolve("gap.map.json")).replace("\"version\":1,", "\"version\":99,\"new\":[],");
        Path map = Files.writeString(folder.resolve("later.map.json"), later);
        String message =
                treelift("decode", map, MAPS.resolve("gap.lp.sol")).expect(1).err();
        assertTrue(message.contains("error[newer-map]: the map has format version 99"), message);
    }

    @ParameterizedTest
    @CsvSource({
        "network, 20, exact",
        "oracles, 34, exact",
        "disc, -1.41421356, gap",
        "cells, 0.5, epsilon",
        "grid, 0.005, epsilon"
    })
    void aStoredModelKeepsItsOptimum(String name, double optimum, String guarantee) {
        Run run = solve(name);
        assertEquals(optimum, run.number("objective"), 1e-6);
        assertEquals(
                guarantee, run.json().getAsJsonObject("guarantee").get("kind").getAsString());
    }

    @Test
    void everyExpressionKeepsTheValueInItsComment() throws IOException {
        List<Integer> stated = Files.readAllLines(MODELS.resolve("expressions.npo")).stream()
                .filter(line -> line.matches(".*// -?\\d+"))
                .map(line -> Integer.valueOf(line.replaceFirst(".*// ", "")))
                .toList();
        assertEquals(
                stated,
                values(solve("expressions")).values().stream()
                        .map(JsonElement::getAsInt)
                        .toList());
    }

    @Test
    void rowsKeepTheirNamesAndGraphFunctionsTheirValues() {
        Map<String, JsonElement> values = values(solve("network"));
        Map.of(
                        "shape[works]",
                        112,
                        "shape[North Yard]",
                        232,
                        "shape[17]",
                        110,
                        "flow[spur]",
                        2,
                        "sent[North Yard->farm]",
                        2)
                .forEach((name, value) -> assertEquals(value, values.get(name).getAsInt(), name));
    }

    private static Run solve(String name) {
        return treelift("solve --json", MODELS.resolve(name + ".npo")).expect(0);
    }

    private static Map<String, JsonElement> values(Run run) {
        return run.json().getAsJsonObject("values").asMap();
    }
}
