package org.treelift.run;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.Bounder;
import org.treelift.budget.Budget;
import org.treelift.budget.Rule;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.lift.Compilation;
import org.treelift.lift.grid.Resolution;
import org.treelift.lift.layers.RefinedTables;
import org.treelift.lift.splitting.Layout;
import org.treelift.numeric.interval.Rounding;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.reduction.Reductions;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.search.Goal;
import org.treelift.search.Outcome;
import org.treelift.search.Round;
import org.treelift.search.Search;
import org.treelift.search.SearchLoop;
import org.treelift.solution.Verdict;
import org.treelift.strategy.Brief;
import org.treelift.strategy.Strategies;
import org.treelift.tables.ExactOptimum;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;
import org.treelift.tables.TableBuilder;

/** A bounded problem that names no resolution, presolved. Its gap is closed by exact tables if they fit, else by a search. */
final class GapProblem {
    /** Exact tables above this size take longer than refinement usually does, and a named gap allows either. */
    private static final double QUICK_TUPLES = 1_000_000;

    /** A thorough search for a decomposition seldom shrinks the tables by more than this factor. */
    private static final double ROUGHNESS = 100;

    /** Smaller tables are planned and filled before a first LP has been built. */
    private static final double FEW_TUPLES = 30_000;

    /** Before larger ones a search gets this many operations for each tuple, and at most those. */
    private static final double WORK_PER_TUPLE = 500;

    private static final double FIRST_LINEAR_WORK = 1.5e9;
    private static final double FIRST_WORK = 1e8;

    /** A round cannot be cut short, and its LP takes about this many operations for the square of its products. */
    private static final double WORK_PER_PRODUCT_PAIR = 200;

    /** Tables that hold every point of a problem that is discrete, at least once it is reduced. */
    record Exact(Discretization discretization, Plan plan, ExactOptimum optimum, Compilation tables) {
        /** Only the optimal assignments. */
        Compilation optimalOnly() {
            Lift kept = new MinSum(Objects.requireNonNull(tables.lift())).pruned(optimum.slack());
            return Compilation.of(
                    tables.problem(), Method.CELLS, tables.guarantee(), null, kept, tables.width(), optimum);
        }

        /**
         * The tuples as pieces, if they fit. A variable that the dual reduction has made binary is in no row and the
         * objective is linear in it. So each of its values, with its cost, is a mixture of its two ends, and no feasible
         * point is lost to the LP.
         */
        Optional<Compilation> pieces(Budget room) {
            return unlessTooLarge(() ->
                    Optional.of(tables.with(discretization.pieces(plan, Objects.requireNonNull(tables.lift()), room))));
        }
    }

    private final Problem problem;
    private final Request request;
    private final CompilerSettings settings;
    private final Reductions.Flat presolved;

    private @Nullable Rescaling units;
    private double roughTuples = Double.NaN;

    GapProblem(Problem problem, Request request, CompilerSettings settings) {
        this.problem = problem;
        this.request = request;
        this.settings = settings;
        presolved = settings.reductions(problem).ofFlat(problem, share().stop());
    }

    Problem problem() {
        return problem;
    }

    Request request() {
        return request;
    }

    CompilerSettings settings() {
        return settings;
    }

    /** Of the presolved problem that has every feasible point. */
    Rescaling units() {
        units = units == null ? new Rescaling(problem, presolved.everyPoint()) : units;
        return units;
    }

    private Discretization asExplained() {
        return new Discretization(problem, request.method(), request.planned(problem));
    }

    /** Whether exact tables take precedence over the gap, which is only the default. */
    boolean isExact() {
        return presolved.everyPoint().isDiscrete() && !request.gapNamed();
    }

    /** Of a discrete problem that its first LPs settle, sooner than its tables could be planned and filled. */
    Optional<Finding> byFirstLps() {
        Problem reduced = presolved.anOptimum();
        Polynomial cost = reduced.objective().minimand();
        if (reduced.variables().size() > Bounder.MAX_LP_COLUMNS
                || !reduced.isDiscrete()
                || settings.decomposition() != null
                || reduced.rows().size() < reduced.constraints().size()
                || roughTuples() <= FEW_TUPLES) {
            return Optional.empty();
        }
        double products = Stream.concat(Stream.of(cost), reduced.rows().stream().map(Row::body))
                .flatMap(body -> body.terms().stream())
                .mapToInt(term -> term.monomial().degree())
                .mapToDouble(degree -> degree > 1 ? Math.scalb(1.0, degree - 2) : 0)
                .sum();
        double effort = Math.min(WORK_PER_TUPLE * roughTuples(), products == 0 ? FIRST_LINEAR_WORK : FIRST_WORK);
        if (WORK_PER_PRODUCT_PAIR * products * products > effort) {
            return Optional.empty();
        }

        Goal goal = new Goal(isExact() ? 0 : request.gap(), settings.split(), null, round -> {});
        SearchLoop loop = Brief.loop(problem, searched(), goal, Strategies.WHOLE_BAG, share());
        Outcome outcome = loop.run(search -> loop.work() > effort);
        double[] point = loop.incumbent().point();
        if (point == null || !loop.isClosed()) {
            return Optional.empty();
        }
        ExactOptimum found = new ExactOptimum(ExactOptimum.valueAt(cost, point), point, 0);
        if (!isExact()) {
            return Optional.of(finding(loop, outcome));
        }
        return Optional.of(new Finding(
                        new Verdict(problem, request.method(), new Guarantee.Exact(), found.bound()), point, List.of()))
                .filter(exact -> Rounding.addUp(found.value().roundedUp(), -outcome.bound())
                        < cost.withoutConstant().commonDivisor().roundedDown());
    }

