package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Diagnostic;

/** Each mistake beside an idiom that looks like it. */
class AdviceTest {
    private static final String BASE =
            "var x[1..3] in [0, 9]; var y in [0, 9]; constraint all: sum(j in 1..3) j*x[j] + y >= 1; ";

    @TempDir
    Path folder;

    private List<String> codes(String statements) {
        return new Models(folder)
                .with("arcs.csv", "name,kind\na,pipe\nb,valve\n").load(BASE + statements).diagnostics().stream()
                        .map(Diagnostic::code)
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unused-index     | constraint c[t in 1..3 where t > 1]: x[1] <= y;                 | constraint c[t in 1..3 where t == 1]: x[1] <= y;
            unused-index     | constraint c[i in 1..3]: sum(j in 1..3) x[i] <= y;              | constraint c[i in 1..3]: sum(j in 1..3 where j > i) x[i] <= y;
            unused-index     | constraint c[1..2]: x[1] <= y;                                  | minimize c: sum(t in 1..3) y;
            unused-index     | report r[t in 1..3] = 2*x[1];                                   | report r[t in 1..3] = 0;
            shadowed-index   | param n = 2; minimize c: sum(n in 1..n) x[n];                   | minimize c: sum(i in 1..2) x[i] + sum(i in 2..3) 2*x[i];
            empty-sum        | minimize c: y + sum(i in 1..3 where i > 3) x[i];                | constraint c[t in 1..3]: sum(i in 1..t - 1) x[i] <= y;
            empty-constraint | constraint c[i in 3..1]: x[i] <= y;                             | assert c: sum(i in 1..3 where i > 3) 1 == 0;
            empty-constraint | table A(kind: text) from "arcs.csv"; set V = {a in A where a.kind == "valv"}; constraint c[a in V]: y <= 1; \
                             | table A(kind: text) from "arcs.csv"; set V = {a in A where a.kind == "heater"}; constraint c[a in V]: y <= 1;
            empty-sum        | table A(kind: text) from "arcs.csv"; minimize c: y + sum(a in A where a.kind == "heater") y; \
                             | table A(kind: text) from "arcs.csv"; minimize c: y + sum(a in A where a.kind == a.name) y;
            terms-cancel     | constraint c: x[1] - (y + x[ 1 ]) <= -1;                        | constraint c[i in 1..3]: sum(j in 1..3) x[j] - x[i] <= y;
            terms-cancel     | let old[t in 2..3] = x[t]; constraint c[t in 2..3]: x[t] == old[t] + y - 1; | constraint c[i in 1..2, j in 1..2]: x[i] - x[j] <= y;
            repeated-term    | constraint c: x[1] + x[1] <= y;                                 | constraint c: x[1] + 1 + 1 <= y;
            mixed-chain      | constraint c: 1 <= y >= x[1];                                   | constraint c: 2 >= y >= x[1];
            root-without-parentheses | constraint c: 2*(y + 1)^1/3 >= x[1];                    | constraint c: y^2/4 >= x[1];
            angle-in-degrees | param tilt = 35; minimize c: y*cos(tilt);                       | param tilt = 35 unit "deg"; minimize c: y*cos(tilt);
            angle-in-degrees | var a in [-45, 45]; minimize c: sin(a - y);                     | minimize c: sum(i in 1..30) sin(i)*y + sin(y);
            duplicate-constraint | constraint c[i in 1..3]: x[i] <= y; constraint d: 2*y >= 2*x[2]; | constraint c: x[1] <= y; constraint d: x[1] >= y;
            duplicate-constraint | constraint c: exp(y) <= x[1]; constraint d: exp(y) <= x[1]; | constraint c: y <= x[1] + 1; constraint d: y <= x[1];
            constant-objective | param w = 0; minimize c: 5 + w*y;                             | minimize c: 5 + y;
            unconstrained-variable | var z in [0, 1]; minimize c: exp(y) + z;                  | var z in [0, 1]; minimize c: (z - 0.5)^2;
            unconstrained-variable | var z in [0, 1]; report r = z;                            | var z in [0, 1]; minimize c: abs(z - 0.5);
            fixed-integer    | var k integer in [0.5, 1.5]; constraint c: k <= y;              | var k integer in [1, 1]; constraint c: k <= y;
            unused-attribute | table A(w) { a: w = 1; } table B(w, v) { b: w = 2, v = 1; } minimize c: a.w*b.v*y; \
                             | table A(w) { a: w = 1; } minimize c: if 1 > 2 then a.w else y;
            isolated-vertex  | network { vertices V { a; b; c; } edges E { a -> b; } }         | network { vertices V(x = 0, y = 1) { a; b; } edges E { a -> b; } }
            unused-name      | function f(a, b) = a; minimize c: f(y, 1);                      | function f(a) = a; minimize c: f(y);
            """)
    void theMistakeGetsItsWarningAndTheIdiomNone(String code, String mistake, String idiom) {
        assertEquals(List.of(code), codes(mistake));
        assertEquals(List.of(), codes(idiom));
    }

    @Test
    void aCommentSilencesOneCodeOnOneLine() {
        String root = "\nconstraint c: y^1/2 >= x[1];";
        assertEquals(List.of(), codes(root + " // ignore terms-cancel, root-without-parentheses"));
        assertEquals(List.of(), codes("\n// ignore root-without-parentheses\n// Half of it." + root));
        assertEquals(List.of("root-without-parentheses"), codes(root + " // ignore terms-cancel"));
        assertEquals(List.of("root-without-parentheses"), codes("// ignore root-without-parentheses" + root));
        assertEquals(List.of("unknown-name"), codes("minimize c: nothing; // ignore unknown-name"));
    }
}
