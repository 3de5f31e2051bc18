package org.treelift.local;

import java.util.EnumSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.Presolve;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.semidefinite.HermitianForm;
import org.treelift.problem.Method;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.solution.Verification;
import org.treelift.tables.Guarantee;

/** From a decoded point to an answer: the best of that point, the local optimum near it and a refinement's incumbent. */
public final class Polish {
    /** One more descent in so many variables would take as long as the search did, for digits that the gap does not ask for. */
    private static final int MANY_VARIABLES = 2000;

    private Polish() {}

    /**
     * Improves a point where the guarantee leaves room for that, and has it judged.
     *
     * @param solved see {@link Verdict#on(double[], boolean)}
     * @param descend whether the local solver may run
     */
    public static Answer answer(
            Verdict verdict, double[] point, boolean solved, boolean descend, BooleanSupplier stop) {
        if (verdict.guarantee() instanceof Guarantee.Refined refined) {
            // After a limit there is no time for more.
            double[] known = refined.incumbent();
            if (known != null && known.length > MANY_VARIABLES) {
                return verdict.on(known, solved);
            }
            return improved(verdict, known, point, descend && refined.reached(), stop)
                    .map(best -> verdict.on(best.coordinates(), best.verification(), solved))
                    .orElseGet(verdict::withoutPoint);
        }
        if (!descend || verdict.method() == Method.GRID || verdict.guarantee() instanceof Guarantee.Exact) {
            return verdict.on(point, solved);
        }
        return improved(verdict, null, point, true, stop)
                .map(best -> verdict.on(best.coordinates(), best.verification(), solved))
                .orElseGet(() -> verdict.on(point, solved));
    }

    private static Optional<Incumbent.Point> improved(
            Verdict verdict, double @Nullable [] known, double[] point, boolean descend, BooleanSupplier stop) {
        Rescaling units;
        try {
            units = new Rescaling(verdict.problem(), Presolve.of(verdict.problem()));
        } catch (Infeasible e) {
            return Optional.empty();
        }
        Incumbent best = new Incumbent(verdict.problem(), units, verdict.gap(), stop);
        best.survives(verdict.bound());
        if (known != null) {
            best.resume(known);
        }
        double[] start = units.fromModel(point);
        best.offer(start);
        if (descend && !stop.getAsBoolean()) {
            Optional<HermitianForm> form = HermitianForm.of(verdict.problem());
            if (form.isEmpty()) {
                descend(units, start, best, stop);
            } else if (known == null) {
                // An incumbent is the end of such a descent already.
                LoopDescent.of(form.get(), units, stop)
                        .ifPresentOrElse(
                                loops -> loops.descend(point, LocalSolver.Mode.GENTLE, best),
                                () -> descend(units, start, best, stop));
            }
        }
        return Optional.ofNullable(best.reported());
    }

    private static void descend(Rescaling units, double[] start, Incumbent best, BooleanSupplier stop) {
        LocalSolver solver = new LocalSolver(units.problem());
        for (LocalSolver.Mode mode : EnumSet.range(LocalSolver.Mode.BOLD, LocalSolver.Mode.RESUMED)) {
            boolean taken = best.offer(solver.solve(Box.of(units.problem().variables()), start, mode, stop));
            // A descent that has converged to no better point confirms the one there is.
            if (taken || (best.best() != null && solver.violation() < Verification.PRECISION)) {
                break;
            }
        }
    }
}
