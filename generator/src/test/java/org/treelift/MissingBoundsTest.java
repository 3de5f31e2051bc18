package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Elementary;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;

/** Each way to a missing bound, and the verdicts where there is none. The optima are in closed form. */
class MissingBoundsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @TempDir
    Path folder;

    private final ProblemBuilder model = Problem.builder("open");
    private final Polynomial x = model.real("x", -INF, INF);
    private final Polynomial y = model.real("y", -INF, INF);

    private Answer solve() {
        return Certified.solve(model.build(), Settings.defaults());
    }

    private void assertOptimum(double value) {
        Answer answer = solve();
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(value, answer.objective(), 1e-4 * Math.max(1, Math.abs(value)));
        assertTrue(answer.sense().orient(answer.bound()) <= answer.sense().orient(value) + 1e-9, answer.toString());
    }

    private void assertEnds(Status status) {
        assertEquals(status, assertThrows(TreeliftException.class, this::solve).status());
    }

    private Generation generate() {
        return Treelift.generate(model.build(), Settings.defaults().withBits(3), Output.to(folder, "m"));
    }

    @Test
    void linearRowsBoundWhatNoSingleRowDoes() {
        model.between("sum", -1, x.plus(y), 1)
                .between("difference", -1, x.minus(y), 1)
                .maximize(x.times(y));
        assertOptimum(0.25);
        assertTrue(generate().anyObjective());
    }

    @Test
    void aDefiniteFormOutgrowsItsProducts() {
        model.atMost("ellipse", x.pow(2).plus(y.pow(2)).minus(x.times(y).times(1.9)), 1)
                .maximize(x.plus(y));
        assertOptimum(2 * Math.sqrt(10));
        assertTrue(generate().anyObjective());
    }

    @Test
    void leadingPowersOutgrowTheOtherTerms() {
        model.minimize(x.pow(4).plus(y.pow(4)).minus(x.times(y).times(4)));
        assertOptimum(-2);
    }

    @Test
    void filesSayWhenTheirBoundsCameFromTheObjective() {
        model.atLeast("above", y.minus(x.pow(2)), 0).between("range", -1, x, 2).minimize(y.minus(x));
        assertOptimum(-0.25);
        Generation files = generate();
        assertFalse(files.anyObjective());
        assertEquals("bounds-from-objective", files.warnings().get(0).code());
    }

    @Test
    void anOptimumFarBeyondTheFirstTrialIsFound() {
        model.minimize(x.minus(y).plus(-3e7).pow(2).plus(y.plus(-5e6).pow(2)).plus(1));
        assertOptimum(1);
    }

    @Test
    void aPoleIsKeptAwayByTheIncumbent() {
        model.atLeast("x", x, 0).equal("y", y, 0).minimize(x.minus(x.apply(Elementary.LOG)));
        assertOptimum(1);
    }

    @Test
    void aPoolsQualityNeedsNoBound() {
        // Haverly's first problem, whose published optimum is 400.
        ProblemBuilder pool = Problem.builder("haverly");
        Polynomial[] f =
                IntStream.range(0, 7).mapToObj(k -> pool.real("f" + k, 0, INF)).toArray(Polynomial[]::new);
        pool.equal("mass", f[0].plus(f[1]).minus(f[2]).minus(f[3]), 0)
                .equal(
                        "sulfur",
                        f[6].times(f[2].plus(f[3])).minus(f[0].times(3)).minus(f[1]),
                        0)
                .atMost(
                        "first",
                        f[6].times(f[2])
                                .plus(f[4].times(2))
                                .minus(f[2].plus(f[4]).times(2.5)),
                        0)
                .atMost(
                        "second",
                        f[6].times(f[3])
                                .plus(f[5].times(2))
                                .minus(f[3].plus(f[5]).times(1.5)),
                        0)
                .atMost("demand1", f[2].plus(f[4]), 100)
                .atMost("demand2", f[3].plus(f[5]), 200)
                .maximize(f[2].times(9)
                        .plus(f[3].times(15))
                        .minus(f[4])
                        .plus(f[5].times(5))
                        .minus(f[0].times(6))
                        .minus(f[1].times(16)));
        Answer answer = Certified.solve(pool.build(), Settings.defaults());
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(400, answer.objective(), 0.04);
        assertTrue(answer.bound() >= 400);
    }

    @Test
    void aRayAlongAnEquationProvesAModelUnbounded() {
        model.equal("line", x.times(0.123).minus(y.times(0.457)), 1).minimize(x.negate());
        assertEnds(Status.UNBOUNDED);
    }

    @Test
    void soDoesAParabola() {
        model.equal("curve", y.minus(x.pow(2)), 0).maximize(y.minus(x.times(5)));
        assertEnds(Status.UNBOUNDED);
    }

    @Test
    void soDoesAFunctionThatGrowsWithoutEnd() {
        model.atLeast("x", x, 1)
                .equal("y", y, 0)
                .maximize(x.apply(Elementary.LOG).plus(x.apply(Elementary.SIN)));
        assertEnds(Status.UNBOUNDED);
    }

    @Test
    void aRayWithoutAFeasiblePointProvesNothing() {
        Polynomial z = model.real("z", 0, 1);
        model.atLeast("never", z.minus(z.pow(2)), 0.3).minimize(x.plus(y));
        assertEnds(Status.INFEASIBLE);
    }

    @Test
    void aTurnBeyondEveryTrialIsNeitherUnboundedNorOptimalTooEarly() {
        model.equal("y", y, 0).minimize(x.pow(2).times(1e-14).minus(x));
        assertOptimum(-2.5e13);
    }

    @Test
    void withoutAProofThePointComesWithWhatIsMissing() {
        model.equal("y", y, 0).minimize(x.times(x.apply(Elementary.SIN)));
        AtomicInteger steps = new AtomicInteger();
        Answer answer = Certified.solve(
                model.build(),
                Settings.defaults().withThreads(1).withCancellation(() -> steps.incrementAndGet() > 20_000));
        assertEquals(Status.LIMIT, answer.status());
        assertNull(answer.bound());
        assertTrue(answer.objective() < -50);
        assertTrue(
                answer.warnings().get(0).message().startsWith("x has no"),
                answer.warnings().toString());
    }

    @Test
    void onlyAMethodThatNeedsARangeRefuses() {
        model.equal("y", y, 0).minimize(x.apply(Elementary.SIN));
        assertOptimum(-1);
        assertEquals(
                "unbounded-variable",
                assertThrows(TreeliftException.class, this::generate)
                        .diagnostics()
                        .get(0)
                        .code());
    }

    @Test
    void aVariableThatItsRowsPinToTheLastDigitsStillHasAFeasibleValue() {
        ProblemBuilder builder = Problem.builder("pinned");
        Polynomial price = builder.real("price", 10, 10);
        Polynomial demand = builder.real("demand", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Polynomial x = builder.real("x", 0, 100);
        builder.equal("law", demand.times(price.power(0.2)), 58.8)
                .minimize(x.minus(demand).pow(2).plus(x));
        double expected = 58.8 / Math.pow(10, 0.2) - 0.25;
        assertEquals(
                expected, Certified.solve(builder.build(), Settings.defaults()).objective(), 1e-4);
    }
}
