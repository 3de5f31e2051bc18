package org.treelift.bounding.narrowing;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.proof.Log;

/** One way to narrow a box, losing no feasible point that costs at most the cutoff. An instance is not thread-safe. */
public interface Narrowing {
    /**
     * What a step may use.
     *
     * @param slopes of a linear function that is added to the objective
     * @param candidates the variables that are worth an LP of their own, the best first
     * @param log where each move is to be proved. There are then no slopes
     */
    record Context(
            double cutoff,
            double[] slopes,
            Supplier<int[]> candidates,
            @Nullable Log log) {
        public Context(double cutoff, double[] slopes, @Nullable Log log) {
            this(cutoff, slopes, () -> new int[0], log);
        }
    }

    /** Narrows in place. False if no such point is left. */
    boolean narrow(Box box, Context context);

    /** About how many operations all calls so far took, apart from those of the relaxation. */
    default long work() {
        return 0;
    }
}
