package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.diagnostic.Origin;
import org.treelift.local.LocalSolver;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Propagator;
import org.treelift.problem.Constraint;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.proof.Lemmas;
import org.treelift.proof.Log;
import org.treelift.proof.Narrator;
import org.treelift.proof.Terms;
import org.treelift.search.Branching;

/**
 * The LPs and the local solves of one stage. Each variable of its states has two more: a target, and its distance from that.
 * A price on the distance then finds the point of the stage that is nearest to given states. Not thread-safe.
 */
final class StageSolver {
    /**
     * The relaxation's point nearest to some states.
     *
     * @param value its cost with the priced distance; +∞ if the box has no point
     * @param slopes on the states, with which its cost is least there
     */
    record Nearest(double value, double distance, double[] point, double[] slopes) {}

    /** Narrowing by LPs goes on while a pass takes this share of the ranges. */
    private static final double LEAST_SHRINKING = 0.1;

    private static final int MAX_PASSES = 12;

    /** A range that is down to this share is not narrowed further. */
    private static final double SLIVER = 1e-5;

    private static final double FEASIBLE = 1e-8;

    final Branching branching;
    private final Problem problem;
    private final Problem elastic;
    private final int size;
    private final int[] border;
    private final int[] curved;
    private final int firstLink;
    private final Box ranges;
    private final Relaxation relaxation;

    /** For a certificate: the LP without targets and distances, which gives all bounds. */
    private final @Nullable Relaxation plain;

    private final Narrator narrator;
    private final Propagator propagator;
    private final FloatPolynomial cost;
    private @Nullable LocalSolver local;

    /** With {@code lemmas}, it can prove its bounds and its moves. */
    StageSolver(Problem problem, int[] border, @Nullable Lemmas lemmas) {
        this.problem = problem;
        this.border = border;
        size = problem.variables().size();
        ranges = Box.of(problem.variables());
        firstLink = problem.rows().size();
        elastic = withDistances();
        relaxation = new Relaxation(elastic);
        plain = lemmas == null ? null : new Relaxation(problem);
        if (plain != null && lemmas != null) {
            plain.prove(lemmas);
        }
        narrator = new Narrator(problem);
        propagator = Contractors.propagator(problem, lemmas != null);
        branching = new Branching(problem, lemmas != null);
        cost = new FloatPolynomial(problem.objective().body());
        curved = IntStream.concat(problem.nonlinearVariables().stream(), Arrays.stream(border))
                .distinct()
                .toArray();
    }

    private int target(int k) {
        return size + 2 * k;
    }

    private Problem withDistances() {
        List<Variable> variables = new ArrayList<>(problem.variables());
        List<Constraint> constraints = new ArrayList<>(problem.constraints());
        for (int k = 0; k < border.length; k++) {
            Variable state = problem.variable(border[k]);
            variables.add(new Variable("", false, state.min(), state.max(), Origin.NONE));
            variables.add(new Variable("", false, Rational.ZERO, state.max().subtract(state.min()), Origin.NONE));
            Polynomial offset = Polynomial.variable(border[k]).minus(Polynomial.variable(target(k)));
            for (Polynomial signed : List.of(offset, offset.negate())) {
                constraints.add(new Row(
                        "", Rational.ZERO, Polynomial.variable(target(k) + 1).plus(signed), null, Origin.NONE));
            }
        }
        return problem.withVariables(variables).withConstraints(constraints);
    }

    long work() {
        return relaxation.work()
                + (plain == null ? 0 : plain.work())
                + propagator.work()
                + (local == null ? 0 : local.work());
    }

    double cost(double[] point) {
        return cost.value(point);
    }

    Interval costs(Box box) {
        Interval range = new Interval();
        cost.enclose(box, range);
        return range;
    }

    /** With the targets at these states, or free without them. It has room for {@code more} variables. */
    private Box extended(Box box, double @Nullable [] states, int more) {
        int length = target(border.length) + more;
        Box all = new Box(Arrays.copyOf(box.lower(), length), Arrays.copyOf(box.upper(), length));
        for (int k = 0; k < border.length; k++) {
            int j = border[k];
            if (states == null) {
                all.set(target(k), box.middle(j), box.middle(j));
            } else {
                all.set(target(k), box.clamp(j, states[k]), box.clamp(j, states[k]));
            }
            all.set(target(k) + 1, 0, 2 * box.width(j));
        }
        return all;
    }

    Nearest nearest(Box box, double[] states, double[] prices, BooleanSupplier stop) {
        Box all = extended(box, states, 0);
        double[] shift = new double[all.size()];
        IntStream.range(0, border.length).forEach(k -> shift[target(k) + 1] = prices[k]);
        double value = relaxation.solve(all, shift, Double.POSITIVE_INFINITY, stop);
        double[] slopes = new double[border.length];
        if (value == Double.POSITIVE_INFINITY) {
            return new Nearest(value, 0, box.centre(), slopes);
        }
        double[] point = relaxation.point(all);
        double[] multipliers = relaxation.multipliers();
        double distance = 0;
        for (int k = 0; k < border.length; k++) {
            slopes[k] = multipliers[firstLink + 2 * k] - multipliers[firstLink + 2 * k + 1];
            distance += prices[k] * point[target(k) + 1];
        }
        return new Nearest(value, distance, Arrays.copyOf(point, size), slopes);
    }

    /** Where the last {@link #nearest} point is furthest from feasible. See {@link Relaxation#errors}. */
    Branching.Choice choice(Box box, Nearest last, double floor) {
        return branching.choose(box, last.point, last.value, Arrays.copyOf(relaxation.errors(floor), size));
    }

