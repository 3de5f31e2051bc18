package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treelift.checker.Draft.INF;
import static org.treelift.checker.Draft.atLeast;
import static org.treelift.checker.Draft.atMost;
import static org.treelift.checker.Draft.derived;
import static org.treelift.checker.Draft.in;
import static org.treelift.checker.Draft.into;
import static org.treelift.checker.Draft.lower;
import static org.treelift.checker.Draft.positive;
import static org.treelift.checker.Draft.sum;
import static org.treelift.checker.Draft.times;
import static org.treelift.checker.Draft.upper;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The steps on covers, each with a true use and false ones. */
class CoverTest {
    private static final String UNKNOWN = "is not known to hold here";
    private static final String MISSING = "a case of the cover is missing";
    private static final String DROPPED = "has been dropped";
    private static final String BEYOND = "reaches beyond an end";

    /** Cover 10 of −4 ≤ x ≤ 4 has case 1 with x ≤ −1 and case 2 with x ≥ 2. Case 0 is current, and still has all of the box. */
    private static Draft gap() {
        return new Draft()
                .real("x", -4, 4)
                .minimize("x^2")
                .row(2, "x^2 - x", INF)
                .copy(1)
                .visit(1)
                .cover(10)
                .split("x", 0, 2)
                .slab(0, atMost("x", -1))
                .visit(2)
                .slab(0, atLeast("x", 2))
                .visit(0);
    }

    /** Cover 11 has only case 2, for x ≥ 0. Case 3 has that box too, and case 0 has the rest. */
    private static Draft right() {
        return gap().part(11, 10, "x", 0, INF).split("x", 0, 3);
    }

    @Test
    void aCopyDoesNotCountForTheGoal() {
        assertEquals(-INF, gap().copy(3).visit(3).bound(0).shown());
        assertEquals(0, gap().copy(3).bound(0).keep(List.of(0), List.of()).shown());
        gap().copy(2).refused("in use");
    }

    @Test
    void aCoverIsAFactButNotARow() {
        gap().cover(10).refused("in use");
        gap().cover(0).refused("the number of a constraint");
        gap().bound(0, times(1, lower(10))).refused("another kind");
        gap().slab(10).refused("may hold");
        gap().slab(10, atLeast("x", 0)).refused("may hold");
        gap().table(List.of(), derived("x", 10)).refused("does not give that variable");
        gap().spread(0).refused("another kind");
        gap().hull(0, List.of()).refused("no such cover");
        gap().keep(List.of(0, 1, 2), List.of()).gather(11, 10, 0, "").refused("no such cover");
    }

    @Test
    void aSpreadReplacesACaseByAllItsParts() {
        assertEquals(1, spread().visit(3).bound(1).visit(4).bound(4).shown());
        assertEquals(-INF, spread().visit(3).bound(1).shown());
        assertEquals(-INF, spread().bound(0).visit(4).bound(4).shown());
        spread().visit(3).bound(Math.nextUp(1.0)).refused("does not give the bound");
        gap().spread(10, into(1, 3)).refused("no such case");
        gap().spread(10, into(1, 3), into(0, 4)).refused("no such case");
        gap().spread(10, into(1, 3), into(1, 4)).refused("no such case");
        gap().spread(10, into(1, 3), into(2, 3)).refused("in use");
    }

    private static Draft spread() {
        return gap().spread(10, into(1, 3), into(2, 4));
    }

    @Test
    void aSpreadNeedsEveryMemberThatItTouches() {
        gap().split("x", Math.nextDown(2.0), 3).spread(10, into(1, 4)).shown();
        gap().split("x", 2, 3).spread(10, into(1, 4)).refused("no such case");
        gap().visit(2)
                .split("x", 3, 3)
                .visit(0)
                .spread(10, into(1, 4), into(2, 5))
                .refused("no such case");
    }

    @Test
    void thePartsOfASpreadJoinEveryCoverOfTheCase() {
        Draft both = gap().cover(11).spread(10, into(1, 3), into(2, 4));
        both.gather(12, 11, -4, "x", in(3), in(4)).gather(13, 11, 2, "x", in(4)).refused(MISSING);
    }

    @Test
    void aCoverServesOnlyInItsBox() {
        right().visit(3).spread(11, into(2, 4)).shown();
        right().spread(11).refused(UNKNOWN);
        right().fork(12, 11).refused(UNKNOWN);
        right().hull(11, List.of(3, 0), atLeast("x", 2)).refused(UNKNOWN);
        gap().part(11, 10, "x", Math.nextUp(-4.0), INF).fork(12, 11).refused(UNKNOWN);
    }

