package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.validation.Analysis;
import org.treelift.problem.Rational;

class DiagnosticTest {
    private static final String PRELUDE =
            "network { vertices V(d = 0) { a; b; c; } edges E { a -> b; b -> c; } } var x[V] in [0, 1]; var z[1..100] binary;\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constraint k: x[a] = 1; | syntax-error | '=='
            minimize o: 2x[a]; | syntax-error | '*'
            minimize o: x[a]**2; | syntax-error | '^'
            param n = 1 param k = 2; | syntax-error | ';'
            contraint k: x[a] <= 1; | syntax-error | 'constraint'
            param cost = 1; minimize o: sum(i in 1..0) cots; | unknown-name | 'cost'
            minimize o: sqtr(2); | unknown-function | 'sqrt'
            minimize o: sum(v in V) v.e; | unknown-attribute | no attribute 'e'
            table T(at: V) { t: at = "q"; } | unknown-row | not in V
            table T(p) { t; } | missing-value | 'p'
            option epsilom = 0.1; | unknown-option | 'epsilon'
            option bits = 99; | bad-option | between 1 and 30
            param z = 1; | duplicate-name | line 1
            minimize o: 1; maximize p: 1; | duplicate-objective | at most one
            set S = {1, 2, 1}; | duplicate-element | twice
            param p = z[1]; | type-mismatch | 'let'
            constraint k: z[1]; | type-mismatch | true-or-false
            minimize o: sum(v in V, e in E where v == e) 1; | type-mismatch | cannot compare
            minimize o: sum(i in 1..2 where z[i] == 1) 1; | type-mismatch | on data
            minimize o: sum(v in V where v in {a, "q"}) 1; | type-mismatch | cannot compare
            minimize o: mod(1); | argument-count | two arguments
            minimize o: z[1, 2]; | index-count | 1 index
            constraint k[i in 1..100]: z[i+1] <= z[i]; | index-outside-set | z[101] (for i = 100)
            minimize o: [1, 2][0]; | index-outside-set | counted from 1
            param p[i in 0..1] = 1/i; | division-by-zero | i = 0
            param p = log(0); | undefined-value | logarithm
            param p = tan(pi/2); | undefined-value | tan of
            constraint k: 1 + floor(x[a]) <= 2; | not-polynomial | 'floor(x[a])' needs integer variables, and x[a] is real
            constraint k: mod(exp(x[a]), 2) <= 1; | not-polynomial | add an integer variable k
            constraint k: psd([[x[a]]]); | not-polynomial | lower triangular
            constraint k: x[a] < 1; | not-polynomial | no best point
            constraint k: exp(x[a]) > 1; | not-polynomial | use <=
            constraint k: x[a] != 1; | not-polynomial | a - b >= d or b - a >= d
            constraint k: not (x[a] <= 0 or z[1] == 1); | not-polynomial | opposite condition
            constraint k: x[a] not in {0, 1}; | not-polynomial | opposite condition
            constraint k: (z[1] == 1) == (x[a] <= 0); | not-polynomial | if z == 1
            minimize o: if x[a] > 0 then 1 else 0; | not-polynomial | use <=
            minimize o: mod(z[1] + z[2], 2); | not-polynomial | integer variable that equals it
            constraint k: psd([[z[1]]]) or x[a] <= 0; | not-polynomial | binary variable
            constraint k: if x[a] <= 0 then z[1] == 1 else 2; | type-mismatch | true-or-false
            constraint k: if z[1] == 1 then x[a] == 1 else x[a] == 0 and x[b] == 0; | type-mismatch | parentheses
            let f[i in 0..300] = if i == 0 then x[a] else sin(f[i-1]); minimize o: f[300]; | nesting-too-deep | 250
            param p = q; param q = p; | circular-definition | itself
            var y[1..card({i in 1..2 where y[1] == 0})] binary; | circular-definition | index set
            table T(p) from "none.csv"; minimize o: sum(t in T) t.p + x[far]; | missing-file | none.csv
            var y in [1, 0]; | empty-range | no value
            param p = 10^10^10; | number-too-large | bits
            constraint k: mod((sum(i in 1..100) z[i])^50, 2) == 0; | too-many-terms | multiply out
            minimize o: z[1]^(10^7); | degree-too-high | 1000000
            var y[1..10^12] binary; | set-too-large | 1000000
            let f[i in 1..50000] = if i == 1 then 1 else f[i-1]; minimize o: f[50000]; | recursion-too-deep | deep
            """)
    void aSlipGivesOneErrorAtItsLine(String statement, String code, String words) {
        List<Diagnostic> errors = new Models(folder).errors(PRELUDE + statement);
        assertEquals(
                List.of(code + ":2"),
                errors.stream()
                        .map(error -> error.code() + ":" + error.origin().line())
                        .toList(),
                errors::toString);
        assertTrue(errors.get(0).toString().contains(words), errors::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constraint k: x[a]*x[c] <= z[1]; | monomial-off-network
            var y binary at {a, c}; constraint k: x[a] + y <= z[1]; | owners-not-connected
            param p = 1; constraint k: x[a] <= z[1]; | unused-name
            var y binary at {a, b, c}; constraint k: x[a]*x[b]*y <= z[1]; | ''
            """)
    void aWarningLeavesTheModelValid(String statement, String code) {
        ModelLoader.Loaded loaded = new Models(folder).load(PRELUDE + statement + " report r = a.d;");
        Models.valid(loaded);
        assertEquals(code, loaded.diagnostics().stream().map(Diagnostic::code).collect(Collectors.joining(",")));
    }

    @Test
    void anEdgeMayNotTakeTheNameOfAnUnnamedOne() {
        List<Diagnostic> errors =
                new Models(folder).errors("network { vertices V { a; b; c; } edges E { \"a->b\": b -> c; a -> b; } }");
        assertEquals(
                List.of("duplicate-name"), errors.stream().map(Diagnostic::code).toList());
    }

    @Test
    void everyErrorIsReportedOnceAndInOrder() {
        List<Diagnostic> errors = new Models(folder)
                .errors("minimize o: p + nope;\nparam p = 1/0;\nconstraint c: p <= 1;\nconstraint d: [1][2] <= 1;");
        assertEquals(
                List.of("unknown-name", "division-by-zero", "index-outside-set"),
                errors.stream().map(Diagnostic::code).toList());
    }

    @ParameterizedTest
    @CsvSource({"'(', ')'", "'-', ''", "'1^', ''", "'sum(i in 1..1) ', ''", "'if 1 < 2 then ', ' else 1'", "'abs(', ')'"
    })
    void deepNestingIsRefusedBeforeTheParserOverflows(String open, String close) {
        Models models = new Models(folder);
        assertEquals(
                "nesting-too-deep",
                models.errors("minimize o: " + open.repeat(5000) + "1" + close.repeat(5000) + ";")
                        .get(0)
                        .code());
        int allowed = Limits.NESTING - 2;
        assertEquals(
                Rational.ONE,
                models.problem("minimize o: " + open.repeat(allowed) + "1" + close.repeat(allowed) + ";")
                        .objective()
                        .body()
                        .constantTerm());
    }

    @Test
    void aLongSumIsNotNesting() {
        String sum = IntStream.rangeClosed(1, 10_000)
                .mapToObj(i -> "-2*x[" + i + "]^2")
                .collect(Collectors.joining(" + "));
        assertEquals(
                10_000,
                new Models(folder)
                        .problem("var x[1..10000] binary; minimize o: " + sum + ";")
                        .objective()
                        .body()
                        .terms()
                        .size());
    }

    @Test
    void anEmptyOrMissingFileIsAnError() {
        assertEquals(
                "missing-header",
                new Models(folder).loadWhole("", Map.of()).diagnostics().get(0).code());
        assertEquals(
                "missing-file",
                new ModelLoader()
                        .load(folder.resolve("none.npo"), Map.of())
                        .diagnostics()
                        .get(0)
                        .code());
    }

    @Test
    void analysisStopsWhenCancelled() {
        XtextResource resource = new ModelLoader()
                .parse(folder.resolve("m.npo"), "model m; minimize o: sum(i in 1..10^6, j in 1..10^6) 1;");
        int[] polls = {0};
        assertThrows(CancellationException.class, () -> Analysis.of(resource, () -> ++polls[0] > 3));
    }

    @Test
    void xtextsValidatorGivesIssuesAndPutsADataErrorOnItsPath() {
        String text = "model m;\ntable T(p) from \"t.csv\";\nminimize o: nope;";
        new Models(folder).with("t.csv", "name,p\na,1\nb,x\n");
        XtextResource resource = new ModelLoader().parse(folder.resolve("m.npo"), text);
        List<Issue> issues = resource.getResourceServiceProvider()
                .getResourceValidator()
                .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl);
        assertEquals(
                List.of(
                        "unknown-name 3:13 nothing is called 'nope'",
                        "bad-number 2:17 t.csv:3: 'x' in column 'p' is not a number"),
                issues.stream()
                        .map(issue -> issue.getCode() + " " + issue.getLineNumber() + ":" + issue.getColumn() + " "
                                + issue.getMessage())
                        .toList());
    }
}
