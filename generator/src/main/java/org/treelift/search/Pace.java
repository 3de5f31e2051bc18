package org.treelift.search;

/**
 * How eagerly a search splits.
 *
 * @param patience the largest share of the gap, per bag, that an error may have without being worth a split
 * @param waning what is left of the patience after a round that gained little
 * @param tuplesPerTask a round takes at least one task for each so many tuples, to pay for its passes over them all
 * @param freeCorrections how often a region's slopes are corrected before it is split as well
 * @param centring how far a region's split is moved from between the two best points towards the middle of their boxes
 * @param regions which of the urgent regions a round works on
 */
public record Pace(
        double patience, double waning, int tuplesPerTask, int freeCorrections, double centring, Regions regions) {
    /** What a round does with the urgent regions of a separator. */
    public enum Regions {
        ALL,
        /** Only the cheapest, which takes more rounds and fewer pieces. */
        CHEAPEST,
        /** The cheapest is halved, and slopes stay zero. */
        BISECTED
    }

    /** Where needless tuples are soon deleted, so that only time counts. */
    public static final Pace QUICK = new Pace(0.5, 1, 80, 0, 0.7, Regions.ALL);

    /** Where every split stays in the LP. */
    public static final Pace THRIFTY = new Pace(0.8, 0.6, 500, 2, 0.5, Regions.ALL);

    /** The same, for large pieces. */
    public static final Pace SPARING = new Pace(0.8, 0.6, 500, 2, 0.5, Regions.CHEAPEST);

    /** The same, for integers with costs that no slope follows. */
    public static final Pace BISECTING = new Pace(0.8, 0.6, 500, 0, 1, Regions.BISECTED);
}
