package org.treelift.checker;

import java.util.LinkedHashMap;
import java.util.Map;

/** A polynomial with exact coefficients, none of them zero. It is slow, and serves where intervals do not suffice. */
final class Exact {
    private static final int MAX_PRODUCTS = 200_000;

    final Map<Monomial, Fraction> terms = new LinkedHashMap<>();

    Exact add(Fraction coefficient, Monomial monomial) {
        terms.compute(monomial, (key, known) -> {
            Fraction sum = known == null ? coefficient : known.plus(coefficient);
            return sum.signum() == 0 ? null : sum;
        });
        return this;
    }

    Exact add(Fraction factor, Exact other) {
        other.terms.forEach((monomial, coefficient) -> add(factor.times(coefficient), monomial));
        return this;
    }

    Exact subtract(Exact other) {
        return add(Fraction.ONE.negate(), other);
    }

    Exact times(Exact other) {
        Refusal.unless((long) terms.size() * other.terms.size() <= MAX_PRODUCTS, "a product has too many terms");
        Exact product = new Exact();
        terms.forEach((left, a) -> other.terms.forEach((right, b) -> product.add(a.times(b), left.times(right))));
        return product;
    }

    Expansion enclosure() {
        Expansion enclosure = new Expansion();
        terms.forEach((monomial, coefficient) -> enclosure.add(coefficient.enclosure(), monomial));
        return enclosure;
    }
}
