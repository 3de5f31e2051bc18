package org.treelift.bounding;

/**
 * How much a {@link Bounder} spends on a tuple beyond its LP. Any bag can have any of it.
 *
 * @param optimizedEarly how many variables to narrow by LPs of their own, while the bag has few tuples
 * @param roundings the most rounds of cuts from integrality, at that stage
 * @param strong whether to choose among integers by trying them
 * @param stepped whether to raise a bound to the next value that a cost on integers can take
 */
public record Diligence(int optimizedEarly, int optimizedLater, int roundings, boolean strong, boolean stepped) {
    /** As a number of variables to narrow. */
    static final int ALL = Integer.MAX_VALUE;

    /** Enough in a tree, where neighbours narrow each other. */
    public static final Diligence LEAST = new Diligence(0, 0, 0, false, false);

    /** For a bag with a network of its own, whose ranges its neighbours cannot narrow. */
    public static final Diligence STAGE = new Diligence(0, 16, 0, false, false);

    public static final Diligence ALONE = new Diligence(ALL, 2, 30, true, true);

    /** Every split that narrowing spares would stay in the LP, and a piece cannot say that the objective moves in steps. */
    public static final Diligence ALONE_AS_PIECES = new Diligence(ALL, 16, 30, true, false);

    Diligence withoutNarrowing() {
        return new Diligence(0, 0, roundings, strong, stepped);
    }

    /** For a dive, or a relaxation that is too dear to solve again. */
    Diligence least() {
        return new Diligence(0, 0, 0, false, stepped);
    }
}
