package org.treelift;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Method;
import org.treelift.problem.Oracle;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.solution.Answer;
import org.treelift.testing.BruteForce;
import org.treelift.testing.Certified;
import org.treelift.testing.Examples;
import org.treelift.testing.OrTools;
import org.treelift.testing.RandomProblems;
import org.treelift.testing.RandomProblems.Kind;

/** Brute force, the GB file, both LP files and the built-in solver must agree. */
class RandomProblemsTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 40);
    private static final int BITS = 2;
    private static final double CLOSE = 1e-5;

    @TempDir
    Path folder;

    @FunctionalInterface
    private interface Property {
        void check(Problem problem, int seed) throws IOException;
    }

    private static void forAll(Kind kind, Property property) {
        assertAll(IntStream.range(0, SEEDS).<Executable>mapToObj(seed -> () -> {
            try {
                property.check(RandomProblems.of(kind, seed), seed);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(kind + " seed " + seed + ": " + e, e);
            }
        }));
    }

    @ParameterizedTest
    @CsvSource({"BINARY,GRID", "BINARY,CELLS", "INTEGER,GRID", "INTEGER,CELLS", "ORACLE,GRID", "ORACLE,CELLS"})
    void discreteProblemsAreSolvedExactlyByEveryRoute(Kind kind, Method method) {
        forAll(kind, (problem, seed) -> {
            Settings settings = Settings.defaults().withMethod(method).withSplit(seed % 2 == 0);
            OptionalDouble expected = BruteForce.minimum(problem, 0);
            if (expected.isEmpty()) {
                checkInfeasible(problem, settings);
                return;
            }
            for (Answer answer : everyRoute(problem, settings, expected.getAsDouble())) {
                assertEquals(Status.OPTIMAL, answer.status());
                assertEquals(expected.getAsDouble(), answer.sense().orient(answer.objective()), 1e-9);
                assertEquals(0.0, answer.violation());
            }
        });
    }

    @Test
    void theGridHasTheOptimumOfGbAndMeetsBothTolerancesOfTheorem15() {
        forAll(Kind.REAL, (problem, seed) -> {
            OptionalDouble expected = BruteForce.gridMinimum(problem, BITS);
            OptionalDouble feasible = BruteForce.minimum(problem, BITS);
            if (expected.isEmpty()) {
                assertTrue(feasible.isEmpty());
                checkInfeasible(problem, Examples.grid(BITS));
                return;
            }
            if (feasible.isEmpty() && isRefuted(problem, Examples.grid(BITS))) {
                return;
            }
            for (Answer answer : everyRoute(problem, Examples.grid(BITS), expected.getAsDouble())) {
                assertEquals(expected.getAsDouble(), answer.sense().orient(answer.objective()), CLOSE);
                checkTolerances(problem, answer, feasible);
            }
        });
    }

    @Test
    void cellsGiveOneOptimumInEveryFileAndATrueBound() {
        forAll(Kind.REAL, (problem, seed) -> {
            Settings settings =
                    Settings.defaults().withBits(BITS).withSplit(seed % 2 == 0).withPolish(false);
            OptionalDouble feasible = BruteForce.minimum(problem, BITS);
            if (feasible.isEmpty() && isRefuted(problem, settings)) {
                return;
            }
            Answer builtin = Certified.solve(problem, settings);
            for (Answer answer : everyRoute(problem, settings, builtin.sense().orient(builtin.bound()))) {
                checkTolerances(problem, answer, feasible);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void anOracleIsAskedAtMostOnceAboutEachAssignment(Method method) {
        List<String> all = new ArrayList<>();
        forAll(Kind.ORACLE, (problem, seed) -> {
            List<String> asked = new ArrayList<>();
            Problem watched = problem.withConstraints(problem.constraints().stream()
                    .map(c -> c instanceof OracleConstraint oracle ? watch(oracle, asked) : c)
                    .toList());
            try {
                Treelift.generate(watched, Settings.defaults().withMethod(method), Output.to(folder, "m"));
            } catch (TreeliftException e) {
                assertEquals(Status.INFEASIBLE, e.status());
            }
            assertEquals(new HashSet<>(asked).size(), asked.size());
            all.addAll(asked);
        });
        assertTrue(all.size() > SEEDS);
    }

    private static OracleConstraint watch(OracleConstraint constraint, List<String> asked) {
        Oracle oracle = values -> {
            synchronized (asked) {
                asked.add(constraint.name() + Arrays.toString(values));
            }
            return constraint.oracle().accepts(values);
        };
        return new OracleConstraint(constraint.name(), constraint.scope(), oracle, constraint.origin());
    }

    private List<Answer> everyRoute(Problem problem, Settings settings, double optimum) throws IOException {
        List<Answer> answers = new ArrayList<>(List.of(Certified.solve(problem, settings)));
        Output output = Output.to(folder, "m");
        Treelift.generate(problem, settings, output);
        answers.add(solveAndDecode(output.gbFile(), output, optimum));
        answers.add(solveAndDecode(output.lpFile(), output, optimum));
        Treelift.generate(problem, settings, output.withEmit(false, true).withFormulation(Output.Formulation.SUBSET));
        answers.add(solveAndDecode(output.lpFile(), output, optimum));
        return answers;
    }

    private Answer solveAndDecode(Path file, Output output, double expected) throws IOException {
        OrTools.Optimum optimum = OrTools.solve(file).orElseThrow();
        assertEquals(expected, optimum.value(), CLOSE * Math.max(1, Math.abs(expected)), file.toString());
        return Treelift.decode(output.mapFile(), optimum.write(folder.resolve("m.sol")), false);
    }

    private static boolean isRefuted(Problem problem, Settings settings) {
        try {
            Certified.solve(problem, settings);
            return false;
        } catch (TreeliftException e) {
            assertEquals(Status.INFEASIBLE, e.status());
            return true;
        }
    }

    private void checkInfeasible(Problem problem, Settings settings) throws IOException {
        assertTrue(isRefuted(problem, settings));
        Output output = Output.to(folder, "m").withEmit(true, false);
        try {
            Treelift.generate(problem, settings, output);
        } catch (TreeliftException e) {
            assertEquals(Status.INFEASIBLE, e.status());
            return;
        }
        assertTrue(OrTools.solve(output.gbFile()).isEmpty());
    }

    /** With ε = π/2^L, no side is violated by more than ε‖f‖₁, and no feasible point is better by ε‖c‖₁. */
    private static void checkTolerances(Problem problem, Answer answer, OptionalDouble feasible) {
        int degree = Stream.concat(
                        problem.rows().stream().map(Row::body),
                        Stream.of(problem.objective().body()))
                .mapToInt(body -> body.degree(j -> !problem.variable(j).integer()))
                .max()
                .orElseThrow();
        double epsilon = (double) degree / (1 << BITS);
        for (Row row : problem.rows()) {
            Rational value = row.body()
                    .evaluate(j -> Rational.decimal(
                            answer.values().get(problem.variable(j).name())));
            if (!row.admits(value)) {
                Rational side = row.lower() != null && value.compareTo(row.lower()) < 0 ? row.lower() : row.upper();
                double allowed =
                        epsilon * BruteForce.norm(problem, row.body(), side).doubleValue();
                assertTrue(value.subtract(side).abs().doubleValue() <= allowed + 1e-9, row.name());
            }
        }
        assertTrue(answer.status() == Status.OPTIMAL || answer.status() == Status.APPROXIMATE, answer.toString());
        if (feasible.isPresent()) {
            double allowed = epsilon
                    * BruteForce.norm(problem, problem.objective().body(), Rational.ZERO)
                            .doubleValue();
            assertTrue(
                    answer.sense().orient(answer.objective()) <= feasible.getAsDouble() + allowed + 1e-9, "objective");
            assertTrue(answer.sense().orient(answer.bound()) <= feasible.getAsDouble() + 1e-9, "bound");
        }
    }
}
