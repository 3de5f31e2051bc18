package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.atMost;
import static org.treelift.checker.Draft.because;
import static org.treelift.checker.Draft.even;
import static org.treelift.checker.Draft.half;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.matrix;
import static org.treelift.checker.Draft.minus;
import static org.treelift.checker.Draft.plus;
import static org.treelift.checker.Draft.positive;
import static org.treelift.checker.Draft.square;
import static org.treelift.checker.Draft.sum;
import static org.treelift.checker.Draft.times;
import static org.treelift.checker.Draft.upper;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.treelift.checker.Draft.Part;

/** The steps that rest on sums, and each kind of factor. */
class SumTest {
    /** The sum gives this bound, and not the next double. */
    private static void gives(double least, Supplier<Draft> draft, Part... products) {
        draft.get().bound(least, products).shown();
        draft.get().bound(Math.nextUp(least), products).refused("does not give the bound");
    }

    private static Draft box(String cost) {
        return new Draft().real("x", 0, 2).real("y", 0, 2).minimize(cost);
    }

    private static Draft plane(String cost) {
        return new Draft().real("x", -INF, INF).real("y", -INF, INF).minimize(cost);
    }

    @Test
    void sidesOfRows() {
        gives(1, () -> box("x + y").row(1, "x + y", 3), times(1, lower(0)));
        gives(-3, () -> box("-x - y").row(1, "x + y", 3), times(1, upper(0)));
        gives(
                1,
                () -> box("x y").row(1, "x", INF).row(1, "y", INF),
                times(1, lower(0), lower(1)),
                times(1, lower(0)),
                times(1, lower(1)));
        box("x").row(1, "x", INF).bound(0, times(1, upper(0))).refused("a side that the row lacks");
        box("x").apply("y", "exp", "x").bound(0, times(1, lower(0))).refused("another kind");
    }

    @Test
    void aMultiplierIsFiniteAndNotNegative() {
        for (Object wrong : List.of(-1, -Double.MIN_VALUE, "1/-1", "-1/1" + "0".repeat(400))) {
            box("x").row(-INF, "x", 1).bound(0, times(wrong, upper(0))).refused("a multiplier is negative");
        }
        box("x").row(1, "x", 2).bound(0, times(INF, lower(0))).refused("finite");
        box("x").row(1, "x", 2).bound(0, times("1/0", lower(0))).refused("divides by zero");
        gives(0, () -> box("x").row(1, "x", 2), times(-0.0, lower(0)));
    }

    @Test
    void aProductHasOneToSixteenFactors() {
        box("x").bound(0, times(1)).refused("no factor");
        box("x").bound(0, times(0, Collections.nCopies(16, even("x^2")).toArray(Part[]::new)))
                .shown();
        box("x").bound(0, times(0, Collections.nCopies(17, even("x^2")).toArray(Part[]::new)))
                .refused("too many factors");
    }

    @Test
    void anUnboundedVariableMustCancelExactly() {
        Supplier<Draft> draft = () -> plane("x").row(1, "3 x", INF);
        assertEquals(1.0 / 3, draft.get().bound("1/3", times("1/3", lower(0))).shown());
        draft.get().bound(Math.nextUp(1.0 / 3), times("1/3", lower(0))).refused("does not give the bound");
        draft.get().bound(-1e300, times(1.0 / 3, lower(0))).refused("does not give the bound");
    }

    @Test
    void wallsOfTheFrame() {
        gives(0, () -> box("2 x - x^2"), times(1, plus("x"), minus("x")));
        gives(-4, () -> box("x y - 2 x - 2 y"), times(1, minus("x"), minus("y")));
        gives(-2, () -> box("x y - x - y"), times(1, plus("x y")));
        gives(0, () -> new Draft().real("x", 1, INF).minimize("x - 1"), times(1, even("x")));
        gives(0, () -> plane("x^2"), times(1, even("x^2")));
        box("x").bound(-9, times(1, even("x"))).refused("may be negative");
        box("x").bound(-9, times(1, even("x^2 y"))).refused("may be negative");
        plane("x").bound(-9, times(1, plus("x"))).refused("may be negative");
        new Draft().real("x", 1, INF).bound(-9, times(1, minus("x"))).refused("may be negative");
    }

    @Test
    void squares() {
        gives(0, () -> plane("x^2 - 2 x y + y^2"), times(1, square("x - y")));
        gives(-1, () -> box("x^2 - 2 x"), times(1, square("t: x")));
        new Draft().real("x", 1, 1).bound(0, times(1, square("t: x"))).refused("has no t");
    }

    @Test
    void aPositiveFactorIsJudgedOnTheBox() {
        gives(1, () -> box("x^2").split("x", 1, 1).visit(1), times(1, positive("x - 1"), positive("x + 1")));
        box("x").split("x", 1, 1).bound(1, times(1, positive("x - 1"))).refused("may be negative");
        box("x").bound(0, times(1, positive("x - 4.9e-324"))).refused("may be negative");
    }

