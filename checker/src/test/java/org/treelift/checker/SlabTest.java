package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.atMost;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.times;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The steps that look at constraints one by one: slabs, lines under curves, and tables. */
class SlabTest {
    private static final String MAY_HOLD = "may hold";
    private static final String CROSSES = "may cross";

    private static Draft row(double from, double to, double lower, String body, double upper) {
        return new Draft().real("x", from, to).real("y", 1, 2).minimize("x").row(lower, body, upper);
    }

    /** The lower end of x may move to here, and no further. */
    private static void movesTo(double end, Supplier<Draft> draft) {
        draft.get().slab(0, atLeast("x", end)).bound(end).shown();
        draft.get().slab(0, atLeast("x", Math.nextUp(end))).refused(MAY_HOLD);
    }

    @Test
    void aRowMovesAnEndExactly() {
        movesTo(1, () -> row(0, 9, 3, "x + y", INF));
        movesTo(1, () -> row(-INF, INF, -INF, "-x - y", -3));
        movesTo(2, () -> row(0, 9, 4, "x y", INF));
        movesTo(-2, () -> row(-INF, INF, -INF, "x^2", 4));
        movesTo(2, () -> row(-1, 9, 4, "x^2", INF));
        movesTo(0, () -> row(-9, 9, 0, "x^3", INF));
        row(0, 9, -INF, "x + y", 3).slab(0, atMost("x", 2)).shown();
        row(0, 9, -INF, "x + y", 3).slab(0, atMost("x", Math.nextDown(2.0))).refused(MAY_HOLD);
    }

    @Test
    void aSlabKeepsNoPointInsideOrAtItsFarEnd() {
        row(-2, 9, 4, "x^2", INF).slab(0, atLeast("x", 2)).refused(MAY_HOLD);
        row(0, 9, -INF, "x^2 - 2 x", -1).slab(0, atLeast("x", 3)).refused(MAY_HOLD);
        row(-9, 9, -INF, "x^2", 0).slab(0, atLeast("x", 1)).refused(MAY_HOLD);
        row(-9, 9, -INF, "x^4", 0).slab(0, atLeast("x", 1)).refused(MAY_HOLD);
        row(0, 9, 0, "", 0).slab(0, atLeast("x", 1)).refused(MAY_HOLD);
        row(0, INF, 1e300, "x", INF).slab(0, atLeast("x", INF)).refused(MAY_HOLD);
        new Draft()
                .real("x", 0, 9)
                .real("y", 0, INF)
                .row(1, "x y", INF)
                .slab(0, atLeast("x", 1e-9))
                .refused(MAY_HOLD);
    }

    @Test
    void aRowRefutesAWholeBox() {
        assertEquals(INF, row(0, 1, Math.nextUp(3.0), "x + y", INF).slab(0).shown());
        row(0, 1, 3, "x + y", INF).slab(0).refused(MAY_HOLD);
        row(0, 1, -INF, "x + y", 1).slab(0).refused(MAY_HOLD);
    }

