package org.treelift.presolve.ranges;

import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.treelift.numeric.function.Curves;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;

/** What expressions and conditions come to far along a path, on which each variable is a polynomial in one number s. */
final class Trend extends Fold<Trend.Limit, Trend.Fate> {
    enum Limit {
        /** It is the same all along. */
        CONSTANT,
        /** It is defined, and stays within finite bounds. */
        BOUNDED,
        UP,
        DOWN,
        UNKNOWN;

        Limit times(int sign) {
            return sign < 0 && this == UP ? DOWN : sign < 0 && this == DOWN ? UP : this;
        }

        boolean isFinite() {
            return this == CONSTANT || this == BOUNDED;
        }
    }

    /** From the weakest claim to the strongest. Each assumes that what does not change was defined at the start. */
    enum Fate {
        UNKNOWN,
        /** It holds in the end if it held at the start. */
        KEPT,
        /** None of its comparisons changes. */
        UNCHANGED
    }

    private final IntFunction<Polynomial> path;

    Trend(IntFunction<Polynomial> path) {
        this.path = path;
    }

    @Override
    protected Limit polynomial(Polynomial node) {
        Polynomial along = node.substitute(path);
        return along.isConstant()
                ? Limit.CONSTANT
                : Limit.UP.times(along.terms()
                        .get(along.terms().size() - 1)
                        .coefficient()
                        .signum());
    }

    @Override
    protected Limit addition(Expression.Addition node) {
        return node.summands().stream()
                .map(this::of)
                .reduce(
                        Limit.CONSTANT,
                        (a, b) -> a == b || b == Limit.CONSTANT
                                ? a
                                : a.isFinite() ? b : b.isFinite() ? a : Limit.UNKNOWN);
    }

    @Override
    protected Limit multiplication(Expression.Multiplication node) {
        if (node.factors().stream().map(this::of).allMatch(Limit::isFinite)) {
            return addition(new Expression.Addition(node.factors()));
        }
        int sign = 1;
        for (Expression factor : node.factors()) {
            sign *= of(factor) == Limit.UP ? 1 : of(factor) == Limit.DOWN ? -1 : constantSign(factor);
        }
        return sign == 0 ? Limit.UNKNOWN : Limit.UP.times(sign);
    }

    /** Zero unless it is a polynomial that keeps one nonzero value. */
    private int constantSign(Expression factor) {
        return factor instanceof Polynomial leaf && of(leaf) == Limit.CONSTANT
                ? leaf.substitute(path).constantTerm().signum()
                : 0;
    }

    @Override
    protected Limit division(Expression.Division node) {
        Limit dividend = of(node.dividend());
        Limit divisor = of(node.divisor());
        if (constantSign(node.divisor()) != 0) {
            return dividend.times(constantSign(node.divisor()));
        }
        boolean large = divisor == Limit.UP || divisor == Limit.DOWN;
        return dividend == Limit.CONSTANT && divisor == Limit.CONSTANT
                ? Limit.CONSTANT
                : dividend.isFinite() && large ? Limit.BOUNDED : Limit.UNKNOWN;
    }

    @Override
    protected Limit call(Expression.Call node) {
        Limit argument = of(node.argument());
        if (argument == Limit.CONSTANT || argument == Limit.UNKNOWN) {
            return argument;
        }
        Elementary function = node.function();
        boolean total = Curves.of(function).isDefinedOn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        if (argument == Limit.BOUNDED) {
            return total ? argument : Limit.UNKNOWN;
        }
        boolean up = argument == Limit.UP;
        return switch (function.kind()) {
            case ABS -> Limit.UP;
            case SIGNED_POWER, ASINH -> argument;
            case EXP -> up ? argument : Limit.BOUNDED;
            case LOG, LOG2, LOG10, X_LOG_X -> up ? argument : Limit.UNKNOWN;
            case SIN, COS, LOGISTIC -> Limit.BOUNDED;
            case TAN, LOG_MEAN, PIECEWISE -> Limit.UNKNOWN;
            case POWER ->
                !up && !function.exponent().isInteger()
                        ? Limit.UNKNOWN
                        : function.exponent().signum() < 0
                                ? Limit.BOUNDED
                                : function.exponent().numerator().testBit(0) ? argument : Limit.UP;
        };
    }

    @Override
    protected Limit extreme(Expression.Extreme node) {
        Limit winner = node.greatest() ? Limit.UP : Limit.DOWN;
        return node.candidates().stream()
                .map(this::of)
                .reduce((a, b) -> a == b
                        ? a
                        : a == Limit.UNKNOWN || b == Limit.UNKNOWN
                                ? Limit.UNKNOWN
                                : a == winner || b == winner ? winner : Limit.BOUNDED)
                .orElseThrow();
    }

    @Override
    protected Limit choice(Expression.Choice node) {
        return of(node.test()) == Fate.UNCHANGED && of(node.then()) == of(node.otherwise())
                ? of(node.then())
                : Limit.UNKNOWN;
    }

    @Override
    protected Fate comparison(Condition.Comparison node) {
        Limit body = of(node.body());
        boolean open = (body == Limit.UP && node.upper() == null) || (body == Limit.DOWN && node.lower() == null);
        return body == Limit.CONSTANT ? Fate.UNCHANGED : open ? Fate.KEPT : Fate.UNKNOWN;
    }

    private Fate worst(Stream<Condition> parts) {
        return parts.map(this::of).min(Comparator.naturalOrder()).orElse(Fate.UNCHANGED);
    }

    @Override
    protected Fate all(Condition.All node) {
        return worst(node.parts().stream());
    }

    @Override
    protected Fate any(Condition.Any node) {
        return worst(node.parts().stream());
    }

    @Override
    protected Fate not(Condition.Not node) {
        return of(node.operand()) == Fate.UNCHANGED ? Fate.UNCHANGED : Fate.UNKNOWN;
    }

    @Override
    protected Fate branch(Condition.If node) {
        return of(node.test()) == Fate.UNCHANGED ? worst(Stream.of(node.then(), node.otherwise())) : Fate.UNKNOWN;
    }
}
