package org.treelift.checker;

import java.util.ArrayList;
import java.util.List;

/**
 * The tangents of a cone K·y·z ≥ Σ a·m², where each m is 1 or a variable, and y and z are not negative.
 *
 * <p>The tangent p·y + q·z + Σ b·m ≥ 0 holds if p, q ≥ 0 and 4·p·q ≥ K·Σ b²/a. For then (Σ b·m)² ≤ Σ b²/a · Σ a·m² ≤ 4·p·q·y·z, by
 * the inequality of Cauchy and Schwarz, and that is at most (p·y + q·z)².
 */
final class Cone {
    private Cone() {}

    /** Reads a tangent of one side of a row, and returns it. */
    static Constraint.Row tangent(Constraint.Row row, int sign, Input input, Box box) {
        Monomial.Pool pool = row.body().pool;
        Exact slack = row.slack(sign);
        List<Polynomial.Term> terms = new ArrayList<>();
        Interval allowed = Interval.of(4);
        for (int k = 0; k < 2; k++) {
            int j = input.variable();
            double coefficient = input.finite();
            Refusal.unless(
                    box.range(j).lower() >= 0 && coefficient >= 0,
                    "a cone's factor or its coefficient may be negative");
            terms.add(new Polynomial.Term(Value.of(coefficient), pool.power(j, 1)));
            allowed = allowed.times(coefficient);
        }
        Fraction scale =
                slack.terms.remove(terms.get(0).monomial().times(terms.get(1).monomial()));
        Interval needed = Interval.ZERO;
        for (Polynomial.Term term : input.plain().terms) {
            Fraction weight = slack.terms.remove(term.monomial().times(term.monomial()));
            if (weight == null || weight.signum() > 0) {
                throw new Refusal("a tangent has a term whose square is not in the cone");
            }
            needed = needed.plus(
                    term.coefficient().enclosure().power(2).over(weight.negate().enclosure()));
            terms.add(term);
        }
        slack.terms
                .entrySet()
                .removeIf(term -> term.getValue().signum() < 0
                        && term.getKey().enclose(j -> Interval.ALL).lower() >= 0);
        if (scale == null || scale.signum() < 0 || !slack.terms.isEmpty()) {
            throw new Refusal("the row is not this cone");
        }
        Refusal.unless(needed.times(scale.enclosure()).upper() <= allowed.lower(), "the tangent cuts into the cone");
        return new Constraint.Row(Value.ZERO, new Polynomial(terms, null, pool), Value.NO_UPPER);
    }
}
