package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Method;
import org.treelift.problem.Options;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

class ExpressionTest {
    @TempDir
    Path folder;

    private Problem problem(String statements) {
        return new Models(folder).problem(statements);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1 + 0.2 | 0.3
            -2^2 | -4
            2^3^2 | 512
            2^-2 | 0.25
            7 - 2 - 1 | 4
            8/4/2*3 | 3
            1.5e-3 + .5 + 2E2 | 200.5015
            sum(i in 1..3) i*2 + 1 | 13
            2*sum(i in 1..3) i/2 - 1 | 5
            sum(i in 1..3) -i | -6
            sum(i in 1..3, j in i..3 where i != j) i*j | 11
            sum(i in 3..1) i + prod(i in 3..1) i | 1
            prod(i in {2, 3, 5}) (i + 1) | 72
            mod(-7, 3) + 10*mod(7, -3) | -18
            mod(5.5, 2) | 1.5
            floor(-1.5) + 10*ceil(-1.5) | -12
            sqrt(0.0144) + log2(1/8) + 27^(2/3) | 6.12
            min(3, 1, inf) + max([4, 9]) + max(i in 1..3) i^2 | 19
            exp(0) + log(1) + cos(0) + sin(0) + tan(0) + floor(100*pi) | 316
            sin(pi) + cos(-3*pi/2) + tan(5*pi) + 2*sin(-pi/2) + 4*cos(7*pi) | -6
            1 + if 1 < 2 then 3 else 1/0 + 5 | 4
            [[1, 2], [3, 4]][2, 1] | 3
            card({i in 1..10 where mod(i, 3) == 0 and i not in {6}}) | 2
            """)
    void dataIsEvaluatedExactly(String expression, String expected) {
        assertEquals(
                Polynomial.constant(Rational.parse(expected)),
                problem("minimize o: " + expression + ";").objective().body());
    }

    static Stream<Object[]> conditions() {
        return Stream.of(
                condition("x*y <= 1", true, (x, y) -> x * y <= 1),
                condition("-1 <= x + y + 1 <= 2", true, (x, y) -> -2 <= x + y && x + y <= 1),
                condition("2 >= x - y >= 1", true, (x, y) -> x - y == 1 || x - y == 2),
                condition("-y <= x <= y", true, (x, y) -> Math.abs(x) <= y),
                condition("x/2 < y/3 + 0.25", true, (x, y) -> 6 * x < 4 * y + 3),
                condition("not x >= y and 1 > x", true, (x, y) -> x < y && x < 1),
                condition("x + y in 1..2", true, (x, y) -> x + y == 1 || x + y == 2),
                condition("1 > 2 or x == y", true, Long::equals),
                condition("if 1 < 2 then x <= 0 else y <= 0", true, (x, y) -> x <= 0),
                condition("if 1 > 2 then x <= 0 else y <= 0", true, (x, y) -> y <= 0),
                condition("if 1 < 2 then x else y <= 0", true, (x, y) -> x <= 0),
                condition("1 > 2", true, (x, y) -> false),
                condition("x/2 in 0..1", false, (x, y) -> x == 0 || x == 2),
                condition("y != x or x == 1 and y > 0", false, (x, y) -> !x.equals(y) || x == 1),
                condition("(y, x) in {(0, 1), (2, -3)}", false, (x, y) -> (y == 0 && x == 1) || (y == 2 && x == -3)),
                condition("mod(x*y, 3) + abs(y) == 2", false, (x, y) -> Math.floorMod(x * y, 3) + Math.abs(y) == 2),
                condition("x/y >= 1", false, (x, y) -> y != 0 && (double) x / y >= 1),
                condition("y == 0 or sqrt(x)/y < 1", false, (x, y) -> y == 0 || Math.sqrt((double) x) / y < 1),
                condition("(if x > 0 then y else -y) >= 2", false, (x, y) -> (x > 0 ? y : -y) >= 2),
                condition("exists(i in 1..2) (x == i*y)", false, (x, y) -> x.equals(y) || x == 2 * y),
                condition("psd([[x, y], [y, 1]])", false, (x, y) -> x >= y * y),
                condition("psd([[3, x], [y, 3]])", false, Long::equals));
    }

    private static Object[] condition(String text, boolean rows, BiPredicate<Long, Long> meaning) {
        return new Object[] {text, rows, meaning};
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("conditions")
    void aConstraintAcceptsWhatItSaysAndIsARowIfItCanBe(String text, boolean rows, BiPredicate<Long, Long> meaning) {
        Problem problem = problem("var x integer in [-3, 3]; var y integer in [-3, 3]; constraint c: " + text + ";");
        assertEquals(rows, problem.constraints().get(0) instanceof Row);
        for (long x = -3; x <= 3; x++) {
            for (long y = -3; y <= 3; y++) {
                assertEquals(meaning.test(x, y), Models.satisfies(problem, x, y), x + ", " + y);
            }
        }
    }

    @Test
    void psdAgreesWithThePrincipalMinors() {
        Problem problem = problem(
                "var x[1..6] integer in [-1, 2]; constraint c: psd([[x[1], x[4], x[5]], [x[4], x[2], x[6]], [x[5], x[6], x[3]]]);");
        for (int code = 0; code < 4096; code++) {
            long[] x = new long[6];
            for (int k = 0; k < 6; k++) {
                x[k] = ((code >> (2 * k)) & 3) - 1L;
            }
            long determinant = x[0] * x[1] * x[2]
                    + 2 * x[3] * x[4] * x[5]
                    - x[0] * x[5] * x[5]
                    - x[1] * x[4] * x[4]
                    - x[2] * x[3] * x[3];
            boolean expected = x[0] >= 0
                    && x[1] >= 0
                    && x[2] >= 0
                    && x[0] * x[1] >= x[3] * x[3]
                    && x[0] * x[2] >= x[4] * x[4]
                    && x[1] * x[2] >= x[5] * x[5]
                    && determinant >= 0;
            assertEquals(expected, Models.satisfies(problem, x), Arrays.toString(x));
        }
    }

    @Test
    void declarationsComeInAnyOrderAndMayRecurse() {
        Problem problem = problem(
                "minimize o: f[1] + g[n]; param f[i in 1..n] = if i == n then 1 else f[i+1] + 2; param n = 2000; param g[i in 1..n] = if i == 1 then 1 else g[i-1] + 1;");
        assertEquals(Rational.of(3999 + 2000), problem.objective().body().constantTerm());
    }

    @Test
    void keywordsAndFunctionsDoNotStealNames() {
        Problem problem = problem("""
                table T(from, to, name, min, max, model, in) { set: from = 1, to = 2, name = 3, min = 4, max = 5, model = 6, in = 7; }
                param sum = 100; param table = 1000;
                minimize max: sum + table + sum(t in T) (t.from + t.to + t.name + max(t.min, t.max) + t.model + t.in);
                """);
        assertEquals(Rational.of(1124), problem.objective().body().constantTerm());
    }

    @Test
    void variablesAreNamedOwnedAndPlaced() {
        Problem problem = problem("""
                network { vertices V { a; b; 3; } edges E { a -> b; a -> b; main: b -> 3; } }
                var f[E] binary;
                var a in [0, degree(b) + card(neighbors(b))] at {a, b};
                var w[V, 1..1] binary;
                constraint c[e in E]: w[e.to, 1] + f[e] + f[main] + w[3, 1] >= a + w[a, 1];
                """);
        assertEquals(
                List.of("f[a->b]", "f[a->b#2]", "f[main]", "a", "w[a,1]", "w[b,1]", "w[3,1]"),
                problem.variables().stream().map(Variable::name).toList());
        assertEquals(
                "[[0, 1], [0, 1], [1, 2], [0, 1], [0], [1], [2]]",
                Arrays.deepToString(problem.network().owners().toArray()));
        assertEquals(Rational.of(5), problem.variable(3).upper());
        assertEquals(
                new Origin(folder.resolve("m.npo").toString(), 5, 12, 1),
                problem.constraints().get(2).origin());
    }

    @Test
    void optionsAndOverridesReachTheProblem() {
        String text = "model m; option method = grid; option bits = n; param n = 2; param k = 2*n; minimize o: k;";
        Models models = new Models(folder);
        Problem problem = Models.valid(models.loadWhole(text, Map.of("n", "5")));
        assertEquals(new Options(Method.GRID, null, 5, null), problem.options());
        assertEquals(Rational.of(10), problem.objective().body().constantTerm());
        assertEquals(
                "unknown-parameter",
                models.loadWhole(text, Map.of("m", "5")).diagnostics().get(0).code());
        assertEquals(
                "bad-override",
                models.loadWhole(text, Map.of("n", "five")).diagnostics().get(0).code());
    }
}
