package org.treelift.duality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.power.PowerFlow;
import org.treelift.problem.Application;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Condition;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Network;
import org.treelift.problem.Objective;
import org.treelift.problem.Options;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * The smooth problem that is left of a model when its integers and cases are held as they are at a point. Its first
 * variables are the model's. A row keeps the name and the sides of the comparison it comes from, and the rows that are
 * added have no name. Nothing is presolved, since an implied bound would take the multiplier of the row that implies it.
 *
 * @param units for each variable, a change that is large for it
 * @param kinks each {@code min}, {@code max} and {@code abs}, as the constraint that equates it with its winning argument
 */
record Restriction(Problem problem, double[] point, double[] units, List<Kink> kinks) {
    /** The rows of the other arguments follow the row of the winner, up to {@code end}. */
    record Kink(int winner, int end, boolean greatest) {}

    /** An argument of a root that is below this share of its unit is at the edge of the domain. */
    private static final double EDGE = 1e-12;

    /** A range this narrow, also for its value where the units are unknown, is a set point as pandapower writes it. */
    private static final double HAIR = 1e-9;

    static Restriction of(Problem model, double[] point) {
        return new Builder(model, point).build();
    }

    private static final class Builder {
        private final Problem model;
        private final Slacks slacks;
        private final List<Variable> variables = new ArrayList<>();
        private final List<Constraint> constraints = new ArrayList<>();
        private final List<Kink> kinks = new ArrayList<>();
        private final IdentityHashMap<Expression, Polynomial> known = new IdentityHashMap<>();
        private final Set<Condition> guarded = Collections.newSetFromMap(new IdentityHashMap<>());
        private double[] point;
        private double[] units;

        Builder(Problem model, double[] start) {
            this.model = model;
            slacks = new Slacks(model.variables(), start);
            point = start.clone();
            units = new double[start.length];
            boolean perUnit = PowerFlow.describes(model);
            for (int j = 0; j < start.length; j++) {
                Variable variable = model.variable(j);
                if (variable.integer()) {
                    Rational value = Rational.exactly(Math.rint(start[j]));
                    variable = variable.within(value, value);
                }
                double range = variable.isBounded()
                        ? variable.max().subtract(variable.min()).doubleValue()
                        : Double.POSITIVE_INFINITY;
                if (range > 0 && range <= HAIR * (perUnit ? 1 : Math.min(1, Math.abs(start[j])))) {
                    variable = variable.within(Rational.exactly(start[j]), Rational.exactly(start[j]));
                    range = 0;
                }
                variables.add(variable);
                units[j] = Math.min(range, Math.max(1, Math.abs(start[j])));
            }
        }

        Restriction build() {
            for (Constraint constraint : model.constraints()) {
                constraint.visit(
                        constraints::add,
                        oracle -> {},
                        statement -> impose(statement.name(), statement.condition(), true));
            }
            Objective objective = model.objective();
            Objective smooth =
                    new Objective(objective.name(), objective.sense(), of(objective.value()), objective.origin());
            return new Restriction(
                    new Problem(model.name(), variables, smooth, constraints, Network.NONE, Options.NONE),
                    Arrays.copyOf(point, variables.size()),
                    Arrays.copyOf(units, variables.size()),
                    kinks);
        }

        /** Adds the rows that keep a condition true, or false, in the way that it is at the point. */
        private void impose(String name, Condition condition, boolean truth) {
            if (condition instanceof Condition.Comparison node) {
                compare(name, node, truth);
            } else if (condition instanceof Condition.Not node) {
                impose(name, node.operand(), !truth);
            } else if (condition instanceof Condition.If node) {
                boolean first = slacks.takesFirstBranch(node);
                guard(node.test(), first);
                impose(name, first ? node.then() : node.otherwise(), truth);
            } else if (condition instanceof Condition.All node) {
                join(name, node.parts(), truth, truth);
            } else {
                join(name, ((Condition.Any) condition).parts(), truth, !truth);
            }
        }

