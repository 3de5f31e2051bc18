package org.treelift.format.nl;

import java.util.List;
import org.treelift.problem.Condition;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;

/** The levels of an expression or a condition above its polynomials. */
final class Depth extends Fold<Integer, Integer> {
    private int above(List<Condition> conditions, List<Expression> expressions) {
        int deepest = 0;
        for (Condition condition : conditions) {
            deepest = Math.max(deepest, of(condition));
        }
        for (Expression expression : expressions) {
            deepest = Math.max(deepest, of(expression));
        }
        return deepest + 1;
    }

    @Override
    protected boolean isCheap(Polynomial leaf) {
        return true;
    }

    @Override
    protected Integer polynomial(Polynomial node) {
        return 0;
    }

    @Override
    protected Integer addition(Expression.Addition node) {
        return above(List.of(), node.summands());
    }

    @Override
    protected Integer multiplication(Expression.Multiplication node) {
        return above(List.of(), node.factors());
    }

    @Override
    protected Integer division(Expression.Division node) {
        return above(List.of(), List.of(node.dividend(), node.divisor()));
    }

    @Override
    protected Integer call(Expression.Call node) {
        return above(List.of(), List.of(node.argument()));
    }

    @Override
    protected Integer extreme(Expression.Extreme node) {
        return above(List.of(), node.candidates());
    }

    @Override
    protected Integer choice(Expression.Choice node) {
        return above(List.of(node.test()), List.of(node.then(), node.otherwise()));
    }

    @Override
    protected Integer comparison(Condition.Comparison node) {
        return above(List.of(), List.of(node.body()));
    }

    @Override
    protected Integer all(Condition.All node) {
        return above(node.parts(), List.of());
    }

    @Override
    protected Integer any(Condition.Any node) {
        return above(node.parts(), List.of());
    }

    @Override
    protected Integer not(Condition.Not node) {
        return above(List.of(node.operand()), List.of());
    }

    @Override
    protected Integer branch(Condition.If node) {
        return above(List.of(node.test(), node.then(), node.otherwise()), List.of());
    }
}
