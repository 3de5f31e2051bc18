package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PiecewiseTest {
    @TempDir
    Path folder;

    private Path model(String statements) throws IOException {
        return Files.writeString(folder.resolve("m.npo"), "model m; " + statements);
    }

    /** With whole corners and a whole total, some optimum has whole loads. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomTariffsCostWhatEnumerationGives(int seed) throws IOException {
        Random random = new Random(seed);
        int total = 3 + random.nextInt(18);
        double[] best = new double[total + 1];
        Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
        List<String> terms = new ArrayList<>();
        for (int k = 1; k <= 3; k++) {
            int[] ys = random.ints(5, -20, 60).toArray();
            terms.add("piecewise(x[" + k + "], [0, 2, 4, 6, 8], " + Arrays.toString(ys) + ")");
            double[] before = best.clone();
            Arrays.setAll(
                    best,
                    sum -> IntStream.rangeClosed(0, Math.min(8, sum))
                            .mapToDouble(x -> before[sum - x] + (ys[x / 2] + ys[(x + 1) / 2]) / 2.0)
                            .min()
                            .orElseThrow());
        }
        Path model = model("var x[1..3]; minimize c: " + String.join(" + ", terms)
                + "; constraint all: x[1] + x[2] + x[3] == " + total + ";");
        Run run = treelift("solve --json --gap 1e-6", model).expect(0);
        assertEquals(best[total], run.number("objective"), 1e-4);
        assertTrue(run.number("bound") <= best[total]);
        Path pip = folder.resolve("m.pip");
        treelift("convert --to pip -o", pip, model).expect(0);
        assertEquals(
                best[total], treelift("solve --json --gap 1e-6", pip).expect(0).number("objective"), 1e-4);
    }

    @Test
    void aConvexLineNeedsNoBinaryAndHasItsSlopeForADual() throws IOException {
        Path model = model(
                "var x in [0, 99]; minimize c: piecewise(x, [0, 10, 20, 30], [0, 10, 30, 70]); constraint need: x >= 14;");
        Run run = treelift("solve --json", model).expect(0);
        assertEquals(18, run.number("objective"), 1e-6);
        assertEquals(2, run.json().getAsJsonObject("duals").get("need").getAsDouble(), 1e-6);
        assertFalse(treelift("convert --to pip", model).expect(0).out().contains("Binary"));
        assertEquals(18, treelift("generate --json -o", folder, model).expect(0).number("lpBound"), 1e-2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maximize c: piecewise(0.3*x + y/7, [0.1, 0.7], [1, 2]);                                      | 2
            var on binary; minimize c: if on == 1 then piecewise(x, [5, 6], [-3, 1]) + x else x - 1;     | -1
            var k integer in [0, 9]; maximize c: k; constraint d: piecewise(k, [0, 4, 6], [0, 8, 2]) >= 5; | 5
            """)
    void theArgumentIsKeptBetweenThePointsOnlyWhereTheLineIsUsed(String statements, double optimum) throws IOException {
        assertEquals(
                optimum,
                treelift("solve --json", model("var x in [0, 9]; var y in [0, 9]; " + statements))
                        .expect(0)
                        .number("objective"),
                1e-4);
    }
}
