package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.declared;
import static org.treelift.checker.Draft.derived;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.sum;
import static org.treelift.checker.Draft.times;
import static org.treelift.checker.Draft.upper;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Variables that a step defines, bounds as they are declared, and the reals that a table derives. */
class DefinitionTest {
    private static final String NOT_GIVEN = "does not give that variable";

    /** Fact 0 is x² − d = 0. */
    private static Draft defined() {
        return new Draft().real("x", 1, 3).minimize("x^2").define(0, "d", "x^2");
    }

    @Test
    void aDefinedVariableEqualsItsPolynomial() {
        assertEquals(
                1,
                defined()
                        .slab(0, atLeast("d", 1))
                        .frame()
                        .bound(1, times(1, lower(0)))
                        .shown());
        defined().slab(0, atLeast("d", Math.nextUp(1.0))).refused("may hold");
        defined().derive(1, 0, "d", INF, sum()).refused("does not give the row");
        defined()
                .derive(1, 1, "d", INF, sum(times(1, upper(0)), times(1, Draft.positive("x^2 - 1"))))
                .shown();
    }

    @Test
    void aDefinitionReadsOnlyEarlierVariables() {
        defined().define(1, "e", "d x").shown();
        defined().define(1, "e", "e + 1").refused("no such variable");
        defined().define(0, "e", "x").refused("in use");
    }

    @Test
    void aDefinitionHoldsEverywhere() {
        Draft draft = new Draft().real("x", 1, 3).split("x", 2, 1).open(2, "x").define(0, "d", "x");
        draft.visit(1)
                .slab(0, atLeast("d", 2))
                .visit(0)
                .slab(0, atLeast("d", 2))
                .refused("may hold");
    }

    @Test
    void aDefinedVariableIsRealAndNotTheProblems() {
        defined().table("d").refused("not an integer");
        defined().assume(atLeast("d", 2)).refused("only a variable of the problem");
        defined().bound(0, times(1, declared("d", 1))).refused("out of its range");
        defined().point(1, 1).refused("wrong length");
        defined().point(1).shown();
    }

    @Test
    void boxesGrowWithTheDefinitions() {
        Draft draft = new Draft().real("x", 1, 3).cover(0).copy(1);
        for (int k = 1; k <= 100; k++) {
            draft.define(k, "d" + k, "x");
        }
        draft.split("d100", 2, 2).visit(2).derive(101, 2, "d100", INF, sum(times(1, Draft.positive("d100 - 2"))));
        draft.fork(102, 0).visit(1).slab(101).refused("is not known to hold here");
    }

    private static Draft third() {
        return new Draft().real("x", "1/3", "2/3").real("y", 0, INF);
    }

    @Test
    void aDeclaredBoundIsExact() {
        third().derive(0, "1/3", "x", "2/3", sum(times(1, declared("x", 1))), sum(times(1, declared("x", -1))))
                .shown();
        third().derive(0, "1/3", "x", INF, sum()).refused("does not give the row");
        third().derive(0, Math.nextUp(1.0 / 3), "x", INF, sum(times(1, declared("x", 1))))
                .refused("does not give the row");
        third().derive(0, "1/3", "x", INF, sum(times(1, declared("x", -1)))).refused("does not give the row");
        third().bound(0, times(1, declared("y", -1))).refused("a side that the row lacks");
    }

    /** y = 2n − 3, z = y², and y ≤ 9. The least of z + n is 2, at n = 1. */
    private static Draft chain() {
        return new Draft()
                .integer("n", 0, 3)
                .real("y", -9, 9)
                .real("z", -99, 99)
                .minimize("z + n")
                .row(6, "4 n - 2 y", 6)
                .apply("z", "power", "y", 2)
                .row(-INF, "y", 9);
    }

    @Test
    void aTableDerivesRealsOneFromAnother() {
        assertEquals(
                2, chain().table(List.of("n"), derived("y", 0), derived("z", 1)).shown());
        assertEquals(0, chain().table(List.of("n"), derived("z", 1)).shown());
        assertEquals(-99, chain().table("n").shown());
    }

    @Test
    void aWeakerConstraintDerivesAWeakerBound() {
        assertEquals(
                0, chain().table(List.of("n"), derived("y", 2), derived("z", 1)).shown());
        Draft one =
                new Draft().integer("n", 1, 3).real("y", -9, 9).minimize("y").row(0, "n - y", INF);
        assertEquals(-9, one.table(List.of("n"), derived("y", 0)).shown());
    }

    @Test
    void aRealIsDerivedOnlyFromAConstraintThatGivesIt() {
        chain().table(List.of("n"), derived("z", 0)).refused(NOT_GIVEN);
        chain().table(List.of("n"), derived("y", 1)).refused(NOT_GIVEN);
        for (String body : List.of("y^2 - n", "y n - 1", "y + y^2 - n", "y - y + n", "0 y + n")) {
            new Draft()
                    .integer("n", 0, 3)
                    .real("y", -9, 9)
                    .minimize("y")
                    .row(0, body, 0)
                    .table(List.of("n"), derived("y", 0))
                    .refused(NOT_GIVEN);
        }
        new Draft()
                .real("y", -9, 9)
                .minimize("y")
                .apply("y", "sin", "y")
                .table(List.of(), derived("y", 0))
                .refused(NOT_GIVEN);
        chain().derive(3, -1, "t: y", INF, sum())
                .table(List.of("n"), derived("y", 3))
                .refused(NOT_GIVEN);
    }

    @Test
    void derivationsHaveNoCycle() {
        chain().table(List.of("n"), derived("z", 1), derived("y", 0)).refused("after it has been read");
        chain().table(List.of("n"), derived("y", 0), derived("y", 2)).refused("after it has been read");
        chain().table(List.of("n"), derived("n", 0)).refused("after it has been read");
    }

    @Test
    void aRealIsDerivedFromAFactOnlyWhereThatHolds() {
        Draft draft = chain().split("y", 2, 1).visit(1).frame().derive(3, 2, "y", INF, sum());
        draft.table(List.of("n"), derived("y", 3))
                .visit(0)
                .table(List.of("n"), derived("y", 3))
                .refused("is not known to hold here");
    }

    @Test
    void aDerivedRealIsRoundedOutward() {
        Draft tenth =
                new Draft().integer("n", 1, 2).real("y", 0, 9).minimize("y").row(0, "10 y - n", 0);
        assertEquals(
                Math.nextDown(0.1), tenth.table(List.of("n"), derived("y", 0)).shown());
    }

    @Test
    void aPointWhoseRealHasNoValueIsLeftOut() {
        Draft logarithm = new Draft()
                .integer("n", -1, 3)
                .real("y", -INF, INF)
                .minimize("y")
                .apply("y", "log", "n");
        assertEquals(0, logarithm.table(List.of("n"), derived("y", 0)).shown());
        Draft outside =
                new Draft().integer("n", 0, 3).real("y", 1.5, 9).minimize("y").row(0, "y - n", 0);
        assertEquals(2, outside.table(List.of("n"), derived("y", 0)).shown());
    }
}
