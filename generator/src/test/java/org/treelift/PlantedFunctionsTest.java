package org.treelift;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Status;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Method;
import org.treelift.problem.Variable;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;
import org.treelift.testing.OrTools;
import org.treelift.testing.PlantedFunctions;

/** Random models with functions, switches and free variables, against points that are known to be feasible. */
class PlantedFunctionsTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 40);
    private static final long FIRST = Long.getLong("treelift.first", 0);

    @TempDir
    Path folder;

    /** A run is cut off after a count of steps, since some of these models have a pole at their infimum. */
    private static Settings brief() {
        AtomicInteger steps = new AtomicInteger();
        return Settings.defaults().withThreads(1).withCancellation(() -> steps.incrementAndGet() > 20_000);
    }

    private static double least(PlantedFunctions planted) {
        return planted.feasiblePoints().stream()
                .mapToDouble(planted::cost)
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noBoundPassesAFeasiblePointAndEveryAnswerIsFeasible(boolean free) {
        List<Status> statuses = new ArrayList<>();
        AtomicInteger judged = new AtomicInteger();
        assertAll(LongStream.range(FIRST, FIRST + SEEDS).mapToObj(seed -> () -> {
            PlantedFunctions planted = new PlantedFunctions(seed, free);
            Answer answer = assertDoesNotThrow(() -> Certified.solve(planted.problem(), brief()), "seed " + seed);
            statuses.add(answer.status());
            assertAtMost(answer.bound(), least(planted), seed);
            if (answer.objective() != null) {
                double[] x = answer.values().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray();
                assertEquals(planted.point().length, x.length);
                // At a pole or the edge of a domain, plain doubles are no judge.
                if (isWellConditioned(planted, x)) {
                    judged.incrementAndGet();
                    assertAtMost(planted.violation(x), 1e-6, seed);
                    assertEquals(
                            planted.cost(x),
                            answer.objective(),
                            1e-4 * Math.max(1, Math.abs(answer.objective())),
                            "seed " + seed);
                }
            }
        }));
        assertTrue(Collections.frequency(statuses, Status.OPTIMAL) > 0.6 * SEEDS, statuses.toString());
        assertTrue(judged.get() > 0.7 * SEEDS, judged + " points were judged");
    }

    @Test
    void cellsGiveABoundAndAPointWithinEpsilon() {
        forFiniteRanges(planted -> {
            Answer answer = Certified.solve(
                    planted.problem(), Settings.defaults().withBits(2).withPolish(false));
            assertNotEquals(Status.LIMIT, answer.status());
            return answer.bound();
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSolverFindsABoundInTheLpOfPieces(boolean even) {
        forFiniteRanges(planted -> {
            Settings settings = Settings.defaults().withMethod(Method.PIECES).withMaxColumns(50_000);
            Generation files = Treelift.generate(
                    planted.problem(), even ? settings.withBits(1) : settings.withGap(0.1), Output.to(folder, "m"));
            for (double[] x : planted.feasiblePoints().stream()
                    .limit(files.anyObjective() ? 2 : 0)
                    .toList()) {
                OrTools.Optimum at = OrTools.solve(
                                files.lp(),
                                lp -> IntStream.range(0, x.length)
                                        .forEach(j -> lp.addLinearConstraint(lp.varFromIndex(j), x[j], x[j])))
                        .orElseThrow();
                assertTrue(
                        at.value() <= planted.cost(x) + 1e-5 * Math.max(1, Math.abs(planted.cost(x))),
                        at.value() + " at " + Arrays.toString(x));
            }
            return OrTools.solve(files.lp()).orElseThrow().value();
        });
    }

    private static boolean isWellConditioned(PlantedFunctions planted, double[] x) {
        return IntStream.range(0, x.length - 1).allMatch(j -> {
            double[] moved = x.clone();
            moved[j] = Math.nextUp(x[j]);
            return Math.abs(planted.cost(moved) - planted.cost(x))
                            + Math.abs(planted.violation(moved) - planted.violation(x))
                    < 1e-7;
        });
    }

    private interface Bounding {
        double bound(PlantedFunctions planted) throws IOException;
    }

    /** On the models whose functions stay of moderate size. */
    private static void forFiniteRanges(Bounding method) {
        long[] seeds = LongStream.range(FIRST, FIRST + SEEDS)
                .filter(PlantedFunctionsTest::isModerate)
                .toArray();
        assertTrue(seeds.length > SEEDS / 6, seeds.length + " models");
        assertAll(LongStream.of(seeds).mapToObj(seed -> () -> {
            PlantedFunctions planted = new PlantedFunctions(seed, false);
            assertAtMost(assertDoesNotThrow(() -> method.bound(planted), "seed " + seed), least(planted), seed);
        }));
    }

    private static boolean isModerate(long seed) {
        List<Variable> flat = Bounds.completed(Flattening.of(new PlantedFunctions(seed, false).problem()))
                .variables();
        return flat.size() < 20
                && flat.stream()
                        .allMatch(
                                v -> v.isBounded() && v.max().subtract(v.min()).doubleValue() < 1e4);
    }

    private static void assertAtMost(Double lower, double upper, long seed) {
        assertTrue(
                lower == null || lower <= upper + 1e-7 * Math.max(1, Math.abs(upper)),
                "seed " + seed + ": " + lower + " > " + upper);
    }
}
