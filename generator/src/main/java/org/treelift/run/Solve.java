package org.treelift.run;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.treelift.duality.Duals;
import org.treelift.duality.Mover;
import org.treelift.local.Polish;
import org.treelift.presolve.ranges.Ranges;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** From a model to its answer. It fills tables only where they are the method: at a fixed resolution, or exactly. */
public final class Solve {
    private Solve() {}

    /** Throws {@link TreeliftException} if the model is invalid or infeasible, or its tables too large. */
    public static Answer run(Problem model, CompilerSettings settings, boolean polish) {
        Preparation.requireValid(model);
        ReducedModel reduced = ReducedModel.of(model, settings);
        CompilerSettings run = settings.reporting(reduced::restore);
        return reduced.restore(answer(find(reduced.problem(), run), reduced.problem(), run, polish));
    }

    /** With its point polished, and its duals. */
    static Answer answer(Finding found, Problem model, CompilerSettings settings, boolean polish) {
        BooleanSupplier stop = settings.budget().stop();
        settings.lastResort().accept(found::answer);

        Answer answer = found.verdict().guarantee().isCutShort()
                ? found.answer()
                : Polish.answer(found.verdict(), Objects.requireNonNull(found.point()), true, polish, stop);
        Mover mover = polish ? new Mover(found.verdict(), found.point(), stop) : null;
        return Duals.add(answer, model, mover, stop);
    }

    static Finding find(Problem model, CompilerSettings settings) {
        return Refutation.explaining(model, settings, remembering -> {
            Problem flat = Preparation.of(remembering, settings).problem();
            if (Ranges.areFinite(flat)) {
                return within(flat, settings);
            }
            OpenRanges open = new OpenRanges(flat, settings);
            return settings.refines(model)
                    ? open.search(box -> within(box, settings))
                    : open.confined(box -> within(box, settings), Finding::bound);
        });
    }

    /** Of a flat problem with finite ranges. Throws {@link Infeasible} if that is proven. */
    static Finding within(Problem problem, CompilerSettings settings) {
        Request request = Request.of(problem, settings);
        if (request.resolution() != null) {
            return Finding.of(new FixedTables(problem, request, settings).tables());
        }
        GapProblem task = new GapProblem(problem, request, settings);
        return task.byFirstLps()
                .or(() -> task.exactTables().map(exact -> Finding.of(exact.tables())))
                .orElseGet(() -> task.search(settings));
    }
}
