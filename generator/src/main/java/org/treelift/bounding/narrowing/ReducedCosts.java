package org.treelift.bounding.narrowing;

import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Rule;
import org.treelift.numeric.interval.Box;

/** Cuts off what the reduced costs of the last LP show to cost more than the cutoff. */
record ReducedCosts(Relaxation relaxation) implements Narrowing {
    @Override
    public boolean narrow(Box box, Context context) {
        if (Rule.REDUCED_COSTS.isOn()) {
            relaxation.narrower().narrowByReducedCosts(box, context.cutoff(), context.log());
        }
        return true;
    }
}
