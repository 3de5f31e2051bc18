package org.treelift.solution;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** A point as the decimals that its coordinates print as, at which polynomials are evaluated exactly. */
final class DecimalPoint {
    private final BigDecimal[] coordinates;

    DecimalPoint(double[] point) {
        coordinates = Arrays.stream(point).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new);
    }

    Rational coordinate(int j) {
        return Rational.of(coordinates[j]);
    }

    /** Terms with the same denominator are added as decimals, which spares a greatest common divisor at each step. */
    Rational evaluate(Polynomial polynomial) {
        Map<BigInteger, BigDecimal> numerators = new HashMap<>();
        for (Polynomial.Term term : polynomial.terms()) {
            BigDecimal product = new BigDecimal(term.coefficient().numerator());
            Monomial monomial = term.monomial();
            for (int k = 0; k < monomial.size(); k++) {
                product = product.multiply(coordinates[monomial.variable(k)].pow(monomial.power(k)));
            }
            numerators.merge(term.coefficient().denominator(), product, BigDecimal::add);
        }
        Rational sum = Rational.ZERO;
        for (Map.Entry<BigInteger, BigDecimal> part : numerators.entrySet()) {
            sum = sum.add(Rational.of(part.getValue()).divide(Rational.of(part.getKey())));
        }
        return sum;
    }
}
