package org.treelift.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.budget.Rule;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.local.Incumbent;
import org.treelift.local.LoopDescent;
import org.treelift.numeric.interval.Rounding;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.semidefinite.HermitianForm;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import org.treelift.solution.Verdict;
import org.treelift.tables.Guarantee;

/**
 * The refinement loop. It alternates between searches that raise the bound and a heuristic that lowers the incumbent,
 * and shares the effort among them by counting operations, so that a run can be repeated exactly.
 */
public final class SearchLoop {

    /** A descent in more variables may take long, so it waits for a bound and the better start that comes with it. */
    private static final int MANY_VARIABLES = 500;

    /** In a tree it waits for this many operations for each variable. */
    private static final long WORK_PER_VARIABLE = 1_500_000;

    /** The heuristic's share of the head start, of the later effort, and of that effort while there is no point. */
    private static final double FIRST_SHARE = 0.6;

    private static final double SHARE = 0.1;
    private static final double URGENT_SHARE = 0.5;

    /** Attempts that succeed may take this share besides. */
    private static final double MAX_REFUND = 0.15;

    /** Such a problem gets few attempts from its share, and so one more whenever a bound leaves only this share of the gap. */
    private static final double NARROWED = 0.3;

    /** Or when its tree has grown by this factor: against a poor incumbent, the gap stays and the tuples multiply. */
    private static final double GROWN = 1.125;

    /** More attempts between two rounds would start from much the same tuples. */
    private static final int MAX_ATTEMPTS = 4;

    /** Once the bound has reached a phantom, the search gets as many operations again and this many more, to pass it or to find a true point. */
    private static final long PHANTOM_EFFORT = Portfolio.HEAD_START;

    private final Problem declared;
    private final Rescaling units;
    private final Problem problem;
    private final double gap;
    private final Goal goal;

    private final Budget budget;
    private final Incumbent incumbent;
    private final @Nullable HermitianForm hermitian;
    private final Supplier<Portfolio> opening;
    private @Nullable Portfolio searches;

    private long round;

    /** The work at which the bound has reached a phantom; negative while it has not. */
    private long haunted = -1;

    private long tuplesAtAttempt;
    private double boundAtAttempt = Double.NEGATIVE_INFINITY;

    /** The best bound of any round. That of a search may fall for a while, when its slopes change. */
    private volatile double proven = Double.NEGATIVE_INFINITY;

    /** The least cost above which the searches have deleted points. */
    private double cutoff = Double.POSITIVE_INFINITY;

    /**
     * Points are verified in {@code declared}, and sought in the rescaled problem.
     *
     * @param hermitian the problem's form as a power flow, if it has one, in which descents are quicker
     */
    public SearchLoop(
            Problem declared,
            Rescaling units,
            Goal goal,
            @Nullable HermitianForm hermitian,
            Supplier<Portfolio> opening,
            Budget budget) {
        this.opening = opening;
        this.declared = declared;
        this.units = units;
        this.problem = units.problem();
        this.gap = goal.gap();
        this.goal = goal;

        this.budget = budget;
        this.hermitian = hermitian;
        incumbent = new Incumbent(declared, units, gap, budget.stop());
    }

    public Incumbent incumbent() {
        return incumbent;
    }

    public double proven() {
        return proven;
    }

    public long work() {
        return searches == null ? 0 : searches.work();
    }

    private Portfolio searches() {
        return Objects.requireNonNull(searches);
    }

    public Guarantee.Refined guarantee(boolean reached) {
        Incumbent.Point best = incumbent.reported();
        return new Guarantee.Refined(gap, best == null ? null : best.coordinates(), reached);
    }

    /** What keeps the gap open, if that is a phantom, or what is wrong with the point, if that is one. Safe to call from any thread. */
    public List<Diagnostic> warnings() {
        Incumbent.Phantom phantom = incumbent.phantom();
        boolean telling = phantom != null
                && !isClosed()
                && (proven >= goal.target(phantom.value()) || (incumbent.best() == null && phantom.point() != null));
        return phantom != null && telling
                ? List.of(phantom.blame().warning(declared.objective().sense().orient(phantom.value())))
                : List.of();
    }

    private boolean isHopeless() {
        Incumbent.Phantom phantom = incumbent.phantom();
        boolean reached = phantom != null && proven >= goal.target(phantom.value());
        haunted = !reached ? -1 : haunted < 0 ? work() : haunted;
        return reached && work() > 2 * haunted + PHANTOM_EFFORT;
    }

