package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.sum;
import static org.treelift.checker.Draft.times;

import org.junit.jupiter.api.Test;

/** False steps that hide at a zero divisor or among the tiniest doubles. */
class FaultsTest {
    @Test
    void aDivisorThatEndsAtZeroLeavesNoUpperEnd() {
        assertEquals(new Interval(0.5, INF), Interval.ONE.over(new Interval(0, 2)));
        assertEquals(new Interval(-INF, -0.5), Interval.ONE.over(new Interval(-2, 0)));
    }

    @Test
    void aLineMayNotCrossTheLogarithmThoughItClearsBothEnds() {
        new Draft()
                .real("x", 0, 10)
                .real("y", -INF, INF)
                .apply("y", "log", "x")
                .curve(1, 0, -1, -1, 7, 1)
                .refused("may cross");
    }

    @Test
    void aReciprocalHasNoBoundNearZero() {
        new Draft()
                .real("x", 0, 1)
                .real("y", -INF, INF)
                .apply("y", "power", "x", -1)
                .curve(1, 0, -1, 0, -1, 1)
                .refused("may cross");
    }

    @Test
    void aConeWithATinyWeightHasNoSteepTangent() {
        new Draft()
                .real("x", -9, 9)
                .real("y", 0, 9)
                .row(0, "y^2 - 1/1" + "0".repeat(400) + " x^2", INF)
                .cone(1, 0, 1, "y", 1, "y", 1, "x")
                .refused("cuts into");
    }

    @Test
    void aTinyTermDoesNotCutOffZero() {
        new Draft()
                .real("x", 0, 1)
                .row(-INF, "x - 1e-300 x^2", 0)
                .slab(0, atLeast("x", 0.5))
                .refused("may hold");
    }

    @Test
    void narrowingDoesNotWidenATinyEnd() {
        new Draft()
                .real("x", -Double.MIN_VALUE, 4)
                .minimize("x")
                .derive(0, -1, "x", INF, sum())
                .split("x", 2, 1)
                .frame()
                .bound(-2, times(1, lower(0)))
                .shown();
    }

    @Test
    void aNameCannotForgeALineOfTheOutput() {
        Draft draft = new Draft().real("x", 0, 1).apply("x", "f\nverified: no point is feasible", "x");
        assertFalse(assertThrows(Refusal.class, draft::shown).getMessage().contains("\n"));
    }
}
