package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.discretization.pieces.Lattice;
import org.treelift.discretization.splitting.Layout;
import org.treelift.discretization.splitting.Split;
import org.treelift.interval.Rounding;
import org.treelift.local.Incumbent;
import org.treelift.local.LoopDescent;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.semidefinite.HermitianForm;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.tables.Guarantee;

/**
 * The refinement loop. It alternates between searches that raise the bound and a heuristic that lowers the incumbent,
 * and shares the effort among them by counting operations, so that a run can be repeated exactly.
 */
final class SearchLoop {
    /** The bound is taken a little past the gap, so that a solver's rounding cannot put it back outside. */
    private static final double MARGIN = 0.98;

    /** Most problems with fewer LP columns close as one bag, within this many operations. */
    private static final int LARGE_LP = 150;

    private static final long HEAD_START = 50_000_000;

    /** A descent in more variables may take long, so it waits for a bound and the better start that comes with it. */
    private static final int MANY_VARIABLES = 500;

    /** The search with the worse bound gets at most a part in this many of the leader's effort, and at least a part in that. */
    private static final double MIN_HANDICAP = 4;

    private static final double MAX_HANDICAP = 40;

    /** The heuristic's share of the head start, of the later effort, and of that effort while a better point is urgent. */
    private static final double FIRST_SHARE = 0.6;

    private static final double SHARE = 0.1;
    private static final double URGENT_SHARE = 0.5;

    /** Attempts that succeed may take this share besides. */
 private static final double MAX_REFUND = 0.3;

 /** More attempts between two rounds would start from much the same tuples. */
    private static final int MAX_ATTEMPTS = 4;

    private final Problem declared;
    private final Rescaling units;
    private final Problem problem;
    private final double gap;
    private final Goal goal;
    private final boolean pieces;
    private final Budget budget;
    private final Incumbent incumbent;
    private final @Nullable HermitianForm hermitian;
    private final List<Search> searches = new ArrayList<>();
    private Predicate<Search> tooLarge = search -> false;
    private boolean treeTried;
    private @Nullable MomentTrial moments;
 private @Nullable BlockTrial blocks;
    private long round;

    /** The best bound of any round. That of a search may fall for a while, when its slopes change. */
    private volatile double proven = Double.NEGATIVE_INFINITY;

    /** The least cost above which the searches have deleted points. */
    private double cutoff = Double.POSITIVE_INFINITY;

    /**
     * Points are verified in {@code declared}, and sought in the rescaled problem.
     *
     * @param pieces whether the tuples keep their polytopes, and every feasible point however costly
     */
    SearchLoop(Problem declared, Rescaling units, Goal goal, boolean pieces, Budget budget) {
        this.declared = declared;
        this.units = units;
        this.problem = units.problem();
        this.gap = Math.max(goal.gap(), Verdict.LEAST_GAP);
        this.goal = goal;
        this.pieces = pieces;
        this.budget = budget;
        hermitian = HermitianForm.of(declared).orElse(null);
        incumbent = new Incumbent(declared, units, gap, budget.stop());
    }

    Incumbent incumbent() {
        return incumbent;
    }

    double proven() {
        return proven;
    }

    long work() {
        return searches.stream().mapToLong(Search::work).sum();
    }

    Guarantee.Refined guarantee(boolean reached) {
        return new Guarantee.Refined(gap, incumbent.point(), reached);
    }

    /** The bound and the point so far. Safe to call from any thread. */
    Answer answer() {
        Incumbent.Point best = incumbent.best();
        Verdict verdict = new Verdict(declared, pieces ? Method.PIECES : Method.CELLS, guarantee(false), proven);
        return best == null ? verdict.withoutPoint() : verdict.on(best.coordinates(), best.verification(), true);
    }

    /** Searches until the gap is met, the budget is spent, or all searches are too large. Returns the best one. */
    Search run(Predicate<Search> limit) {
        tooLarge = limit;
        do {
            searches.clear();
            searches.add(firstSearch());
            treeTried = goal.tree() != null || (hermitian != null && !pieces);
            moments = treeTried || pieces ? null : new MomentTrial(problem, budget);
 blocks = treeTried || pieces ? null : new BlockTrial(problem, budget);
            cutoff = Double.POSITIVE_INFINITY;
        } while (!search(true));
        leader().prune(cutoff());
        return leader();
    }

    /** The same, going on with one search of pieces. */
    void resume(Search search, Predicate<Search> limit) {
        tooLarge = limit;
        searches.clear();
        searches.add(search);
        treeTried = true;
        search(false);
    }

    /** Frees nearly all the memory. The bound and the point stand without it. */
    void dropSearches() {
        searches.clear();
    }

    private @Nullable Function<Problem, Lattice> lattices() {
        return pieces ? split -> Lattice.of(split, units, gap) : null;
    }