    @Test
    void noSlabOfARandomRowHasAFeasiblePoint() {
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 1500; trial++) {
            int[] c = random.ints(6, -3, 4).toArray();
            String body = "%d x + %d x^2 + %d x y + %d x^3 + %d y".formatted(c[0], c[1], c[2], c[3] / 3, c[4]);
            int from = random.nextInt(-3, 2);
            int sign = random.nextBoolean() ? 1 : -1;
            double end = from + random.nextInt(8) / 2.0;
            try {
                row(from, from + 3, c[5], body, INF)
                        .slab(0, sign > 0 ? atLeast("x", end) : atMost("x", end))
                        .shown();
            } catch (Refusal refusal) {
                continue;
            }
            accepted++;
            for (int k = 0; k <= 24; k++) {
                double x = from + k / 8.0;
                int cubic = c[3] / 3;
                for (int y = 1; y <= 2 && sign * x < sign * end; y++) {
                    assertTrue(c[0] * x + c[1] * x * x + c[2] * x * y + cubic * x * x * x + c[4] * y < c[5], body);
                }
            }
        }
        assertTrue(accepted > 300, "accepted " + accepted);
    }

    private static Draft function(
            String name, double from, double to, double least, double most, Object... parameters) {
        return new Draft().real("x", from, to).real("y", least, most).apply("y", name, "x", parameters);
    }

    @Test
    void aFunctionNarrowsItsResultAndItsArgument() {
        function("exp", 0, 1, -INF, INF)
                .slab(0, atLeast("y", 1), atMost("y", 2.71828182846))
                .shown();
        function("exp", 0, 1, -INF, INF).slab(0, atLeast("y", Math.nextUp(1.0))).refused(MAY_HOLD);
        function("exp", 0, 1, -INF, INF).slab(0, atMost("y", Math.E)).refused(MAY_HOLD);
        function("exp", -INF, INF, 0, 1).slab(0, atMost("x", 1e-12)).shown();
        function("exp", -INF, INF, 0, 1).slab(0, atMost("x", -Double.MIN_VALUE)).refused(MAY_HOLD);
        function("sin", 0, 3, 0.99, 1).slab(0, atLeast("x", 3)).refused(MAY_HOLD);
        function("exp", 0, 1, 0, 9).real("z", 0, 1).slab(0, atLeast("z", 0.5)).refused(MAY_HOLD);
    }

    @Test
    void aDomainNarrowsTheArgument() {
        function("log", -9, 9, -INF, INF).slab(0, atLeast("x", 0)).shown();
        function("log", -9, 9, -INF, INF)
                .slab(0, atLeast("x", Double.MIN_NORMAL))
                .refused(MAY_HOLD);
        assertEquals(INF, function("log", -9, 0, -INF, INF).slab(0).shown());
        function("power", -9, 9, -INF, INF, 0.5).slab(0, atLeast("x", 0)).shown();
        function("power", -9, 0, -INF, INF, 0.5).slab(0).refused(MAY_HOLD);
        function("power", -9, 9, -INF, INF, 3).slab(0, atLeast("x", 0)).refused(MAY_HOLD);
    }

    @Test
    void anIntegerResultSkipsToTheNextWholeNumber() {
        Supplier<Draft> draft =
                () -> new Draft().real("x", 0, 9).integer("n", -9, 99).apply("n", "exp", "x");
        draft.get().slab(0, atLeast("n", 1)).shown();
        draft.get().slab(0, atLeast("n", 1.5)).refused(MAY_HOLD);
    }

    @Test
    void aFixedPointSurvives() {
        Supplier<Draft> draft = () -> new Draft().real("x", 0, 1).apply("x", "cos", "x");
        draft.get().slab(0, atLeast("x", 0.74)).refused(MAY_HOLD);
        draft.get().slab(0, atMost("x", 0.73)).refused(MAY_HOLD);
        draft.get().slab(0).refused(MAY_HOLD);
        assertEquals(
                INF,
                new Draft().real("x", 0, 0.5).apply("x", "cos", "x").slab(0).shown());
    }

    @Test
    void tuplesRefuteABoxWithoutAny() {
        Supplier<Draft> draft =
                () -> new Draft().integer("n", 0, 5).tuples(List.of("n"), new double[] {-0.0}, new double[] {5});
        draft.get().split("n", 0, 1).visit(1).split("n", 4, 2).slab(0).shown();
        draft.get().split("n", 0, 1).slab(0).refused(MAY_HOLD);
        draft.get().slab(0, atLeast("n", 1)).refused(MAY_HOLD);
    }

    @Test
    void aLineUnderACurveIsAFact() {
        Supplier<Draft> draft = () -> function("exp", -1, 2, -9, 9).minimize("y - x");
        assertEquals(
                1,
                draft.get().curve(1, 0, 1, 1, 1, 0).bound(1, times(1, lower(1))).shown());
        draft.get()
                .curve(1, 0, 1, 1, 1, 0)
                .bound(Math.nextUp(1.0), times(1, lower(1)))
                .refused("does not give");
        draft.get().curve(1, 0, 1, 1, 1 - 1e-9, 77).shown();
        draft.get().curve(1, 0, 1, 1, Math.nextUp(1.0), 0).refused(CROSSES);
        draft.get().curve(1, 0, 1, 1, 1.01, 2).refused(CROSSES);
        draft.get().curve(1, 0, -1, -2, -3.39, 0).shown();
        draft.get().curve(1, 0, -1, -2, -3.38, 0).refused(CROSSES);
        draft.get().row(0, "x", 1).curve(2, 1, 1, 0, 0, 0).refused("another kind");
    }

    @Test
    void aLineMustClearEveryArc() {
        function("sin", 0, 4, -9, 9).curve(1, 0, 1, 0, -0.76, 0).shown();
        function("sin", 0, 7, -9, 9).curve(1, 0, 1, 0, -0.999999, 0).refused(CROSSES);
        function("sin", -INF, INF, -9, 9).curve(1, 0, 1, 0, -1, 0).shown();
        function("tan", 1, 2, -INF, INF).curve(1, 0, 1, 0, -1e300, 0).refused(CROSSES);
        function("abs", -1, 1, -9, 9).curve(1, 0, 1, 0, Double.MIN_VALUE, 1).refused(CROSSES);
        function("piecewise", 0, 2, -9, 9, 0, 1, 1, 0, 2, 1)
                .curve(1, 0, 1, 0, 0, 0)
                .shown();
        function("piecewise", 0, 2, -9, 9, 0, 1, 1, 0, 2, 1)
                .curve(1, 0, 1, 0, 1e-300, 0)
                .refused(CROSSES);
    }

    @Test
    void aFunctionMustBeKnownAndWellFormed() {
        for (Draft draft : List.of(
                function("gamma", 0, 1, 0, 1),
                function("exp", 0, 1, 0, 1, 2),
                function("power", 0, 1, 0, 1),
                function("power", 0, 1, 0, 1, 0),
                function("power", 0, 1, 0, 1, 1),
                function("piecewise", 0, 1, 0, 1, 0, 0),
                function("piecewise", 0, 1, 0, 1, 0, 0, 1, 1, 2),
                function("piecewise", 0, 1, 0, 1, 1, 0, 1, 1))) {
            assertThrows(Refusal.class, draft::shown);
        }
    }

    @Test
    void aTableFindsTheOptimumOfRandomIntegerProblems() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            int[] c = random.ints(5, -4, 5).toArray();
            double best = INF;
            for (int point = 0; point < 64; point++) {
                int a = point % 4 - 1;
                int b = point / 4 % 4 - 1;
                int d = point / 16 - 1;
                if (a + c[3] * d >= c[4]) {
                    best = Math.min(best, c[0] * a * b + c[1] * b * d + c[2] * d * d);
                }
            }
            Supplier<Draft> draft = () -> new Draft()
                    .integer("a", -1, 2)
                    .integer("b", -1, 2)
                    .integer("d", -1, 2)
                    .minimize("%d a b + %d b d + %d d^2".formatted(c[0], c[1], c[2]))
                    .row(c[4], "a + %d d".formatted(c[3]), INF);
            assertEquals(best, draft.get().table("a", "b", "d").shown());
            assertEquals(best, draft.get().table("b", "d", "a").shown());
            assertTrue(draft.get().table("d").shown() <= best);
        }
    }

    @Test
    void aTableEliminatesSmallIntegersOnce() {
        new Draft().real("x", 0, 1).table("x").refused("not an integer");
        new Draft().integer("n", 0, 1).table("n", "n").refused("twice");
        new Draft().integer("n", 0, INF).table("n").refused("too large");
        new Draft().integer("n", 0, 1e9).table("n").refused("too large");
        Draft draft =
                new Draft().integer("n", 0, 9).real("y", 20, 99).minimize("n").apply("y", "exp", "n");
        assertEquals(
                4,
                draft.tuples(List.of("n"), new double[] {1}, new double[] {4})
                        .table("n")
                        .shown());
    }
}
