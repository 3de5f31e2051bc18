package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.validation.Analysis;
import org.treelift.problem.Constraint;
import org.treelift.problem.Objective;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** Checks the example models against the same formulas written out in Java. */
class ExampleTest {
    private static final Path EXAMPLES = Path.of("src/test/resources/models");

    private static Problem load(String name, Map<String, String> overrides) {
        ModelLoader.Loaded loaded = new ModelLoader().load(EXAMPLES.resolve(name + ".npo"), overrides);
        assertEquals(
                List.of(),
                loaded.diagnostics().stream()
                        .filter(each -> each.severity() != Diagnostic.Severity.NOTE)
                        .toList());
        return loaded.problem();
    }

    private static Row row(Problem problem, String name) {
        return problem.rows().stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, String> terms(Problem problem, Polynomial polynomial) {
        return polynomial.terms().stream()
                .collect(Collectors.toMap(
                        term -> term.monomial()
                                .toString(j -> problem.variable(j).name()),
                        term -> term.coefficient().toString()));
    }

    @ParameterizedTest
    @CsvSource({
        "decimals,3,1",
        "example5,6,3",
        "feeder,41,34",
        "fixed_charge,34,28",
        "knapsack,60,1",
        "matrices,108,105",
        "ring,30,29"
    })
    void everyExampleElaboratesWithoutAWarning(String name, int variables, int constraints) {
        Problem problem = load(name, Map.of());
        assertEquals(variables, problem.variables().size());
        assertEquals(constraints, problem.constraints().size());
    }

    @Test
    void theKnapsackRecursionGivesTheKnownOptimum() {
        Problem problem = load("knapsack", Map.of("n", "200", "capacity", "1500"));
        Row fits = row(problem, "fits");
        long[] best = new long[(int) fits.upper().longValueExact() + 1];
        for (int item = 0; item < 200; item++) {
            int weight = (int) fits.body().terms().get(item).coefficient().longValueExact();
            long worth =
                    problem.objective().body().terms().get(item).coefficient().longValueExact();
            for (int room = best.length - 1; room >= weight; room--) {
                best[room] = Math.max(best[room], best[room - weight] + worth);
            }
        }
        assertEquals(Objective.Sense.MAXIMIZE, problem.objective().sense());
        assertEquals(3787, best[best.length - 1]);
    }

    @Test
    void theRingHasItsEnergyAndOneRangeForEachLink() {
        Problem problem = load("ring", Map.of());
        double[] x = new Random(1).doubles(30, -1, 1).toArray();
        double energy = 0;
        for (int i = 1; i < 30; i++) {
            double u = x[i - 1];
            double v = x[i];
            double[] monomials = {u, u * v, u * u * v, u * u * u, u * v * v * v, u * u * u * u};
            for (int k = 1; k <= 6; k++) {
                energy += ((37 * i * i + 101 * k * i + 17 * k * k) % 199 - 99) / 100.0 * monomials[k - 1];
            }
        }
        assertEquals(
                energy,
                problem.objective().body().evaluate(j -> Rational.exactly(x[j])).doubleValue(),
                1e-12);
        Row link = row(problem, "ring[7]");
        assertEquals(Map.of("x[7]^2", "1", "x[7]*x[8]", "0.5", "x[8]^2", "1"), terms(problem, link.body()));
        assertEquals("0.3 1.1", link.lower() + " " + link.upper());
    }

    @Test
    void theFeederBalancesReactivePowerAtABank() {
        Problem problem = load("feeder", Map.of());
        Row balance = row(problem, "q_balance[n3]");
        assertEquals(
                Map.of("q[n2->n3]", "1", "l[n2->n3]", "-0.026", "q[n3->n4]", "-1", "w[n3]*steps[east]", "0.05"),
                terms(problem, balance.body()));
        assertEquals("0.09 0.09", balance.lower() + " " + balance.upper());
        assertArrayEquals(
                new int[] {problem.network().vertices().indexOf("n7")},
                problem.network().ownersOf(40));
    }

    @Test
    void onlyTheTestsOfTheMatricesAreOracles() {
        Map<String, Long> oracles = load("matrices", Map.of()).constraints().stream()
                .filter(OracleConstraint.class::isInstance)
                .map(Constraint::name)
                .collect(Collectors.groupingBy(name -> name.split("\\[", -1)[0], Collectors.counting()));
        assertEquals(Map.of("definite", 12L, "odd", 12L, "corners", 1L, "busy", 11L), oracles);
    }

    @ParameterizedTest
    @ValueSource(strings = {"example5", "feeder", "matrices"})
    void halfTypedAndMutatedModelsGiveAProblemOrAnError(String name) throws IOException {
        Path file = EXAMPLES.resolve(name + ".npo");
        String text = Files.readString(file);
        List<String> tokens = Pattern.compile("\\w+|\\s+|.")
                .matcher(text)
                .results()
                .map(found -> found.group())
                .toList();
        Random random = new Random(7);
        for (int k = 0; k < tokens.size(); k += 5) {
            check(file, String.join("", tokens.subList(0, k)));
            List<String> mutant = new ArrayList<>(tokens);
            mutant.set(k, tokens.get(random.nextInt(tokens.size())));
            check(file, String.join("", mutant));
        }
    }

    @Test
    void theManualsModelsAreClean(@TempDir Path folder) throws IOException {
        List<String> blocks = Pattern.compile("(?s)```npo(.*?)```")
                .matcher(Files.readString(Path.of("../docs/language.md")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertNotEquals(List.of(), blocks);
        blocks.forEach(text -> assertEquals(
                List.of(), new Models(folder).loadWhole(text, Map.of()).diagnostics()));
    }

    private static void check(Path file, String text) {
        Analysis analysis =
                assertDoesNotThrow(() -> Analysis.of(new ModelLoader().parse(file, text), () -> false), text);
        assertEquals(analysis.problem() == null, analysis.diagnostics().stream().anyMatch(Diagnostic::isError), text);
    }
}
