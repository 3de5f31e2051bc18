package org.treelift.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Condition;
import org.treelift.problem.Constraint;
import org.treelift.problem.Expression;
import org.treelift.problem.Inexact;
import org.treelift.problem.LeafMap;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Quantity;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Statement;
import org.treelift.problem.Variable;

/**
 * Widens each bound and comparison of a model by what its {@link Inexact} numbers may add up to. That is done once, before
 * anything else, so every later stage sees the same exact problem. An equation becomes a {@linkplain Row#isThin thin} range.
 */
public final class Widening {
    /** A term without a tight bound counts as at most this multiple of the sizes that its row is known to have. */
    private static final double REACH = 1e4;

    private final Problem model;
    private final double leastShare;
    private final List<Variable> variables;
    private @Nullable Doubts doubts;
    private boolean changed;

    private Widening(Problem model, double leastShare) {
        this.model = model;
        this.leastShare = leastShare;
        variables = model.variables().stream().map(this::widen).toList();
    }

    /** The model itself if its data is exact. */
    public static Problem of(Problem model) {
        return new Widening(model, 0).run().orElse(model);
    }

    /** As if each number that is not whole might be off by this share. Empty if there is no such number. */
    public static Optional<Problem> loosened(Problem model, double leastShare) {
        return new Widening(model, leastShare).run();
    }

    /** The variables and the polynomial rows alone. */
    static Problem ofRows(Problem model) {
        Widening widening = new Widening(model, 0);
        return model.withVariables(widening.variables)
                .withConstraints(model.constraints().stream()
                        .map(constraint ->
                                constraint.<Constraint>match(widening::widen, oracle -> oracle, statement -> statement))
                        .toList());
    }

    /** The variables alone. */
    static Problem ofBounds(Problem model) {
        return model.withVariables(new Widening(model, 0).variables);
    }

    private Optional<Problem> run() {
        LeafMap nodes = new LeafMap(leaf -> leaf, this::widen);
        List<Constraint> constraints = model.constraints().stream()
                .map(constraint -> constraint.<Constraint>match(
                        this::widen,
                        oracle -> oracle,
                        statement ->
                                new Statement(statement.name(), nodes.of(statement.condition()), statement.origin())))
                .toList();
        Objective own = model.objective();
        Objective objective = new Objective(
                own.name(), own.sense(), own.body(), own.origin(), own.rest() == null ? null : nodes.of(own.rest()));
        List<Quantity> reported = model.reported().stream()
                .map(quantity -> new Quantity(quantity.name(), nodes.of(quantity.value()), quantity.origin()))
                .toList();
        return changed
                ? Optional.of(model.withVariables(variables)
                        .withConstraints(constraints)
                        .withObjective(objective)
                        .withReported(reported))
                : Optional.empty();
    }

    private double doubt(@Nullable Rational side) {
        if (side == null) {
            return 0;
        }
        double least = leastShare == 0 || side.isInteger() ? 0 : leastShare * Math.abs(side.doubleValue());
        return Math.max(Inexact.asSide(side).doubt(), least);
    }

    /** Bounds that may be equal fix their variable. It keeps their doubt, for the rows that read it. */
    private Variable widen(Variable variable) {
        Rational lower = variable.lower();
        Rational upper = variable.upper();
        double below = doubt(lower);
        double above = doubt(upper);
        if (below + above == 0) {
            return variable;
        }
        changed = true;
        lower = lower == null ? null : lower.withDoubt(below);
        upper = upper == null ? null : upper.withDoubt(above);
        if (variable.integer()) {
            return variable.within(
                    lower == null ? null : Inexact.snapped(lower).withDoubt(0),
                    upper == null ? null : Inexact.snapped(upper).withDoubt(0));
        }
        if (lower != null && upper != null && Inexact.compare(lower, upper) >= 0) {
            Rational value = below <= above ? lower : upper;
            return Inexact.compare(lower, upper) > 0 ? variable : variable.within(value, value);
        }
        return variable.within(moved(lower, -below), moved(upper, above));
    }

    private static @Nullable Rational moved(@Nullable Rational side, double by) {
        return side == null ? null : Inexact.moved(side, by);
    }

    private double share(Polynomial.Term term) {
        Monomial monomial = term.monomial();
        Rational coefficient = term.coefficient();
        double share = shareOf(coefficient, monomial.size() == 0 ? doubt(coefficient) : coefficient.doubt());
        for (int k = 0; k < monomial.size(); k++) {
            Variable variable = variables.get(monomial.variable(k));
            share += variable.isFixed()
                    ? monomial.power(k) * shareOf(variable.min(), variable.min().doubt())
                    : 0;
        }
        return coefficient.isInteger() ? share : Math.max(share, leastShare);
    }

