package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipComparisonTest {
    private static final String FILE = """
            \\ A comment
            Maximize
             gain: 3 x^2 y - 0.1 x * n + 1
            Subject To
             cap: x + y + n + 1 <= 5
             2: x y
                = 2.5e-1
            Bounds
             -1 <= x <= 2
            General
             n
            Binary
             y
            End
            """;

    private static Draft same() {
        return new Draft()
                .real("x", -1, 2)
                .integer("n", 0, INF)
                .integer("y", 0, 1)
                .maximizeNegated("-3 x^2 y + 1/10 x n - 1")
                .row(-INF, "x + y + n", 4)
                .row(0.25, "x y", 0.25);
    }

    private static void accepted(Draft draft, String text) {
        PipComparison.require(draft.problem(), text);
    }

    private static void refused(Draft draft, String text, String reason) {
        String message =
                assertThrows(Refusal.class, () -> accepted(draft, text)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    private static String changed(String from, String to) {
        assertTrue(FILE.contains(from), from);
        return FILE.replace(from, to.replace(";", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Maximize     | MAX
            Subject To   | s.t.
            3 x^2 y      | - -3x*x y^1
            <= 5         | =< 4.9999999999999
            <= 5         | < 5; idle: x <= 1e20; x >= -inf
            = 2.5e-1     | >= .25; 3 x y <= 0.75
            -1 <= x <= 2 | 2 >= x >= -1
            -1 <= x <= 2 | x >= -1; x <= 1.99999999999999
            -1 <= x <= 2 | -1 <= x <= 2; -0.5 <= n <= +Infinity; y free
            -1 <= x <= 2 | -1 <= x <= 2; -3 <= y <= 7
            """)
    void itReadsOtherSpellings(String from, String to) {
        accepted(same(), FILE);
        accepted(same(), changed(from, to));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Maximize     | Minimize                     | other sense
            0.1 x        | 0.10000000000000000001 x     | the objective differs
            n + 1 <= 5   | n + 1 <= 5.00000000000000001 | the side of row c0 (line 5) cuts off points
            <= 5         | <= 4.999999                  | is looser
            <= 5         | >= 5                         | row c0
            <= 5         | <= 1e20                      | row c0
            cap: x       | cap: 1.00000000000001 x      | cuts off points
            cap: x +     | cap: x + x^2 +               | row c0
            = 2.5e-1     | >= 2.5e-1                    | row c1 is not in the file
            = 2.5e-1     | = 2.5e-1; x <= 1             | the row on line 8 is missing
            x <= 2       | x <= 2.00000000000000001     | the upper bound of x is tighter
            -1 <= x      | -0.999999 <= x               | the lower bound of x is looser
            -1 <= x      | x                            | the lower bound of x is looser
            -1 <= x      | -1e20 <= x                   | infinite in only one
            x <= 2       | x <= 2; n >= -1              | the lower bound of n is tighter
            General      | General; x                   | x is an integer in only one
            Binary       | General                      | the upper bound of y
            cap: x       | cap: z                       | line 5 of the PIP file, at 'z': the certificate has no such variable
            Maximize     | Maximal                      | must come first
            End          | ''                           | a heading is expected
            End          | End; x                       | nothing may follow End
            Binary       | SOS                          | a heading is expected
            <= 5         | <= 5 y                       | must end at its right-hand side
            <= 5         | <= -1e30                     | the wrong infinity
            <= 5         | <= 1e999999999               | too long
            <= 5         | <= nan                       | a number is expected
            x^2          | x^2.5                        | whole exponent
            x^2          | x^-2                         | whole exponent
            3 x^2        | 3 4 x^2                      | a heading is expected
            x <= 2       | x <= 2; x <= 3               | given twice
            x <= 2       | x <= 2; x free               | given twice
            x <= 2       | x <= 2 General n             | a heading is expected
            """)
    void itRefusesAnotherFile(String from, String to, String reason) {
        refused(same(), changed(from, to), reason);
    }

    @Test
    void aCoefficientMayLeanOnlyWhereThatLoosens() {
        String text = "min\n x\nst\n 0.5 x - y >= 0\nbounds\n -inf <= y <= 0\nend";
        for (String body : List.of("0.50000000000001 x - y", "0.5 x - 1.00000000000001 y")) {
            accepted(
                    new Draft()
                            .real("x", 0, INF)
                            .real("y", -INF, 0)
                            .minimize("x")
                            .row(0, body, INF),
                    text);
        }
        for (String body :
                List.of("0.49999999999999 x - y", "0.5 x - 0.99999999999999 y", "0.5 x - 1.001 y", "-0.5 x + y")) {
            refused(
                    new Draft()
                            .real("x", 0, INF)
                            .real("y", -INF, 0)
                            .minimize("x")
                            .row(0, body, INF),
                    text,
                    "a coefficient");
        }
    }

    @Test
    void aWrittenFileHasSplitAndScaledRowsAndOtherNames() {
        Draft draft = new Draft().real("f[a]", 0, INF).minimize("f[a]").row("1/3", "1/7 f[a]", 2);
        String text = "\\ f_a is f[a]\nmin\n f_a\nst\n r_lo: 3 f_a >= 7\n r_hi: f_a <= 14\nend";
        accepted(draft, text);
        refused(draft, "\\ g is f[a]\n" + text.replace("3 f_a", "3 g"), "two names");
    }

    private static Draft lifted() {
        return new Draft()
                .real("x", 0, INF)
                .real("u", -INF, INF)
                .real("v", -INF, INF)
                .minimize("v");
    }

    @Test
    void auxiliaryVariablesAreSubstituted() {
        String text = "min\n x^2 + 2 x + 1\nst\n x^2 + x <= 6\nend";
        accepted(lifted().row(1, "u - x", 1).row(-INF, "u x", 6).row(0, "v - u^2", 0), text);
        refused(lifted().row(1, "u - x", 1).row(-INF, "u x", 6), text, "has v");
        refused(lifted().row(1, "u - x", 1).row(-INF, "u x", 6).row(0, "v - u^2", 1), text, "has v");
        refused(lifted().row(0, "v - u^2", 0).row(1, "u - x", 1).row(-INF, "u x", 6), text, "row c0");
        refused(lifted().row(1, "u - x", 1).row(0, "u", 0), text, "row c1");
    }

    @Test
    void aDefinitionMayNotRestrict() {
        String text = "min\n x\nend";
        accepted(lifted().row(0, "v - x", 0), text);
        refused(lifted().row(0, "v - x", 0).row(1, "u x", 1), text, "does not define u");
        refused(lifted().row(0, "v - x", 0).row(1, "u - u x", 1), text, "has u");
        refused(lifted().row(0, "v - x", 0).real("w", 1, INF).row(0, "w - x", 0), text, "w is not in the file");
        refused(lifted().row(0, "v - x", 0).integer("w", -INF, INF).row(0, "w - x", 0), text, "w is not in the file");
        refused(lifted().row(0, "v - x", 0).real("w", 1, 0), text, "w is not in the file");
        refused(lifted().row(0, "v - x", 0).apply("u", "log", "x"), text, "a function or a table");
    }

    @Test
    void aDamagedFileDoesNotCrash() {
        Problem problem = same().problem();
        String letters = "\n \\+-*^<>=:.e019xyn\u0085é";
        Random random = new Random(7);
        for (int trial = 0; trial < 1000; trial++) {
            char[] text = FILE.toCharArray();
            text[random.nextInt(text.length)] = letters.charAt(random.nextInt(letters.length()));
            try {
                PipComparison.require(
                        problem, new String(text, 0, trial % 4 == 0 ? trial / 4 % text.length : text.length));
            } catch (Refusal refusal) {
                assertTrue(refusal.getMessage().contains("PIP file"), refusal.getMessage());
            }
        }
    }
}
