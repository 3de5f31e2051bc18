package org.treelift.checker;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a certificate has proved. Numbers are in the objective's own sense.
 *
 * @param bound no feasible point is better. It is the worst infinity if there is no such point
 * @param assumptions bounds that the proof takes for granted, so that it says nothing of the points beyond them
 * @param point the certificate's best one, if it has one
 */
public record Result(
        boolean maximizes,
        double bound,
        List<String> assumptions,
        @Nullable Point point,
        long steps) {
    /** {@code violation} is the most by which it may miss a bound, a whole number or a constraint. */
    public record Point(double objective, double violation) {}

    public boolean isInfeasible() {
        return bound == (maximizes ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
}
