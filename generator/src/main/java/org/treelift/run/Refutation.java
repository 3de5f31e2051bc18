package org.treelift.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.PairedActivity;
import org.treelift.presolve.Widening;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.presolve.ranges.Ranges;
import org.treelift.problem.Constraint;
import org.treelift.problem.Inexact;
import org.treelift.problem.Objective;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;
import org.treelift.run.Conflict.Result;
import org.treelift.solution.Mending;

/** Turns the bare proof that a model is infeasible into an error that names the constraints in conflict. */
public final class Refutation {
    /** How long the search for a small conflict may take before it settles for a larger one. */
    private static final Duration CONFLICT_TIME = Duration.ofSeconds(10);

    private static final Duration PROOF_TIME = Duration.ofSeconds(1);
    private static final Duration STRAIN_TIME = Duration.ofSeconds(2);

    /** So few constraints are not worth ranking, and searches on that many would only use up the time. */
    private static final int FEW = 12;

    private static final int MOST_TO_SEARCH = 1000;

    /** A conflict is called narrow if it goes with a change in the digit after this many. */
    private static final int MARGIN_DIGITS = 9;

    private final CompilerSettings settings;
    private final Budget budget;

    private Refutation(CompilerSettings given) {
        budget = given.budget().within(CONFLICT_TIME);
        settings = given.aside(budget);
    }

    /** Runs the work on the model with oracles that remember their answers, since the proofs ask them again. */
    public static <T> T explaining(Problem model, CompilerSettings settings, Function<Problem, T> work) {
        Problem remembering = RememberingOracle.wrap(model);
        try {
            return work.apply(remembering);
        } catch (Infeasible e) {
            Refutation prover = new Refutation(settings);
            Conflict.Core found = prover.shrink(remembering.withObjective(Objective.NONE));
            Problem core = found.problem();
            TreeliftException report = ConflictReport.of(
                    found, settings.budget().within(STRAIN_TIME).stop());
            throw new TreeliftException(
                    report.status(),
                    Stream.concat(report.diagnostics().stream(), prover.narrowMargin(core).stream())
                            .toList(),
                    core.constraints().stream().map(Constraint::name).toList());
        }
    }

    /** Propagation shrinks it as far as it can, and then a search, which keeps the most strained constraints. */
    private Conflict.Core shrink(Problem infeasible) {
        Problem core = byPresolve(infeasible) == Result.INFEASIBLE
                ? Conflict.of(infeasible, this::byPresolve, budget).problem()
                : infeasible;
        if (core.constraints().size() > MOST_TO_SEARCH) {
            return new Conflict.Core(core, false);
        }
        if (core.constraints().size() > FEW) {
            core = core.withConstraints(Strain.ranked(
                    core, Strain.of(core, budget.within(STRAIN_TIME).stop())));
        }
        return Conflict.of(core, this::bySearch, budget);
    }

    /** A warning if the conflict would go with a change in the last digits of its data. */
    private Optional<Diagnostic> narrowMargin(Problem core) {
        int digits = MARGIN_DIGITS;
        if (core.constraints().isEmpty() || !hasPoint(core, digits)) {
            return Optional.empty();
        }
        while (StrictMath.pow(10, -digits - 1) > Inexact.SHARE && hasPoint(core, digits + 1)) {
            digits++;
        }
        return Optional.of(
                Diagnostic.warning(
                        Mending.CODE,
                        core.constraints().get(0).origin(),
                        "this conflict is narrow: it goes if its decimals may be off by 1e-" + digits
                                + " of their size",
                        "a decimal of up to 12 digits is taken as exact; if these were rounded, give all their digits, or allow a margin"));
    }

    private boolean hasPoint(Problem core, int digits) {
        Optional<Problem> loose = Widening.loosened(core, StrictMath.pow(10, -digits));
        try {
            return !budget.isSpent()
                    && loose.flatMap(this::search).map(Finding::known).isPresent();
        } catch (Infeasible | TreeliftException e) {
            return false;
        }
    }

    private Result byPresolve(Problem problem) {
        return attempt(() -> {
            Problem flat = Flattening.of(problem);
            Bounds.propagate(flat);
            PairedActivity.check(flat);
            return false;
        });
    }

    private Result bySearch(Problem problem) {
        return attempt(() -> search(problem).map(Finding::known).isPresent());
    }

    /** Empty if the problem lacks bounds. */
    private Optional<Finding> search(Problem problem) {
        Problem bounded = Ranges.sufficient(Flattening.of(withUnusedFixed(problem)), budget.stop());
        return Ranges.areFinite(bounded)
                ? Optional.of(Solve.within(bounded, settings.aside(budget.within(PROOF_TIME))))
                : Optional.empty();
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

    private Result attempt(BooleanSupplier findsPoint) {
        try {
            budget.check();
            return findsPoint.getAsBoolean() ? Result.FEASIBLE : Result.UNKNOWN;
        } catch (Infeasible e) {
            return Result.INFEASIBLE;
        } catch (TreeliftException e) {
            // A limit was reached, so nothing is proven and the conflict stays larger.
            return Result.UNKNOWN;
        }
    }
}
