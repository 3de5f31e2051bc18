package org.treelift.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a certificate speaks of.
 *
 * @param cost is minimised. It is the negated objective if that is to be maximised
 * @param names of the constraints
 */
record Problem(
        List<Variable> variables,
        boolean maximizes,
        Polynomial cost,
        List<Constraint> constraints,
        List<String> names) {
    private static final String MAGIC = "treelift certificate";
    private static final int FORMAT = 1;

    record Variable(String name, boolean integer, Value lower, Value upper) {
        /** The doubles around its bounds, or the whole numbers within them. */
        Interval range() {
            double from = lower.enclosure().lower();
            double to = upper.enclosure().upper();
            return integer ? new Interval(Math.ceil(from), Math.floor(to)) : new Interval(from, to);
        }
    }

    private enum Kind {
        ROW,
        APPLICATION,
        TUPLES
    }

    static Problem read(Input input) {
        Refusal.unless(input.text().equals(MAGIC), "this is not a certificate");
        int format = input.count();
        Refusal.unless(format == FORMAT, "it has format " + format + ", and this checker knows format " + FORMAT);
        List<Variable> variables = input.list(() -> {
            input.line("VARIABLE");
            Variable variable = new Variable(input.text(), input.flag(), input.side(), input.side());
            Refusal.unless(
                    variable.range().lower() < Interval.INFINITY
                            && variable.range().upper() > -Interval.INFINITY,
                    "a bound is the wrong infinity");
            return variable;
        });
        input.variables = variables.size();
        input.line("COST");
        boolean maximizes = input.flag();
        Polynomial cost = input.plain();
        List<String> names = new ArrayList<>();
        List<Constraint> constraints = input.list(() -> {
            Kind kind = input.oneOf(Kind.values(), true);
            names.add(input.text());
            return switch (kind) {
                case ROW -> new Constraint.Row(input.side(), input.plain(), input.side());
                case APPLICATION ->
                    new Constraint.Application(
                            input.variable(), Curves.of(input.text(), input.list(input::number)), input.variable());
                case TUPLES -> tuples(input);
            };
        });
        return new Problem(variables, maximizes, cost, constraints, names);
    }

    private static Constraint tuples(Input input) {
        int[] scope = input.list(input::variable).stream().mapToInt(j -> j).toArray();
        Supplier<double[]> tuple = () -> {
            double[] values =
                    input.list(input::finite).stream().mapToDouble(x -> x).toArray();
            Refusal.unless(values.length == scope.length, "a tuple has the wrong length");
            return values;
        };
        return new Constraint.Tuples(scope, input.list(tuple));
    }

    /** Of a point with a value for each variable: the most by which it may miss a bound, a whole number or a constraint. */
    double violation(List<Double> point) {
        double worst = 0;
        for (int j = 0; j < variables.size(); j++) {
            Variable variable = variables.get(j);
            double x = point.get(j);
            Interval outside = Violation.beyond(Interval.of(x), variable.lower.enclosure(), variable.upper.enclosure());
            worst = Math.max(worst, outside.upper());
            worst = Math.max(worst, variable.integer ? Math.abs(x - Math.rint(x)) : 0);
        }
        for (Constraint constraint : constraints) {
            Interval missed = Violation.of(constraint, j -> Interval.of(point.get(j)));
            worst = Math.max(worst, missed.upper());
        }
        return worst;
    }
}