    @Test
    void whatIsLeftIsBoundedOnTheFrame() {
        box("x").split("x", 1, 1).visit(1).derive(0, 1, "x", INF, sum()).refused("does not give the row");
        box("x").split("x", 1, 1)
                .visit(1)
                .frame()
                .derive(0, 1, "x", 2, sum(), sum())
                .shown();
    }

    @Test
    void aRowNeedsASumForEachSide() {
        Part[] sums = {sum(times(2, lower(0))), sum(times(2, upper(0)))};
        plane("").row(1, "x", 3).derive(1, 2, "2 x", 6, sums).shown();
        plane("").row(1, "x", 3).derive(1, Math.nextUp(2.0), "2 x", 6, sums).refused("does not give the row");
        plane("").row(1, "x", 3).derive(1, 2, "2 x", Math.nextDown(6.0), sums).refused("does not give the row");
        plane("").derive(1, INF, "x", INF).refused("a lower side is");
        plane("").derive(1, -INF, "x", -INF).refused("an upper side is");
    }

    @Test
    void aRowInTKeepsTheFrameThatItWasStatedIn() {
        // On [0, 4], t ≥ −1/2 is x ≥ 1.
        Supplier<Draft> draft = () -> new Draft()
                .real("x", 0, 4)
                .minimize("x")
                .row(1, "x", INF)
                .derive(1, -0.5, "t: x", INF, sum(times(0.5, lower(0))))
                .split("x", 3, 1)
                .frame();
        gives(1, draft, times(2, lower(1)));
        draft.get().slab(1, atLeast("x", 1)).refused("in the problem's variables");
    }

    @Test
    void aMonomialWithManyDivisorsIsEnclosed() {
        Supplier<Draft> draft = () -> new Draft().real("x", 0, 1).minimize("-x^300");
        draft.get().bound(-1, times(0, plus("x"))).shown();
        draft.get().bound(-0.99, times(0, plus("x"))).refused("too large to expand");
    }

    @Test
    void aNegativeSumCutsOffSlabs() {
        Supplier<Draft> draft = () -> box("x").row(3, "x + y", INF);
        Part sum = sum(times(1, lower(0)));
        assertEquals(
                0.999,
                draft.get()
                        .narrow(sum, atLeast("x", 0.999), atLeast("y", 0.999))
                        .bound(0.999)
                        .shown());
        draft.get().narrow(sum, atLeast("x", Math.nextUp(1.0))).refused("not negative");
        draft.get().narrow(sum, atLeast("x", 0.5), atMost("y", 1.9)).refused("not negative");
        draft.get().narrow(sum, atLeast("x", INF)).refused("not negative");
        draft.get().narrow(sum).refused("not negative");
        assertEquals(
                -INF, draft.get().narrow(sum(), atLeast("x", 0), atMost("x", 7)).shown());
    }

    @Test
    void aSumThatReachesZeroRefutesNothing() {
        assertEquals(
                INF,
                box("x").row(Math.nextUp(4.0), "x + y", INF)
                        .narrow(sum(times(1, lower(0))))
                        .shown());
        box("x").row(4, "x + y", INF).narrow(sum(times(1, lower(0)))).refused("not negative");
        box("x").narrow(sum()).refused("not negative");
    }

    @Test
    void anIntegerSkipsToTheNextWholeNumber() {
        Supplier<Draft> draft =
                () -> new Draft().integer("n", 0, INF).minimize("n").row(3, "2 n", INF);
        assertEquals(
                2,
                draft.get()
                        .narrow(sum(times(1, lower(0))), atLeast("n", 1.25))
                        .bound(2)
                        .shown());
        draft.get()
                .narrow(sum(times(1, lower(0))), atLeast("n", Math.nextUp(2.0)))
                .refused("not negative");
    }

    private static Draft mixed() {
        return new Draft().integer("n", -INF, INF).real("y", 0, INF).row(0.5, "n + y", INF);
    }

    @Test
    void aRoundedRowHoldsOnBothSidesOfAGap() {
        Part above = half(1, 0);
        Part below = half(1, 0, times(2, lower(0)));
        mixed().round(1, 1, "n + 2 y", "n", above, below).shown();
        mixed().round(1, Math.nextUp(1.0), "n + 2 y", "n", above, below).refused("one of the two cases");
        mixed().round(1, 1, "n + 2 y", "n", above, above).refused("one of the two cases");
        mixed().round(1, 1, "n + 2 y", "n", below, below).refused("one of the two cases");
        mixed().round(1, 1, "n + 2 y", "n", half(-1, 0), below).refused("a multiplier is negative");
        mixed().round(1, 0, "n^2 - n", "n", half(1, 1), half(1, 1)).shown();
        mixed().round(1, Double.MIN_VALUE, "n^2 - n", "n", half(1, 1), half(1, 1))
                .refused("one of the two cases");
    }

