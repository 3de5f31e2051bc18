package org.treelift.strategy;

import java.util.Optional;
import org.treelift.search.Portfolio;
import org.treelift.search.Search;
import org.treelift.search.Strategy;

/** A search whose bounds are dear. It gets one chance, and stays if that closes a fair share of the gap. */
abstract class Trial implements Strategy {
    final Brief brief;
    private final double leastGain;
    private boolean tried;

    Trial(Brief brief, double leastGain) {
        this.brief = brief;
        this.leastGain = leastGain;
    }

    /** Asked before each round, until it holds. */
    abstract boolean isDue(long work, Aim aim);

    /** Empty if the problem is not of its kind. */
    abstract Optional<Search> search();

    /** How many rounds its chance lasts. */
    int rounds() {
        return 1;
    }

    /** Whether its point is worth a descent at once, before it is judged. */
    boolean isOftenExact() {
        return false;
    }

    @Override
    public final void join(Portfolio portfolio, Aim aim) {
        if (!tried && !brief.budget().isSpent() && isDue(portfolio.work(), aim)) {
            tried = true;
            search().filter(search -> earnsItsPlace(search, portfolio.leader().bound(), aim))
                    .ifPresent(portfolio::add);
        }
    }

    private boolean earnsItsPlace(Search search, double rival, Aim aim) {
        for (int round = 0;
                round < rounds()
                        && search.bound() < aim.target()
                        && !brief.budget().isSpent();
                round++) {
            search.refine(aim.cutoff(), aim.incumbent(), aim.target());
            if (search.bound() < aim.target()) {
                aim.offer(search.point(search.best()));
            }
            if (isOftenExact() && search.bound() < aim.target()) {
                aim.descendFrom(search.point(search.best()));
            }
        }
        double gap = Math.min(aim.cutoff() - rival, Math.max(Math.abs(rival), Math.abs(search.bound())));
        return search.bound() >= aim.target() || search.bound() > rival + leastGain * gap;
    }
}
