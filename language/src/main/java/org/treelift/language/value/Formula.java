package org.treelift.language.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/**
 * An exact function of integer variables, compiled to closures. It holds no syntax, so an oracle does not keep its
 * model's tree alive. True is 1 and false is 0.
 */
public final class Formula {
    private interface Body {
        Rational at(IntFunction<Rational> point);
    }

    private final Body body;
    private final int[] variables;
    private final int depth;

    /** The work of one evaluation. A definition that is used twice counts twice. */
    private final long cost;

    private Formula(Body body, int[] variables, int depth, long cost) {
        if (depth > Limits.ORACLE_DEPTH) {
            throw Code.NESTING_TOO_DEEP.fault(
                    "this condition nests more than " + Limits.ORACLE_DEPTH + " operations",
                    "name a part of it with a variable");
        }
        if (cost > Limits.TERMS) {
            throw Code.TOO_MANY_TERMS.fault(
                    "this condition has more than " + Limits.TERMS + " terms", "name a part of it with a variable");
        }
        this.body = body;
        this.variables = variables;
        this.depth = depth;
        this.cost = cost;
    }

    static Formula of(Polynomial polynomial) {
        return new Formula(
                polynomial::evaluate,
                polynomial.variables(),
                1,
                polynomial.terms().size() + 1L);
    }

    static Formula of(Relation relation) {
        return apply(List.of(of(relation.body())), values -> bit(relation.admits(values.get(0))));
    }

    static Rational bit(boolean truth) {
        return truth ? Rational.ONE : Rational.ZERO;
    }

    static Formula apply(List<Formula> operands, Function<List<Rational>, Rational> function) {
        return over(operands, point -> {
            List<Rational> values = new ArrayList<>(operands.size());
            for (Formula operand : operands) {
                values.add(operand.body.at(point));
            }
            return function.apply(values);
        });
    }

    /** Stops at the first operand that is {@code decisive}: true for "or", false for "and". */
    static Formula junction(List<Formula> operands, boolean decisive) {
        return over(operands, point -> {
            for (Formula operand : operands) {
                if (operand.holds(point) == decisive) {
                    return bit(decisive);
                }
            }
            return bit(!decisive);
        });
    }

    /** The branch of the first condition that holds, or else the last branch, which has no condition. */
    static Formula choice(List<Formula> conditions, List<Formula> branches) {
        List<Formula> operands = new ArrayList<>(conditions);
        operands.addAll(branches);
        return over(operands, point -> {
            int k = 0;
            while (k < conditions.size() && !conditions.get(k).holds(point)) {
                k++;
            }
            return branches.get(k).body.at(point);
        });
    }

    private static Formula over(List<Formula> operands, Body body) {
        return new Formula(
                body,
                operands.stream()
                        .flatMapToInt(operand -> Arrays.stream(operand.variables))
                        .sorted()
                        .distinct()
                        .toArray(),
                1 + operands.stream().mapToInt(operand -> operand.depth).max().orElse(0),
                1 + operands.stream().mapToLong(operand -> operand.cost).sum());
    }

    private boolean holds(IntFunction<Rational> point) {
        return body.at(point).signum() != 0;
    }

    /** The constraint that this formula is true. An assignment at which it is undefined, as 1/0 is, is rejected. */
    public OracleConstraint constraint(String name, Origin origin) {
        return new OracleConstraint(name, variables, values -> accepts(values, origin), origin);
    }

    private boolean accepts(long[] values, Origin origin) {
        try {
            return holds(variable -> Rational.of(values[Arrays.binarySearch(variables, variable)]));
        } catch (Fault fault) {
            if (fault.is(Code.NUMBER_TOO_LARGE)) {
                // The answer exists but is out of reach, and rejecting the assignment could cut off the optimum.
                throw new TreeliftException(
                        Status.INVALID, List.of(fault.at(origin).diagnostic()));
            }
            return false;
        }
    }
}
