package org.treelift.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.prices.ExactPrices;
import org.treelift.budget.Budget;
import org.treelift.budget.Rule;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.local.Incumbent;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.presolve.ranges.FinitePart;
import org.treelift.presolve.ranges.Ranges;
import org.treelift.presolve.ranges.Ray;
import org.treelift.problem.Method;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;
import org.treelift.search.Outcome;
import org.treelift.solution.Verdict;
import org.treelift.tables.Guarantee;

/**
 * Finds finite ranges for a problem in which some variables have none.
 *
 * <p>It looks for points within trial bounds, which it widens. Each better point may show the problem unbounded, or confine
 * all better ones to a finite box, which is then treated like any other. Nothing that is proven within trial bounds is
 * ever reported.
 */
final class OpenRanges {
    private static final double[] REACHES = {1e2, 1e4, 1e6, 1e9, 1e12};

    /** The operations of the first trials. Each pass over the reaches gets this many times those of the one before. */
    private static final long FIRST_EFFORT = 20_000_000;

    private static final int GROWTH = 8;

    /** Where only a box will do, the passes end with this effort. */
    private static final long LAST_EFFORT = FIRST_EFFORT * GROWTH * GROWTH;

    /** The box holds the points that are worse than the incumbent by up to this share, since it is feasible only within a tolerance. */
    private static final double ROOM = 1e-2;

    /** The share of the gap that a bound may use. */
    private static final double MARGIN = 0.9;

    private static final int NAMES_SHOWN = 5;

    /** How a pass over the reaches has ended. */
    private enum Pass {
        /** All better points lie in a finite box. */
        CONFINED,
        FINISHED,
        /** More effort might find more. */
        UNFINISHED
    }

    private final Problem problem;
    private final CompilerSettings settings;
    private final Budget budget;
    private final double gap;
    private final Trials trials;

    /** The problem with the bounds that hold below {@link #cutoff}. */
    private volatile Problem confined;

    private double cutoff = Double.POSITIVE_INFINITY;

    /** Whether a bound without a box is of use. */
    private boolean pricing;

    private volatile Incumbent.@Nullable Point best;
    private volatile double bound = Double.NEGATIVE_INFINITY;

    OpenRanges(Problem problem, CompilerSettings settings) {
        this.problem = problem;
        this.settings = settings;

        confined = problem;
        budget = settings.budget();
        gap = Math.max(
                Verdict.LEAST_GAP,
                Objects.requireNonNullElse(
                        settings.options().over(problem.options()).gap(), Request.DEFAULT_GAP));
        trials = new Trials(gap, settings.split(), budget);
    }

    /** What {@code finite} finds in a box that holds an optimum. Without such a box, the best point and bound that trials give. */
    Finding search(Function<Problem, Finding> finite) {
        pricing = true;
        settings.lastResort().accept(() -> unproven().answer());
        for (long effort = FIRST_EFFORT;
                !budget.isSpent();
                effort = Math.min(GROWTH * effort, Long.MAX_VALUE / GROWTH)) {
            Pass pass = tryReaches(effort);
            if (pass == Pass.CONFINED) {
                return withinCutoff(finite, Finding::bound).orElseGet(this::unproven);
            }
            boolean shaved = isClosed() || shave(threshold(), effort);
            boolean relaxed = relax(effort);
            if ((pass == Pass.FINISHED && shaved && relaxed) || isClosed()) {
                break;
            }
        }
        return unproven();
    }

    /** What {@code finite} makes of a box that holds an optimum. Without such a box, the problem is refused. */
    <T> T confined(Function<Problem, T> finite, ToDoubleFunction<T> boundOf) {
        for (long effort = FIRST_EFFORT; effort <= LAST_EFFORT && !budget.isSpent(); effort *= GROWTH) {
            Pass pass = tryReaches(effort);
            boolean shaved = pass == Pass.CONFINED || shave(cutoff, effort);
            if (Ranges.areFinite(confined)) {
                return withinCutoff(finite, boundOf).orElseThrow(this::refusal);
            }
            if ((pass == Pass.FINISHED && shaved) || isClosed()) {
                break;
            }
        }
        throw refusal();
    }

    private Pass tryReaches(long effort) {
        boolean finished = true;
        for (int k = 0; k < REACHES.length && !budget.isSpent(); k++) {
            double before = value();
            finished &= trial(REACHES[k], effort);
            if (value() < before && price()) {
                return Pass.FINISHED;
            }
            if (value() < before && confine()) {
                return Pass.CONFINED;
            }
            if (k > 0 && Double.isFinite(before) && !(value() < before - gap * Math.max(1, Math.abs(before)))) {
                break;
            }
        }
        return finished ? Pass.FINISHED : Pass.UNFINISHED;
    }

    private double value() {
        Incumbent.Point known = best;
        return known == null ? Double.POSITIVE_INFINITY : known.value();
    }

    private boolean isClosed() {
        return Double.isFinite(value()) && value() - bound <= gap * Math.max(1, Math.abs(value()));
    }

    private Problem fromBest(Problem part) {
        Incumbent.Point known = best;
        return known == null
                ? part
                : part.withStart(IntStream.range(0, known.coordinates().length)
                        .boxed()
                        .collect(Collectors.toMap(j -> j, j -> known.coordinates()[j])));
    }

    /** False if more effort might find more within these bounds. */
    private boolean trial(double reach, long effort) {
        try {
            Outcome found = trials.search(
                    fromBest(Ranges.within(confined, reach)),
                    effort,
                    Double.POSITIVE_INFINITY,
                    Double.NEGATIVE_INFINITY);
            offer(found);
            return found.isFinal();
        } catch (Infeasible e) {
            return true;
        }
    }

