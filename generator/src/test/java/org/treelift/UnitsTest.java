package org.treelift;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Bounds;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;
import org.treelift.testing.PlantedProblem;

/** A change of units changes neither the status nor the answer. */
class UnitsTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 120);
    private static final Settings GAP = Settings.defaults().withGap(1e-4).withMaxColumns(200_000);

    @Test
    void aTwinInOtherUnitsHasTheSameOptimum() {
        assertAll(LongStream.range(0, SEEDS).mapToObj(seed -> () -> {
            PlantedProblem planted = PlantedProblem.of(seed, 2 + (int) (seed % 6), false);
            compare(planted, seed, GAP, "seed " + seed);
        }));
    }

    @Test
    void soItHasOnATreeOfSeveralBags(@TempDir Path folder) {
        assertAll(LongStream.range(0, SEEDS / 4).mapToObj(seed -> () -> {
            PlantedProblem planted = PlantedProblem.of(seed, 8, false);
            StringBuilder path = new StringBuilder("s td 7 2 8\n");
            IntStream.range(1, 8).forEach(bag -> path.append("b %d %d %d\n".formatted(bag, bag, bag + 1)));
            IntStream.range(1, 7).forEach(bag -> path.append("%d %d\n".formatted(bag, bag + 1)));
            Path file = Files.writeString(folder.resolve("path.td"), path);
            compare(planted, seed, GAP.withSplit(false).withDecomposition(file), "seed " + seed);
        }));
    }

    @Test
    void anInfeasibleProblemStaysInfeasible() {
        int infeasible = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            PlantedProblem planted = PlantedProblem.of(seed, 3, true);
            Status status = status(planted.problem());
            assertEquals(status, status(planted.twin(seed).problem()), "seed " + seed);
            infeasible += status == Status.INFEASIBLE ? 1 : 0;
        }
        assertTrue(infeasible > SEEDS / 10, "only " + infeasible + " problems were infeasible");
    }

    /** Wide bounds hide from presolve where the terms cancel. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5, 1e7})
    void aSmallDiscFarInsideWideBoundsIsFound(double far) {
        ProblemBuilder builder = Problem.builder("disc");
        Polynomial x = builder.real("x", 0, 3 * far).plus(-far);
        Polynomial y = builder.real("y", 0, 3 * far).plus(-far);
        builder.atMost("disc", x.pow(2).plus(y.pow(2)), 1).minimize(x.plus(y));

        Answer answer = Certified.solve(builder.build(), GAP);
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(-Math.sqrt(2), answer.objective(), 2e-4);
        assertTrue(answer.bound() <= -Math.sqrt(2));
        assertEquals(
                Status.INFEASIBLE,
                status(builder.atLeast("apart", x.times(y), 0.501).build()));
    }

    private static void compare(PlantedProblem planted, long seed, Settings settings, String which) {
        PlantedProblem.Twin twin = planted.twin(seed);
        Answer plain = Certified.solve(planted.problem(), settings);
        Answer scaled = Certified.solve(twin.problem(), settings);
        for (Answer answer : List.of(plain, scaled)) {
            assertEquals(Status.OPTIMAL, answer.status(), which);
            assertTrue(answer.bound() <= Math.nextUp(planted.value()), which);
        }
        assertEquals(plain.objective(), scaled.objective(), 1.01e-4 * Math.max(1, Math.abs(plain.objective())), which);
        List<Double> values = List.copyOf(scaled.values().values());
        for (Row row : planted.problem().rows()) {
            double value =
                    row.body().evaluate(j -> twin.original(j, values.get(j))).doubleValue();
            assertTrue(value >= row.lowerOutward() - 1e-6 && value <= row.upperOutward() + 1e-6, which);
        }
    }

    private static Status status(Problem problem) {
        try {
            return Certified.solve(problem, GAP).status();
        } catch (TreeliftException e) {
            return e.status();
        }
    }

    /** The demands exceed the supply in their 17th digit, as numbers printed from doubles do. */
    @Test
    void dataThatIsOffInItsLastDigitsStillGetsATrueBound() {
        ProblemBuilder builder = Problem.builder("rounded");
        Polynomial flow = Polynomial.constant(Rational.parse("400.00000000000002"));
        for (int k = 0; k < 39; k++) {
            Polynomial next = builder.real("f" + k, 0, 1000);
            builder.equal("balance" + k, flow.minus(next), 10);
            flow = next;
        }
        Polynomial x = builder.real("x", -1, 2);
        Problem problem =
                builder.equal("last", flow, 10).minimize(x.pow(2).negate()).build();
        Box box = Bounds.propagate(problem);

        double bound =
                new Relaxation(problem).solve(box, new double[box.size()], Double.POSITIVE_INFINITY, () -> false);
        assertEquals(-4, bound, 1e-9);
    }
}
