package org.treelift.language.value;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Limits;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Variable;

/** Measures expressions and conditions as they are built, and refuses those that are too deep or too many. */
final class Shapes extends Fold<Shapes.Shape, Shapes.Shape> {
    /** A node and its record here take the memory of about this many terms. */
    private static final int TERMS_PER_NODE = 2;

    /** And so many of its operands take that of one term. */
    private static final int OPERANDS_PER_TERM = 8;

    /**
     * @param real one of its real variables, if it has any
     * @param partial whether it may be undefined somewhere
     */
    record Shape(int depth, @Nullable Variable real, boolean partial) {}

    private final IntFunction<Variable> variables;
    private final Budget budget;

    Shapes(IntFunction<Variable> variables, Budget budget) {
        this.variables = variables;
        this.budget = budget;
    }

    private Shape over(List<Shape> operands, boolean partialItself) {
        budget.spend(operands.size());
        budget.keep(TERMS_PER_NODE + operands.size() / OPERANDS_PER_TERM);
        int depth = 0;
        Variable real = null;
        boolean partial = partialItself;
        for (Shape operand : operands) {
            depth = Math.max(depth, operand.depth());
            real = real == null ? operand.real() : real;
            partial |= operand.partial();
        }
        if (depth >= Limits.EXPRESSION_DEPTH) {
            throw Code.NESTING_TOO_DEEP.fault(
                    "this nests more than " + Limits.EXPRESSION_DEPTH + " functions, operations and cases",
                    "name a part of it with a variable");
        }
        return new Shape(depth + 1, real, partial);
    }

    private Shape overNumbers(List<Expression> operands) {
        return over(operands.stream().map(this::of).toList(), false);
    }

    private Shape overConditions(List<Condition> operands) {
        return over(operands.stream().map(this::of).toList(), false);
    }

    @Override
    protected Shape polynomial(Polynomial node) {
        budget.spend(node.terms().size());
        budget.keep(node.terms().size());
        Variable real = Arrays.stream(node.variables())
                .mapToObj(variables)
                .filter(variable -> !variable.integer())
                .findFirst()
                .orElse(null);
        return new Shape(0, real, false);
    }

    @Override
    protected Shape addition(Expression.Addition node) {
        return overNumbers(node.summands());
    }

    @Override
    protected Shape multiplication(Expression.Multiplication node) {
        return overNumbers(node.factors());
    }

    @Override
    protected Shape division(Expression.Division node) {
        return over(List.of(of(node.dividend()), of(node.divisor())), true);
    }

    @Override
    protected Shape call(Expression.Call node) {
        return over(List.of(of(node.argument())), isPartial(node.function()));
    }

    private static boolean isPartial(Elementary function) {
        return switch (function.kind()) {
            case ABS, SIGNED_POWER, EXP, SIN, COS, LOGISTIC, ASINH -> false;
            case POWER ->
                !function.exponent().isInteger() || function.exponent().signum() < 0;
            case LOG, LOG2, LOG10, TAN, X_LOG_X, LOG_MEAN, PIECEWISE -> true;
        };
    }

    @Override
    protected Shape extreme(Expression.Extreme node) {
        return overNumbers(node.candidates());
    }

    @Override
    protected Shape choice(Expression.Choice node) {
        return over(List.of(of(node.test()), of(node.then()), of(node.otherwise())), false);
    }

    @Override
    protected Shape comparison(Condition.Comparison node) {
        return overNumbers(List.of(node.body()));
    }

    @Override
    protected Shape all(Condition.All node) {
        return overConditions(node.parts());
    }

    @Override
    protected Shape any(Condition.Any node) {
        return overConditions(node.parts());
    }

    @Override
    protected Shape not(Condition.Not node) {
        return overConditions(List.of(node.operand()));
    }

    @Override
    protected Shape branch(Condition.If node) {
        return overConditions(List.of(node.test(), node.then(), node.otherwise()));
    }
}