    /** Cover 11 has no member, but only because of the limit of goal 5. */
    private static Draft limited() {
        return gap().open(5, "x").cover(11).limit(12, -9).slab(12);
    }

    @Test
    void aCoverServesOnlyInItsGoal() {
        limited().spread(11).shown();
        gap().open(5, "x").spread(10, into(1, 3), into(2, 4)).shown();
        limited().visit(0).spread(11).refused(UNKNOWN);
        limited().hull(11, List.of(0), atLeast("x", 9)).refused(UNKNOWN);
        limited().visit(0).gather(13, 11, 1, "").visit(0).slab(13).refused(UNKNOWN);
        limited().visit(0).part(13, 11, "x", -INF, INF).spread(13).refused(UNKNOWN);
    }

    @Test
    void aDroppedMemberSpoilsACoverUnlessItHasNoPoint() {
        dropped().spread(10, into(2, 3)).refused(DROPPED);
        dropped().hull(10, List.of(0), atLeast("x", 2)).refused(DROPPED);
        dropped().gather(11, 10, 2, "x", in(2)).refused(DROPPED);
        dropped().fork(11, 10).spread(11, into(2, 3)).refused(DROPPED);
        dropped().part(11, 10, "x", -4, 4).hull(11, List.of()).refused(DROPPED);
        gap().limit(11, 3)
                .visit(2)
                .slab(11)
                .keep(List.of(0, 1), List.of(10))
                .hull(10, List.of(0), atMost("x", -1))
                .shown();
    }

    private static Draft dropped() {
        return gap().visit(1).bound(1).visit(0).keep(List.of(0, 2), List.of(10));
    }

    @Test
    void aHullHasTheEndsOfAllMembers() {
        assertEquals(
                0,
                right().hull(11, List.of(3), atLeast("x", 2))
                        .bound(4)
                        .visit(0)
                        .bound(0)
                        .shown());
        right().hull(11, List.of(3), atLeast("x", Math.nextUp(2.0))).refused(BEYOND);
        right().hull(11, List.of(3), atMost("x", Math.nextDown(4.0))).refused(BEYOND);
        right().hull(11, List.of(3), atLeast("x", INF)).refused(BEYOND);
        right().hull(11, List.of(3), atLeast("x", Double.NaN)).refused("NaN");
        gap().hull(10, List.of(0), atLeast("x", 2)).refused(BEYOND);
    }

    @Test
    void aPartKeepsTheMembersThatTouchIt() {
        gap().part(11, 10, "x", Math.nextUp(-1.0), 4)
                .hull(11, List.of(), atLeast("x", 2))
                .shown();
        gap().part(11, 10, "x", -1, 4).hull(11, List.of(), atLeast("x", 2)).refused(BEYOND);
        gap().part(11, 10, "x", 5, 6).refused("is empty");
        gap().part(11, 10, "x", 1, 0).refused("is empty");
    }

    @Test
    void aForkKeepsTheMembersThatTouchTheCase() {
        gap().split("x", Math.nextDown(2.0), 3)
                .fork(11, 10)
                .hull(11, List.of(0), atMost("x", -1))
                .bound(1)
                .shown();
        gap().split("x", 2, 3)
                .fork(11, 10)
                .hull(11, List.of(0), atMost("x", -1))
                .refused(BEYOND);
        gap().split("x", 0, 3).fork(11, 10).visit(3).spread(11).refused(UNKNOWN);
    }

    @Test
    void aSplitOfASharedMemberReachesEachCoverThatNeedsIt() {
        shared().gather(13, 11, 2, "x", in(2)).gather(14, 12, 3, "x", in(3)).shown();
        shared().gather(13, 12, 3, "x", in(2)).refused(MISSING);
        shared().gather(13, 10, -4, "x", in(1), in(2)).refused(MISSING);
        gap().part(11, 10, "x", 0, Math.nextUp(3.0))
                .visit(2)
                .split("x", 3, 3)
                .gather(12, 11, 2, "x", in(2))
                .refused(MISSING);
        gap().part(11, 10, "x", Math.nextDown(3.0), 4)
                .visit(2)
                .split("x", 3, 3)
                .gather(12, 11, 3, "x", in(3))
                .refused(MISSING);
    }

    /** Case 2 is split at 3, where cover 11 ends and cover 12 begins. */
    private static Draft shared() {
        return gap().part(11, 10, "x", 0, 3).part(12, 10, "x", 3, 4).visit(2).split("x", 3, 3);
    }

