package org.treelift.presolve.ranges;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.Presolve;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Derives the bounds that a flat problem lacks. Methods throw {@link Infeasible} if they find that it has no point. */
public final class Ranges {
    /** Each rule can feed the others, and a chain of them is seldom longer. */
    private static final int MAX_ROUNDS = 8;

    /** Integers stay exact in a double below this. */
    private static final double LARGEST_INTEGER = 0x1p52;

    private Ranges() {}

    public static boolean areFinite(Problem problem) {
        return problem.variables().stream().allMatch(Variable::isBounded);
    }

    /** With bounds that every feasible point keeps. */
    public static Problem implied(Problem problem, BooleanSupplier stop) {
        return derive(problem, false, stop);
    }

    /** With bounds within which each feasible point has one that is as good. */
    public static Problem sufficient(Problem problem, BooleanSupplier stop) {
        return derive(problem, true, stop);
    }

    /** The same, for the points whose minimised objective is at most {@code cutoff}. */
    public static Problem below(Problem problem, double cutoff, BooleanSupplier stop) {
        return derive(withCutoff(problem, cutoff), true, stop).withConstraints(problem.constraints());
    }

    /** With a row that keeps the minimised objective at most {@code cutoff}, if that is finite. */
    public static Problem withCutoff(Problem problem, double cutoff) {
        List<Constraint> constraints = new ArrayList<>(problem.constraints());
        if (Double.isFinite(cutoff)) {
            constraints.add(new Row("", null, problem.objective().minimand(), Rational.exactly(cutoff), Origin.NONE));
        }
        return problem.withConstraints(constraints);
    }

    /** With the bounds that propagation finds, which may be tighter than those it has. */
    public static Problem propagated(Problem problem) {
        return usable(Bounds.tightened(problem), problem);
    }

    private static Problem derive(Problem given, boolean forObjective, BooleanSupplier stop) {
        Problem problem = usable(Bounds.completed(given), given);
        if (areFinite(problem)) {
            return problem;
        }
        problem = Presolve.withoutFixed(problem);
        for (int round = 0; round < MAX_ROUNDS && !areFinite(problem) && !stop.getAsBoolean(); round++) {
            long before = missing(problem);
            Box box = Bounds.propagate(problem);
            Growth.narrow(problem, box, stop);
            if (missing(with(problem, box)) == before) {
                OuterLp.narrow(problem, box, stop);
            }
            if (forObjective && missing(with(problem, box)) == before) {
                Direction.narrow(problem, box, stop);
            }
            problem = usable(Bounds.completed(with(problem, box)), given);
            if (missing(problem) == before) {
                break;
            }
        }
        return given.withVariables(problem.variables());
    }

    private static long missing(Problem problem) {
        return problem.variables().stream()
                .mapToLong(v -> (v.lower() == null ? 1 : 0) + (v.upper() == null ? 1 : 0))
                .sum();
    }

    /** Takes from the box the bounds that the problem lacks. */
    private static Problem with(Problem problem, Box box) {
        List<Variable> variables = new ArrayList<>(problem.variables());
        for (int j = 0; j < variables.size(); j++) {
            Variable v = variables.get(j);
            variables.set(
                    j,
                    Bounds.narrowed(
                            v,
                            v.lower() == null ? Bounds.rounded(box.lower()[j], RoundingMode.FLOOR) : null,
                            v.upper() == null ? Bounds.rounded(box.upper()[j], RoundingMode.CEILING) : null));
        }
        return usable(problem.withVariables(variables), problem);
    }

    /** Without the new bounds that are too large to compute with. */
    private static Problem usable(Problem problem, Problem earlier) {
        List<Variable> variables = new ArrayList<>(problem.variables());
        for (int j = 0; j < variables.size(); j++) {
            Variable v = variables.get(j);
            double largest = v.integer() ? LARGEST_INTEGER : Flattening.LARGEST;
            variables.set(
                    j,
                    v.within(
                            earlier.variable(j).lower() == null
                                            && v.lower() != null
                                            && v.min().doubleValue() < -largest
                                    ? null
                                    : v.lower(),
                            earlier.variable(j).upper() == null
                                            && v.upper() != null
                                            && v.max().doubleValue() > largest
                                    ? null
                                    : v.upper()));
        }
        return problem.withVariables(variables);
    }

    /**
     * A part of the problem with finite ranges. A missing bound of the model is put at this distance from zero or from
     * the other bound, and one of an auxiliary variable, if none follows, much further.
     */
    public static Problem within(Problem problem, double reach) {
        Problem clipped = clipped(problem, problem.model().variables().size(), reach);
        Problem completed = usable(Bounds.completed(clipped), clipped);
        return clipped(completed, problem.variables().size(), reach * reach);
    }

    private static Problem clipped(Problem problem, int count, double reach) {
        List<Variable> variables = new ArrayList<>(problem.variables());
        for (int j = 0; j < count; j++) {
            Variable v = variables.get(j);
            Rational lower = v.lower();
            Rational upper = v.upper();
            Rational room = Rational.exactly(v.integer() ? Math.min(reach, LARGEST_INTEGER / 2) : reach);
            variables.set(
                    j,
                    v.within(
                            lower != null
                                    ? lower
                                    : (upper == null ? Rational.ZERO : upper.min(Rational.ZERO)).subtract(room),
                            upper != null
                                    ? upper
                                    : (lower == null ? Rational.ZERO : lower.max(Rational.ZERO)).add(room)));
        }
        return problem.withVariables(variables);
    }
}
