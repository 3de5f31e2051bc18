package org.treelift.bounding.narrowing;

import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Propagator;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.interval.RowContractor;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.proof.Log;
import org.treelift.proof.Narrator;

/** Interval propagation over the rows, and over the objective as a row with the cutoff for its side. */
final class Propagation implements Narrowing {
    /** The LP that follows does the fine work, so a row is visited again only for this share of a range, and seldom. */
    private static final double PROGRESS = 0.1;

    private static final int VISITS = 6;

    private final Propagator propagator;
    private final RowContractor objective;
    private final double constant;
    private final @Nullable Narrator narrator;

    Propagation(Problem problem, boolean checked) {
        objective = new RowContractor(new Row("", null, problem.objective().body(), null, Origin.NONE), checked);
        propagator = Contractors.propagator(problem, checked, objective);
        narrator = checked ? new Narrator(problem) : null;
        constant = problem.objective().body().constantTerm().roundedDown();
    }

    @Override
    public boolean narrow(Box box, Context context) {
        double rest = Rounding.addDown(box.least(context.slopes()), constant);
        Log log = context.log();
        // A checker adds the constant to the terms, and loses digits of it with each.
        double room = log == null ? 0 : Rounding.error(2.0 * objective.terms() + 4, Math.abs(constant));
        objective.setSides(Double.NEGATIVE_INFINITY, Rounding.addUp(context.cutoff(), room - rest));
        return propagator.narrow(
                box, PROGRESS, VISITS, log == null || narrator == null ? null : narrator.to(log, context.cutoff()));
    }

    @Override
    public long work() {
        return propagator.work();
    }
}
