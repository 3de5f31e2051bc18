package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.discretization.splitting.Split;
import org.treelift.interval.Rounding;
import org.treelift.local.Incumbent;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;

/**
 * The refinement loop. It alternates between searches that raise the bound and a heuristic that lowers the incumbent, and
 * shares the effort among them by counting operations, so that a run can be repeated exactly.
 */
public final class Refinement {
    /**
     * What a refinement is asked for.
     *
     * @param split whether a tree may split long rows
     */
    public record Goal(double gap, boolean split, Consumer<Round> listener) {}

    /** The tables of the best bound. {@code width} is that of the bags they were refined in. */
    public record Result(Lift lift, Guarantee.Refined guarantee, int width) {}

    /** The bound is taken a little past the gap, so that a solver's rounding cannot put it back outside. */
    private static final double MARGIN = 0.98;

    /** Most problems with fewer LP columns close as one bag, within this many operations. */
    private static final int LARGE_LP = 150;

    private static final long HEAD_START = 50_000_000;

    /** A descent in more variables may take long, so it waits for a bound and the better start that comes with it. */
    private static final int MANY_VARIABLES = 500;

    /** The search with the worse bound gets at most a part in this many of the leader's effort, and at least a part in that. */
    private static final double MIN_HANDICAP = 4;

    private static final double MAX_HANDICAP = 20;

    /** The heuristic's share of the head start, of the later effort, and of that effort while there is no point. */
    private static final double FIRST_SHARE = 0.6;

    private static final double SHARE = 0.1;
    private static final double SHARE_WITHOUT_POINT = 0.5;

    /** More attempts between two rounds would start from much the same tuples. */
    private static final int MAX_ATTEMPTS = 4;

    /** Once time is up, more tuples than this would take too long to turn into tables. */
    private static final long QUICK_EXPORT = 100_000;

    private final Problem declared;
    private final Rescaling units;
    private final Problem problem;
    private final double gap;
    private final Goal goal;
    private final Budget budget;
    private final Incumbent incumbent;
    private final List<Search> searches = new ArrayList<>();
    private boolean treeTried;

    /** The best bound of any round. That of a search may fall for a while, when its slopes change. */
    private volatile double proven = Double.NEGATIVE_INFINITY;

    /** The least cost above which the searches have deleted points. */
    private double cutoff = Double.POSITIVE_INFINITY;

    /** Points are verified in {@code declared}, and sought in the rescaled problem. */
    public Refinement(Problem declared, Rescaling units, Goal goal, Budget budget) {
        this.declared = declared;
        this.units = units;
        this.problem = units.problem();
        this.gap = Math.max(goal.gap(), Verdict.LEAST_GAP);
        this.goal = goal;
        this.budget = budget;
        incumbent = new Incumbent(declared, units, this.gap, budget.stop());
    }

    /** Refines until the gap is met or the budget is spent. Throws {@link Infeasible} if that is proven. */
    public Result run() {
        return run(() -> SearchTrees.whole(problem, budget), false);
    }

    /** The same, on this tree alone. */
    public Result run(Split split, TreeDecomposition decomposition) {
        Split rescaled = new Split(units.apply(split.problem()), split.links(), split.routes(), split.order());
        return run(() -> new Search(rescaled, decomposition, budget), true);
    }

    /** The bound and the point so far. Safe to call from any thread. */
    public Answer answer() {
        Incumbent.Point best = incumbent.best();
        Guarantee guarantee = new Guarantee.Refined(gap, best == null ? null : best.coordinates(), false);
        Verdict verdict = new Verdict(declared, Method.CELLS, guarantee, proven);
        return best == null ? verdict.withoutPoint() : verdict.on(best.coordinates(), best.verification(), true);
    }

    private Result run(Supplier<Search> first, boolean onlyTree) {
        int width = -1;
        try {
            do {
                searches.clear();
                searches.add(first.get());
                width = leader().width();
                treeTried = onlyTree;
                cutoff = Double.POSITIVE_INFINITY;
            } while (!search());
            width = leader().width();
            boolean hurried =
                    budget.isSpent() && !isClosed() && (leader().tuples() > QUICK_EXPORT || leader().bound() < proven);
            if (!hurried) {
                leader().prune(cutoff());
                return result(RefinedTables.of(declared, units, leader(), incumbent, budget.maxColumns()), width);
            }
        } catch (OutOfMemoryError e) {
            // The searches hold nearly all the memory, and the bound and the point stand without them.
            searches.clear();
        }
        return result(RefinedTables.ofBound(declared, Math.min(proven, incumbent.value())), width);
    }