    /** The bound and the point so far. Safe to call from any thread. */
    public Answer answer(Method method) {
        Incumbent.Point best = incumbent.reported();
        Verdict verdict = new Verdict(declared, method, guarantee(false), proven);
        return (best == null ? verdict.withoutPoint() : verdict.on(best.coordinates(), best.verification(), true))
                .with(warnings());
    }

    /** Searches until the gap is met, the budget is spent, or all searches are full. What is worse than the incumbent is deleted. */
    public Outcome run(Predicate<Search> full) {
        double[] point = null;
        try {
            do {
                dropSearches();
                searches = opening.get();
                cutoff = Double.POSITIVE_INFINITY;
            } while (!search(full));
            Search best = leader();
            best.prune(cutoff());
            point = best.bound() < incumbent.value() ? units.toModel(best.point(best.best())) : null;
        } catch (OutOfMemoryError e) {
            dropSearches();
        }
        return new Outcome(
                reason(),
                Math.min(proven, incumbent.value()),
                incumbent.best(),
                point == null ? incumbent.point() : point,
                work());
    }

    private Outcome.Reason reason() {
        if (isClosed()) {
            return Math.min(proven, incumbent.value()) == Double.POSITIVE_INFINITY
                    ? Outcome.Reason.INFEASIBLE
                    : Outcome.Reason.CLOSED;
        }
        if (searches == null) {
            return Outcome.Reason.OUT_OF_MEMORY;
        }
        if (leader().isExhausted() || isHopeless()) {
            return Outcome.Reason.EXHAUSTED;
        }
        return budget.isSpent() ? Outcome.Reason.STOPPED : Outcome.Reason.FULL;
    }

    /** The search with the best bound, unless the searches have been dropped. */
    public Optional<Search> best() {
        return Optional.ofNullable(searches).map(Portfolio::leader);
    }

    /** Where the gap sits, once a run has left it open. */
    public Optional<Diagnostic> openGap() {
        double value = incumbent.value();
        boolean open = !Double.isFinite(value) || value - proven > gap * Math.max(1, Math.abs(value));
        return best().filter(search -> open
                        && Double.isFinite(search.bound())
                        && search.bound() < incumbent.value()
                        && search.work() > 0)
                .flatMap(search ->
                        new OpenGap(declared, units, search.point(search.best())).note(proven, incumbent.value()));
    }

    /** Frees nearly all the memory. The bound and the point stand without it. */
    public void dropSearches() {
        searches = null;
    }

    /** False if the bound has refuted the incumbent, so that all that was deleted against it is needed again. */
    private boolean search(Predicate<Search> tooLarge) {
        noteBound();
        LoopDescent loops = hermitian == null || !Rule.LOOP_DESCENT.isOn()
                ? null
                : LoopDescent.of(hermitian, units, budget.stop()).orElse(null);
        Errands errands = new Errands(
                stop -> new PrimalHeuristic(declared, units, incumbent, loops, stop),
                incumbent,
                budget,
                WORK_PER_VARIABLE / 3 * problem.variables().size());
        PrimalHeuristic heuristic = errands.heuristic;
        if (!declared.start().isEmpty() && incumbent.best() == null) {
            heuristic.beginAt(Start.of(declared, units, incumbent));
        }
        if (problem.objective().body().isConstant() && hermitian == null) {
            heuristic.settle();
        }
        if ((hermitian != null || problem.variables().size() <= MANY_VARIABLES)
                && (incumbent.best() == null || !declared.start().isEmpty())) {
            heuristic.begin();
        }

        try {
            if (!rounds(errands, tooLarge)) {
                return false;
            }
            if (!isClosed()) {
                errands.finish();
            }
        } finally {
            errands.abandon();
        }
        return noteBound();
    }

