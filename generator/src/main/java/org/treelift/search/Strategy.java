package org.treelift.search;

import java.util.Optional;

/**
 * Brings one kind of {@link Search} into a run. Strategies are asked in their order until one opens the run, and those that were
 * passed on the way may join it later.
 */
public interface Strategy {
    /** Where a run stands. It moves when a point is taken. */
    interface Aim {
        /** What costs more may be deleted. */
        double cutoff();

        double incumbent();

        /** The bound that would meet the gap. */
        double target();

        /** Tries a point of the rescaled problem, which need not be feasible. */
        default void offer(double[] point) {}

        /** Tries a local solve from such a point. */
        default void descendFrom(double[] point) {}
    }

    /** That of a run which looks for no points. */
    record FixedAim(double cutoff, double incumbent, double target) implements Aim {}

    default Optional<Search> open() {
        return Optional.empty();
    }

    /** Asked before each round. */
    default void join(Portfolio portfolio, Aim aim) {}

    /** Whether its search can write each step to a certificate. */
    default boolean proves() {
        return false;
    }

    /** Whether its tuples can be written as the pieces of an LP. */
    default boolean yieldsPieces() {
        return false;
    }
}
