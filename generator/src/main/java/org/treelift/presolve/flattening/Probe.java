package org.treelift.presolve.flattening;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;

/**
 * Evaluates expressions roughly at one point within the bounds. A function that is defined there is not undefined throughout,
 * which spares most constraints their flattening. NaN stands for undefined, or not known.
 */
final class Probe extends Fold<Double, Boolean> {

    /** Uneven places in the ranges keep differences of variables from being zero. */
    private static final double GOLDEN = 0.6180339887;

    /** An argument must be this far inside its domain, so that rounding has not put it there. */
    private static final double CLEAR = 1e-6;

    private final double[] point;
    private final Map<Elementary, Curve> curves = new HashMap<>();

    Probe(Box box) {
        point = new double[box.size()];
        for (int j = 0; j < point.length; j++) {
            double share = 0.25 + 0.5 * (j * GOLDEN % 1);
            double start = Double.isFinite(box.lower()[j]) ? box.lower()[j] : Math.min(0, box.upper()[j] - 1);
            point[j] = box.clamp(j, start + share * (Double.isFinite(box.width(j)) ? box.width(j) : 1));
        }
    }

    @Override
    protected boolean isCheap(Polynomial leaf) {
        return leaf.terms().size() <= FEW_TERMS;
    }

    @Override
    protected Double polynomial(Polynomial node) {
        double sum = 0;
        for (Polynomial.Term term : node.terms()) {
            sum += term.valueAt(point);
        }
        return sum;
    }

    private double joined(List<Expression> operands, DoubleBinaryOperator operator) {
        double value = of(operands.get(0));
        for (int k = 1; k < operands.size(); k++) {
            value = operator.applyAsDouble(value, of(operands.get(k)));
        }
        return value;
    }

    @Override
    protected Double addition(Expression.Addition node) {
        return node.summands().isEmpty() ? 0 : joined(node.summands(), Double::sum);
    }

    @Override
    protected Double multiplication(Expression.Multiplication node) {
        return node.factors().isEmpty() ? 1 : joined(node.factors(), (a, b) -> a * b);
    }

    @Override
    protected Double division(Expression.Division node) {
        double divisor = of(node.divisor());
        return Math.abs(divisor) < CLEAR ? Double.NaN : of(node.dividend()) / divisor;
    }

    @Override
    protected Double call(Expression.Call node) {
        Curve curve = curves.computeIfAbsent(node.function(), Curves::of);
        double x = of(node.argument());
        double room = CLEAR * Math.max(1, Math.abs(x));
        return curve.isDefinedOn(x - room, x + room) ? curve.value(x) : Double.NaN;
    }

    @Override
    protected Double extreme(Expression.Extreme node) {
        return joined(node.candidates(), node.greatest() ? Math::max : Math::min);
    }

    @Override
    protected Double choice(Expression.Choice node) {
        return Double.NaN;
    }

    // A condition gives whether it is defined.

    @Override
    protected Boolean comparison(Condition.Comparison node) {
        return Double.isFinite(of(node.body()));
    }

    @Override
    protected Boolean all(Condition.All node) {
        return node.parts().stream().allMatch(this::of);
    }

    @Override
    protected Boolean any(Condition.Any node) {
        return node.parts().stream().allMatch(this::of);
    }

    @Override
    protected Boolean not(Condition.Not node) {
        return of(node.operand());
    }

    @Override
    protected Boolean branch(Condition.If node) {
        return of(node.test()) && of(node.then()) && of(node.otherwise());
    }
}