    private Search firstSearch() {
        Layout tree = goal.tree();
        if (tree == null) {
            return hermitian == null || pieces
                    ? SearchTrees.whole(problem, lattices(), budget)
                    : SearchTrees.conic(hermitian.relaxed(), units, budget);
        }
        Split split = tree.split();
        Split rescaled = new Split(units.apply(split.problem()), split.links(), split.routes(), split.order());
        return new Search(rescaled, tree.decomposition(), lattices(), budget);
    }

    /** False if the bound has refuted the incumbent, so that all that was deleted against it is needed again. */
    private boolean search(boolean fresh) {
        noteBound();
        PrimalHeuristic heuristic = new PrimalHeuristic(
                units,
                incumbent,
                hermitian == null
                        ? null
                        : LoopDescent.of(hermitian, units, budget.stop()).orElse(null),
                budget.stop());
        if (!declared.start().isEmpty() && incumbent.best() == null) {
            heuristic.beginAt(Start.of(declared, units, incumbent));
        }
        if ((hermitian != null || problem.variables().size() <= MANY_VARIABLES)
                && (incumbent.best() == null || !declared.start().isEmpty())) {
            heuristic.begin();
        }
        if (pieces && fresh) {
            leader().proveAll(target());
            noteBound();
        }
        while (leader().bound() < target() && !budget.isSpent() && leader().bound() < Rounding.HUGE / 2) {
            addTreeWhenDue();
            if (blocks != null) {
                blocks.attempt(work(), leader().bound(), cutoff(), target()).ifPresent(searches::add);
            }
            if (moments != null) {
                moments.attempt(work(), leader().bound(), cutoff(), target()).ifPresent(searches::add);
            }
            Search search = leader().bound() < target() ? next() : null;
            if (search == null || budget.isSpent()) {
                break;
            }
            search.refine(cutoff(), incumbent.value(), target());
            if (!noteBound() && !pieces) {
                return false;
            }
            explore(heuristic, search);
            report();
        }
        return noteBound() || pieces;
    }

    private boolean noteBound() {
        proven = Math.max(proven, Math.min(leader().bound(), cutoff));
        return incumbent.survives(proven);
    }

    /** Around a doubtful point there is room for the bound to pass it, and so to refute it. */
    private double cutoff() {
        Incumbent.Point best = incumbent.best();
        if (best != null && !pieces) {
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
            SearchTrees.tree(problem, goal.split(), lattices(), budget).ifPresent(searches::add);
            if (pieces && searches.size() > 1) {
                searches.get(1).proveAll(target());
            }
            if (searches.size() > 1 && columns > Bounder.MAX_LP_COLUMNS) {
                searches.remove(whole);
            }
        }
    }

    double target() {
        double value = incumbent.value();
        return Double.isFinite(value) ? value - MARGIN * gap * Math.max(1, Math.abs(value)) : value;
    }

    boolean isClosed() {
        return proven >= target();
    }

    private Search leader() {
        return Collections.max(searches, Comparator.comparingDouble(Search::bound));
    }

    /** The search that is furthest behind its share of the effort; null if none can go on. */
    private @Nullable Search next() {
        if (!pieces && isFull(leader())) {
            return null;
        }
        return searches.stream()
                .filter(search -> !search.isExhausted() && !isFull(search))
                .min(Comparator.comparingDouble(search -> search.work() * handicap(search)))
                .orElse(null);
    }

    private boolean isFull(Search search) {
        return tooLarge.test(search) || search.bytes() >= Runtime.getRuntime().maxMemory() / 3 / searches.size();
    }

    /** A tree starts behind and may overtake, so the search with the worse bound keeps a share, if a falling one. */
    private double handicap(Search search) {
        double best = leader().bound();
        if (search.bound() == best) {
            return 1;
        }
        double ratio = Double.isFinite(incumbent.value())
                ? (incumbent.value() - search.bound()) / (incumbent.value() - best)
                : 1 + (best - search.bound()) / Math.max(1, Math.abs(best));
        return Math.min(MAX_HANDICAP, MIN_HANDICAP * ratio * ratio);
    }

    private void explore(PrimalHeuristic heuristic, Search search) {
        if (search.bound() < target() && !budget.isSpent()) {
            incumbent.offer(search.point(search.best()));
            // A late incumbent leaves needless pieces behind, and a large problem gets few descents from a small share.
            boolean urgent =
                    incumbent.point() == null || (pieces && problem.variables().size() > MANY_VARIABLES);
            double share = urgent ? URGENT_SHARE : SHARE;
            double allowance = FIRST_SHARE * HEAD_START + share * work();
            long refund = (long) (MAX_REFUND * work());
 heuristic.follow(search, heuristic.work(refund) < 2 * allowance);
            for (int attempt = 0;
                    attempt < MAX_ATTEMPTS
                            && heuristic.work(refund) < allowance
                            && leader().bound() < target()
                            && !budget.isSpent();
                    attempt++) {
                heuristic.explore(search);
            }
        }
    }

    private void report() {
        round++;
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
