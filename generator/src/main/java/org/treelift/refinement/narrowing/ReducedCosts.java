package org.treelift.refinement.narrowing;

import org.treelift.interval.Box;
import org.treelift.relaxation.Relaxation;

/** Cuts off what the reduced costs of the last LP show to cost more than the cutoff. */
record ReducedCosts(Relaxation relaxation) implements Narrowing {
    @Override
    public boolean narrow(Box box, Context context) {
        relaxation.narrower().narrowByReducedCosts(box, context.cutoff());
        return true;
    }
}
