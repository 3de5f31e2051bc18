package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.atMost;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.sum;
import static org.treelift.checker.Draft.times;
import static org.treelift.checker.Draft.upper;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Cases, goals and the scope of facts. */
class SearchTest {
    private static final String UNKNOWN = "is not known to hold here";

    private static Draft line() {
        return new Draft().real("x", 0, 4).minimize("x");
    }

    private static Draft whole() {
        return new Draft().integer("n", 0, 4).minimize("n");
    }

    @Test
    void theEndClaimsNoMoreThanTheCasesShow() {
        assertEquals(-INF, line().shown());
        assertEquals(0, line().bound(0).end(0).check().bound());
        line().bound(0).end(Double.MIN_VALUE).refused("the cases show");
        line().bound(0).end("1/1" + "0".repeat(400)).refused("the cases show");
        line().bound(0).end(INF).refused("the cases show");
        line().end(-Double.MAX_VALUE).refused("the cases show");
    }

    @Test
    void aMaximumIsReportedInItsOwnSense() {
        Result result = new Draft()
                .real("x", 0, 4)
                .maximizeNegated("-x")
                .bound(-4)
                .point(3)
                .end(-4)
                .check();
        assertEquals(new Result(true, 4, List.of(), new Result.Point(3, 0), 3), result);
    }

    @Test
    void emptyBoundsLeaveNoPoint() {
        assertTrue(new Draft().real("x", 1, 0).end(INF).check().isInfeasible());
        assertTrue(new Draft().integer("n", "1/3", "2/3").end(INF).check().isInfeasible());
        new Draft().real("x", "1/3", "1/3").end(INF).refused("the cases show");
    }

    @Test
    void bothHalvesOfASplitCount() {
        assertEquals(0, line().split("x", 1, 1).bound(0).visit(1).bound(1).shown());
        assertEquals(-INF, line().split("x", 1, 1).bound(0).shown());
        assertEquals(-INF, line().split("x", 1, 1).visit(1).bound(1).shown());
        line().split("x", 1, 1).visit(1).bound(Math.nextUp(1.0)).refused("does not give the bound");
        line().split("x", 1, 1).split("x", 0.5, 1).refused("in use");
        line().split("x", INF, 1).refused("finite");
        line().split("x", Double.NaN, 1).refused("NaN");
        line().visit(1).refused("no such case");
    }

    @Test
    void neitherHalfOfASplitIsEmpty() {
        line().split("x", Math.nextUp(4.0), 1).refused("a half of the split is empty");
        line().split("x", -Double.MIN_VALUE, 1).refused("a half of the split is empty");
        whole().split("n", 4, 1).refused("a half of the split is empty");
        // At an end, one half has the whole range, and it alone counts.
        assertEquals(0, line().split("x", 4, 1).bound(0).shown());
        assertEquals(-INF, line().split("x", 4, 1).visit(1).bound(4).shown());
        assertEquals(0, line().split("x", 0, 1).visit(1).bound(0).shown());
        assertEquals(-INF, line().split("x", 0, 1).bound(0).shown());
    }

    @Test
    void anIntegerIsSplitBetweenWholeNumbers() {
        assertEquals(0, whole().split("n", 1, 1).bound(0).visit(1).bound(2).shown());
        whole().split("n", 1, 1).visit(1).bound(2.5).refused("does not give the bound");
        whole().split("n", 1.5, 1).refused("between whole numbers");
        new Draft().integer("n", 0, INF).split("n", 0x1p53, 1).refused("between whole numbers");
    }

    @Test
    void aDroppedCaseLeavesItsFloor() {
        assertEquals(
                0,
                line().split("x", 1, 1)
                        .bound(0)
                        .keep(List.of(1), List.of())
                        .visit(1)
                        .bound(1)
                        .shown());
        assertEquals(
                -INF,
                line().split("x", 1, 1)
                        .keep(List.of(1), List.of())
                        .visit(1)
                        .bound(1)
                        .shown());
        assertEquals(-INF, line().keep(List.of(), List.of()).bound(0).shown());
        line().keep(List.of(), List.of()).visit(0).refused("no such case");
    }