    @Test
    void aGatheredRowFollowsInEveryMember() {
        Draft.Part left = in(1, times(1, positive("-x - 1"), positive("-x - 1")), times(2, positive("-x - 1")));
        Draft.Part right = in(2, times(1, positive("x - 1"), positive("x + 1")));
        assertEquals(
                1,
                gap().gather(11, 10, 1, "x^2", left, right)
                        .visit(0)
                        .bound(1, times(1, lower(11)))
                        .shown());
        gap().gather(11, 10, Math.nextUp(1.0), "x^2", left, right).refused("does not give the row");
        gap().gather(11, 10, 2, "x", in(2)).refused(MISSING);
        gap().gather(11, 10, 2, "x", in(2), in(2)).refused(MISSING);
        gap().visit(2).copy(3).gather(11, 10, 2, "x", in(2), in(3)).refused(MISSING);
    }

    @Test
    void aGatheredRowHoldsOnlyInTheCoversBox() {
        narrow().gather(12, 11, 3, "x", in(2))
                .visit(2)
                .bound(0, times(0, lower(12)))
                .refused(UNKNOWN);
        narrow().gather(12, 11, Math.nextUp(3.0), "x", in(2)).refused("does not give the row");
        narrow().gather(12, 11, 3, "x", in(2)).bound(9).visit(2).bound(9).refused("does not give the bound");
    }

    /** Cover 11 has x ≥ 3, and its member 2 reaches beyond that. */
    private static Draft narrow() {
        return gap().part(11, 10, "x", 3, 4);
    }

    @Test
    void aFactOfOneMemberDoesNotServeAnother() {
        gap().visit(2)
                .frame()
                .derive(11, 2, "x", INF, sum())
                .gather(12, 10, 2, "x", in(2, times(1, lower(11))), in(1, times(1, lower(11))))
                .refused(UNKNOWN);
    }

    @Test
    void anOwnedCaseChangesOneCoverAlone() {
        owned().hull(11, List.of(), atLeast("x", 3))
                .gather(12, 11, 3, "x", in(3))
                .shown();
        owned().gather(12, 11, 3, "x", in(2)).refused(MISSING);
        owned().gather(12, 10, -4, "x", in(1), in(3)).refused(MISSING);
        owned().bound(Math.nextUp(9.0)).refused("does not give the bound");
        owned().limit(12, 5)
                .slab(12)
                .gather(13, 11, 1, "")
                .gather(14, 10, 1, "-x", in(1))
                .refused(MISSING);
        narrow().visit(1).own(3, 11).refused("not in the cover");
        narrow().visit(2).own(1, 11).refused("in use");
    }

    private static Draft owned() {
        return narrow().visit(2).own(3, 11);
    }

    @Test
    void aMemberThatHasLeftTheBoxIsOwnedWhole() {
        Draft left = new Draft()
                .real("x", 0, 4)
                .row(-INF, "x", 1)
                .cover(1)
                .part(2, 1, "x", 3, 4)
                .slab(0, atMost("x", 1));
        left.own(1, 2).narrow(sum(times(1, upper(0)))).refused("not negative");
    }

    /** Case 1 is current, has these ends for n, and is the one member of cover 11. Only n = 1 is feasible. */
    private static Draft between(double from, double to) {
        return new Draft()
                .integer("n", 0, 3)
                .minimize("n")
                .row(1, "n", 1)
                .cover(10)
                .part(11, 10, "n", from, to)
                .own(1, 11);
    }

    @Test
    void aTableTriesWholeValuesBetweenEndsThatAreNotWhole() {
        between(0.5, 2.5).table("n").gather(12, 11, 1, "").refused(MISSING);
        between(0.5, 1.25).table("n").gather(12, 11, 1, "").refused(MISSING);
        between(0.5, 2.5).open(2, "n").table("n").close(2, 12, 1).shown();
        between(0.5, 2.5).open(2, "n").table("n").close(2, 12, 2).refused("the cases show");
        between(1.25, 1.75).table("n").gather(12, 11, 1, "").shown();
    }

    @Test
    void endsThatAreNotWholeDoNotMakeAProblemInfeasible() {
        Draft draft =
                between(0.5, 3).table("n").visit(0).split("n", 0, 2).table("n").visit(2);
        assertEquals(1, draft.spread(11, into(1, 3)).visit(3).table("n").shown());
    }
}
