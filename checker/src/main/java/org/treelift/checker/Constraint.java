package org.treelift.checker;

import java.util.List;

/** Something that is true of the points in question: a constraint of the problem, or what a step has shown. */
sealed interface Constraint permits Constraint.Row, Constraint.Application, Constraint.Tuples, Matrix, Cover {
    /** {@code lower ≤ body ≤ upper}. */
    record Row(Value lower, Polynomial body, Value upper) implements Constraint {
        public Row {
            Refusal.unless(lower.isFinite() || lower.enclosure().lower() < 0, "a lower side is +∞");
            Refusal.unless(upper.isFinite() || upper.enclosure().upper() > 0, "an upper side is −∞");
        }

        /** The lower side for the sign 1, and the upper for −1. */
        Value side(int sign) {
            return sign > 0 ? lower : upper;
        }

        /** {@code sign·(body − side)}, which is never negative. */
        Exact slack(int sign) {
            return new Exact()
                    .add(
                            Fraction.of(sign),
                            body.exactly().add(side(sign).exactly().negate(), body.pool.one));
        }

        boolean isEquation() {
            return lower.isFinite() && upper.isFinite() && lower.exactly().equals(upper.exactly());
        }
    }

    /** {@code x[result] = curve(x[argument])}. */
    record Application(int result, Curve curve, int argument) implements Constraint {}

    /** Some variables take the values of one of these tuples. */
    record Tuples(int[] scope, List<double[]> accepted) implements Constraint {}
}
