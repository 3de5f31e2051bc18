package org.treelift.presolve.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.treelift.budget.Rule;
import org.treelift.numeric.function.Curve;
import org.treelift.numeric.function.Curves;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Expansion;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.interval.RowContractor;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Application;
import org.treelift.problem.Choices;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Inexact;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * Makes a function of a choice linear. With d = Σ size·pick and Σ pick = 1, any y = f(d) is Σ f(size)·pick. An equation
 * y·A = c·w, such as the law of a pipe, is then divided by y, so that the choice multiplies the single variable w.
 */
final class ChoiceValues {

    /** A value passes from a choice through a few definitions at most. */
    private static final int MAX_PASSES = 4;

    /** A variable's value for each member of a choice, in an interval. */
    private record Values(int[] members, Box ranges, boolean curved) {

        /** The sum of each member times the middle of its range. */
        Polynomial sum() {
            Polynomial.Sum sum = new Polynomial.Sum();
            IntStream.range(0, members.length)
                    .forEach(k -> sum.add(Rational.exactly(ranges.middle(k)), Monomial.of(members[k])));
            return sum.build();
        }

        /** How far the variable can be from that sum. */
        double error() {
            return IntStream.range(0, members.length)
                    .mapToDouble(k -> Expansion.radius(ranges, k))
                    .max()
                    .orElse(0);
        }

        Values map(Curve curve) {
            Box results = Box.empty(members.length);
            Interval result = new Interval();
            for (int k = 0; k < members.length; k++) {
                curve.enclose(ranges.lower()[k], ranges.upper()[k], result);
                results.set(k, result.lower, result.upper);
            }
            return new Values(members, results, true);
        }

        boolean areSharp() {
            return IntStream.range(0, members.length)
                    .allMatch(k -> ranges.width(k) >= 0
                            && ranges.width(k) <= SHARP * Math.abs(ranges.middle(k)) + Double.MIN_NORMAL
                            && Math.abs(ranges.middle(k)) < Flattening.LARGEST);
        }
    }

    /** A wider range, for its size, is more than rounding. */
    private static final double SHARP = 1e-10;

    private final Problem problem;
    private final Map<Integer, Values> known = new TreeMap<>();

    private ChoiceValues(Problem problem) {
        this.problem = problem;
    }

    static Problem of(Problem flat) {
        if (flat.applications().isEmpty() || !Rule.CHOICE_VALUES.isOn()) {
            return flat;
        }
        ChoiceValues found = new ChoiceValues(flat);
        flat.rows().stream().filter(row -> Choices.isChoice(flat, row)).forEach(row -> found.addMembers(row.scope()));
        for (int pass = 0, before = 0; pass < MAX_PASSES && found.known.size() > before; pass++) {
            before = found.known.size();
            flat.constraints().forEach(constraint -> constraint.visitFlat(found::follow, oracle -> {}, found::follow));
        }
        return found.known.values().stream().anyMatch(Values::curved) ? found.rewritten() : flat;
    }

    private void addMembers(int[] members) {
        for (int k = 0; k < members.length; k++) {
            Box ranges = new Box(new double[members.length], new double[members.length]);
            ranges.set(k, 1, 1);
            known.putIfAbsent(members[k], new Values(members, ranges, false));
        }
    }

    private void follow(Application application) {
        Values argument = known.get(application.argument());
        if (argument != null) {
            note(application.result(), argument.map(Curves.of(application.function())));
        }
    }

    /** From a linear equation whose other variables all follow one choice. */
    private void follow(Row row) {
        List<Polynomial.Term> open = row.body().terms().stream()
                .filter(term -> !known.containsKey(term.monomial().variable(0)))
                .toList();
        List<Values> others = Arrays.stream(row.scope())
                .mapToObj(known::get)
                .filter(Objects::nonNull)
                .toList();
        if (!row.isThin()
                || row.body().degree() != 1
                || open.size() != 1
                || others.isEmpty()
                || !others.stream().allMatch(other -> Arrays.equals(other.members, others.get(0).members))) {
            return;
        }
        int j = open.get(0).monomial().variable(0);
        int[] scope = row.scope();
        Row local = row.renumber(variable -> Arrays.binarySearch(scope, variable));
        RowContractor solver = new RowContractor(local);
        Box ranges = Box.empty(others.get(0).members.length);
        for (int k = 0; k < ranges.size(); k++) {
            Box box = Box.of(Arrays.stream(scope).mapToObj(problem::variable).toList());
            for (int place = 0; place < scope.length; place++) {
                Values values = known.get(scope[place]);
                if (values != null) {
                    box.set(place, values.ranges.lower()[k], values.ranges.upper()[k]);
                }
            }
            // Presolve may have ruled a member out, and its value must still be one.
            Interval range = new Interval();
            range.set(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            box.set(Arrays.binarySearch(scope, j), range.lower, range.upper);
            solver.load(box);
            solver.narrow(Arrays.binarySearch(scope, j), box, range);
            ranges.set(k, range.lower, range.upper);
        }
        note(j, new Values(others.get(0).members, ranges, others.stream().anyMatch(Values::curved)));
    }

    private void note(int j, Values values) {
        if (values.areSharp()) {
            known.putIfAbsent(j, values);
        }
    }

    private Problem rewritten() {
        Box box = Box.of(problem.variables());
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            constraint.visitFlat(row -> constraints.add(divided(row, box)), constraints::add, application -> {
                constraints.add(application);
                Values values = known.get(application.result());
                if (values != null && values.curved) {
                    Polynomial difference =
                            Polynomial.variable(application.result()).minus(values.sum());
                    constraints.add(within(application, ".values", difference, values.error()));
                }
            });
        }
        return problem.withConstraints(constraints);
    }

    /** The row itself, unless it is such an equation. */
    private Row divided(Row row, Box box) {
        for (int y : row.isThin() && row.middle().signum() == 0 ? row.scope() : new int[0]) {
            Values values = known.get(y);
            Values inverse =
                    values == null || !values.curved ? null : values.map(Curves.of(Elementary.power(Rational.of(-1))));
            if (inverse == null || !inverse.areSharp() || !(box.lower()[y] > 0)) {
                continue;
            }
            Polynomial factor = Objects.requireNonNull(row.body().gradient().get(y));
            Polynomial rest = row.body().minus(factor.times(Polynomial.variable(y)));
            if (row.body().degree(j -> j == y) == 1
                    && !factor.isConstant()
                    && rest.terms().size() == 1
                    && rest.degree() == 1) {
                Interval range = Interval.of(rest, box);
                double error = Rounding.addUp(
                        Rounding.multiplyUp(inverse.error(), Math.max(-range.lower, range.upper)),
                        Rounding.divideUp(row.upperOutward(), box.lower()[y]));
                return within(row, "", factor.plus(rest.times(inverse.sum())), error);
            }
        }
        return row;
    }

    private static Row within(Constraint source, String suffix, Polynomial body, double error) {
        return new Row(
                source.name() + suffix,
                Inexact.moved(Rational.ZERO, -error),
                body,
                Inexact.moved(Rational.ZERO, error),
                source.origin());
    }
}
