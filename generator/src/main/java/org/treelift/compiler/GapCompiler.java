package org.treelift.compiler;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.treelift.Settings;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.grid.Resolution;
import org.treelift.presolve.Corners;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.refinement.Reciprocals;
import org.treelift.refinement.Refinement;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;
import org.treelift.tables.TableBuilder;

/** Compiles a problem that names no resolution: by exact tables if it is discrete and they fit, else by refinement. */
record GapCompiler(Problem problem, Request request, Settings settings, Budget budget) {
    /** Exact tables above this size take longer than refinement usually does, and a named gap allows either. */
    private static final double QUICK_TUPLES = 1_000_000;

    Compilation run(Discretization presolved) {
        // A given decomposition is of the problem as explain shows it.
        Problem work = settings.decomposition() == null ? Corners.of(presolved.work()) : presolved.work();
        if (work.isDiscrete()) {
            boolean exactWanted = presolved.guarantee() instanceof Guarantee.Exact && !request.gapNamed();
            Optional<Compilation> exact = exactWanted
                    ? exact(presolved, Double.POSITIVE_INFINITY)
                    : exact(
                                    presolved.work().isDiscrete()
                                            ? presolved
                                            : new Discretization(work, Method.CELLS, Resolution.NONE),
                                    QUICK_TUPLES)
                            .map(this::pruned);
            if (exact.isPresent()) {
                return exact.get();
            }
        }
        Refinement.Result result;
        if (settings.decomposition() == null) {
            result = refinement(Reciprocals.tighten(work, share().stop())).run();
        } else {
            Plan plan = presolved.plan(settings, budget);
            result = refinement(work).run(plan.split(), plan.decomposition());
        }
        return compilation(result.guarantee(), result.lift(), result.width());
    }

    private Refinement refinement(Problem work) {
        return new Refinement(problem, work, request.gap(), settings, budget);
    }

    /** A step before refinement gives no bound if it is cut short, so it may not use up the time. */
    private Budget share() {
        Duration limit = settings.timeLimit();
        return limit == null ? budget : budget.within(limit.dividedBy(2));
    }

    private Optional<Compilation> exact(Discretization discretization, double mostPredicted) {
        Budget share = share();
        try {
            Plan plan = discretization.plan(settings, share);
            if (plan.maxTuples() > mostPredicted) {
                return Optional.empty();
            }
            return Optional.of(compilation(
                    new Guarantee.Exact(),
                    discretization.lift(plan, share),
                    plan.decomposition().width()));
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

    private Compilation pruned(Compilation exact) {
        Lift lift = Objects.requireNonNull(exact.lift());
        MinSum optimum = new MinSum(lift);
        Guarantee guarantee = new Guarantee.Refined(request.gap(), lift.centre(optimum.best()), true);
        return compilation(guarantee, optimum.pruned(0), exact.width());
    }

    private Compilation compilation(Guarantee guarantee, Lift lift, int width) {
        return Compilation.of(problem, Method.CELLS, guarantee, null, lift, width);
    }
}
