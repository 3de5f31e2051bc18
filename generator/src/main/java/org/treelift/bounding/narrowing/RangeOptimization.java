package org.treelift.bounding.narrowing;

import java.util.function.BooleanSupplier;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Rule;
import org.treelift.numeric.interval.Box;

/** Optimization-based bound tightening: minimises and maximises some variables over the last LP. */
record RangeOptimization(Relaxation relaxation, BooleanSupplier stop) implements Narrowing {
    @Override
    public boolean narrow(Box box, Context context) {
        int[] chosen = context.candidates().get();
        return chosen.length == 0
                || !Rule.RANGE_OPTIMIZATION.isOn()
                || relaxation.narrower().narrowByOptimizing(box, chosen, context.cutoff(), context.log(), stop);
    }
}