        private void guard(Condition test, boolean truth) {
            if (guarded.add(test)) {
                impose("", test, truth);
            }
        }

        /** Where one part is enough, it is the one with the most slack. */
        private void join(String name, List<Condition> parts, boolean truth, boolean every) {
            if (every) {
                parts.forEach(part -> impose(name, part, truth));
            } else {
                parts.stream()
                        .max(Comparator.comparingDouble(part -> truth ? slacks.of(part) : -slacks.of(part)))
                        .ifPresent(part -> impose(name, part, truth));
            }
        }

        private void compare(String name, Condition.Comparison node, boolean truth) {
            Rational lower = node.lower();
            Rational upper = node.upper();
            if (truth) {
                constraints.add(new Row(name, lower, of(node.body()), upper, Origin.NONE));
            } else if (lower != null && (upper == null || slacks.of(node.body()) < lower.doubleValue())) {
                constraints.add(new Row(name, null, of(node.body()), lower, Origin.NONE));
            } else {
                constraints.add(new Row(name, upper, of(node.body()), null, Origin.NONE));
            }
        }

        private Polynomial of(Expression expression) {
            if (expression instanceof Polynomial polynomial) {
                return polynomial;
            }
            Polynomial result = known.get(expression);
            if (result == null) {
                result = translate(expression);
                known.put(expression, result);
            }
            return result;
        }

        private Polynomial translate(Expression expression) {
            if (expression instanceof Expression.Addition node) {
                Polynomial.Sum sum = new Polynomial.Sum();
                node.summands().forEach(summand -> sum.add(of(summand)));
                return sum.build();
            }
            if (expression instanceof Expression.Multiplication node) {
                return node.factors().stream().map(this::of).reduce(Polynomial.ONE, (a, b) -> term(a).times(term(b)));
            }
            if (expression instanceof Expression.Division node) {
                return quotient(of(node.dividend()), term(of(node.divisor())));
            }
            if (expression instanceof Expression.Call node) {
                Polynomial argument = of(node.argument());
                if (node.function().points() != null) {
                    return piecewise(node.function().points(), argument);
                }
                return node.function().equals(Elementary.ABS)
                        ? extreme(List.of(argument, argument.negate()), true)
                        : call(node.function(), argument);
            }
            if (expression instanceof Expression.Extreme node) {
                return extreme(node.candidates().stream().map(this::of).toList(), node.greatest());
            }
            Expression.Choice node = (Expression.Choice) expression;
            boolean first = slacks.holds(node.test());
            guard(node.test(), first);
            return of(first ? node.then() : node.otherwise());
        }

        /** The two segments at the corner that is nearest. */
        private Polynomial piecewise(BrokenLine line, Polynomial of) {
            int argument = define(of);
            bound(argument, line.from(), line.to());
            Polynomial x = Polynomial.variable(argument);
            Rational at = Rational.exactly(point[argument]);
            int own = line.segment(at);
            boolean left = at.add(at).compareTo(line.xs().get(own).add(line.xs().get(own + 1))) < 0;
            int first = Math.max(0, left ? own - 1 : own);
            int second = Math.min(line.segments() - 1, left ? own : own + 1);
            int bend = line.slope(second).compareTo(line.slope(first));
            return bend == 0
                    ? line.along(own, x)
                    : extreme(List.of(line.along(first, x), line.along(second, x)), bend > 0);
        }

        /** Keeps products from being multiplied out. */
        private Polynomial term(Polynomial value) {
            return value.terms().size() <= 1 && value.degree() <= 2 ? value : Polynomial.variable(define(value));
        }

        private Polynomial quotient(Polynomial dividend, Polynomial divisor) {
            double value = value(dividend) / value(divisor);
            double unit = (unit(dividend) + Math.abs(value) * unit(divisor)) / Math.abs(value(divisor));
            Polynomial result = Polynomial.variable(add(value, unit));
            equate(result.times(divisor), dividend);
            return result;
        }