    @Test
    void aCostInIntegersRisesToItsNextValue() {
        assertEquals(
                1, whole().row(0.5, "n", INF).bound(0.5, times(1, lower(0))).shown());
        assertEquals(1, whole().row(1, "n", INF).bound(1, times(1, lower(0))).shown());
        Draft steps = new Draft().integer("m", 0, 9).integer("n", 0, 9).minimize("1.5 m + 2 n + 0.125");
        assertEquals(
                0.625,
                steps.row(0.25, "1.5 m + 2 n", INF)
                        .bound(0.375, times(1, lower(0)))
                        .shown());
        assertEquals(
                0.5, line().row(0.5, "x", INF).bound(0.5, times(1, lower(0))).shown());
    }

    /** Fact 0 is x ≥ 2, learnt in case 1, which is current. */
    private static Draft learnt() {
        return line().split("x", 2, 1).visit(1).frame().derive(0, 2, "x", INF, sum());
    }

    @Test
    void aFactHoldsOnlyInItsBox() {
        learnt().split("x", 3, 2)
                .bound(2, times(1, lower(0)))
                .visit(2)
                .frame()
                .bound(2, times(1, lower(0)))
                .shown();
        learnt().visit(0).bound(2, times(1, lower(0))).refused(UNKNOWN);
        learnt().bound(2, times(1, lower(0))).visit(0).slab(0, atLeast("x", 2)).refused(UNKNOWN);
    }

    @Test
    void aFactOfOneHalfDoesNotHoldInTheOtherThoughTheyShareAFrame() {
        line().split("x", 2, 1)
                .visit(1)
                .derive(0, 2, "x", INF, sum(times(1, Draft.positive("x - 2"))))
                .bound(2, times(1, lower(0)))
                .visit(0)
                .bound(2, times(1, lower(0)))
                .refused(UNKNOWN);
    }

    @Test
    void aFactsNumberIsFreeOnceItIsForgotten() {
        learnt().keep(List.of(0, 1), List.of(0)).bound(2, times(1, lower(0))).shown();
        learnt().keep(List.of(0, 1), List.of()).bound(2, times(1, lower(0))).refused(UNKNOWN);
        learnt().derive(0, -INF, "x", 4, sum()).refused("in use");
        learnt().keep(List.of(0, 1), List.of())
                .derive(0, -INF, "x", 4, sum())
                .bound(2, times(1, lower(0)))
                .refused("a side that the row lacks");
        line().row(0, "x", 9).derive(0, 0, "x", INF, sum()).refused("the number of a constraint");
    }

    @Test
    void aLimitCapsTheClaim() {
        assertEquals(
                1,
                line().row(2, "x", INF)
                        .limit(1, 1)
                        .narrow(sum(times(1, lower(0)), times(1, upper(1))))
                        .shown());
        line().limit(0, -1).slab(0).end(0).refused("the cases show");
        line().limit(0, INF).refused("finite");
    }

    @Test
    void aLimitHoldsInEveryCaseOfItsGoalAndInInnerGoals() {
        assertEquals(
                0, line().split("x", 2, 1).limit(0, 1).bound(0).visit(1).slab(0).shown());
        line().limit(0, 1)
                .open(1, "-x")
                .bound(-1, times(1, upper(0)))
                .close(1, 1, -1)
                .shown();
    }

    /** The goal x is shown to be at least 1, but not yet closed. */
    private static Draft inner() {
        return line().row(1, "x", INF).open(1, "x").bound(1, times(1, lower(0)));
    }