    private Result result(Lift lift, int width) {
        return new Result(lift, new Guarantee.Refined(gap, incumbent.point(), isClosed()), Math.max(0, width));
    }

    /** False if the bound has refuted the incumbent, so that all that was deleted against it is needed again. */
    private boolean search() {
        noteBound();
        PrimalHeuristic heuristic = new PrimalHeuristic(problem, incumbent, budget.stop());
        if (problem.variables().size() <= MANY_VARIABLES) {
            heuristic.begin();
        }
        for (long round = 1;
                leader().bound() < target() && !budget.isSpent() && leader().bound() < Rounding.HUGE / 2;
                round++) {
            addTreeWhenDue();
            Search search = next();
            if (search == null || budget.isSpent()) {
                break;
            }
            search.refine(cutoff(), target());
            if (!noteBound()) {
                return false;
            }
            explore(heuristic, search);
            report(round);
        }
        return true;
    }

    private boolean noteBound() {
        proven = Math.max(proven, Math.min(leader().bound(), cutoff));
        return incumbent.survives(proven);
    }

    /** Around a doubtful point there is room for the bound to pass it, and so to refute it. */
    private double cutoff() {
        Incumbent.Point best = incumbent.best();
        if (best != null) {
            double room = best.doubtful() ? 2 * gap * Math.max(1, Math.abs(best.value())) : 0;
            cutoff = Math.min(cutoff, best.value() + room);
        }
        return cutoff;
    }

    private void addTreeWhenDue() {
        Search whole = searches.get(0);
        int columns = treeTried ? 0 : whole.nodes().get(0).bounder(0).columns();
        if (!treeTried
                && !budget.isSpent()
                && (columns > LARGE_LP || whole.work() > HEAD_START || whole.isExhausted())) {
            treeTried = true;
            SearchTrees.tree(problem, goal.split(), budget).ifPresent(searches::add);
            if (searches.size() > 1 && columns > Bounder.MAX_LP_COLUMNS) {
                searches.remove(whole);
            }
        }
    }

    private double target() {
        double value = incumbent.value();
        return Double.isFinite(value) ? value - MARGIN * gap * Math.max(1, Math.abs(value)) : value;
    }

    private boolean isClosed() {
        return proven >= target();
    }

    private Search leader() {
        return Collections.max(searches, Comparator.comparingDouble(Search::bound));
    }

    /** The search that is furthest behind its share of the effort; null if none can go on. */
    private @Nullable Search next() {
        if (isFull(leader())) {
            return null;
        }
        return searches.stream()
                .filter(search -> !search.isExhausted() && !isFull(search))
                .min(Comparator.comparingDouble(search -> search.work() * handicap(search)))
                .orElse(null);
    }

    private boolean isFull(Search search) {
        return search.tuples() >= budget.maxColumns()
                || search.bytes() >= Runtime.getRuntime().maxMemory() / 3 / searches.size();
    }

    /** A tree starts behind and may overtake, so the search with the worse bound keeps a share, if a falling one. */
    private double handicap(Search search) {
        double best = leader().bound();
        if (search.bound() == best) {
            return 1;
        }
        double ratio = Double.isFinite(incumbent.value())
                ? (incumbent.value() - search.bound()) / (incumbent.value() - best)
                : 1;
        return Math.min(MAX_HANDICAP, MIN_HANDICAP * ratio * ratio);
    }

    private void explore(PrimalHeuristic heuristic, Search search) {
        if (search.bound() < target() && !budget.isSpent()) {
            incumbent.offer(search.point(search.best()));
            double share = incumbent.point() == null ? SHARE_WITHOUT_POINT : SHARE;
            double allowance = FIRST_SHARE * HEAD_START
                    + share * searches.stream().mapToLong(Search::work).sum();
            for (int attempt = 0;
                    attempt < MAX_ATTEMPTS
                            && heuristic.work() < allowance
                            && leader().bound() < target()
                            && !budget.isSpent();
                    attempt++) {
                heuristic.explore(search);
            }
        }
    }

    private void report(long round) {
        double value = incumbent.value();
        double bound = Math.min(leader().bound(), value);
        if (Double.isFinite(bound)) {
            goal.listener()
                    .accept(new Round(
                            round,
                            bound,
                            value,
                            searches.stream().mapToLong(Search::tuples).sum()));
        }
    }
}
