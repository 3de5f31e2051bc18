package org.treelift.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.compiler.Compiler;
import org.treelift.compiler.CompilerSettings;
import org.treelift.compiler.Discretization;
import org.treelift.compiler.Plan;
import org.treelift.compiler.Purpose;
import org.treelift.compiler.Request;
import org.treelift.decomposition.Graph;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.discretization.Compilation;
import org.treelift.explain.Explanation.Bag;
import org.treelift.explain.Explanation.Condition;
import org.treelift.explain.Explanation.Member;
import org.treelift.explain.Explanation.Tolerance;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.Infeasible;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.Schedule;

/** Plans a problem as the compiler would, and reports on the plan. */
public final class Explainer {
    /** Tables with at most this many tuples in all fill in a second or two. */
    private static final long QUICK_COLUMNS = 2_000_000;

    private static final List<Double> EPSILONS = List.of(0.2, 0.1, 0.05, 0.01);

    private final Problem problem;
    private final CompilerSettings settings;
    private final Budget budget;
    private final Request request;
    private final Discretization discretization;
    private final Plan plan;

    private Explainer(Problem bounded, CompilerSettings asked) {
        this.problem = bounded;
        this.budget = asked.budget();
        this.request = Request.of(bounded, asked);
        this.settings = request.resolution() == null ? asked.withEpsilon(Explanation.STAND_IN_EPSILON) : asked;
        this.discretization = new Discretization(
                bounded,
                request.method(),
                Objects.requireNonNull(Request.of(bounded, settings).resolution()));
        this.plan = discretization.plan(settings, budget);
    }

    /** Upper bounds only: no table is filled, and no oracle is asked. */
    public static Explanation predict(Problem problem, CompilerSettings settings) {
        Compiler.requireValid(problem);
        try {
            Explainer explainer = new Explainer(Bounds.completed(problem), settings);
            return explainer.explanation(explainer.bounds(), null, List.of());
        } catch (Infeasible e) {
            throw infeasible();
        }
    }

    /** Exact counts if the tables are sure to be small, and the sizes at other tolerances. */
    public static Explanation explain(Problem problem, CompilerSettings settings) {
        Compiler.requireValid(problem);
        try {
            return new Explainer(Bounds.completed(problem), settings).inFull(problem);
        } catch (Infeasible e) {
            // The compiler meets the same contradiction before it fills a table, and names the constraints.
            Compiler.compile(problem, settings, Purpose.ANSWER);
            throw infeasible();
        }
    }

    private static TreeliftException infeasible() {
        String hint = "treelift solve names the constraints in conflict";
        return new TreeliftException(
                Status.INFEASIBLE,
                List.of(Diagnostic.error("infeasible", Origin.NONE, "the model is infeasible", hint)));
    }

    private Size bounds() {
        return Sizes.bounded(problem, plan);
    }

    private Explanation inFull(Problem declared) {
        Size bounds = bounds();
        boolean small = bounds.columns() <= (double) Math.min(QUICK_COLUMNS, settings.maxColumns());
        Compilation compilation = small ? compile(declared) : null;
        return compilation == null
                ? explanation(bounds, null, tolerances())
                : explanation(Sizes.measured(compilation, settings.maxColumns()), compilation.lift(), tolerances());
    }

    /** Null if even these tables pass a limit, as they may on a small heap. */
    private @Nullable Compilation compile(Problem declared) {
        try {
            return Compiler.compile(declared, settings, Purpose.LP);
        } catch (TreeliftException e) {
            if (e.status() != Status.LIMIT) {
                throw e;
            }
            return null;
        }
    }

    /** Each tolerance gets its own plan, since the best splitting depends on the numbers of cells. */
    private List<Tolerance> tolerances() {
        List<Tolerance> tolerances = new ArrayList<>();
        for (double epsilon : discretization.guarantee() instanceof Guarantee.Scaled ? EPSILONS : List.<Double>of()) {
            try {
                Explainer other = new Explainer(problem, settings.aside(budget).withEpsilon(epsilon));
                int bits = Objects.requireNonNull(other.request.resolution()).bits();
                tolerances.add(
                        new Tolerance(epsilon, bits, other.plan.decomposition().width(), other.bounds()));
            } catch (TreeliftException | Infeasible e) {
                // A tolerance that was not asked for must not fail the run. There is no LP at it, so it has no line.
            }
        }
        return tolerances;
    }

    private Explanation explanation(Size size, @Nullable Lift lift, List<Tolerance> tolerances) {
        Problem split = plan.split().problem();
        List<Member> members = IntStream.range(0, split.variables().size())
                .mapToObj(this::member)
                .toList();
        List<Bag> bags = IntStream.range(0, plan.schedules().size())
                .mapToObj(bag -> bag(bag, members, lift))
                .toList();
        boolean refined = request.resolution() == null && !(discretization.guarantee() instanceof Guarantee.Exact);
        return new Explanation(
                problem.objective().sense(),
                request.method(),
                discretization.guarantee(),
                refined ? request.gap() : null,
                WidthSurvey.of(problem.network(), discretization.work(), plan, budget),
                size,
                members,
                Graph.of(split),
                bags,
                tolerances);
    }

    private Member member(int index) {
        Variable variable = plan.split().problem().variable(index);
        return new Member(
                variable.name(),
                variable.origin(),
                plan.cells().get(index).count(),
                index >= plan.split().modelVariables());
    }

    private Bag bag(int index, List<Member> members, @Nullable Lift lift) {
        Schedule schedule = plan.schedules().get(index);
        return new Bag(
                plan.decomposition().parents()[index],
                Arrays.stream(schedule.bag().variables()).mapToObj(members::get).toList(),
                schedule.bag().local().constraints().stream()
                        .map(c -> new Condition(c.name(), c.origin(), c.scope().length))
                        .sorted(Comparator.comparingInt(Condition::variables).reversed())
                        .toList(),
                lift == null ? Sizes.maxTuples(schedule) : lift.table(index).size());
    }
}