        private Polynomial call(Elementary function, Polynomial of) {
            int argument = define(of);
            boolean oneSided = function.kind() == Elementary.Kind.POWER
                    && !function.exponent().isInteger();
            if (oneSided) {
                point[argument] = Math.max(0, point[argument]);
                bound(argument, Rational.ZERO, null);
            }
            double x = point[argument];
            double value = Curves.of(function).value(x);
            if (units[argument] == 0) {
                return Polynomial.variable(add(value, 0));
            }
            if (oneSided
                    && x <= EDGE * units[argument]
                    && Double.isInfinite(Curves.of(function).slope(0))
                    && function.exponent().signum() > 0) {
                // A root leaves zero infinitely fast, so there are multipliers only if nothing gains by its growth.
                bound(argument, Rational.ZERO, Rational.ZERO);
                int result = add(0, Curves.of(function).value(units[argument]));
                bound(result, Rational.ZERO, null);
                return Polynomial.variable(result);
            }
            double change = (Math.abs(Curves.of(function).slope(x))
                            + Math.abs(Curves.of(function).curvature(x)) * units[argument])
                    * units[argument];
            int result = add(value, change > 0 ? Math.min(change, Math.max(1, Math.abs(value))) : 1);
            constraints.add(new Application("", result, function, argument, Origin.NONE));
            return Polynomial.variable(result);
        }

        private Polynomial extreme(List<Polynomial> candidates, boolean greatest) {
            Polynomial winner = Collections.max(
                    candidates, Comparator.comparingDouble(each -> greatest ? value(each) : -value(each)));
            Polynomial result = Polynomial.variable(add(
                    value(winner),
                    candidates.stream().mapToDouble(this::unit).max().orElseThrow()));
            int first = constraints.size();
            equate(result, winner);
            for (Polynomial other : candidates) {
                if (!other.equals(winner)) {
                    constraints.add(new Row(
                            "",
                            greatest ? Rational.ZERO : null,
                            result.minus(other),
                            greatest ? null : Rational.ZERO,
                            Origin.NONE));
                }
            }
            kinks.add(new Kink(first, constraints.size(), greatest));
            return result;
        }

        private int define(Polynomial value) {
            int variable = add(value(value), unit(value));
            equate(Polynomial.variable(variable), value);
            return variable;
        }

        private void equate(Polynomial left, Polynomial right) {
            constraints.add(new Row("", Rational.ZERO, left.minus(right), Rational.ZERO, Origin.NONE));
        }

        private void bound(int j, Rational lower, @Nullable Rational upper) {
            variables.set(j, variables.get(j).within(lower, upper));
        }

        /** A unit of zero makes it a constant. */
        private int add(double value, double unit) {
            int index = variables.size();
            if (index == point.length) {
                point = Arrays.copyOf(point, 2 * index + 1);
                units = Arrays.copyOf(units, 2 * index + 1);
            }
            point[index] = value;
            units[index] = unit;
            Rational fixed = unit == 0 && Double.isFinite(value) ? Rational.exactly(value) : null;
            variables.add(new Variable("", false, fixed, fixed, Origin.NONE));
            return index;
        }

        private double value(Polynomial polynomial) {
            return new FloatPolynomial(polynomial).preciseValue(point);
        }

        /** To first order; a polynomial that is flat at the point gets the change of its terms. */
        private double unit(Polynomial polynomial) {
            double change = 0;
            for (Map.Entry<Integer, Polynomial> slope : polynomial.gradient().entrySet()) {
                change += Math.abs(value(slope.getValue())) * units[slope.getKey()];
            }
            for (Polynomial.Term term : polynomial.withoutConstant().terms()) {
                double product = Math.abs(term.coefficient().doubleValue());
                boolean moves = false;
                for (int k = 0; k < term.monomial().size(); k++) {
                    int j = term.monomial().variable(k);
                    moves |= units[j] > 0;
                    product *= StrictMath.pow(
                            units[j] > 0 ? units[j] : Math.abs(point[j]),
                            term.monomial().power(k));
                }
                change = moves ? Math.max(change, product) : change;
            }
            return change;
        }
    }
}
