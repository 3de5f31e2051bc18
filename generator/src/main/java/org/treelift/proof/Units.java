package org.treelift.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** The variables of a part of a rescaled problem, as those of the certificate. Each is a power of two times one of those. */
public record Units(int[] variables, int[] exponents) {
    /** The certificate's own. */
    static Units same(int count) {
        return new Units(IntStream.range(0, count).toArray(), new int[count]);
    }

    /** Those of a bag, which numbers some of these variables from 0. */
    Units restrictedTo(int[] some) {
        return new Units(
                Arrays.stream(some).map(j -> variables[j]).toArray(),
                Arrays.stream(some).map(j -> exponents[j]).toArray());
    }

    int variable(int j) {
        return variables[j];
    }

    double value(int j, double own) {
        return Math.scalb(own, exponents[j]);
    }

    double slope(int j, double own) {
        return Math.scalb(own, -exponents[j]);
    }

    Polynomial of(Polynomial own) {
        Polynomial.Sum sum = new Polynomial.Sum();
        for (Polynomial.Term term : own.terms()) {
            Monomial monomial = term.monomial();
            int exponent = 0;
            for (int k = 0; k < monomial.size(); k++) {
                exponent -= monomial.power(k) * exponents[monomial.variable(k)];
            }
            sum.add(
                    exponent == 0
                            ? term.coefficient()
                            : term.coefficient().multiply(Rational.of(2).pow(exponent)),
                    monomial.renumber(this::variable));
        }
        return sum.build();
    }
}
