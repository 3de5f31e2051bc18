package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.Progress;
import org.treelift.Settings;
import org.treelift.budget.Budget;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.interval.Rounding;
import org.treelift.local.Incumbent;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.splitting.Split;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;

/**
 * The refinement loop. It alternates between searches that raise the bound and a scout that lowers the incumbent, and
 * shares the effort among them by counting operations, so that a run can be repeated exactly.
 */
public final class Refinement {
    /** The tables of the best bound. {@code width} is that of the bags they were refined in. */
    public record Result(Lift lift, Guarantee.Refined guarantee, int width) {}

    /** The bound is taken a little past the gap, so that a solver's rounding cannot put it back outside. */
    private static final double MARGIN = 0.98;

    /** Most problems with fewer LP columns close as one bag, within this many operations. */
    private static final int LARGE_LP = 150;

    private static final int MANY_VARIABLES = 500;

    private static final long HEAD_START = 50_000_000;

    /** Once time is up, more tuples than this would take too long to turn into tables. */
    private static final long QUICK_EXPORT = 100_000;

    private final Problem declared;
    private final Rescaling units;
    private final Problem problem;
    private final double gap;
    private final Settings settings;
    private final Budget budget;
    private final Incumbent incumbent;
    private final List<Search> searches = new ArrayList<>();
    private boolean treeTried;

    /** The best bound of any round. That of a search may fall for a while, when its slopes change. */
    private volatile double proven = Double.NEGATIVE_INFINITY;

    /** The least cost above which the searches have deleted points. */
    private double cutoff = Double.POSITIVE_INFINITY;

    /** Points are verified in {@code declared}, and sought in the rescaled problem. */
    public Refinement(Problem declared, Rescaling units, double gap, Settings settings, Budget budget) {
        this.declared = declared;
        this.units = units;
        this.problem = units.problem();
        this.gap = Math.max(gap, Verdict.LEAST_GAP);
        this.settings = settings;
        this.budget = budget;
        incumbent = new Incumbent(declared, units, this.gap, budget.stop());
    }

    /** Refines until the gap is met or the budget is spent. Throws {@link Infeasible} if that is proven. */
    public Result run() {
        return run(() -> Trees.whole(problem, budget), false);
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
                return result(Export.of(declared, units, leader(), incumbent, budget.maxColumns()), width);
            }
        } catch (OutOfMemoryError e) {
            // The searches hold nearly all the memory, and the bound and the point stand without them.
            searches.clear();
        }
        return result(Export.ofBound(declared, Math.min(proven, incumbent.value())), width);
    }

    private Result result(Lift lift, int width) {
        return new Result(lift, new Guarantee.Refined(gap, incumbent.point(), isClosed()), Math.max(0, width));
    }

    /** False if the bound has refuted the incumbent, so that all that was deleted against it is needed again. */
    private boolean search() {
        noteBound();
        Scout scout = new Scout(problem, incumbent, budget.stop());
        // A large problem's descent may take long, so it waits for a bound and the better start that comes with it.
        if (problem.variables().size() <= MANY_VARIABLES) {
            scout.begin();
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
            explore(scout, search);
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
            Trees.tree(problem, settings.split(), budget).ifPresent(searches::add);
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
        return Math.min(20, 4 * ratio * ratio);
    }

    /** After a start of its own, the scout gets a tenth of the effort, and half until it has found a point. */
    private void explore(Scout scout, Search search) {
        if (search.bound() < target() && !budget.isSpent()) {
            incumbent.offer(search.point(search.best()));
            double share = incumbent.point() == null ? 0.5 : 0.1;
            double allowance = 0.6 * HEAD_START
                    + share * searches.stream().mapToLong(Search::work).sum();
            for (int attempt = 0;
                    attempt < 4 && scout.work() < allowance && leader().bound() < target() && !budget.isSpent();
                    attempt++) {
                scout.explore(search);
            }
        }
    }

    private void report(long round) {
        Objective.Sense sense = problem.objective().sense();
        double value = incumbent.value();
        double bound = Math.min(leader().bound(), value);
        if (Double.isFinite(bound)) {
            settings.listener()
                    .accept(new Progress(
                            round,
                            sense.orient(bound),
                            Double.isFinite(value) ? sense.orient(value) : null,
                            Double.isFinite(value) ? (value - bound) / Math.max(1, Math.abs(value)) : null,
                            searches.stream().mapToLong(Search::tuples).sum()));
        }
    }
}
