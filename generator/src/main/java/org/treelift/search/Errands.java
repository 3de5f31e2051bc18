package org.treelift.search;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.local.Incumbent;

/**
 * Runs the heuristic beside the rounds of a search. It then has an incumbent of its own, whose point the search learns at a
 * count of operations that is fixed beforehand. So the result is the same if there is no thread to spare.
 */
final class Errands {

    /** The search goes on for this many times the operations of the last errand, since it has more threads. */
    private static final int LEAD = 2;

    final PrimalHeuristic heuristic;
    private final Incumbent incumbent;
    private final Budget budget;
    private @Nullable Incumbent own;
    private @Nullable Runnable ending;
    private volatile boolean needless;
    private long due;
    private long workAtStart;
    private long lastWork;

    /** The heuristic is made with what stops it. {@code guess} is about how many operations the first errand will take. */
    Errands(Function<BooleanSupplier, PrimalHeuristic> maker, Incumbent incumbent, Budget budget, long guess) {
        lastWork = guess;
        heuristic = maker.apply(() -> needless || budget.isSpent());
        this.incumbent = incumbent;
        this.budget = budget;
    }

    /** Whether the heuristic may be used, once the search has done so much work. It waits for an errand that is due. */
    boolean isFree(long work) {
        if (work >= due) {
            finish();
        }
        return ending == null;
    }

    /** Has the heuristic do something now, or else {@code beside} the next rounds. It must be free. */
    void run(Runnable attempts, boolean beside, long work) {
        workAtStart = heuristic.work(0);
        if (beside) {
            own = own == null ? incumbent.twin() : own;
            own.adopt(incumbent);
            heuristic.offerTo(own);
            due = work + LEAD * lastWork;
            ending = budget.beside(attempts);
        } else {
            attempts.run();
            noteWork();
        }
    }

    /** Waits for the errand, if there is one, and takes over what it has found. */
    void finish() {
        Runnable waiting = ending;
        if (waiting != null) {
            ending = null;
            waiting.run();
            incumbent.adopt(Objects.requireNonNull(own));
            heuristic.offerTo(incumbent);
            noteWork();
        }
    }

    /** Ends the errand, if there is one. How far it had come depends on timing, so what it has found is forgotten. */
    void abandon() {
        needless = true;
        Optional.ofNullable(ending).ifPresent(Runnable::run);
        ending = null;
    }

    private void noteWork() {
        lastWork = heuristic.work(0) > workAtStart ? heuristic.work(0) - workAtStart : lastWork;
    }
}
