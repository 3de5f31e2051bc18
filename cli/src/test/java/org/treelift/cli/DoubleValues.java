package org.treelift.cli;

import java.util.Arrays;
import java.util.List;
import org.treelift.problem.Condition;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** Expressions at a point in plain doubles, with NaN where they are undefined. It uses none of the product's functions. */
final class DoubleValues extends Fold<Double, Boolean> {
    private final List<Rational> point;

    DoubleValues(double[] point) {
        this.point = Arrays.stream(point).mapToObj(Rational::decimal).toList();
    }

    @Override
    protected Double polynomial(Polynomial node) {
        return node.evaluate(point::get).doubleValue();
    }

    @Override
    protected Double addition(Expression.Addition node) {
        return node.summands().stream().mapToDouble(this::of).sum();
    }

    @Override
    protected Double multiplication(Expression.Multiplication node) {
        return node.factors().stream().mapToDouble(this::of).reduce(1, (a, b) -> a * b);
    }

    @Override
    protected Double division(Expression.Division node) {
        return defined(of(node.dividend()) / of(node.divisor()));
    }

    @Override
    protected Double call(Expression.Call node) {
        double x = of(node.argument());
        double p = node.function().exponent().doubleValue();
        return defined(
                switch (node.function().kind()) {
                    case ABS -> Math.abs(x);
                    case POWER -> Math.pow(x, p);
                    case SIGNED_POWER -> Math.copySign(Math.pow(Math.abs(x), p), x);
                    case EXP -> Math.exp(x);
                    case LOG -> Math.log(x);
                    case LOG2 -> Math.log(x) / Math.log(2);
                    case LOG10 -> Math.log10(x);
                    case SIN -> Math.sin(x);
                    case COS -> Math.cos(x);
                    case TAN -> Math.tan(x);
                    case X_LOG_X -> x * Math.log(x);
                    case LOGISTIC -> 1 / (1 + Math.exp(-x));
                    case ASINH -> Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
                    case PIECEWISE -> throw new AssertionError("no test here has a broken line");
                    case LOG_MEAN -> x == 0.5 ? x : (2 * x - 1) / Math.log(x / (1 - x));
                });
    }

    private static double defined(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    protected Double extreme(Expression.Extreme node) {
        return node.candidates().stream()
                .mapToDouble(this::of)
                .reduce(node.greatest() ? Math::max : Math::min)
                .orElseThrow();
    }

    @Override
    protected Double choice(Expression.Choice node) {
        return of(of(node.test()) ? node.then() : node.otherwise());
    }

    @Override
    protected Boolean comparison(Condition.Comparison node) {
        double body = of(node.body());
        return (node.lower() == null || body >= node.lower().doubleValue())
                && (node.upper() == null || body <= node.upper().doubleValue());
    }

    @Override
    protected Boolean all(Condition.All node) {
        return node.parts().stream().allMatch(this::of);
    }

    @Override
    protected Boolean any(Condition.Any node) {
        return node.parts().stream().anyMatch(this::of);
    }

    @Override
    protected Boolean not(Condition.Not node) {
        return !of(node.operand());
    }

    @Override
    protected Boolean branch(Condition.If node) {
        return of(of(node.test()) ? node.then() : node.otherwise());
    }
}