    private static double shareOf(Rational number, double doubt) {
        return doubt == 0 || number.signum() == 0 ? 0 : doubt / Math.abs(number.doubleValue());
    }

    private Row widen(Row row) {
        Condition.Comparison given = new Condition.Comparison(row.lower(), row.body(), row.upper());
        Condition.Comparison wide = widen(given);
        return wide.equals(given)
                ? row
                : new Row(row.name(), wide.lower(), (Polynomial) wide.body(), wide.upper(), row.origin());
    }

    private Condition.Comparison widen(Condition.Comparison comparison) {
        Rational lower = comparison.lower();
        Rational upper = comparison.upper();
        Expression body = comparison.body();
        double slack;
        if (body instanceof Polynomial polynomial) {
            List<Polynomial.Term> doubtful = new ArrayList<>(polynomial.terms());
            doubtful.removeIf(term -> share(term) == 0);
            if ((lower == null) != (upper == null)
                    && polynomial.factored().isEmpty()
                    && doubtful.stream().anyMatch(this::canLean)) {
                body = leaning(polynomial, lower == null ? -1 : 1);
                doubtful.removeIf(this::canLean);
                changed = true;
            }
            slack = doubtful.stream()
                    .mapToDouble(term -> doubts().of(term).doubt())
                    .sum();
        } else {
            slack = doubts().of(body).doubt();
        }
        slack = slack == 0
                ? 0
                : Math.min(slack, Math.max(Inexact.SHARE, leastShare) * REACH * scale(comparison) + residue(body));
        changed |= slack + doubt(lower) + doubt(upper) > 0;
        return new Condition.Comparison(moved(lower, -slack - doubt(lower)), body, moved(upper, slack + doubt(upper)));
    }

    /** The doubt of a body's constant, which counts as that of a side would. */
    private double residue(Expression body) {
        return summands(body)
                .mapToDouble(part -> part instanceof Polynomial leaf ? doubt(leaf.constantTerm()) : 0)
                .sum();
    }

    /** In an inequality, the coefficient of a variable of one sign can take the doubt. That needs no size, and keeps a zero side zero. */
    private boolean canLean(Polynomial.Term term) {
        return term.monomial().degree() == 1
                && sign(variables.get(term.monomial().variable(0))) != 0;
    }

    private static int sign(Variable variable) {
        if (variable.isFixed()) {
            return 0;
        }
        return variable.lower() != null && variable.min().signum() >= 0
                ? 1
                : variable.upper() != null && variable.max().signum() <= 0 ? -1 : 0;
    }

    private Polynomial leaning(Polynomial body, int direction) {
        Polynomial.Sum sum = new Polynomial.Sum();
        for (Polynomial.Term term : body.terms()) {
            int sign = canLean(term)
                    ? direction * sign(variables.get(term.monomial().variable(0)))
                    : 0;
            sum.add(
                    Inexact.moved(
                            term.coefficient(),
                            sign * share(term) * Math.abs(term.coefficient().doubleValue())),
                    term.monomial());
        }
        return sum.build();
    }

    /** The largest size that a side or a summand is sure to have. If none has one, the least that a term has at 1. */
    private double scale(Condition.Comparison comparison) {
        double known = Math.max(sureSize(comparison.lower()), sureSize(comparison.upper()));
        for (Expression part : summands(comparison.body()).toList()) {
            Stream<Double> sizes = part instanceof Polynomial leaf
                    ? leaf.terms().stream()
                            .map(term -> term.monomial().size() == 0
                                    ? sureSize(term.coefficient())
                                    : doubts().of(term).least())
                    : Stream.of(doubts().of(part).least());
            known = sizes.filter(Double::isFinite).reduce(known, Math::max);
        }
        return known > 0
                ? known
                : LeafMap.leaves(comparison).stream()
                        .flatMap(leaf -> leaf.terms().stream())
                        .mapToDouble(term -> sureSize(term.coefficient()))
                        .filter(size -> size > 0)
                        .min()
                        .orElse(0);
    }

    private double sureSize(@Nullable Rational number) {
        return number == null ? 0 : Math.max(0, Math.abs(number.doubleValue()) - doubt(number));
    }

    private static Stream<Expression> summands(Expression body) {
        return body instanceof Expression.Addition sum ? sum.summands().stream() : Stream.of(body);
    }

    /** Rows that conflict stop the propagation early. The sizes that it has found until then still serve. */
    private Doubts doubts() {
        if (doubts == null) {
            Box box = Box.of(variables);
            Bounds.narrow(model.withVariables(variables).withConstraints(List.copyOf(model.rows())), box);
            for (int j = 0; j < box.size(); j++) {
                box.set(j, Math.min(box.lower()[j], box.upper()[j]), Math.max(box.lower()[j], box.upper()[j]));
            }
            doubts = new Doubts(box, this::share);
        }
        return doubts;
    }
}
