package org.treelift.presolve.flattening;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Condition;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Fold;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/**
 * Flattens what has to hold while a guard is 1. The guard is 1 itself, or linear in binary variables.
 *
 * <p>An expression gives its polynomial. A condition gives the rows that enforce it, as an action, since it may be wanted
 * negated. While the guard is 0, each function that could be undefined is given an argument in its domain.
 */
final class Scope extends Fold<Polynomial, Scope.Demand> {
    /** Adds the rows for a condition being true, or being false. */
    interface Demand {
        void require(boolean truth);
    }

    /** The role of the rows that a maximum implies. */
    static final String EXTREME = "extreme";

    private final Flattening flattening;
    private final Auxiliaries flat;
    private final Switches switches;
    private final Polynomial guard;

    Scope(Flattening flattening, Polynomial guard) {
        this.flattening = flattening;
        this.guard = guard;
        flat = flattening.flat;
        switches = new Switches(flat, guard);
    }

    /** What is defined everywhere is the same under every guard, and so is shared. */
    Polynomial value(Expression expression) {
        return (flattening.totality.of(expression) ? flattening.scope(Polynomial.ONE) : this).of(expression);
    }

    @Override
    protected Polynomial polynomial(Polynomial node) {
        return flattening.leaf(node);
    }

    @Override
    protected Polynomial addition(Expression.Addition node) {
        Polynomial.Sum sum = new Polynomial.Sum();
        node.summands().forEach(summand -> sum.add(value(summand)));
        return sum.build();
    }

    @Override
    protected Polynomial multiplication(Expression.Multiplication node) {
        return flattening
                .idioms
                .rewrite(node, flat.origin())
                .map(this::value)
                .orElseGet(() -> new Product(this, flat, flattening.factoring).of(node));
    }

    @Override
    protected Polynomial division(Expression.Division node) {
        return flattening
                .idioms
                .rewrite(node, node.origin())
                .map(this::value)
                .orElseGet(() -> new Product(this, flat, flattening.factoring).of(node));
    }

    Polynomial divide(Polynomial dividend, Polynomial divisor, Origin origin) {
        Elementary reciprocal = Elementary.power(Rational.of(-1));
        Polynomial below = guarded(reciprocal, divisor, origin);
        Interval range = flat.range(below);
        if (range.lower <= 0 && range.upper >= 0 && flat.isWhole(below) && !below.isConstant()) {
            new Switches(flat, Polynomial.ONE).keepFromZero(below);
        }
        if (below.isConstant() && !below.equals(Polynomial.ZERO)) {
            return dividend.times(Rational.ONE.divide(below.constantTerm()));
        }
        // x/(1 + x) is 1 − 1/(1 + x), in which x occurs once.
        Quotients.Result split = Quotients.divide(dividend, below);
        return split.remainder().isConstant() || below.isConstant()
                ? split.quotient().plus(flat.apply(reciprocal, below).times(split.remainder()))
                : flat.divide(dividend, below);
    }

    @Override
    protected Polynomial call(Expression.Call node) {
        return Idioms.inverseSinh(node)
                .or(() -> flattening.idioms.softplus(node))
                .map(this::value)
                .orElseGet(() -> apply(node.function(), value(node.argument()), node.origin()));
    }

    Polynomial apply(Elementary function, Polynomial argument, Origin origin) {
        if (function.equals(Elementary.ABS)) {
            return absolute(argument);
        }
        if (function.equals(Elementary.power(Rational.of(2)))) {
            return flattening.factoring.power(argument, 2);
        }
        return flat.apply(function, guarded(function, argument, origin));
    }

    private Polynomial absolute(Polynomial argument) {
        Interval range = flat.range(argument);
        return range.lower >= 0
                ? argument
                : range.upper <= 0 ? argument.negate() : flat.apply(Elementary.ABS, argument);
    }

