package org.treelift.format.pip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

class PipReaderTest {
    private static final String SAMPLE = """
            \\ a comment
            MAXIMIZE
             gain: 0.1 x + 0.2x - 3 x^2 * y(a,b)
               + 2.5e1 z z - - 4
            subject  to
             cap : x + e1 + 1 =< 3 \\ another
             -b n
               >= -1.5
             max: x - z = 0
            Bounds
             -1 <= x <= 2
             z free
             5 >= e1 >= -inf
             y(a,b) = 7
             0.5 <= n <= 1e30
            gen
             n
            Binaries
             b
            end
            """;

    @Test
    void everyFormOfTermRowAndBoundIsReadExactly() {
        Problem problem = PipReader.parse(SAMPLE, "data/sample.pip");
        Polynomial x = Polynomial.variable(0);
        Polynomial gain = x.times(0.3)
                .minus(x.pow(2).times(Polynomial.variable(1)).times(3))
                .plus(Polynomial.variable(2).pow(2).times(25))
                .plus(4);
        assertEquals("sample", problem.name());
        assertEquals(Objective.Sense.MAXIMIZE, problem.objective().sense());
        assertEquals(gain, problem.objective().body());
        assertEquals(
                List.of("x -1 2", "y(a,b) 7 7", "z null null", "e1 null 5", "b 0 1 integer", "n 1 null integer"),
                problem.variables().stream()
                        .map(v -> v.name() + " " + v.lower() + " " + v.upper() + (v.integer() ? " integer" : ""))
                        .toList());
        assertEquals(
                List.of("cap null 2", "row 2 -1.5 null", "max 0 0"),
                problem.rows().stream()
                        .map(r -> r.name() + " " + r.lower() + " " + r.upper())
                        .toList());
        assertEquals(
                new Origin("data/sample.pip", 11, 8, 1), problem.variable(0).origin());
        assertEquals(
                new Origin("data/sample.pip", 6, 2, 3), problem.rows().get(0).origin());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min~x~st~x + y <= 1                  | pip-syntax          | 4:11
            x + y~end                            | pip-syntax          | 1:1
            min~x st x >= 1~end                  | pip-syntax          | 2:3
            min~x~x >= 1~end                     | pip-syntax          | 3:3
            min~2 (x + y)~end                    | pip-syntax          | 2:3
            min~x/2~end                          | pip-syntax          | 2:1
            min~[ x^2 ] / 2~end                  | pip-syntax          | 2:1
            min~x + y;~end                       | pip-syntax          | 2:5
            min~x # cost~end                     | pip-syntax          | 2:3
            min~x \u2212 y~end                        | pip-syntax          | 2:3
            minimze~x~st~x >= 1~end              | pip-syntax          | 1:1
            title~min:~x~end                     | pip-syntax          | 2:1
            min~1,5 x~end                        | pip-syntax          | 2:2
            min~1.2.3 x~end                      | pip-syntax          | 2:4
            min~x 2 y~end                        | pip-syntax          | 2:3
            min~x^0.5~end                        | pip-syntax          | 2:3
            min~x^-1~end                         | pip-syntax          | 2:3
            min~x**2~end                         | pip-syntax          | 2:3
            min~NaN x~end                        | pip-syntax          | 2:1
            min~x + nan(1)~end                   | pip-syntax          | 2:5
            min~x~max~y~end                      | pip-syntax          | 3:1
            min~x~st~x <= 2 y~z >= 1~end         | pip-syntax          | 4:8
            min~x~st~1 <= x <= 2~end             | pip-syntax          | 4:6
            min~x~st~x <= 2~Bounds:~x >= -1~end  | pip-syntax          | 5:1
            min~x~bounds~0 <= x >= 1~end         | pip-syntax          | 4:8
            min~x~end~bounds                     | pip-syntax          | 4:1
            min~x~semi-continuous~x~end          | pip-unsupported     | 3:1
            min~x^1001~end                       | degree-too-high     | 2:3
            min~1e999 x~end                      | number-out-of-range | 2:1
            min~x~st~a: x >= 1~a: x <= 2~end     | duplicate-name      | 5:1
            min~x~bounds~x <= -1~end             | empty-range         | 4:1
            min~x~bounds~x >= inf~end            | empty-range         | 4:6
            min~x~binary~X~end                   | unknown-name        | 4:1
            """)
    void whatCouldBeMisreadIsRefusedAtItsPlace(String lines, String code, String place) {
        Diagnostic error = assertThrows(TreeliftException.class, () -> PipReader.parse(lines.replace('~', '\n'), "f"))
                .diagnostics()
                .get(0);
        assertEquals(code + " f:" + place, error.code() + " " + error.origin(), error.message());
    }

    /** The ranges are those that SCIP 10 gives x. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -5 <= x <= 5~x >= 0        | -5 5      | pip-ignored 5:6
            -5 <= x <= 5~x >= 1        | 1 5       |
            -5 <= x <= 5~x <= 7        | -5 7      |
            -5 <= x <= 5~x = 0         | -5 0      | pip-ignored 5:5
            2 <= x~-0.0 <= x <= 3      | 2 3       | pip-ignored 5:2
            x free~0 <= x <= 3         | null 3    | pip-ignored 5:1
            x <= 5~x free              | null 5    | pip-ignored 5:3
            x <= 5~x <= inf            | 0 5       | pip-ignored 5:6
            x <= 5~x <= 1e20           | 0 5       | pip-ignored 5:6
            x <= 5~x <= 1e30           | 0 null    |
            x >= 0~0 <= x <= inf       | 0 null    |
            x <= 5~binary~x            | 0 1       |
            """)
    void repeatedBoundsMeanWhatTheyDoToScip(String bounds, String range, @Nullable String warning) {
        List<String> warnings = new ArrayList<>();
        Variable x = read("min~x~bounds~" + bounds + "~end", warnings).variable(0);
        assertEquals(range, x.lower() + " " + x.upper());
        assertEquals(warning == null ? List.of() : List.of(warning), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min~1: #x + $y~st~1: #x >= 1~2.5 : $y >= 1~end | #x $y     |
            min~a/b + (c~bounds~a/b <= 1~gen~(c~end        | a/b (c    |
            st~empty: >= -1~x >= 1~end                     | x         |
            A title: 2 (parts)~sos~min~x~end               | x         | pip-ignored 1:1
            A max cut~min~x~end                            | x         | pip-differs 1:3, pip-ignored 1:1
            Maximise~x~end                                 | x         | pip-differs 1:1
            min~2. x + 3. y~end                            | x y       | pip-differs 2:1, pip-differs 2:8
            min~x~st~1a: x >= 1~end                        | x         | pip-differs 4:1
            min~x + semi~bounds~semi <= 1~end              | x semi    |
            min~2e+x~end                                   | e x       | pip-differs 2:1
            min~2\u00a0x~end                                    | x         | pip-differs 2:2
            min~x~bounds~x <= 2.9999999~gen~x~end          | x         | pip-differs 4:1
            min~x~binary~x~bounds~x <= 5~end               | x         | pip-differs 6:1
            min~objconst + 1~end                           | objconst  | pip-differs 2:1
            min~objconst~end                               | objconst  |
            """)
    void aFileIsReadAsScipReadsItOrWithAWarning(String lines, String names, @Nullable String expected) {
        List<String> warnings = new ArrayList<>();
        assertEquals(
                List.of(names.split(" ", -1)),
                read(lines, warnings).variables().stream().map(Variable::name).toList());
        assertEquals(expected == null ? "" : expected, String.join(", ", warnings));
    }

    @Test
    void aHabitGetsTenWarnings() {
        List<String> warnings = new ArrayList<>();
        read("min~x" + " + 2. x".repeat(50) + "~end", warnings);
        assertEquals(10, warnings.size());
    }

    private static Problem read(String lines, List<String> warnings) {
        return PipReader.parse(
                lines.replace('~', '\n'),
                "f",
                each -> warnings.add(each.code() + " " + each.origin().line() + ":"
                        + each.origin().column()));
    }

    @Test
    void aFileCutShortAnywhereIsRefused() {
        for (int length = 0; length < SAMPLE.strip().length(); length++) {
            String prefix = SAMPLE.substring(0, length);
            assertThrows(TreeliftException.class, () -> PipReader.parse(prefix, "f"), prefix);
        }
    }

    @Test
    @Timeout(60)
    void aMutatedFileIsRefusedAtAPlaceOrSurvivesBeingWrittenBack() throws IOException {
        String[] pieces = " ~\n~+~-~*~^~:~<=~=~e~.~(~\\~9~0~1e400~99999999999~inf~end~x~é~\uD83D".split("~", -1);
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder text = new StringBuilder(SAMPLE);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(4), random.nextBoolean() ? "" : pieces[random.nextInt(pieces.length)]);
            }
            Problem problem;
            StringBuilder written = new StringBuilder();
            try {
                problem = PipReader.parse(text.toString(), "f");
                PipWriter.write(problem, written);
            } catch (TreeliftException e) {
                assertTrue(e.diagnostics().get(0).origin().line() > 0, text::toString);
                continue;
            }
            accepted++;
            assertEquals(sumAtTwo(problem), sumAtTwo(PipReader.parse(written.toString(), "g")), text::toString);
        }
        assertTrue(accepted > 100 && accepted < 4900, accepted + " were accepted");
    }

    private static Rational sumAtTwo(Problem problem) {
        return problem.objective().body().evaluate(variable -> Rational.of(2));
    }

    @Test
    void everyMinlplibInstanceHasItsPublishedSenseSizeAndDegree() throws IOException {
        Path folder = Path.of("../../shared/data/minlplib");
        assumeTrue(Files.isDirectory(folder) || Boolean.getBoolean("treelift.requireShared"));
        List<String> lines = Files.readAllLines(folder.resolve("reference.csv"));
        assertTrue(lines.size() > 100);
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = List.of(line.split(",", -1));
            Problem problem =
                    PipReader.read(folder.resolve(cells.get(0) + ".pip"), warning -> fail(warning.toString()));
            int degree = problem.rows().stream()
                    .map(row -> row.body().degree())
                    .reduce(problem.objective().body().degree(), Math::max);
            List<String> read = List.of(
                    problem.name(),
                    problem.objective().sense() == Objective.Sense.MINIMIZE ? "min" : "max",
                    "" + problem.variables().size(),
                    "" + problem.variables().stream().filter(Variable::integer).count(),
                    "" + degree);
            assertEquals(cells.subList(0, 5), read);
        }
    }
}
