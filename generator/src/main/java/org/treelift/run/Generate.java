package org.treelift.run;

import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.lift.Compilation;
import org.treelift.presolve.ranges.Ranges;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;

/** From a model to all that its files are written from. */
public final class Generate {
    /** Which programs will be written. */
    public enum Programs {
        /** The LP, in the form that serves its user best, and perhaps GB. */
        ANY,
        /** The same without proven rows, so that the pieces are worth more room and effort. */
        UNAIDED,
        /** GB alone, which {@code grid} can write at any width. */
        GB_ALONE,
        /** An LP with one column for each tuple, as a basis and the subset formulation need. */
        OF_TUPLES
    }

    private final Problem model;
    private final CompilerSettings settings;
    private final Programs programs;

    private Generate(Problem model, CompilerSettings settings, Programs programs) {
        this.model = model;
        this.settings = settings;
        this.programs = programs;
    }

    /** Throws {@link TreeliftException} if the model is invalid or infeasible, or its LP too large. */
    public static Compilation run(Problem model, CompilerSettings settings, Programs programs) {
        Preparation.requireValid(model);
        Compilation compilation = Refutation.explaining(
                model, settings, remembering -> new Generate(remembering, settings, programs).compile());
        settings.lastResort().accept(compilation::answer);
        return compilation;
    }

    private Compilation compile() {
        Preparation prepared = Preparation.of(model, settings);
        Compilation compilation = Ranges.areFinite(prepared.problem())
                ? within(prepared.problem())
                : new OpenRanges(prepared.problem(), settings).confined(this::within, Compilation::bound);
        return prepared.whole()
                ? compilation
                : compilation.with(Diagnostic.warning(
                        "bounds-from-objective",
                        model.objective().origin(),
                        "some missing bounds were derived from the objective, so the files hold an optimum of it but not every feasible point",
                        "to change the costs in the files, declare finite bounds"));
    }

    private Compilation within(Problem problem) {
        Request request = Request.of(problem, settings);
        if (request.method() == Method.PIECES && programs == Programs.OF_TUPLES) {
            throw TreeliftException.invalid(
                    "not-for-pieces",
                    Origin.NONE,
                    "the LP of pieces has no basis file and no subset formulation",
                    "leave that flag out, or use --method cells");
        }
        if (request.resolution() != null) {
            FixedTables fixed = new FixedTables(problem, request, settings);
            return switch (request.method()) {
                case GRID -> programs == Programs.GB_ALONE ? fixed.gridAlone() : fixed.tables();
                case CELLS -> fixed.tables();
                case PIECES -> fixed.pieces();
            };
        }
        GapProblem task = new GapProblem(problem, request, settings);
        GapProblem.Exact exact = task.exactTables().orElse(null);
        if (exact != null && task.isExact() && request.method() == Method.CELLS) {
            return exact.tables();
        }
        if (programs == Programs.OF_TUPLES || (request.methodNamed() && request.method() == Method.CELLS)) {
            Compilation record = exact != null ? exact.optimalOnly() : task.refinedTables();
            return request.methodNamed() ? record : record.with(objectiveOnly());
        }
        LayerLimits limits = new LayerLimits(task, programs == Programs.UNAIDED);
        if (exact == null) {
            return new Layers(task, limits).around(run -> search(task, run));
        }
        return exact.pieces(limits.forTuples())
                .orElseGet(() -> new Layers(task, limits).around(run -> Finding.of(exact.tables())));
    }

    /** The very search of {@code solve}, with its point in the variables of the files. */
    private Finding search(GapProblem task, CompilerSettings run) {
        ReducedModel reduced = ReducedModel.of(model, settings);
        return reduced.isUnchanged()
                ? task.search(run)
                : reduced.restore(Solve.find(reduced.problem(), run.reporting(reduced::restore)), task.problem());
    }

    private static Diagnostic objectiveOnly() {
        return Diagnostic.warning(
                "objective-only",
                Origin.NONE,
                "a basis and the subset formulation exist only for tables, so the files only record Treelift's own bound and point:"
                        + " their costs and rows must not be changed",
                "for an LP that carries the model, leave that flag out");
    }
}
