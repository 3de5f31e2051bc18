package org.treelift.decomposition;

/** What makes one order better than another. */
enum Goal {
    /** The width, and then the sum of the tables. */
    WIDTH,
    /**
     * The sum of the tables, doubled for each vertex of width beyond the first order's. Otherwise a gain of a few
     * percent would make the width of a regular family jump about with its size.
     */
    TABLES;

    private static final double LOG_TWO = StrictMath.log(2);

    boolean prefers(RatedOrder challenger, RatedOrder incumbent, int firstWidth) {
        if (this == WIDTH && challenger.width() != incumbent.width()) {
            return challenger.width() < incumbent.width();
        }
        return score(challenger, firstWidth) < score(incumbent, firstWidth);
    }

    private static double score(RatedOrder order, int firstWidth) {
        return order.logTotal() + LOG_TWO * Math.max(0, order.width() - firstWidth);
    }
}
