package org.treelift.bounding.prices;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.bounding.narrowing.Narrowing;
import org.treelift.bounding.narrowing.Narrowings;
import org.treelift.local.LocalSolver;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Problem;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Tuple;

/** Bounds a tuple by the {@link Lagrangian} at the end of a descent in its box. It splits only the variables that all stages share. */
public final class PriceBounder implements Bounding {
    /** The quick mode first, and the careful one if that proves too little. */
    private static final List<LocalSolver.Mode> MODES = List.of(LocalSolver.Mode.SHARP, LocalSolver.Mode.BOLD);

    private final Lagrangian lagrangian;
    private final LocalSolver solver;
    private final Narrowing propagation;
    private final FloatPolynomial objective;
    private final Branching branching;
    private final double gap;
    private final BooleanSupplier stop;
    private long work;

    public PriceBounder(Problem problem, Lagrangian lagrangian, Branching branching, double gap, BooleanSupplier stop) {

        this.lagrangian = lagrangian;
        this.branching = branching;
        this.gap = gap;
        this.stop = stop;
        solver = new LocalSolver(problem);
        // Without a split, presolve has narrowed all that propagation would.
        propagation = lagrangian.shared().length > 0
                ? Narrowings.beforeRelaxation(problem, false)
                : new Narrowings(List.of());
        objective = new FloatPolynomial(problem.objective().minimand());
    }

    @Override
    public long work() {
        return work + solver.work() + propagation.work();
    }

    @Override
    public boolean suitsDives() {
        return false;
    }

    @Override
    public void bound(Tuple tuple, Demand demand) {
        Box box = tuple.box().copy();
        if (!propagation.narrow(
                box, new Narrowing.Context(demand.limit(), demand.shift().slopes(), null))) {
            tuple.discard();
            return;
        }
        Interval range = new Interval();
        objective.enclose(box, range);
        double cost = Math.max(tuple.cost(), range.lower);
        double[] point = tuple.point();
        double[] errors = new double[box.size()];
        double best = Double.NEGATIVE_INFINITY;
        for (LocalSolver.Mode mode : MODES) {
            double[] end = solver.solve(box, tuple.point(), mode, stop);
            double value = objective.value(end);
            double allowed = gap * Math.max(1, Math.abs(value));
            Lagrangian.Bound found =
                    lagrangian.on(box, lagrangian.usable(solver.multipliers()), new BitSet(), end, allowed, stop);
            work += found.work();
            if (found.value() >= best) {
                best = found.value();
                point = end;
                errors = found.errors();
            }
            if (best >= Math.min(value - allowed / 2, demand.wanted()) || stop.getAsBoolean()) {
                break;
            }
        }
        cost = Math.max(cost, best);
        if (cost > Math.min(demand.limit(), range.upper)) {
            tuple.discard();
            return;
        }
        tuple.accept(new Tuple.Bounded(box, cost, point, false, choice(box, errors), null, List.of()));
    }

    private Branching.Choice choice(Box box, double[] errors) {
        int j = Arrays.stream(lagrangian.shared())
                .filter(each -> branching.isSplittable(box, each))
                .boxed()
                .max(Comparator.comparingDouble(each -> errors[each]))
                .orElse(-1);
        return new Branching.Choice(j, j < 0 ? 0 : errors[j], null);
    }
}
