package org.treelift.presolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Tightens the bounds of variables by interval propagation. Methods throw {@link Infeasible} on an empty range. */
public final class Bounds {
    private static final double PROGRESS = 1e-3;
    private static final int VISITS = 50;
    /** Derived bounds are rounded outward to this many digits, which keeps exact arithmetic on them cheap. */
    private static final int DIGITS = 14;

    private Bounds() {}

    /** The declared bounds, made whole for integers, with implied ones only where none is declared. */
    public static Problem completed(Problem problem) {
        List<Variable> declared =
                problem.variables().stream().map(v -> narrowed(v, null, null)).toList();
        if (declared.stream().allMatch(Variable::isBounded)) {
            return problem.withVariables(declared);
        }
        List<Variable> implied = tightened(problem).variables();
        return problem.withVariables(IntStream.range(0, declared.size())
                .mapToObj(j -> declared.get(j)
                        .within(
                                (declared.get(j).lower() != null ? declared : implied)
                                        .get(j)
                                        .lower(),
                                (declared.get(j).upper() != null ? declared : implied)
                                        .get(j)
                                        .upper()))
                .toList());
    }

    /** The problem with the tightest bounds that propagation finds. */
    public static Problem tightened(Problem problem) {
        List<Variable> variables = new ArrayList<>(problem.variables());
        variables.replaceAll(variable -> narrowed(variable, null, null));
        List<Row> rows = problem.rows();
        rows.forEach(row -> applySingleton(row, variables));
        Box before = Box.of(variables);
        Box after = propagate(problem.withVariables(variables));
        for (int j = 0; j < variables.size(); j++) {
            Rational lower = derived(before.lower()[j], after.lower()[j], RoundingMode.FLOOR);
            Rational upper = derived(before.upper()[j], after.upper()[j], RoundingMode.CEILING);
            variables.set(j, narrowed(variables.get(j), lower, upper));
        }
        return problem.withVariables(variables);
    }

    /** The box that propagation leaves, in floating point alone. */
    public static Box propagate(Problem problem) {
        Box box = Box.of(problem.variables());
        if (!narrow(problem, box)) {
            throw new Infeasible();
        }
        return box;
    }

    /** False if the box holds no feasible point. */
    public static boolean narrow(Problem problem, Box box) {
        return Contractors.propagator(problem).narrow(box, PROGRESS, VISITS);
    }

    /** Whether a row is linear in a single variable, and so says no more than a pair of bounds. */
    public static boolean isSingleton(Row row) {
        return row.body().terms().size() == 1 && row.body().degree() == 1;
    }

    /** In exact arithmetic, so that {@code x == 0.1} fixes x. */
    private static void applySingleton(Row row, List<Variable> variables) {
        if (row.lower() != null && row.upper() != null && row.lower().compareTo(row.upper()) > 0) {
            throw new Infeasible();
        }
        if (isSingleton(row)) {
            Rational a = row.body().terms().get(0).coefficient();
            Rational first = row.lower() == null ? null : row.lower().divide(a);
            Rational second = row.upper() == null ? null : row.upper().divide(a);
            int j = row.scope()[0];
            Variable variable = variables.get(j);
            variables.set(j, a.signum() > 0 ? narrowed(variable, first, second) : narrowed(variable, second, first));
        }
    }

    private static @Nullable Rational derived(double before, double after, RoundingMode outward) {
        return before == after ? null : rounded(after, outward);
    }

    /** A bound with few digits; null for an infinite one. */
    public static @Nullable Rational rounded(double end, RoundingMode outward) {
        if (!Double.isFinite(end)) {
            return null;
        }
        return end == Math.rint(end)
                ? Rational.exactly(end)
                : Rational.of(new BigDecimal(end, new MathContext(DIGITS, outward)));
    }

    /** The variable within further bounds, where they are given. Throws {@link Infeasible} if no value is left. */
    public static Variable narrowed(Variable variable, @Nullable Rational from, @Nullable Rational to) {
        Rational lower = from == null ? variable.lower() : variable.lower() == null ? from : from.max(variable.min());
        Rational upper = to == null ? variable.upper() : variable.upper() == null ? to : to.min(variable.max());
        Variable narrow = whole(variable.within(lower, upper));
        if (narrow.isBounded() && narrow.min().compareTo(narrow.max()) > 0) {
            throw new Infeasible();
        }
        return narrow;
    }

    /** An integer with its bounds rounded inward; any other variable as it is. */
    static Variable whole(Variable variable) {
        Rational lower = variable.lower();
        Rational upper = variable.upper();
        return variable.integer()
                ? variable.within(lower == null ? null : lower.ceil(), upper == null ? null : upper.floor())
                : variable;
    }
}
