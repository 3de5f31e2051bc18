package org.treelift.solution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Status;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.tables.Guarantee;

class VerdictTest {
    private static final Guarantee REFINED = new Guarantee.Refined(1e-4, null, true);

    private static Problem product(double rowFactor, double unit) {
        ProblemBuilder builder = Problem.builder("product");
        Polynomial x = builder.real("x", 0, 10 * unit).times(1 / unit);
        Polynomial y = builder.real("y", 0, 10);
        return builder.atLeast("area", x.times(y).times(rowFactor), 2 * rowFactor)
                .minimize(x.plus(y))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1e-12, 1", "1e12, 1", "1, 1e-8", "1e12, 1e8"})
    void feasibilityIsTheSameInAllUnits(double rowFactor, double unit) {
        Problem problem = product(rowFactor, unit);
        double root = Math.sqrt(2);
        assertTrue(Verification.of(problem, new double[] {root * unit, root * (1 - 1e-12)})
                .isFeasible());
        assertFalse(Verification.of(problem, new double[] {root * unit, root * (1 - 1e-7)})
                .isFeasible());
        assertFalse(Verification.of(problem, new double[] {0, 0}).isFeasible());
    }

    @Test
    void aRowOnIntegersHoldsExactly() {
        ProblemBuilder builder = Problem.builder("integers");
        Polynomial difference = builder.integer("x", 0, 1e15).minus(builder.integer("y", 0, 1e15));
        Problem problem =
                builder.atLeast("ahead", difference.times(1e-30), 1e-30).build();
        assertTrue(Verification.of(problem, new double[] {1e15, 1e15 - 1}).isFeasible());
        assertFalse(Verification.of(problem, new double[] {1e15, 1e15}).isFeasible());
    }

    @Test
    void aPointBeyondTheBoundIsNoAnswerAndOneJustBeyondKeepsItsGap() {
        double[] point = {1, 2};
        Answer refuted = new Verdict(product(1, 1), Method.CELLS, REFINED, 3.1).on(point, true);
        assertEquals(Status.LIMIT, refuted.status());
        assertNull(refuted.objective());

        Answer close = new Verdict(product(1, 1), Method.CELLS, REFINED, 3.00003).on(point, true);
        assertEquals(Status.OPTIMAL, close.status());
        assertEquals(1e-5, close.gap(), 1e-12);
    }

    @Test
    void aLongProductIsVerifiedWithoutExpandingIt() {
        ProblemBuilder builder = Problem.builder("long");
        Polynomial product = Polynomial.constant(Rational.ONE);
        for (int j = 0; j < 60; j++) {
            product = product.times(builder.real("x" + j, 0.5, 2));
        }
        double[] ones = new double[60];
        Arrays.fill(ones, 1);
        Verification verification =
                Verification.of(builder.equal("two", product, 2).build(), ones);

        assertFalse(verification.isFeasible());
        assertEquals(0x1p-60, verification.scaledViolation(), 0x1p-100);
    }
}
