package org.treelift.strategy;

import org.treelift.search.Portfolio;
import org.treelift.search.Search;

/** Lets one search have all the effort for as long as it keeps closing the gap. The others stand back meanwhile. */
final class Lead {
    /** It keeps the lead while twice the work leaves at most this share of the gap. */
    private static final double GAP_LEFT = 0.8;

    private final Search search;
    private final double firstGap;

    /** When it is judged next, and its bound when it was judged last. */
    private long due;

    private double judged = Double.NEGATIVE_INFINITY;
    private boolean over;

    /** It first gets this many operations, and must then be within this share of the incumbent. */
    Lead(Search search, long due, double firstGap) {
        this.firstGap = firstGap;
        this.search = search;
        this.due = due;
    }

    /** To be called before each round. With {@code pointless} it ends at once. */
    void judge(Portfolio portfolio, double incumbent, boolean pointless) {
        if (!over && (search.work() >= due || search.isExhausted() || pointless)) {
            double allowed = Double.isFinite(judged)
                    ? GAP_LEFT * (incumbent - judged)
                    : firstGap * Math.max(1, Math.abs(incumbent));
            over = !(incumbent - search.bound() < allowed) || search.isExhausted();
            due = 2 * search.work();
            judged = search.bound();
            if (over) {
                portfolio.recall();
            }
        }
    }
}
