package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.Progress;
import org.treelift.Settings;
import org.treelift.budget.Budget;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.local.Incumbent;
import org.treelift.problem.Objective;
import org.treelift.problem.Problem;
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
    /** Rounding leaves about this much, whatever is asked for. */
    private static final double LEAST_GAP = 1e-9;
    /** Most problems with fewer LP columns close as one bag, within this many operations. */
    private static final int LARGE_LP = 150;

    private static final int MANY_VARIABLES = 500;

    private static final long HEAD_START = 50_000_000;

    private final Problem problem;
    private final double gap;
    private final Settings settings;
    private final Budget budget;
    private final Incumbent incumbent;
    private final Scout scout;
    private final List<Search> searches = new ArrayList<>();
    private boolean treeTried;

    /** Points are verified in {@code declared}, and sought in {@code presolved}. */
    public Refinement(Problem declared, Problem presolved, double gap, Settings settings, Budget budget) {
        this.problem = presolved;
        this.gap = Math.max(gap, LEAST_GAP);
        this.settings = settings;
        this.budget = budget;
        incumbent = new Incumbent(declared);
        scout = new Scout(presolved, incumbent, budget.stop());
    }

    /** Refines until the gap is met or the budget is spent. Throws {@link Infeasible} if that is proven. */
    public Result run() {
        return run(Trees.whole(problem, budget));
    }

    /** The same, on this tree alone. */
    public Result run(Split split, TreeDecomposition decomposition) {
        treeTried = true;
        return run(new Search(split, decomposition, budget));
    }

    private Result run(Search first) {
        searches.add(first);
        // A large problem's descent may take long, so it waits for a bound and the better start that comes with it.
        if (problem.variables().size() <= MANY_VARIABLES) {
            scout.begin();
        }
        for (long round = 1; !isClosed() && !budget.isSpent(); round++) {
            addTreeWhenDue();
            Search search = next();
            if (search == null) {
                break;
            }
            search.refine(incumbent.value(), target());
            explore(search);
            report(round);
        }
        searches.forEach(search -> search.prune(incumbent.value()));
        Lift lift = Export.of(problem, leader(), incumbent, budget.maxColumns());
        return new Result(lift, new Guarantee.Refined(gap, incumbent.point(), isClosed()), leader().width());
    }

    private void addTreeWhenDue() {
        Search whole = searches.get(0);
        int columns = treeTried ? 0 : whole.nodes().get(0).bounder(0).columns();
        if (!treeTried && (columns > LARGE_LP || whole.work() > HEAD_START || whole.isExhausted())) {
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
        return leader().bound() >= target();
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
    private void explore(Search search) {
        if (search.bound() < target()) {
            incumbent.offer(search.point(search.best()));
            double share = incumbent.point() == null ? 0.5 : 0.1;
            double allowance = 0.6 * HEAD_START
                    + share * searches.stream().mapToLong(Search::work).sum();
            for (int attempt = 0;
                    attempt < 4 && scout.work() < allowance && !isClosed() && !budget.isSpent();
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