    @Test
    void theFormOfARoundingIsWhole() {
        for (String form : List.of("y", "0.5 n", "n + 1/2", "n y", "1.0000000000000002 n")) {
            mixed().round(1, 0, "y", form, half(0, 0), half(0, 0)).refused("not whole");
        }
    }

    /** Its row is {@code body ≤ 0}. */
    private static Draft cone(double leastY, String body) {
        return new Draft()
                .real("x", -9, 9)
                .real("y", leastY, 9)
                .real("z", 0, 9)
                .minimize("y + z - 2 x")
                .row(-INF, body, 0);
    }

    @Test
    void tangentsOfACone() {
        String body = "x^2 - y z";
        gives(0, () -> cone(0, body).cone(1, 0, -1, "y", 1, "z", 1, "-2 x"), times(1, lower(1)));
        cone(0, "x^2 + 4 - 2 y z").cone(1, 0, -1, "y", 1, "z", 1, "x - 2").shown();
        cone(0, "x^2 + 4 - 2 y z")
                .cone(1, 0, -1, "y", 1, "z", Math.nextDown(1.0), "x - 2")
                .refused("cuts into");
        cone(0, body).cone(1, 0, -1, "y", 1, "z", 1, "-2.0000000000000004 x").refused("cuts into");
        cone(0, body).cone(1, 0, -1, "y", -1, "z", -1, "-2 x").refused("may be negative");
        cone(-Double.MIN_VALUE, body).cone(1, 0, -1, "y", 1, "z", 1, "-2 x").refused("may be negative");
        cone(0, body).cone(1, 0, -1, "y", 1, "z", 1, "-1.4 x - 1.4 x").refused("not in the cone");
        cone(0, "-x^2 - y z").cone(1, 0, -1, "y", 1, "z", 1, "-2 x").refused("not in the cone");
        cone(0, body + " - 1").cone(1, 0, -1, "y", 1, "z", 1, "-2 x").refused("not this cone");
        cone(0, "x^2 + y z").cone(1, 0, -1, "y", 1, "z", 1, "-2 x").refused("not this cone");
        cone(0, body).cone(1, 0, 1, "y", 1, "z", 1, "-2 x").refused("finite");
    }

    @Test
    void aConeMayHaveSquaresThatTheTangentLeavesOut() {
        for (String square : List.of(" + 1", " + z^2", " + 3 x^2 y^4")) {
            cone(0, "x^2 - y z" + square).cone(1, 0, -1, "y", 1, "z", 1, "-2 x").shown();
        }
        for (String other : List.of(" - z^2", " + x", " + x^3", " + x y^2", " - 1e-300")) {
            cone(0, "x^2 - y z" + other).cone(1, 0, -1, "y", 1, "z", 1, "-2 x").refused("not this cone");
        }
    }

    /** w·v ≥ c² + s². */
    private static Draft power(double leastW) {
        return new Draft()
                .real("w", leastW, 9)
                .real("v", 0, 9)
                .real("c", -9, 9)
                .real("s", -9, 9)
                .minimize("w + v - 2 s")
                .row(0, "w v - c^2 - s^2", 5);
    }

    @Test
    void aHermitianMatrixGivesFactors() {
        List<String> entries = List.of("w", "c", "s", "v");
        gives(0, () -> power(1).gram(1, 2, entries, because(0, 1, "1")), times(1, matrix(1, 1, 0, 0, 1)));
        power(1).gram(1, 2, entries, because(0, 1, "1"))
                .bound(0, times(1, matrix(1, 1, 0, 0, -1)))
                .refused("does not give");
        power(0).gram(1, 2, entries, because(0, 1, "1")).refused("not positive");
        power(1).gram(1, 2, entries, sum()).refused("do not explain");
        power(1).gram(1, 2, entries, because(0, 1, "1.0000000000000002")).refused("do not explain");
        power(1).gram(1, 2, entries, because(0, -1, "-1")).refused("cannot explain");
        power(1).bound(0, times(1, matrix(0, 1, 0))).refused("another kind");
    }

    @Test
    void anEntryOffTheDiagonalNeedsAnEquation() {
        // The first row is (1, x + i·y, y), so the entry beside the diagonal is x·y − i·y².
        DoubleFunction<Draft> draft = most -> plane("").real("p", -9, 9).row(0, "p - x y", most);
        List<String> entries = List.of("1", "x", "y", "y", "", "x^2 + y^2", "p", "-y^2", "y^2");
        Part[] reasons = {sum(), because(0, 1, "1"), sum(), sum()};
        draft.apply(0).gram(1, 3, entries, reasons).shown();
        draft.apply(Double.MIN_VALUE).gram(1, 3, entries, reasons).refused("cannot explain");
        List<String> conjugate = List.of("1", "x", "y", "y", "", "x^2 + y^2", "p", "y^2", "y^2");
        draft.apply(0).gram(1, 3, conjugate, reasons).refused("do not explain");
    }
}