    private boolean rounds(Errands errands, Predicate<Search> tooLarge) {
        while (leader().bound() < target()
                && !budget.isSpent()
                && leader().bound() < Rounding.HUGE / 2
                && !isHopeless()) {
            searches().admit(new Standing(errands));
            boolean open = leader().bound() < target() && !searches().isFull(leader(), tooLarge);
            Search search = open ? searches().next(tooLarge, incumbent.value()) : null;
            if (search == null || budget.isSpent()) {
                if (leader().bound() > proven && noteBound()) {
                    // A search that has just joined has done this.
                    report();
                }
                break;
            }
            search.refine(cutoff(), incumbent.value(), target());

            if (!noteBound()) {
                return false;
            }
            explore(errands, search);
            report();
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

    private double target() {
        return goal.target(incumbent.value());
    }

    public boolean isClosed() {
        return proven >= target();
    }

    private Search leader() {
        return searches().leader();
    }

    private void explore(Errands errands, Search search) {
        int variables = problem.variables().size();
        if (variables > MANY_VARIABLES
                && search.isTree()
                && searches().isRising()
                && work() < WORK_PER_VARIABLE * variables) {
            return;
        }
        if (search.bound() < target() && !budget.isSpent()) {
            double[] plan = search.plan().orElse(null);
            incumbent.offer(plan == null ? search.point(search.best()) : plan);
            if (!errands.isFree(work())) {
                return;
            }
            if (plan == null) {
                attempt(errands, search);
            } else {
                polish(errands.heuristic, plan);
            }
        }
    }

    private void attempt(Errands errands, Search search) {
        PrimalHeuristic heuristic = errands.heuristic;
        long work = work();
        double allowance = allowance(work, incumbent.value());
        long refund = (long) (MAX_REFUND * work());
        boolean narrowed = problem.variables().size() > MANY_VARIABLES
                && (incumbent.value() - search.bound() < NARROWED * (incumbent.value() - boundAtAttempt)
                        || (search.isTree() && search.tuples() > GROWN * tuplesAtAttempt));
        if (!narrowed && heuristic.work(refund) >= 2 * allowance) {
            return;
        }
        if (narrowed) {
            boundAtAttempt = search.bound();
            tuplesAtAttempt = search.tuples();
        }
        // A small problem would lose more by learning of a point late. A certificate's logs are those of the rounds'
        // threads.
        boolean beside = work() > Portfolio.HEAD_START
                && (incumbent.best() != null
                        || (search.isTree() && problem.variables().size() > MANY_VARIABLES))
                && search.root().proof == null;
        int most = narrowed || heuristic.work(refund) < allowance ? MAX_ATTEMPTS : 0;
        Scene scene = heuristic.look(search, most, beside);
        double bound = leader().bound();
        BooleanSupplier wanted = () -> heuristic.work(refund) < allowance(work, heuristic.value())
                && bound < goal.target(heuristic.value())
                && !heuristic.isStopped();
        Runnable attempts = () -> {
            if (narrowed) {
                heuristic.fromBest(scene);
            }
            if (heuristic.work(refund) < 2 * allowance) {
                heuristic.follow(scene);
            }
            for (int number = 0; number < most && wanted.getAsBoolean(); number++) {
                heuristic.explore(scene, number);
            }
        };
        if (most > 0 || scene.whole().isPresent()) {
            errands.run(attempts, beside, work);
        }
    }

    private static double allowance(long work, double value) {
        return FIRST_SHARE * Portfolio.HEAD_START + (Double.isFinite(value) ? SHARE : URGENT_SHARE) * work;
    }

    private void report() {
        round++;
        double value = incumbent.value();
        double bound = Math.min(leader().bound(), value);
        if (Double.isFinite(bound)) {
            goal.listener().accept(new Round(round, bound, value, searches().tuples(), work(), leader().name()));
        }
    }

    private final class Standing implements Strategy.Aim {
        private final Errands errands;

        Standing(Errands errands) {
            this.errands = errands;
        }

        @Override
        public void descendFrom(double[] point) {
            errands.finish();
            errands.heuristic.polish(point);
        }

        @Override
        public double cutoff() {
            return SearchLoop.this.cutoff();
        }

        @Override
        public double incumbent() {
            return incumbent.value();
        }

        @Override
        public double target() {
            return SearchLoop.this.target();
        }

        @Override
        public void offer(double[] point) {
            incumbent.offer(point);
        }
    }

    /** A plan is feasible as it is, and a descent in all its variables waits until it is a small part of the effort. */
    private void polish(PrimalHeuristic heuristic, double[] plan) {
        if ((incumbent.best() == null
                        || work() > WORK_PER_VARIABLE * problem.variables().size())
                && heuristic.work(0) < SHARE * work()) {
            heuristic.polish(plan);
        }
    }
}