    /** A proven bound of the cost plus these slopes on the states. */
    double least(Box box, double[] slopes, BooleanSupplier stop) {
        Box all = forBounds(box);
        double[] shift = new double[all.size()];
        IntStream.range(0, border.length).forEach(k -> shift[border[k]] = slopes[k]);
        return bounding().solve(all, shift, Double.POSITIVE_INFINITY, stop);
    }

    private Relaxation bounding() {
        return plain == null ? relaxation : plain;
    }

    private Box forBounds(Box box) {
        return plain == null ? extended(box, null, 0) : box.copy();
    }

    /** What the last {@link #least} rests on. The log is in a case with that box. */
    Terms proof(Log log) {
        log.frame();
        return bounding().proof(log);
    }

    /** False if the box has no point. */
    boolean propagate(Box box, @Nullable Log log) {
        return !box.isEmpty()
                && propagator.narrow(box, 0.05, 8, log == null ? null : narrator.to(log, Double.POSITIVE_INFINITY));
    }

    /** Narrows the states and the variables of products and functions to their ranges over the relaxation, again and again. */
    boolean narrow(Box box, @Nullable Log log, BooleanSupplier stop) {
        for (int pass = 0; pass < MAX_PASSES && !stop.getAsBoolean(); pass++) {
            Box before = box.copy();
            int[] wide = Arrays.stream(curved)
                    .filter(j -> box.width(j) > SLIVER * ranges.width(j))
                    .toArray();
            Box all = forBounds(box);
            boolean empty = bounding().solveUncut(all, stop) == Double.POSITIVE_INFINITY;
            if (log != null && empty) {
                log.refute(proof(log));
            } else if (log != null) {
                log.frame();
            }
            if (empty || !bounding().narrower().narrowByOptimizing(all, wide, Double.POSITIVE_INFINITY, log, stop)) {
                return false;
            }
            for (int j : wide) {
                boolean whole = problem.variable(j).integer();
                box.set(
                        j,
                        whole ? Math.ceil(all.lower()[j]) : all.lower()[j],
                        whole ? Math.floor(all.upper()[j]) : all.upper()[j]);
            }
            if (!propagate(box, log)) {
                return false;
            }
            if (Arrays.stream(wide)
                            .mapToDouble(j -> box.width(j) / before.width(j))
                            .average()
                            .orElse(1)
                    > 1 - LEAST_SHRINKING) {
                break;
            }
        }
        return true;
    }

    /**
     * A feasible point with the integers of a leaf that has the given states in the places {@code held}, and is near them elsewhere.
     * Null if none is found.
     */
    double @Nullable [] follow(Leaf leaf, double[] states, int[] held, double[] prices, BooleanSupplier stop) {
        double[] start = leaf.point;
        if (IntStream.range(0, size).anyMatch(j -> branching.isInteger(j) && leaf.box.width(j) > 0)) {
            start = nearest(leaf.box, states, prices, stop).point;
        }
        Box box = ranges.copy();
        for (int k : held) {
            if (branching.isInteger(border[k]) && !propagator.fix(box, border[k], Math.rint(states[k]))) {
                return null;
            }
        }
        for (int j = 0; j < size; j++) {
            double value = box.clamp(j, Math.ceil(leaf.box.clamp(j, start[j]) - Branching.FRACTIONAL));
            if (branching.isInteger(j)
                    && box.width(j) > 0
                    && !propagator.fix(box, j, value)
                    && !propagator.fix(box, j, value > box.lower()[j] ? value - 1 : value + 1)) {
                return null;
            }
        }
        for (int k : held) {
            int j = border[k];
            if (Math.abs(box.clamp(j, states[k]) - states[k]) > FEASIBLE * ranges.width(j)) {
                return null;
            }
            box.set(j, box.clamp(j, states[k]), box.clamp(j, states[k]));
        }
        return descend(box, start, states, prices, stop);
    }

    private double @Nullable [] descend(
            Box box, double[] start, double[] states, double[] prices, BooleanSupplier stop) {
        Box all = extended(box, states, border.length);
        double[] from = Arrays.copyOf(start, all.size());
        for (int k = 0; k < border.length; k++) {
            all.set(target(border.length) + k, prices[k], prices[k]);
            from[border[k]] = states[k];
        }
        LocalSolver solver = local == null ? new LocalSolver(withPrices()) : local;
        local = solver;
        for (LocalSolver.Mode mode : List.of(LocalSolver.Mode.ROUGH, LocalSolver.Mode.GENTLE)) {
            double[] end = solver.solve(all, from, mode, stop);
            if (solver.violation() <= FEASIBLE) {
                return Arrays.copyOf(end, size);
            }
        }
        return null;
    }

    /** The local solver has one objective for good, so the prices are variables, which each solve fixes. */
    private Problem withPrices() {
        List<Variable> variables = new ArrayList<>(elastic.variables());
        Polynomial.Sum sum = new Polynomial.Sum().add(problem.objective().body());
        for (int k = 0; k < border.length; k++) {
            sum.add(Polynomial.variable(variables.size()).times(Polynomial.variable(target(k) + 1)));
            variables.add(new Variable("", false, Rational.ZERO, null, Origin.NONE));
        }
        return elastic.withVariables(variables)
                .withObjective(new Objective("", Objective.Sense.MINIMIZE, sum.build(), Origin.NONE));
    }
}
