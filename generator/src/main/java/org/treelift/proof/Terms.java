package org.treelift.proof;

import java.util.Arrays;
import java.util.List;
import org.treelift.problem.Monomial;
import org.treelift.problem.Rational;

/**
 * A sum that is never negative, while it is being written. Each product begins with its multiplier and its count of factors, and
 * that many calls then give those.
 */
public final class Terms {
    /** In the order of their codes. */
    private enum Factor {
        LOWER,
        UPPER,
        PLUS,
        MINUS,
        EVEN,
        SQUARE,
        POSITIVE,
        MATRIX,
        DECLARED
    }

    private final Units units;
    private final Bytes products = new Bytes();
    private int count;

    Terms(Units units) {
        this.units = units;
    }

    public Terms times(double multiplier, int factors) {
        products.number(multiplier).count(factors);
        count++;
        return this;
    }

    public Terms times(Rational multiplier, int factors) {
        products.number(multiplier).count(factors);
        count++;
        return this;
    }

    /** A whole product: the lower side of a fact if the weight is positive, and else the upper. */
    public Terms plus(double weight, int fact) {
        return weight == 0 ? this : times(Math.abs(weight), 1).side(fact, weight > 0 ? 1 : -1);
    }

    Terms plus(Rational weight, int fact) {
        return times(weight.abs(), 1).side(fact, weight.signum());
    }

    public Terms side(int fact, int sign) {
        products.code(sign > 0 ? Factor.LOWER : Factor.UPPER).count(fact);
        return this;
    }

    /** 1 + sign·monomial in t, or for the sign 0 the monomial itself, which is then a square. */
    public Terms wall(Monomial monomial, int sign) {
        products.code(sign > 0 ? Factor.PLUS : sign < 0 ? Factor.MINUS : Factor.EVEN)
                .monomial(monomial, units::variable);
        return this;
    }

    public Terms square(Form root) {
        root.write(products.code(Factor.SQUARE));
        return this;
    }

    /** One that is not negative on the box, as its terms show one by one. */
    public Terms positive(Form form) {
        form.writePlain(products.code(Factor.POSITIVE));
        return this;
    }

    /** The distance of a variable from the lower (1) or the upper (−1) bound that the problem states. */
    Terms declared(int j, int sign) {
        products.code(Factor.DECLARED).count(units.variable(j)).sign(sign);
        return this;
    }

    /** Each vector has the real and the imaginary part of one entry after another. */
    public Terms matrix(int fact, List<double[]> vectors) {
        products.code(Factor.MATRIX).count(fact).count(vectors.size());
        vectors.forEach(vector -> Arrays.stream(vector).forEach(products::real));
        return this;
    }

    void write(Bytes out) {
        out.count(count).append(products);
    }
}
