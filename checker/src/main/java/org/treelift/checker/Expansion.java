package org.treelift.checker;

import java.util.ArrayList;
import java.util.List;

/** A polynomial in the t of a frame, whose coefficients are known to lie in intervals. A monomial may come more than once. */
final class Expansion {
    static final int MAX_TERMS = 4_000_000;

    final List<Monomial> monomials = new ArrayList<>();
    final List<Interval> coefficients = new ArrayList<>();

    Expansion add(Interval coefficient, Monomial monomial) {
        if (coefficient.lower() != 0 || coefficient.upper() != 0) {
            Refusal.unless(monomials.size() < MAX_TERMS, "a product has too many terms");
            monomials.add(monomial);
            coefficients.add(coefficient);
        }
        return this;
    }

    Expansion add(Interval factor, Expansion other) {
        for (int k = 0; k < other.monomials.size(); k++) {
            add(other.coefficients.get(k).times(factor), other.monomials.get(k));
        }
        return this;
    }

    Expansion times(Expansion other) {
        Expansion product = new Expansion();
        for (int i = 0; i < monomials.size(); i++) {
            for (int k = 0; k < other.monomials.size(); k++) {
                product.add(
                        coefficients.get(i).times(other.coefficients.get(k)),
                        monomials.get(i).times(other.monomials.get(k)));
            }
        }
        return product;
    }
}
