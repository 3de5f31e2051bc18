package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.Problem;

/** Warnings, and the errors that evaluation does not reach. */
class WarningTest {
    @TempDir
    Path folder;

    private static String codes(ModelLoader.Loaded loaded) {
        return loaded.diagnostics().stream().map(Diagnostic::code).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constraint c[i in 1..3]: x[i] <= 0.1; | always-true
            constraint c: x[1] + x[2] + x[3] <= 0.3; | always-true
            constraint c: x[1] + x[2] + x[3] <= 0.3 - 1e-18; | ''
            constraint c[i in 1..3]: x[i] <= i/20; | ''
            constraint c[i in 1..3]: x[i] >= i/12; | always-false
            constraint c: x[1] + x[2] + x[3] >= 0.3; | ''
            constraint c: 0.06 <= x[1] <= 0.05; | always-false
            constraint c: 1 > 2; | unconstrained-variable always-false
            var k integer in [0.5, 2.5]; constraint c: k >= 1; | unconstrained-variable always-true
            var y in [0, inf]; constraint c: y <= 5; | unconstrained-variable
            constraint c[i in 2..3]: x[1] <= 1e10*x[i]; | badly-scaled
            constraint c: x[1] <= 1e9*x[2]; | ''
            param f[i in 1..3] = if i == 1 then 1 else f[i-1]; | unused-name
            table T(load) { a: load = 1; } | unused-name
            table T(load) { a: load = 0.01; } constraint c: x[1] <= a.load; | ''
            constraint c[i in 1..0]: x[i, 1] <= 0; | index-count
            constraint c[i in 1..0]: 2*x <= 0; | index-count
            constraint c[i in 1..0]: x[i] + 1; | type-mismatch
            set S = 1..2; constraint c: sum(i in 1..0) S*x[i] <= 0; | type-mismatch
            constraint c[i in 1..0]: sum(j in 3) x[j] <= 0; | type-mismatch
            constraint c[i in 1..0 where i + 1]: x[i] <= 0; | type-mismatch
            constraint c[i in 1..0]: if i > 1 then x[i] <= 0 else x[i] >= 0; | empty-constraint
            """)
    void aDeclarationGetsEachFindingOnce(String statements, String expected) {
        String model = "var x[1..3] in [0, 0.1]; minimize o: x[1];\n" + statements;
        assertEquals(expected, codes(new Models(folder).load(model)));
    }

    @ParameterizedTest
    @MethodSource("org.treelift.language.SampleModels#all")
    void theSamplesHaveNoWarnings(Path file) {
        assertEquals(List.of(), new ModelLoader().load(file, Map.of()).diagnostics());
    }

    @Test
    void whatBoundsAreSaidToDecideHoldsAtEveryPoint() {
        Random random = new Random(1);
        Set<String> seen = new HashSet<>();
        for (int trial = 0; trial < 200; trial++) {
            String model = "var a integer in [-2, 1]; var b integer in [0, 3]; minimize o: a + b;"
                    + " constraint c: %d*a^%d + %d*a*b + %d*b^2/3 %s %d;"
                            .formatted(
                                    random.nextInt(5) - 2,
                                    random.nextInt(3) + 1,
                                    random.nextInt(3) - 1,
                                    random.nextInt(5) - 2,
                                    List.of("<=", ">=", "==").get(random.nextInt(3)),
                                    random.nextInt(25) - 12);
            ModelLoader.Loaded loaded = new Models(folder).load(model);
            Problem problem = Models.valid(loaded);
            String code = loaded.diagnostics().stream()
                    .map(Diagnostic::code)
                    .filter(each -> each.startsWith("always"))
                    .collect(Collectors.joining());
            seen.add(code);
            for (int point = 0; point < 16 && !code.isEmpty(); point++) {
                assertEquals(code.equals("always-true"), Models.satisfies(problem, point / 4 - 2, point % 4), model);
            }
        }
        assertTrue(seen.containsAll(Set.of("", "always-true", "always-false")), seen::toString);
    }
}
