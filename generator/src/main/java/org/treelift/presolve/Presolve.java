package org.treelift.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.RowContractor;
import org.treelift.problem.Constraint;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Oracle;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * Tightens bounds, substitutes fixed variables, and drops the rows that the bounds then imply.
 *
 * <p>The result has the same variables in the same order and the same feasible points, so nothing has to be undone
 * afterwards. A fixed variable simply appears in no row.
 */
public final class Presolve {
    private static final int MAX_ROUNDS = 10;

    private Presolve() {}

    /** Throws {@link Infeasible} if propagation empties a range. */
    public static Problem of(Problem problem) {
        long fixed = 0;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            problem = reduced(Bounds.tightened(problem));
            if (fixedVariables(problem) == fixed) {
                break;
            }
            fixed = fixedVariables(problem);
        }
        PairedActivity.check(problem);
        return problem;
    }

    /** With fixed variables replaced by their values, so that terms on them may cancel. Throws {@link Infeasible} if a row then cannot hold. */
    public static Problem withoutFixed(Problem problem) {
        if (fixedVariables(problem) == 0) {
            return problem;
        }
        List<Constraint> constraints = problem.constraints().stream()
                .map(constraint -> constraint.<Constraint>matchFlat(
                        row -> row.withBody(simplified(row.body(), problem)),
                        oracle -> oracle,
                        application -> application))
                .toList();
        Problem simpler = problem.withConstraints(constraints);
        if (simpler.rows().stream().anyMatch(row -> row.body().isConstant() && !row.admits(Rational.ZERO))) {
            throw new Infeasible();
        }
        return simpler;
    }

    private static long fixedVariables(Problem problem) {
        return problem.variables().stream().filter(Variable::isFixed).count();
    }

    private static Problem reduced(Problem problem) {
        Box box = Box.of(problem.variables());
        List<Constraint> kept = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            constraint.visitFlat(
                    row -> reduced(row, problem, box).ifPresent(kept::add),
                    oracle -> kept.add(withoutFixed(oracle, problem)),
                    kept::add);
        }
        Objective objective = problem.objective();
        Polynomial body = simplified(objective.body(), problem);
        return problem.withConstraints(kept)
                .withObjective(new Objective(objective.name(), objective.sense(), body, objective.origin()));
    }

    /** Empty if the bounds imply the row. */
    private static Optional<Row> reduced(Row row, Problem problem, Box box) {
        return Optional.of(row)
                .filter(given -> !Bounds.isSingleton(given))
                .map(given -> withReachableSides(given.withBody(simplified(given.body(), problem)), problem))
                .filter(simpler -> !isRedundant(simpler, box));
    }

    /** A row on integers takes only multiples of its coefficients' divisor, so its sides move in to the next ones. */
    private static Row withReachableSides(Row row, Problem problem) {
        if (row.body().isConstant()
                || !Arrays.stream(row.scope()).allMatch(j -> problem.variable(j).integer())) {
            return row;
        }
        Rational step = row.body().commonDivisor();
        Rational lower =
                row.lower() == null ? null : row.lower().divide(step).ceil().multiply(step);
        Rational upper =
                row.upper() == null ? null : row.upper().divide(step).floor().multiply(step);
        if (lower != null && upper != null && lower.compareTo(upper) > 0) {
            throw new Infeasible();
        }
        return new Row(row.name(), lower, row.body(), upper, row.origin());
    }

    private static boolean isRedundant(Row row, Box box) {
        if (row.body().isConstant()) {
            if (!row.admits(Rational.ZERO)) {
                throw new Infeasible();
            }
            return true;
        }
        RowContractor contractor = new RowContractor(row);
        return contractor.load(box) && contractor.isRedundant();
    }

    /** With fixed variables replaced by their values, and powers of a binary variable by the variable. */
    private static Polynomial simplified(Polynomial polynomial, Problem problem) {
        Polynomial.Sum sum = new Polynomial.Sum();
        for (Polynomial.Term term : polynomial.terms()) {
            Rational coefficient = term.coefficient();
            Monomial monomial = Monomial.ONE;
            for (int k = 0; k < term.monomial().size(); k++) {
                int j = term.monomial().variable(k);
                int power = term.monomial().power(k);
                Variable variable = problem.variable(j);
                if (variable.isFixed()) {
                    coefficient = coefficient.multiply(variable.min().pow(power));
                } else {
                    monomial = monomial.times(Monomial.of(j, variable.isBinary() ? 1 : power));
                }
            }
            sum.add(coefficient, monomial);
        }
        return sum.build();
    }

    private static OracleConstraint withoutFixed(OracleConstraint constraint, Problem problem) {
        int[] scope = constraint.scope();
        int[] open = IntStream.range(0, scope.length)
                .filter(k -> !problem.variable(scope[k]).isFixed())
                .toArray();
        if (open.length == scope.length) {
            return constraint;
        }
        long[] fixed = Arrays.stream(scope)
                .mapToObj(problem::variable)
                .mapToLong(variable -> variable.isFixed() ? variable.min().longValueExact() : 0)
                .toArray();
        Oracle oracle = values -> {
            long[] all = fixed.clone();
            for (int k = 0; k < open.length; k++) {
                all[open[k]] = values[k];
            }
            return constraint.oracle().accepts(all);
        };
        return new OracleConstraint(
                constraint.name(), Arrays.stream(open).map(k -> scope[k]).toArray(), oracle, constraint.origin());
    }
}
