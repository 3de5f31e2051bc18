package org.treelift.bounding.relaxation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

class RelaxationTest {
    private static final int PATH = 0;
    private static final int BASIS = Integer.MAX_VALUE;

    private static double bound(Problem problem, int maxWithBasis) {
        Box box = Box.of(problem.variables());
        return new Relaxation(problem, maxWithBasis)
                .solve(box, new double[box.size()], Double.POSITIVE_INFINITY, () -> false);
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void neitherTheBoundNorTheNarrowingLosesAFeasiblePoint(int maxWithBasis) {
        Random random = new Random(6);
        int narrowed = 0;
        for (int trial = 0; trial < 600; trial++) {
            ProblemBuilder builder = Problem.builder("random");
            double[] point =
                    random.doubles(4).map(u -> Math.rint(u * 64 - 16) / 8).toArray();
            List<Polynomial> x = IntStream.range(0, 4)
                    .mapToObj(j ->
                            builder.real("x" + j, point[j] - random.nextInt(3) / 4.0, point[j] + random.nextInt(3)))
                    .toList();
            Supplier<Polynomial> draw = () -> Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, 4)
                            .mapToObj(x::get)
                            .reduce(Polynomial.constant(Rational.of(random.nextInt(19) - 9, 10)), Polynomial::times))
                    .limit(4)
                    .reduce(Polynomial.ZERO, Polynomial::plus);
            for (int r = 0; r < 2; r++) {
                Polynomial body = draw.get();
                Rational value = body.evaluate(j -> Rational.exactly(point[j]));
                builder.add(new Row("row", r == 0 ? value : null, body, value, Origin.NONE));
            }
            Problem problem = builder.minimize(draw.get()).build();
            double value = problem.objective()
                    .body()
                    .evaluate(j -> Rational.exactly(point[j]))
                    .roundedUp();
            Box box = Box.of(problem.variables());
            Relaxation relaxation = new Relaxation(problem, maxWithBasis);
            assertTrue(relaxation.solve(box, new double[4], value, null, () -> false) <= value, "trial " + trial);
            Box whole = box.copy();
            relaxation.narrower().narrowByReducedCosts(box, value);
            narrowed += IntStream.range(0, 4).anyMatch(j -> box.width(j) < 0.9 * whole.width(j)) ? 1 : 0;
            assertTrue(
                    relaxation.narrower().narrowByOptimizing(box, new int[] {0, 1, 2, 3}, value, null, () -> false),
                    "trial " + trial);
            for (int j = 0; j < 4; j++) {
                assertTrue(box.lower()[j] <= point[j] && point[j] <= box.upper()[j], "trial " + trial);
            }
        }
        assertTrue(narrowed > 100, "reduced costs narrowed " + narrowed + " boxes");
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void reducedCostsCutOffExactlyWhatCostsMoreThanTheCutoff(int maxWithBasis) {
        ProblemBuilder builder = Problem.builder("priced");
        Polynomial x = builder.real("x", 0, 10);
        Polynomial y = builder.real("y", 0, 10);
        Polynomial z = builder.real("z", 0, 10);
        // With the row's multiplier of 1, the cost is at least 3 + 2x + 4(10 − z) − 40.
        Problem problem = builder.atLeast("row", x.plus(y), 3)
                .minimize(x.times(3).plus(y).minus(z.times(4)))
                .build();
        Box box = Box.of(problem.variables());
        Relaxation relaxation = new Relaxation(problem, maxWithBasis);
        assertEquals(-37, relaxation.solve(box, new double[3], Double.POSITIVE_INFINITY, () -> false), 1e-5);
        relaxation.narrower().narrowByReducedCosts(box, -35);
        assertArrayEquals(new double[] {0, 0, 9.5}, box.lower(), 1e-5);
        assertArrayEquals(new double[] {1, 10, 10}, box.upper(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void optimizingFindsTheRangesBelowTheCutoffOnlyWithABasis(int maxWithBasis) {
        ProblemBuilder builder = Problem.builder("triangle");
        Polynomial x = builder.real("x", 0, 10);
        Polynomial y = builder.real("y", 0, 10);
        // Up to a cost of 5 this leaves the triangle (0, 3), (0, 5), (1, 2).
        Problem problem = builder.atLeast("row", x.plus(y), 3)
                .minimize(x.times(3).plus(y))
                .build();
        Box box = Box.of(problem.variables());
        Relaxation relaxation = new Relaxation(problem, maxWithBasis);
        relaxation.solve(box, new double[2], Double.POSITIVE_INFINITY, () -> false);
        assertTrue(relaxation.narrower().narrowByOptimizing(box, new int[] {0, 1}, 5, null, () -> false));
        assertArrayEquals(maxWithBasis == BASIS ? new double[] {0, 2} : new double[] {0, 0}, box.lower(), 1e-6);
        assertArrayEquals(maxWithBasis == BASIS ? new double[] {1, 5} : new double[] {10, 10}, box.upper(), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void tangentsBoundARotatedConeFarBetterThanItsProductWould(int maxWithBasis) {
        ProblemBuilder builder = Problem.builder("cone");
        Polynomial y = builder.real("y", 0.1, 10);
        Polynomial z = builder.real("z", 0, 10);
        Polynomial x = builder.real("x", 1, 5);
        double bound = bound(
                builder.atMost("cone", x.pow(2).minus(y.times(z)), 0)
                        .minimize(y.plus(z))
                        .build(),
                maxWithBasis);
        assertTrue(1.9 < bound && bound <= 2, "" + bound);
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void aSwitchedSquareIsBoundedByItsPerspective(int maxWithBasis) {
        ProblemBuilder builder = Problem.builder("switched");
        Polynomial x = builder.real("x", 0, 10);
        Polynomial on = builder.binary("on");
        builder.atMost("off", x.minus(on.times(10)), 0)
                .minimize(x.pow(2).minus(x.times(4)).plus(on.times(3)));
        double bound = bound(builder.build(), maxWithBasis);
        assertTrue(-1.1 < bound && bound <= -1, "" + bound);
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void aRowTimesABoundShowsTheSignOfTheirProduct(int maxWithBasis) {
        ProblemBuilder builder = Problem.builder("compressor");
        Polynomial flow = builder.real("flow", 0, 50);
        Polynomial in = builder.real("in", 10, 70);
        Polynomial out = builder.real("out", 20, 80);
        double bound = bound(
                builder.atLeast("rise", out.minus(in), 0)
                        .minimize(flow.times(out.minus(in)))
                        .build(),
                maxWithBasis);
        assertTrue(-1e-2 < bound && bound <= 0, "" + bound);
    }

    @ParameterizedTest
    @ValueSource(ints = {BASIS, PATH})
    void aRowThatOverflowsIsLeftOutAndAnObjectiveThatDoesHasNoBound(int maxWithBasis) {
        ProblemBuilder builder = Problem.builder("overflow");
        Polynomial x = builder.real("x", -1e200, 3e200);
        Polynomial y = builder.real("y", 0, 5);
        builder.atMost("huge", x.pow(3).minus(y), 1).atLeast("plain", y, 2);
        assertEquals(2, bound(builder.minimize(y).build(), maxWithBasis), 1e-5);
        assertEquals(Double.NEGATIVE_INFINITY, bound(builder.minimize(x.pow(3)).build(), maxWithBasis));
    }

    @Test
    void bothSolversGiveTheOptimumOfALinearProgramOrProveThatItHasNone() {
        Random random = new Random(3);
        int infeasible = 0;
        for (int trial = 0; trial < 200; trial++) {
            ProblemBuilder builder = Problem.builder("linear");
            List<Polynomial> x = IntStream.range(0, 20)
                    .mapToObj(j -> builder.real("x" + j, -random.nextInt(5), 1 + random.nextInt(50)))
                    .toList();
            Supplier<Polynomial> draw = () -> random.ints(4, 0, x.size())
                    .mapToObj(j -> x.get(j).times(random.nextInt(19) - 9))
                    .reduce(Polynomial.ZERO, Polynomial::plus);
            for (int row = 0; row < 18; row++) {
                int side = random.nextInt(40) - 20;
                builder.between("row" + row, side, draw.get(), side + 30.0 * random.nextInt(4));
            }
            Problem problem = builder.minimize(draw.get()).build();
            double simplex = bound(problem, BASIS);
            assertEquals(simplex, bound(problem, PATH), 1e-3, "trial " + trial);
            infeasible += Double.isInfinite(simplex) ? 1 : 0;
        }
        assertTrue(infeasible > 20 && infeasible < 180, infeasible + " infeasible");
    }
}
