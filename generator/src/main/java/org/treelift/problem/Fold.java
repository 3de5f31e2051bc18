package org.treelift.problem;

import java.util.IdentityHashMap;

/**
 * Computes something for each node of expressions and conditions, once for a node however often it is used. A new kind
 * of node adds a method, so no walk can overlook it. An instance is not thread-safe.
 *
 * @param <E> the result for an expression
 * @param <C> the result for a condition
 */
public abstract class Fold<E, C> {
    private final IdentityHashMap<Expression, E> expressions = new IdentityHashMap<>(4);
    private final IdentityHashMap<Condition, C> conditions = new IdentityHashMap<>(1);

    /** Remembering a leaf with no more terms takes longer than reading it again. */
    protected static final int FEW_TERMS = 8;

    /** Whether a leaf may be visited once for each use. */
    protected boolean isCheap(Polynomial leaf) {
        return false;
    }

    public final E of(Expression expression) {
        if (expression instanceof Polynomial leaf && isCheap(leaf)) {
            return polynomial(leaf);
        }
        E known = expressions.get(expression);
        if (known == null) {
            known = dispatch(expression);
            expressions.put(expression, known);
        }
        return known;
    }

    public final C of(Condition condition) {
        C known = conditions.get(condition);
        if (known == null) {
            known = dispatch(condition);
            conditions.put(condition, known);
        }
        return known;
    }

    private E dispatch(Expression expression) {
        if (expression instanceof Polynomial node) {
            return polynomial(node);
        }
        if (expression instanceof Expression.Addition node) {
            return addition(node);
        }
        if (expression instanceof Expression.Multiplication node) {
            return multiplication(node);
        }
        if (expression instanceof Expression.Division node) {
            return division(node);
        }
        if (expression instanceof Expression.Call node) {
            return call(node);
        }
        return expression instanceof Expression.Extreme node ? extreme(node) : choice((Expression.Choice) expression);
    }

    private C dispatch(Condition condition) {
        if (condition instanceof Condition.Comparison node) {
            return comparison(node);
        }
        if (condition instanceof Condition.All node) {
            return all(node);
        }
        if (condition instanceof Condition.Any node) {
            return any(node);
        }
        return condition instanceof Condition.Not node ? not(node) : branch((Condition.If) condition);
    }

    protected abstract E polynomial(Polynomial node);

    protected abstract E addition(Expression.Addition node);

    protected abstract E multiplication(Expression.Multiplication node);

    protected abstract E division(Expression.Division node);

    protected abstract E call(Expression.Call node);

    protected abstract E extreme(Expression.Extreme node);

    protected abstract E choice(Expression.Choice node);

    protected abstract C comparison(Condition.Comparison node);

    protected abstract C all(Condition.All node);

    protected abstract C any(Condition.Any node);

    protected abstract C not(Condition.Not node);

    protected abstract C branch(Condition.If node);
}
