package org.treelift.checker;

import java.util.List;
import java.util.function.IntFunction;

/** How far the points of a box are from meeting a constraint of the problem. */
final class Violation {
    private static final Interval UNKNOWN = new Interval(0, Interval.INFINITY);

    private Violation() {}

    static int[] scope(Constraint constraint) {
        if (constraint instanceof Constraint.Row row) {
            return row.body().places().keySet().stream().mapToInt(j -> j).toArray();
        }
        if (constraint instanceof Constraint.Application application) {
            return new int[] {application.result(), application.argument()};
        }
        return constraint instanceof Constraint.Tuples tuples ? tuples.scope() : new int[0];
    }

    /** A lower end above zero means that the constraint fails throughout. The upper end is of use at a single point. */
    static Interval of(Constraint constraint, IntFunction<Interval> ranges) {
        if (constraint instanceof Constraint.Row row) {
            Interval value = row.body().enclose(ranges);
            return beyond(value, row.lower().enclosure(), row.upper().enclosure());
        }
        if (constraint instanceof Constraint.Application application) {
            Interval y = ranges.apply(application.result());
            Interval x = ranges.apply(application.argument());
            return application.curve().arcs(x).stream()
                    .map(arc -> beyond(y.minus(arc.value().apply(arc.range())), Interval.ZERO, Interval.ZERO))
                    .reduce(Interval::hull)
                    .orElse(Interval.of(Interval.INFINITY));
        }
        if (constraint instanceof Constraint.Tuples tuples) {
            return Interval.of(
                    tuples.accepted().stream().anyMatch(tuple -> isIn(tuple, tuples.scope(), ranges)) ? 0 : 1);
        }
        return UNKNOWN;
    }

    /** Holds the values that a constraint allows x: the result of a function, or a variable that is one whole term of a row. */
    static Interval solved(Constraint constraint, int x, IntFunction<Interval> others) {
        if (constraint instanceof Constraint.Application application
                && application.result() == x
                && application.argument() != x) {
            return application.curve().arcs(others.apply(application.argument())).stream()
                    .map(arc -> arc.value().apply(arc.range()))
                    .reduce(Interval::hull)
                    .orElse(Interval.ALL);
        }
        if (constraint instanceof Constraint.Row row && row.body().isPlain()) {
            Polynomial body = row.body();
            List<Integer> places = body.places().getOrDefault(x, List.of());
            Polynomial.Term term = places.size() == 1 ? body.terms.get(places.get(0)) : null;
            Interval slope = term == null ? Interval.ZERO : term.coefficient().enclosure();
            if (term != null && term.monomial() == body.pool.power(x, 1) && slope.size() > 0) {
                Interval sides = row.lower().enclosure().hull(row.upper().enclosure());
                Interval rest = body.enclose(j -> j == x ? Interval.ZERO : others.apply(j));
                return sides.minus(rest).over(slope);
            }
        }
        throw new Refusal("the constraint does not give that variable");
    }

    static Interval beyond(Interval value, Interval lower, Interval upper) {
        Interval below = lower.minus(value);
        Interval above = value.minus(upper);
        return new Interval(
                Math.max(0, Math.max(below.lower(), above.lower())),
                Math.max(0, Math.max(below.upper(), above.upper())));
    }

    private static boolean isIn(double[] tuple, int[] scope, IntFunction<Interval> ranges) {
        for (int k = 0; k < scope.length; k++) {
            if (ranges.apply(scope[k]).within(tuple[k], tuple[k]).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
