package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cheapest rectangle of an area, whose cost is 2·√(price·area). .ci/sweep tests a killed sweep, and one on Slurm. */
class SweepTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeModel() throws IOException {
        Files.writeString(folder.resolve("m.npo"), """
                model field;
                param area = 1;
                param prices = "one.csv";
                table Fences(price) from prices;
                var x in [0.1, 10];
                var y in [0.1, 10];
                report ratio = x/y;
                minimize cost: x + sum(f in Fences) f.price*y;
                constraint large: x*y >= area;
                """);
        Files.writeString(folder.resolve("one.csv"), "name,price\nwire,1\n");
        cases(IntStream.rangeClosed(1, 20).mapToObj(k -> k + "\n").collect(Collectors.joining("", "area\n", "")));
    }

    private void cases(String text) throws IOException {
        Files.writeString(folder.resolve("cases.csv"), text);
    }

    private Run sweep(String out, String flags) {
        return treelift(
                "sweep",
                folder.resolve("m.npo"),
                "--cases",
                folder.resolve("cases.csv"),
                "-o",
                folder.resolve(out),
                flags);
    }

    private List<String> results(String out) throws IOException {
        return Files.readAllLines(folder.resolve(out).resolve("results.csv"));
    }

    private static double cell(String row, int column) {
        return Double.parseDouble(row.split(",", -1)[column]);
    }

    @Test
    void eachCaseGetsItsRowWhateverTheThreadsAndShards() throws IOException {
        sweep("whole", "--threads 1").expect(0);
        List<String> rows = results("whole");
        assertEquals("area,status,objective,bound,ratio,message", rows.get(0));
        for (int area = 1; area <= 20; area++) {
            assertEquals(2 * Math.sqrt(area), cell(rows.get(area), 2), 1e-3);
        }
        sweep("parts", "--shard 2/2").expect(0);
        assertEquals("1,pending,,,,", results("parts").get(1));
        sweep("parts", "--shard 1/2 --threads 3").expect(0);
        assertEquals(rows, results("parts"));
        assertTrue(Files.readString(folder.resolve("parts/results.html")).contains("Objective against area"));
    }

    @Test
    void onlyWhatIsMissingOrHasChangedIsSolvedAgain() throws IOException {
        sweep("out", "").expect(0);
        List<String> before = results("out");
        Path first = Files.setLastModifiedTime(folder.resolve("out/journal/000001.json"), FileTime.fromMillis(0));
        Files.writeString(folder.resolve("out/journal/000002.json"), "{\"quest");
        sweep("out", "").expect(0);
        assertEquals(before, results("out"));
        assertEquals(0, Files.getLastModifiedTime(first).toMillis());
        sweep("out", "--gap 1e-2").expect(0);
        assertNotEquals(0, Files.getLastModifiedTime(first).toMillis());
        Files.writeString(folder.resolve("one.csv"), "name,price\nwire,4\n");
        sweep("out", "--gap 1e-2").expect(0);
        assertEquals(4, cell(results("out").get(1), 2), 0.05);
    }

    @Test
    void aBadCaseDoesNotEndTheRestAndCanBeMended() throws IOException {
        cases("case;area;prices\n=huge;500;\nlost;1;four.csv\nsmall;0,25;\n");
        sweep("out", "").expect(1);
        List<String> rows = results("out");
        assertTrue(
                rows.get(1).startsWith("'=huge,500,,infeasible,") && rows.get(1).contains("large"), rows.get(1));
        assertTrue(rows.get(2).startsWith("lost,1,four.csv,invalid,"), rows.get(2));
        assertEquals(1, cell(rows.get(3), 4), 1e-3);
        Files.writeString(folder.resolve("four.csv"), "name,price\nwall,4\n");
        sweep("out", "").expect(0);
        assertEquals(4, cell(results("out").get(2), 4), 1e-3);
    }

    @Test
    void aMisspeltColumnOrAnUnclearNumberEndsItAtOnce() throws IOException {
        for (String text : List.of("aera\n1\n", "case;area\na;1.500\n", "area\n", "area,area\n1,2\n")) {
            cases(text);
            sweep("out", "").expect(1);
            assertTrue(Files.notExists(folder.resolve("out")), text);
        }
        sweep("out", "--shard 3/2").expect(2);
    }
}
