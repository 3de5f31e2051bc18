package org.treelift.compiler;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.discretization.Compilation;
import org.treelift.discretization.grid.Resolution;
import org.treelift.flattening.Flattening;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.Inspection;
import org.treelift.presolve.PairedActivity;
import org.treelift.problem.Constraint;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;
import org.treelift.ranges.Ranges;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.TableBuilder;

/** Takes a problem through presolve, splitting and decomposition to its tables. */
public final class Compiler {
    /** How long the search for a small conflict may take before it settles for a larger one. */
    private static final Duration CONFLICT_TIME = Duration.ofSeconds(5);

    private static final Duration STRAIN_TIME = Duration.ofSeconds(2);

    private final CompilerSettings settings;
    private final Budget budget;

    private Compiler(CompilerSettings settings) {
        this.settings = settings;
        this.budget = settings.budget();
    }

    /**
     * Discretizes a problem.
     *
     *
     * @throws TreeliftException if the problem is invalid or infeasible, or its LP too large
     */
    public static Compilation compile(Problem problem, CompilerSettings settings, Purpose purpose) {

        requireValid(problem);
        Preparation.refuseFunctionsOnGrid(problem, settings);
        Problem remembering = RememberingOracle.wrap(problem);
        try {
            Compilation compilation = new Compiler(settings).prepareAndRun(remembering, purpose);
            settings.lastResort().accept(compilation::answer);
            return compilation;
        } catch (Infeasible e) {
            Compiler prover = new Compiler(settings.aside(settings.budget().within(CONFLICT_TIME)));
            Problem core =
                    Conflict.core(remembering, List.of(prover::presolveRefutes, prover::tablesRefute), prover.budget);
            throw ConflictReport.of(core, settings.budget().within(STRAIN_TIME).stop());
        }
    }

    /** Throws what {@link Inspection} finds, if any of it is an error. */
    public static void requireValid(Problem problem) {
        List<Diagnostic> errors =
                Inspection.of(problem).stream().filter(Diagnostic::isError).toList();
        if (!errors.isEmpty()) {
            throw new TreeliftException(Status.INVALID, errors);
        }
    }

    private Compilation prepareAndRun(Problem model, Purpose purpose) {
        boolean refined = settings.refines(model);
        Preparation prepared = Preparation.of(
                model, refined && settings.decomposition() == null && !model.isDiscrete(), budget.stop());
        Compilation compilation = Ranges.areFinite(prepared.problem())
                ? run(prepared.problem(), purpose)
                : new OpenCompiler(prepared.problem(), settings, finite -> run(finite, purpose))
                        .run(refined && purpose == Purpose.ANSWER);
        return prepared.whole() || purpose == Purpose.ANSWER
                ? compilation
                : compilation.with(Diagnostic.warning(
                        "bounds-from-objective",
                        model.objective().origin(),
                        "some missing bounds were derived from the objective, so the files hold an optimum of it but not every feasible point",
                        "to change the costs in the files, declare finite bounds"));
    }

    private Compilation run(Problem problem, Purpose purpose) {
        Request request = Request.of(problem, settings);
        if (request.method() == Method.PIECES && purpose == Purpose.LP_OF_TUPLES) {
            throw TreeliftException.invalid(
                    "not-for-pieces",
                    Origin.NONE,
                    "the LP of pieces has no basis file and no subset formulation",
                    "leave that flag out, or use --method cells");
        }
        Resolution resolution = request.planned(problem);
        Discretization discretization = new Discretization(problem, request.method(), resolution);
        Guarantee guarantee = discretization.guarantee();
        if (request.resolution() == null) {
            GapCompiler cells = new GapCompiler(problem, request, settings, budget);
            PieceCompiler pieces = new PieceCompiler(cells, discretization);
            if (request.method() == Method.PIECES) {
                return pieces.asked(purpose != Purpose.ANSWER);
            }
            Compilation own = cells.run(discretization);
            boolean open =
                    !request.methodNamed() && !problem.isDiscrete() && own.guarantee() instanceof Guarantee.Refined;
            return open && purpose != Purpose.ANSWER ? pieces.inPlaceOf(own, purpose) : own;
        }
        if (purpose == Purpose.GB && discretization.grid() != null) {
            return new Compilation(
                    problem,
                    Method.GRID,
                    guarantee,
                    discretization.grid(),
                    null,
                    -1,
                    Double.NEGATIVE_INFINITY,
                    null,
                    null,
                    List.of());
        }
        Plan plan = discretization.plan(settings, budget);
        try {
            Lift lift = discretization.lift(plan, budget);

            int width = plan.decomposition().width();
            Compilation tables = guarantee instanceof Guarantee.Exact
                    ? Compilation.of(
                            problem,
                            request.method(),
                            guarantee,
                            discretization.grid(),
                            lift,
                            width,
                            discretization.exactOptimum(lift, budget))
                    : Compilation.of(problem, request.method(), guarantee, discretization.grid(), lift, width);
            return request.method() == Method.PIECES && purpose != Purpose.ANSWER
                    ? tables.with(discretization.pieces(plan, lift, budget))
                    : tables;
        } catch (TableBuilder.Overflow overflow) {
            throw Refusal.of(problem, request.method(), resolution, settings, plan, overflow.tuples());
        }
    }

    private boolean presolveRefutes(Problem problem) {
        return refutes(() -> {
            Problem flat = Flattening.of(problem);
            Bounds.propagate(flat);
            PairedActivity.check(flat);
        });
    }

    private boolean tablesRefute(Problem problem) {
        return refutes(() -> {
            Problem bounded = Ranges.sufficient(Flattening.of(withUnusedFixed(problem)), budget.stop());
            if (Ranges.areFinite(bounded)) {
                new Compiler(settings.aside(budget.within(CONFLICT_TIME.dividedBy(4)))).run(bounded, Purpose.ANSWER);
            }
        });
    }

    /** Variables that no constraint reads would only cost time, or lack a bound. */
    private static Problem withUnusedFixed(Problem problem) {
        List<Variable> variables = new ArrayList<>(problem.variables());
        variables.replaceAll(variable -> variable.within(Rational.ZERO, Rational.ZERO));
        for (Constraint constraint : problem.constraints()) {
            Arrays.stream(constraint.scope()).forEach(j -> variables.set(j, problem.variable(j)));
        }
        return problem.withVariables(variables).withStart(Map.of());
    }

    private boolean refutes(Runnable proof) {
        try {
            budget.check();
            proof.run();
            return false;
        } catch (Infeasible e) {
            return true;
        } catch (TreeliftException e) {
            // A limit was reached, so nothing is proven and the conflict stays larger.
            return false;
        }
    }
}
