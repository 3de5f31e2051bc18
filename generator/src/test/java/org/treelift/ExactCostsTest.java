package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Status;
import org.treelift.lift.formulation.Naming;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;
import org.treelift.testing.OrTools;

/** Discrete problems whose costs doubles cannot tell apart, against enumeration in exact arithmetic. */
class ExactCostsTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 150);

    static Stream<Settings> methods() {
        return Stream.of(
                Settings.defaults(),
                Settings.defaults().withGap(0),
                Settings.defaults().withMethod(Method.GRID));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theOptimumIsExactAndTheBoundIsNotAboveIt(Settings settings) {
        for (long seed = 0; seed < SEEDS; seed++) {
            Problem problem = chain(new Random(seed * 0x9E3779B97F4A7C15L));
            Rational least = least(problem, new ArrayList<>()).orElseThrow();
            Answer answer = Certified.solve(problem, settings);
            List<Double> values = List.copyOf(answer.values().values());

            assertEquals(Status.OPTIMAL, answer.status(), "seed " + seed);
            assertEquals(
                    least, problem.objective().body().evaluate(j -> Rational.exactly(values.get(j))), "seed " + seed);
            assertTrue(Rational.exactly(answer.bound()).compareTo(least) <= 0, "seed " + seed);
            assertTrue(Rational.decimal(answer.bound()).compareTo(least) <= 0, "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e12})
    void aSquareWithTooManyValuesForATableCloses(double centre) {
        ProblemBuilder builder = Problem.builder("square");
        Polynomial x = builder.integer("x", 0, 30 * centre);
        Answer answer =
                Certified.solve(builder.minimize(x.plus(-centre - 0.25).pow(2)).build(), Settings.defaults());

        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(centre, answer.values().get("x"));
        assertTrue(answer.bound() <= 0.0625);
    }

    @Test
    void aSolversNearTieIsOptimalOnlyOnceItIsSettled(@TempDir Path folder) throws IOException {
        ProblemBuilder builder = Problem.builder("tie");
        Problem problem = builder.minimize(builder.binary("x").plus(1e17)).build();
        Generation files = Treelift.generate(problem, Settings.defaults(), Output.to(folder, "tie"));
        Map<String, Double> columns =
                new LinkedHashMap<>(OrTools.solve(files.lp()).orElseThrow().columns());
        columns.putAll(Map.of("x", 1.0, Naming.TUPLE + "0_0", 0.0, Naming.TUPLE + "0_1", 1.0));
        Path worse = new OrTools.Optimum(1e17, columns, Map.of()).write(folder.resolve("tie.sol"));

        assertEquals(Status.LIMIT, Treelift.decode(files.map(), worse, false).status());
        Answer settled = Treelift.decode(files.map(), worse, true);
        assertEquals(Status.OPTIMAL, settled.status());
        assertEquals(0.0, settled.values().get("x"));
    }

    /** Five integers of four values each, far from zero, with huge costs on differences that the rows hold at zero. */
    private static Problem chain(Random random) {
        ProblemBuilder builder = Problem.builder("chain");
        Polynomial cost = Polynomial.constant(Rational.of(10).pow(random.nextInt(20)));
        Polynomial previous = Polynomial.ZERO;
        for (int j = 0; j < 5; j++) {
            double origin = Math.pow(10, random.nextInt(16));
            Polynomial x = builder.integer("x" + j, origin, origin + 3).plus(-origin);
            cost = cost.plus(
                    x.plus(-random.nextInt(4)).pow(2).times(Rational.of(random.nextInt(7) - 2, 1 + random.nextInt(7))));
            Rational huge = Rational.of(10).pow(random.nextInt(25));
            if (j > 0 && random.nextBoolean()) {
                builder.equal("same" + j, x.minus(previous).times(Rational.ONE.divide(huge)), 0);
                cost = cost.plus(x.minus(previous).times(huge));
            } else {
                builder.atMost("apart" + j, x.times(previous), random.nextInt(6));
            }
            previous = x;
        }
        return builder.minimize(cost).build();
    }

    private static Optional<Rational> least(Problem problem, List<Rational> chosen) {
        if (chosen.size() == problem.variables().size()) {
            return problem.rows().stream().allMatch(row -> row.admits(row.body().evaluate(chosen::get)))
                    ? Optional.of(problem.objective().body().evaluate(chosen::get))
                    : Optional.empty();
        }
        return IntStream.range(0, 4)
                .mapToObj(step -> problem.variable(chosen.size()).min().add(Rational.of(step)))
                .flatMap(value -> least(
                        problem,
                        Stream.concat(chosen.stream(), Stream.of(value)).toList())
                        .stream())
                .min(Comparator.naturalOrder());
    }
}
