package org.treelift.search;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A way to bound the tuples of one bag. Each thread has an instance of its own. */
public interface Bounding {
    /** Prepares the bounding of a bag. The supplier is asked once for each thread. */
    @FunctionalInterface
    interface Maker {
        Supplier<Bounding> on(Node node);
    }

    /** Dear steps pay while a bag has few tuples, and never in a dive. */
    enum Phase {
        EARLY,
        LATER,
        DIVE
    }

    /**
     * What a search asks for one tuple.
     *
     * @param limit what costs more may be cut from the box
     * @param wanted a cost at which the tuple no longer matters to the gap
     * @param half which of its variables to narrow
     */
    record Demand(Shift shift, double limit, double wanted, Phase phase, Half half) {
        public Demand(Shift shift, double limit, double wanted, Phase phase) {
            this(shift, limit, wanted, phase, Half.BOTH);
        }
    }

    /** Two copies of a lone tuple share the narrowing of its ranges, so that two threads have work. */
    enum Half {
        BOTH,
        FIRST,
        SECOND
    }

    /** What a bounding keeps with a tuple, and finds again in its halves. Immutable, and opaque to the search. */
    interface Memo {
        long bytes();

        /** Whether narrowing took most of the last bound, and long. */
        default boolean isWorthSharing() {
            return false;
        }

        /** The cases and the facts of a certificate that it refers to. */
        default void list(IntConsumer cases, IntConsumer facts) {}
    }

    /**
     * What it would take for two neighbours to agree on their separator.
     *
     * @param gain how much higher their costs would then be
     * @param correction a change of their region's slopes that takes that gain away; null if none does
     */
    record Agreement(double gain, double @Nullable [] correction) {
        public static final Agreement UNKNOWN = new Agreement(Double.POSITIVE_INFINITY, null);
    }

    /** Has the tuple {@linkplain Tuple#accept accept} a bound of its shifted cost, or discards it. */
    void bound(Tuple tuple, Demand demand);

    /** About how many operations all calls so far took. */
    default long work() {
        return 0;
    }

    /** For a tuple of this bag and one of its parent. Without an answer, their region is split. */
    default Agreement reconcile(Node node, Tuple child, Tuple parent) {
        return Agreement.UNKNOWN;
    }

    /** The first thread's instance at the root may narrow that bag's tuples here, on all threads. */
    default void beforeRound(Node node, double cutoff) {}

    /** The cases and the facts of a certificate that it holds, besides those of the tuples. */
    default void list(IntConsumer cases, IntConsumer facts) {}

    /** Whether a bound is quick enough for a heuristic to take many. */
    default boolean suitsDives() {
        return true;
    }

    /** If it looks for feasible points by itself, the best so far, or a guess before the first. */
    default Optional<double[]> plan() {
        return Optional.empty();
    }
}
