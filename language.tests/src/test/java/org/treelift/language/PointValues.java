package org.treelift.language;

import java.util.List;
import java.util.stream.DoubleStream;
import org.treelift.problem.Condition;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** Evaluates in doubles, by the manual's rules and with none of the solver's code. True is 1, and undefined is NaN. */
final class PointValues extends Fold<Double, Double> {
    private final double[] point;

    PointValues(double... point) {
        this.point = point;
    }

    private DoubleStream each(List<Expression> operands) {
        return operands.stream().mapToDouble(this::of);
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    protected Double polynomial(Polynomial node) {
        return node.evaluate(j -> Rational.decimal(point[j])).doubleValue();
    }

    @Override
    protected Double addition(Expression.Addition node) {
        return each(node.summands()).sum();
    }

    @Override
    protected Double multiplication(Expression.Multiplication node) {
        return each(node.factors()).reduce(1, (a, b) -> a * b);
    }

    @Override
    protected Double division(Expression.Division node) {
        return finite(of(node.dividend()) / of(node.divisor()));
    }

    @Override
    protected Double call(Expression.Call node) {
        double x = of(node.argument());
        double p = node.function().exponent().doubleValue();
        return finite(
                switch (node.function().kind()) {
                    case ABS -> Math.abs(x);
                    case POWER -> Math.pow(x, p);
                    case SIGNED_POWER -> Math.signum(x) * Math.pow(Math.abs(x), p);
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

    @Override
    protected Double extreme(Expression.Extreme node) {
        return each(node.candidates())
                .reduce(node.greatest() ? Math::max : Math::min)
                .orElseThrow();
    }

    @Override
    protected Double choice(Expression.Choice node) {
        double test = of(node.test());
        return Double.isNaN(test) ? test : of(test == 1 ? node.then() : node.otherwise());
    }

    @Override
    protected Double comparison(Condition.Comparison node) {
        double body = of(node.body());
        boolean holds = (node.lower() == null || node.lower().doubleValue() <= body)
                && (node.upper() == null || body <= node.upper().doubleValue());
        return Double.isNaN(body) ? body : holds ? 1 : 0;
    }

    @Override
    protected Double all(Condition.All node) {
        return node.parts().stream().mapToDouble(this::of).reduce(1, Math::min);
    }

    @Override
    protected Double any(Condition.Any node) {
        return node.parts().stream().mapToDouble(this::of).reduce(0, (a, b) -> a == 1 || b == 1 ? 1 : a + b);
    }

    @Override
    protected Double not(Condition.Not node) {
        return 1 - of(node.operand());
    }

    @Override
    protected Double branch(Condition.If node) {
        double test = of(node.test());
        return Double.isNaN(test) ? test : of(test == 1 ? node.then() : node.otherwise());
    }
}
