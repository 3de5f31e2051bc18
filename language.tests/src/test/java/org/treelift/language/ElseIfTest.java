package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.language.formatting.ModelFormatter;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;

/** A chain of {@code else if} is a list of cases, however long. */
class ElseIfTest {
    private static final int ARMS = 3000;

    @TempDir
    Path folder;

    /** The arm for each k below {@link #ARMS}, with k in place of '#'. */
    private static String chain(String arm) {
        return IntStream.range(0, ARMS)
                .mapToObj(k -> "\n  " + arm.replace("#", "" + k) + " else")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if k <= # then 2*#",
                "if k <= # then sum(i in 1..2) #",
                "if k <= # then if k < 0 then 0 else if k < 1 then 0 else 2*#",
                "if not k > # and k > 0 then -(-2)*#"
            })
    void theFirstArmThatHoldsGivesAParameter(String arm) {
        Problem problem = new Models(folder)
                .problem("param p[k in {2500, 9999}] =" + chain(arm) + " 1/2 + 1/2; minimize o: p[2500] + p[9999];");
        assertEquals(Rational.of(5001), problem.objective().body().constantTerm());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y == $ 7|if x == # then mod(#, 5)",
                "$ (y == 7)|if x == # then y == mod(#, 5)",
                "$ y == 7|if x == # then y == mod(#, 5)",
                "$ if 1 < 2 then y == 7 else y == 8|if x == # then y == mod(#, 5)"
            })
    void armsOnVariablesMakeOneOracle(String form) {
        String[] parts = form.split("\\|", -1);
        Problem problem = new Models(folder)
                .problem("var x integer in [0, 9999]; var y integer in [0, 9]; constraint c: "
                        + parts[0].replace("$", chain(parts[1])) + ";");
        for (int x : new int[] {0, 1, 1234, ARMS - 1, ARMS}) {
            for (int y = 0; y < 10; y++) {
                assertEquals(y == (x < ARMS ? x % 5 : 7), Models.satisfies(problem, x, y), x + ", " + y);
            }
        }
    }

    @Test
    void armsOnDataChooseARow() {
        Problem problem = new Models(folder)
                .problem("var x in [0, 9999]; constraint c[k in {2500, 9999}]:" + chain("if k == # then x <= #")
                        + " x >= 7;");
        assertEquals(Rational.of(2500), problem.rows().get(0).upper());
        assertEquals(Rational.of(7), problem.rows().get(1).lower());
    }

    @Test
    void theFormatterSpacesEveryArm() {
        String text = "model m;\nparam k = 1;\nparam p =" + chain("if k == # then #") + " 0;\n";
        assertEquals(text, ModelFormatter.format(text.replace(" == ", "==")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"if 1 > 2 then 1 else -", "if 1 > 2 then 1 else 1 + ", "if a.else.else then ", "if 1 else then "
            })
    void anArmInsideAnotherStillNests(String opening) {
        assertEquals(
                "nesting-too-deep",
                new Models(folder)
                        .errors("param p = " + opening.repeat(ARMS) + "1;")
                        .get(0)
                        .code());
    }
}
