package org.treelift.run;

import org.treelift.budget.Budget;
import org.treelift.lift.pieces.Cover;
import org.treelift.lift.pieces.Pieces;
import org.treelift.search.Round;

/** How large the layers of an LP may grow, and how much of a run's effort and time they may take. */
final class LayerLimits {
    /** The operations that the root's cuts may take before the search starts. */
    static final long ROOT_WORK = 1_000_000_000;

    /** So many operations take a fraction of a second. */
    static final long CHEAP = 200_000_000;

    /** Unless the method is named, pieces are no greater a burden than this, which takes a solver up to 20 s. */
    private static final double REASONABLE_BURDEN = 250_000;

    /** Without proven rows they may be this one, which takes it a minute or two. */
    private static final double UNAIDED_BURDEN = 1_000_000;

    /** Pieces that miss the gap stay below this, since proven rows make them harder still to solve. */
    static final double MODEST_BURDEN = 50_000;

    /** The most columns of exact tables as pieces, which solvers find easier. */
    private static final long REASONABLE_TUPLES = 300_000;

    /** The layers get this share of the search's operations while it runs, and that share in all once it has ended. */
    private static final double SHARE = 0.5;

    private static final double FINAL_SHARE = 0.8;

    /** So many more take a second or two. They are for closing the gap, and a part of them for nearby costs. */
    private static final long FOR_THE_GAP = 900_000_000;

    private static final long FOR_THE_GAP_UNAIDED = 5 * FOR_THE_GAP;
    private static final long FOR_NEARBY_COSTS = 300_000_000;
    private static final long MOST_FOR_NEARBY_COSTS = 2_000_000_000;

    /** To build a column and write it to both files, with room to spare. */
    private static final double SECONDS_PER_COLUMN = 5e-5;

    /** A large search is slow to stop, and its point must still be checked. This share of the time is kept for that, up to a limit. */
    private static final double SHARE_TO_STOP = 0.05;

    private static final double MOST_SECONDS_TO_STOP = 2;

    /** A run may pass its time limit by this much, so that a small model gets its root however late it is. */
    private static final double GRACE_SECONDS = 0.5;

    /** A column is held in a search, as a piece and in the program, beside the other search's share of the heap. */
    private static final long HEAP_PER_COLUMN = 4000;

    private final CompilerSettings settings;
    private final long named;

    /** Whether the user has named the method, and so wants pieces at any size and effort. */
    private final boolean unlimited;

    private final long forTheGap;
    private final Cover.Room room;
    private final Budget budget;

    /** About those of the pieces that would be written now. */
    private volatile long columns;

    private long searchWork;

    LayerLimits(GapProblem task, boolean unaided) {
        forTheGap = unaided ? FOR_THE_GAP_UNAIDED : FOR_THE_GAP;
        settings = task.settings();
        named = Pieces.namedColumns(task.problem());
        unlimited = task.request().methodNamed();
        room = new Cover.Room(
                Math.min(settings.maxColumns(), Runtime.getRuntime().maxMemory() / HEAP_PER_COLUMN) - named,
                unlimited ? Double.POSITIVE_INFINITY : unaided ? UNAIDED_BURDEN : REASONABLE_BURDEN);
        double toStop =
                Math.min(MOST_SECONDS_TO_STOP, SHARE_TO_STOP * settings.clock().secondsLeft());
        budget = settings.budget().until(() -> settings.clock().endsWithin(secondsToWrite(columns) + toStop));
    }

    /** It is spent early enough to leave time for the files. */
    Budget budget() {
        return budget;
    }

    /** For pieces that meet the gap. */
    Cover.Room room() {
        return room;
    }

    /** For pieces that miss it. */
    Cover.Room modestRoom() {
        return unlimited ? room : room.within(MODEST_BURDEN);
    }

    /** For exact tables as pieces. */
    Budget forTuples() {
        long most = unlimited ? settings.maxColumns() : Math.min(settings.maxColumns(), REASONABLE_TUPLES);
        return new Budget(most, budget.threads(), settings.budget().stop());
    }

    /** Whether pieces of this many columns would fit, and could still be written in time. */
    boolean allows(long pieceColumns) {
        return pieceColumns <= room.columns()
                && !settings.clock().endsWithin(secondsToWrite(pieceColumns) - GRACE_SECONDS);
    }

    /** Keeps back the time to write pieces of this many columns. */
    void reserveFor(long pieceColumns) {
        columns = Math.max(columns, pieceColumns);
    }

    private double secondsToWrite(long pieceColumns) {
        return SECONDS_PER_COLUMN * (double) (named + pieceColumns);
    }

    void follow(Round round) {
        searchWork = round.work();
    }

    /** The operations that the layers may have taken in all, while the search runs. */
    long effortBesideSearch() {
        return (long) (SHARE * (double) searchWork);
    }

    /** The same once it has ended, by whether they have met the gap already. */
    long effortForGap(boolean met) {
        return unlimited
                ? Long.MAX_VALUE / 2
                : (long) (FINAL_SHARE * (double) searchWork) + (met ? FOR_THE_GAP : forTheGap);
    }

    /** The operations that are left for nearby costs, once the layers have taken so many. */
    long leftForNearbyCosts(long taken) {
        return Math.min(MOST_FOR_NEARBY_COSTS, effortForGap(true) - FOR_THE_GAP + FOR_NEARBY_COSTS - taken);
    }
}
