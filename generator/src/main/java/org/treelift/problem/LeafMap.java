package org.treelift.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Rebuilds expressions and conditions with their polynomials replaced. What was shared stays shared. */
public final class LeafMap extends Fold<Expression, Condition> {
    private final Function<Polynomial, Expression> replacement;

    private final UnaryOperator<Condition.Comparison> change;

    public LeafMap(Function<Polynomial, Expression> replacement) {
        this(replacement, comparison -> comparison);
    }

    /** Each comparison is changed too, once its body is rebuilt. */
    public LeafMap(Function<Polynomial, Expression> replacement, UnaryOperator<Condition.Comparison> change) {
        this.replacement = replacement;
        this.change = change;
    }

    /** The distinct variables, ascending. */
    public static int[] variables(Expression expression) {
        return variables(new Condition.Comparison(null, expression, null));
    }

    public static int[] variables(Condition condition) {
        return leaves(condition).stream()
                .flatMapToInt(leaf -> Arrays.stream(leaf.variables()))
                .sorted()
                .distinct()
                .toArray();
    }

    public static List<Polynomial> leaves(Condition condition) {
        List<Polynomial> found = new ArrayList<>();
        new LeafMap(leaf -> {
                    found.add(leaf);
                    return leaf;
                })
                .of(condition);
        return found;
    }

    private List<Expression> each(List<Expression> operands) {
        Expression[] mapped = new Expression[operands.size()];
        Arrays.setAll(mapped, k -> of(operands.get(k)));
        return List.of(mapped);
    }

    private List<Condition> parts(List<Condition> parts) {
        return parts.stream().map(this::of).toList();
    }

    @Override
    protected Expression polynomial(Polynomial node) {
        return replacement.apply(node);
    }

    @Override
    protected Expression addition(Expression.Addition node) {
        return new Expression.Addition(each(node.summands()));
    }

    @Override
    protected Expression multiplication(Expression.Multiplication node) {
        return new Expression.Multiplication(each(node.factors()));
    }

    @Override
    protected Expression division(Expression.Division node) {
        return new Expression.Division(of(node.dividend()), of(node.divisor()), node.origin());
    }

    @Override
    protected Expression call(Expression.Call node) {
        return new Expression.Call(node.function(), of(node.argument()), node.origin());
    }

    @Override
    protected Expression extreme(Expression.Extreme node) {
        return new Expression.Extreme(node.greatest(), each(node.candidates()));
    }

    @Override
    protected Expression choice(Expression.Choice node) {
        return new Expression.Choice(of(node.test()), of(node.then()), of(node.otherwise()));
    }

    @Override
    protected Condition comparison(Condition.Comparison node) {
        return change.apply(new Condition.Comparison(node.lower(), of(node.body()), node.upper()));
    }

    @Override
    protected Condition all(Condition.All node) {
        return new Condition.All(parts(node.parts()));
    }

    @Override
    protected Condition any(Condition.Any node) {
        return new Condition.Any(parts(node.parts()));
    }

    @Override
    protected Condition not(Condition.Not node) {
        return new Condition.Not(of(node.operand()));
    }

    @Override
    protected Condition branch(Condition.If node) {
        return new Condition.If(of(node.test()), of(node.then()), of(node.otherwise()));
    }
}
