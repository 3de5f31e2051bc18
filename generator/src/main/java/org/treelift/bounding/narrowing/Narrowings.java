package org.treelift.bounding.narrowing;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Problem;

/** The narrowing steps in use, in their order. */
public record Narrowings(List<Narrowing> steps) implements Narrowing {
    /** Those that need no LP, and make it tighter. */
    public static Narrowing beforeRelaxation(Problem problem, boolean checked) {
        return new Narrowings(List.of(new Propagation(problem, checked), new OracleCheck(problem.oracles())));
    }

    /** Those that start from the relaxation's last solution. */
    public static Narrowing afterRelaxation(Problem problem, Relaxation relaxation, BooleanSupplier stop) {
        return new Narrowings(List.of(
                new ReducedCosts(relaxation),
                new RangeOptimization(relaxation, stop),
                new IntegerRounding(problem.variables())));
    }

    @Override
    public boolean narrow(Box box, Context context) {
        for (Narrowing step : steps) {
            if (!step.narrow(box, context)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public long work() {
        long sum = 0;
        for (int k = 0; k < steps.size(); k++) {
            sum += steps.get(k).work();
        }
        return sum;
    }
}