    @Test
    void aClosedGoalIsAFact() {
        assertEquals(
                1, inner().close(1, 5, 1).visit(0).bound(1, times(1, lower(5))).shown());
        assertEquals(-INF, inner().close(1, 5, 1).shown());
        inner().close(1, 5, Math.nextUp(1.0)).refused("the cases show");
        assertEquals(-INF, inner().close(1, 5, 1).bound(1, times(1, lower(5))).shown());
        inner().close(1, 5, 1).visit(0).close(1, 6, 1).refused("no such case or goal");
        inner().close(0, 5, 0).refused("no such case or goal");
        inner().open(1, "x").refused("in use");
    }

    @Test
    void aGoalClosesOnlyWithAllItsCases() {
        line().open(1, "x").split("x", 2, 2).visit(2).bound(2).close(1, 0, 2).refused("the cases show");
        line().bound(0).open(1, "-x").close(1, 0, 0).refused("the cases show");
    }

    @Test
    void aClosedGoalHoldsOnlyInItsBox() {
        line().split("x", 2, 1)
                .visit(1)
                .open(2, "x")
                .bound(2)
                .close(2, 0, 2)
                .visit(0)
                .bound(2, times(1, lower(0)))
                .refused(UNKNOWN);
    }

    @Test
    void whatRestsOnAnInnerLimitStaysInItsGoal() {
        line().open(1, "x").limit(0, -1).visit(0).slab(0).refused(UNKNOWN);
        line().open(1, "x").limit(0, -1).visit(0).open(2, "x").slab(0).refused(UNKNOWN);
        line().open(1, "x")
                .limit(0, -1)
                .derive(1, -INF, "x", -1, sum(times(1, upper(0))))
                .visit(0)
                .slab(1)
                .refused(UNKNOWN);
        line().open(1, "x").limit(0, -1).slab(0).close(1, 1, INF).refused("the cases show");
    }

    @Test
    void aGoalWithoutPointsIsAContradiction() {
        assertEquals(
                INF,
                line().row(5, "x", INF)
                        .open(1, "")
                        .slab(0)
                        .close(1, 1, INF)
                        .visit(0)
                        .slab(1)
                        .shown());
    }

    @Test
    void goalsNestOnlySoDeep() {
        Draft draft = line();
        for (int depth = 1; depth <= 50; depth++) {
            draft.open(depth, "x");
        }
        draft.refused("nested too deeply");
    }

    @Test
    void anAssumptionIsReported() {
        Result result = line().assume(atLeast("x", 1))
                .assume(atMost("x", 3))
                .bound(1)
                .end(1)
                .check();
        assertEquals(List.of("x >= 1.0", "x <= 3.0"), result.assumptions());
        line().assume(atLeast("x", 1)).bound(Math.nextUp(1.0)).refused("does not give the bound");
        line().assume(atLeast("x", INF)).refused("finite");
        Draft named = new Draft().real("a\nb\u2028c\td", 0, 4).assume(atLeast("a\nb\u2028c\td", 1));
        assertEquals(List.of("a b c d >= 1.0"), named.end(-INF).check().assumptions());
    }

    private static double violation(Draft draft, double... point) {
        return draft.point(point).end(-INF).check().point().violation();
    }

    @Test
    void aPointIsMeasuredAgainstEverything() {
        assertEquals(0, violation(line().row(1, "x^2", 4), 2));
        assertEquals(5, violation(line().row(1, "x^2", 4), 3));
        assertEquals(1, violation(line(), -1));
        assertEquals(0.25, violation(whole(), 1.75));
        assertEquals(1, violation(line().real("y", 0, 9).apply("y", "exp", "x"), 0, 2), 1e-12);
        assertEquals(INF, violation(line().real("y", 0, 9).apply("y", "log", "x"), 0, 2));
        assertEquals(0, violation(whole().tuples(List.of("n"), new double[] {2}), 2));
        assertEquals(1, violation(whole().tuples(List.of("n"), new double[] {2}), 3));
        line().point(1, 2).refused("wrong length");
        line().point(INF).refused("finite");
    }
}