    /** The argument that a function is to get. */
    Polynomial guarded(Elementary function, Polynomial argument, Origin origin) {
        Curve curve = Curves.of(function);
        Interval range = flat.range(argument);
        if (curve.isDefinedOn(range.lower, range.upper)) {
            return argument;
        }
        Interval values = new Interval();
        curve.enclose(range.lower, range.upper, values);
        // In a case, that only rules the case out.
        if (values.isEmpty() && guard.equals(Polynomial.ONE)) {
            flattening.undefined(function, range, origin.equals(Origin.NONE) ? flat.origin() : origin);
        }
        Rational idle = function.points() != null
                ? function.points().from()
                : curve.isDefinedOn(1, 1) ? Rational.ONE : Rational.of(1, 2);
        return guard.equals(Polynomial.ONE)
                ? argument
                : flattening
                        .factoring
                        .times(guard, argument)
                        .plus(Polynomial.ONE.minus(guard).times(idle));
    }

    @Override
    protected Polynomial extreme(Expression.Extreme node) {
        Rational sign = Rational.of(node.greatest() ? 1 : -1);
        return greatest(node.candidates().stream()
                        .map(each -> value(each).times(sign))
                        .toList())
                .times(sign);
    }

    /** max(a, b) = (a + b + |a − b|)/2, in a balanced tree. */
    private Polynomial greatest(List<Polynomial> candidates) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        Polynomial a = greatest(candidates.subList(0, candidates.size() / 2));
        Polynomial b = greatest(candidates.subList(candidates.size() / 2, candidates.size()));
        Polynomial greater = a.plus(b).plus(absolute(a.minus(b))).times(Rational.of(1, 2));
        if (greater.equals(a) || greater.equals(b)) {
            return greater;
        }
        Polynomial variable = flat.name(greater);
        Interval range = flat.range(a);
        range.set(Math.max(range.lower, flat.range(b).lower), Math.max(range.upper, flat.range(b).upper));
        flat.bound(variable, range);
        // The relaxation implies these, but propagation would not see them.
        Stream.of(a, b)
                .filter(each -> !each.isConstant())
                .forEach(each -> flat.addRow(EXTREME, Rational.ZERO, variable.minus(each), null));
        return variable;
    }

    @Override
    protected Polynomial choice(Expression.Choice node) {
        List<Polynomial> guards = decide(node.test());
        return flattening
                .factoring
                .times(guards.get(0), flattening.scope(guards.get(0)).value(node.then()))
                .plus(flattening.factoring.times(
                        guards.get(1), flattening.scope(guards.get(1)).value(node.otherwise())));
    }

    /** The guards of a test being true and being false. */
    private List<Polynomial> decide(Condition test) {
        Polynomial literal = switches.literal(test);
        if (literal != null && guard.equals(Polynomial.ONE)) {
            return List.of(literal, guard.minus(literal));
        }
        List<Polynomial> guards = switches.partition(2);
        flattening.scope(guards.get(0)).of(test).require(true);
        flattening.scope(guards.get(1)).of(test).require(false);
        return guards;
    }

    @Override
    protected Demand comparison(Condition.Comparison node) {
        return truth -> {
            if (truth) {
                switches.require(node.lower(), value(node.body()), node.upper());
            } else {
                switches.forbid(node.lower(), value(node.body()), node.upper());
            }
        };
    }

    @Override
    protected Demand all(Condition.All node) {
        return truth -> junction(node.parts(), truth, truth);
    }

    @Override
    protected Demand any(Condition.Any node) {
        return truth -> junction(node.parts(), truth, !truth);
    }

    /** Every part has this truth, or else at least one. */
    private void junction(List<Condition> parts, boolean truth, boolean every) {
        if (every) {
            parts.forEach(part -> of(part).require(truth));
            return;
        }
        Polynomial literal = parts.size() == 2 && guard.equals(Polynomial.ONE) ? switches.literal(parts.get(0)) : null;
        if (literal != null) {
            flattening
                    .scope(truth ? guard.minus(literal) : literal)
                    .of(parts.get(1))
                    .require(truth);
            return;
        }
        List<Polynomial> guards = switches.partition(parts.size());
        IntStream.range(0, parts.size())
                .forEach(k -> flattening.scope(guards.get(k)).of(parts.get(k)).require(truth));
    }

    @Override
    protected Demand not(Condition.Not node) {
        return truth -> of(node.operand()).require(!truth);
    }

    @Override
    protected Demand branch(Condition.If node) {
        return truth -> {
            List<Polynomial> guards = decide(node.test());
            flattening.scope(guards.get(0)).of(node.then()).require(truth);
            flattening.scope(guards.get(1)).of(node.otherwise()).require(truth);
        };
    }
}
