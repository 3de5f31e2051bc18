package org.treelift.checker;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a {@link Sum} leaves of its goal: a polynomial in t, with like terms collected, which is bounded term by term. */
final class Residual {
    private final Box frame;
    private final Map<Monomial, Interval> terms = new LinkedHashMap<>();

    Residual(Box frame) {
        this.frame = frame;
    }

    Residual add(Interval factor, Expansion expansion) {
        for (int k = 0; k < expansion.monomials.size(); k++) {
            add(expansion.coefficients.get(k).times(factor), expansion.monomials.get(k));
        }
        return this;
    }

    void add(Interval coefficient, Monomial monomial) {
        terms.merge(monomial, coefficient, Interval::plus);
    }

    private double least(Monomial monomial) {
        return monomial.enclose(frame::scaled)
                .times(terms.getOrDefault(monomial, Interval.ZERO))
                .lower();
    }

    Total total() {
        Total total = new Total();
        terms.keySet().forEach(monomial -> total.add(least(monomial)));
        return total;
    }

    double least() {
        return total().without();
    }

    /** Its least value where one variable, whose t is {@code linear}, keeps to a range. */
    double least(Total total, Monomial linear, Interval range) {
        int j = linear.variables[0];
        Interval t = frame.radius(j) > 0 ? range.plus(-frame.centre(j)).over(frame.radius(j)) : frame.scaled(j);
        return Down.sum(
                total.without(least(linear)),
                t.times(terms.getOrDefault(linear, Interval.ZERO)).lower());
    }
}