    private void offer(Outcome found) {
        Incumbent.Point point = found.best();
        if (point != null && point.value() < value()) {
            best = point;
        }
    }

    /** A bound at this cost would meet the gap. */
    private double threshold() {
        return best == null ? Double.POSITIVE_INFINITY : value() - MARGIN * gap * Math.max(1, Math.abs(value()));
    }

    /** Confines the points below a cost further. False if more effort might do more. */
    private boolean shave(double below, long effort) {
        Incumbent.Point known = best;
        Shaving shaving = new Shaving(trials, below, known == null ? null : known.coordinates(), effort);
        try {
            confined = shaving.narrow(confined);
            cutoff = Math.min(cutoff, below);
        } catch (Infeasible e) {
            noneBelow(Math.min(cutoff, below));
        }
        return shaving.isFinished();
    }

    private void noneBelow(double cost) {
        if (cost == Double.POSITIVE_INFINITY && best == null) {
            throw new Infeasible();
        }
        bound = Math.max(bound, Math.min(cost, value()));
    }

    /** Tries the Lagrangian at a new incumbent, which needs no ranges. True if that closes the gap. */
    private boolean price() {
        if (pricing && Rule.PRICES.isOn()) {
            noneBelow(ExactPrices.bound(problem, Objects.requireNonNull(best).coordinates(), gap, budget.stop()));
        }
        return pricing && isClosed();
    }

    /** Uses a new incumbent. True if all better points now lie in a finite box. */
    private boolean confine() {
        Incumbent.Point known = Objects.requireNonNull(best);
        Ray.from(problem.model(), known.coordinates(), budget.stop()).ifPresent(moving -> {
            throw unbounded(moving);
        });
        try {
            double above = known.value() + Math.max(ROOM, 2 * gap) * Math.max(1, Math.abs(known.value()));
            confined = Ranges.below(fromBest(problem), above, budget.stop());
            cutoff = above;
        } catch (Infeasible e) {
            // The point is feasible only within the tolerance, and so limits nothing.
            return false;
        }
        return Ranges.areFinite(confined);
    }

    /** Empty if the box turns out to hold nothing below the cutoff, so that the optimum may lie outside. */
    private <T> Optional<T> withinCutoff(Function<Problem, T> finite, ToDoubleFunction<T> boundOf) {
        try {
            return Optional.of(finite.apply(fromBest(confined)))
                    .filter(result -> boundOf.applyAsDouble(result) <= cutoff);
        } catch (Infeasible e) {
            return Optional.empty();
        }
    }

    /** Raises the bound by the part of the problem that has finite ranges. False if more effort might raise it further. */
    private boolean relax(long effort) {
        if (isClosed()) {
            return true;
        }
        double enough = Math.min(cutoff, threshold());
        try {
            Outcome found;
            if (Ranges.areFinite(confined)) {
                found = trials.search(confined, Long.MAX_VALUE, enough, Double.NEGATIVE_INFINITY);
                offer(found);
            } else {
                FinitePart relaxed = new FinitePart(confined);
                if (!relaxed.hasObjective()) {
                    return true;
                }
                found = trials.search(relaxed.problem(), effort, enough, Double.NEGATIVE_INFINITY);
            }
            noneBelow(Math.min(cutoff, found.bound()));
            return found.isFinal();
        } catch (Infeasible e) {
            noneBelow(cutoff);
            return true;
        }
    }

    private TreeliftException refusal() {
        budget.check();
        return TreeliftException.invalid(
                "unbounded-variable",
                confined.variable(firstOpen()).origin(),
                missing() + ", and this method needs finite ranges",
                "declare finite bounds: the tighter they are, the smaller the LP. solve with --gap searches without them");
    }

    private Finding unproven() {
        Incumbent.Point known = best;
        double[] point = known == null ? null : known.coordinates();
        Verdict verdict = new Verdict(problem, Method.CELLS, new Guarantee.Refined(gap, point, false), bound);
        return new Finding(
                verdict,
                null,
                isClosed() || Ranges.areFinite(confined)
                        ? List.of()
                        : List.of(Diagnostic.warning(
                                "unbounded-variable",
                                confined.variable(firstOpen()).origin(),
                                missing() + ", so only a part of that range was searched",
                                "for a proof, declare bounds, or keep the arguments of functions from their poles")));
    }

    private int firstOpen() {
        return IntStream.range(0, confined.variables().size())
                .filter(j -> !confined.variable(j).isBounded())
                .findFirst()
                .orElse(0);
    }

    private String missing() {
        Variable first = confined.variable(firstOpen());
        long others = confined.variables().stream()
                        .limit(problem.model().variables().size())
                        .filter(variable -> !variable.isBounded())
                        .count()
                - 1;
        String side = first.lower() != null ? "upper" : first.upper() != null ? "lower" : "lower or upper";
        return Flattening.describe(confined, firstOpen()) + " has no " + side + " bound"
                + (others > 0 ? ", like " + others + " more" : "")
                + ", and none follows from the constraints or the objective";
    }

    private TreeliftException unbounded(List<Integer> moving) {
        String names = moving.stream()
                        .limit(NAMES_SHOWN)
                        .map(j -> problem.variable(j).name())
                        .collect(Collectors.joining(", "))
                + (moving.size() > NAMES_SHOWN ? " and " + (moving.size() - NAMES_SHOWN) + " more" : "");
        return new TreeliftException(
                Status.UNBOUNDED,
                List.of(Diagnostic.error(
                        "unbounded",
                        problem.variable(moving.get(0)).origin(),
                        "the model is unbounded: from a feasible point, " + names
                                + " can move so that the objective improves without end",
                        "add the missing bound or constraint, or check the objective's sense")));
    }
}