    private double roughTuples() {
        if (Double.isNaN(roughTuples)) {
            roughTuples = Budget.unlessLimited(() -> discretization().roughTuples(settings.split(), share()))
                    .orElse(Double.POSITIVE_INFINITY);
        }
        return roughTuples;
    }

    private Discretization discretization() {
        return presolved.everyPoint().isDiscrete()
                ? asExplained()
                : new Discretization(problem, presolved.anOptimum(), Method.CELLS, Resolution.NONE);
    }

    /** Empty if the problem is not discrete, or if its tables are too large. */
    Optional<Exact> exactTables() {
        if (!presolved.anOptimum().isDiscrete() || !(isExact() || Rule.EXACT_TABLES.isOn())) {
            return Optional.empty();
        }
        Discretization discrete = discretization();
        return unlessTooLarge(() -> fill(discrete, isExact() ? Double.POSITIVE_INFINITY : QUICK_TUPLES, share()));
    }

    private Optional<Exact> fill(Discretization discrete, double mostPredicted, Budget share) {
        if (Double.isFinite(mostPredicted)
                && settings.decomposition() == null
                && roughTuples() > ROUGHNESS * mostPredicted) {
            return Optional.empty();
        }
        Plan plan = discrete.plan(settings, share);
        if (plan.maxTuples() > mostPredicted) {
            return Optional.empty();
        }
        Lift lift = discrete.lift(plan, share);
        ExactOptimum optimum = discrete.exactOptimum(lift, share);
        Guarantee guarantee =
                isExact() ? new Guarantee.Exact() : new Guarantee.Refined(request.gap(), optimum.point(), true);
        int width = plan.decomposition().width();
        return Optional.of(new Exact(
                discrete,
                plan,
                optimum,
                Compilation.of(problem, request.method(), guarantee, null, lift, width, optimum)));
    }

    /** Refinement has a bound to give however little time or room is left. */
    private static <T> Optional<T> unlessTooLarge(Supplier<Optional<T>> step) {
        try {
            return Budget.unlessLimited(step).flatMap(Function.identity());
        } catch (TableBuilder.Overflow e) {
            return Optional.empty();
        }
    }

    /** A step before refinement gives no bound if it is cut short, so it may not use up the time. */
    Budget share() {
        Duration limit = settings.timeLimit();
        return limit == null ? settings.budget() : settings.budget().within(limit.dividedBy(2));
    }

    /** Searches until the gap is met or the budget of {@code run} is spent. */
    Finding search(CompilerSettings run) {
        SearchLoop loop = loop(searched(), run);
        // The bound of a tree may fall for a while. An answer needs only the best that it has had.
        Outcome outcome = run(loop, run, loop::isClosed);
        return finding(loop, outcome);
    }

    private Finding finding(SearchLoop loop, Outcome outcome) {
        List<Diagnostic> warnings =
                loop.warnings().isEmpty() ? loop.openGap().stream().toList() : loop.warnings();
        loop.dropSearches();
        if (outcome.bound() > Rounding.HUGE / 2) {
            throw Verdict.overflow(problem.objective());
        }
        Verdict verdict =
                new Verdict(problem, request.method(), loop.guarantee(loop.isClosed()), Rounding.down(outcome.bound()));
        return new Finding(verdict, outcome.point(), warnings);
    }

    /** The tables that a search ends with, which hold nothing that is worse than its incumbent. */
    Compilation refinedTables() {
        Rescaling rescaled = searched();
        SearchLoop loop = loop(rescaled, settings);
        double bound = run(loop, settings, () -> false).bound();
        int width = Math.max(0, loop.best().map(Search::width).orElse(0));
        Lift lift = RefinedTables.of(problem, rescaled, loop, bound, settings.budget());
        return Compilation.of(problem, Method.CELLS, loop.guarantee(loop.isClosed()), null, lift, width);
    }

    private Rescaling searched() {
        return presolved.isOne() ? units() : new Rescaling(problem, presolved.anOptimum());
    }

    private SearchLoop loop(Rescaling rescaled, CompilerSettings run) {
        return Brief.loop(problem, rescaled, goal(run.listener()), run.parts().strategies(), run.budget());
    }

    private Outcome run(SearchLoop loop, CompilerSettings run, BooleanSupplier enough) {
        run.lastResort().accept(() -> loop.answer(request.method()));
        Outcome outcome = loop.run(search -> search.tuples() >= run.maxColumns() || enough.getAsBoolean());
        if (outcome.reason() == Outcome.Reason.INFEASIBLE) {
            throw new Infeasible();
        }
        return outcome;
    }

    Goal goal(Consumer<Round> listener) {
        Plan plan = settings.decomposition() == null ? null : asExplained().plan(settings, settings.budget());
        Layout tree = plan == null ? null : new Layout(plan.split(), plan.decomposition(), plan.maxTuples());
        return new Goal(request.gap(), settings.split(), tree, listener);
    }
}
