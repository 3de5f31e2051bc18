package org.treelift.compiler;

import java.time.Duration;
import java.util.Optional;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.discretization.Compilation;
import org.treelift.discretization.grid.Resolution;
import org.treelift.presolve.DualReduction;
import org.treelift.presolve.Reciprocals;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.refinement.Refinement;
import org.treelift.tables.ExactOptimum;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;
import org.treelift.tables.TableBuilder;

/** Compiles a problem that names no resolution: by exact tables if it is discrete and they fit, else by refinement. */
record GapCompiler(Problem problem, Request request, CompilerSettings settings, Budget budget) {
    /** Exact tables above this size take longer than refinement usually does, and a named gap allows either. */
    private static final double QUICK_TUPLES = 1_000_000;

    Compilation run(Discretization presolved) {
        // A given decomposition is of the problem as explain shows it.
        Problem work = settings.decomposition() == null ? DualReduction.of(presolved.work()) : presolved.work();
        if (work.isDiscrete()) {
            boolean exactWanted = presolved.guarantee() instanceof Guarantee.Exact && !request.gapNamed();
            Optional<Compilation> exact = exactWanted
                    ? exact(presolved, false)
                    : exact(
                            presolved.work().isDiscrete()
                                    ? presolved
                                    : new Discretization(work, Method.CELLS, Resolution.NONE),
                            true);
            if (exact.isPresent()) {
                return exact.get();
            }
        }
        Plan plan = settings.decomposition() == null ? null : presolved.plan(settings, budget);
        Rescaling units = new Rescaling(problem, plan == null ? Reciprocals.tighten(work, share().stop()) : work);
        Refinement refinement = new Refinement(
                problem, units, new Refinement.Goal(request.gap(), settings.split(), settings.listener()), budget);
        settings.lastResort().accept(refinement::answer);
        Refinement.Result result = plan == null ? refinement.run() : refinement.run(plan.split(), plan.decomposition());
        return Compilation.of(problem, Method.CELLS, result.guarantee(), null, result.lift(), result.width());
    }

    /** A step before refinement gives no bound if it is cut short, so it may not use up the time. */
    private Budget share() {
        Duration limit = settings.timeLimit();
        return limit == null ? budget : budget.within(limit.dividedBy(2));
    }

    /** With {@code pruned}, only small tables are filled, and only their optimal assignments kept. */
    private Optional<Compilation> exact(Discretization discretization, boolean pruned) {
        Budget share = share();
        try {
            Plan plan = discretization.plan(settings, share);
            if (pruned && plan.maxTuples() > QUICK_TUPLES) {
                return Optional.empty();
            }
            Lift lift = discretization.lift(plan, share);
            ExactOptimum optimum = discretization.exactOptimum(lift, share);
            Guarantee guarantee =
                    pruned ? new Guarantee.Refined(request.gap(), optimum.point(), true) : new Guarantee.Exact();
            Lift kept = pruned ? new MinSum(lift).pruned(optimum.slack()) : lift;
            return Optional.of(Compilation.of(
                    problem,
                    Method.CELLS,
                    guarantee,
                    null,
                    kept,
                    plan.decomposition().width(),
                    optimum));
        } catch (TableBuilder.Overflow e) {
            return Optional.empty();
        } catch (TreeliftException e) {
            if (e.status() != Status.LIMIT) {
                throw e;
            }
            // Refinement has a bound to give however little time or room is left.
            return Optional.empty();
        }
    }
}
