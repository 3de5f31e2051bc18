package org.treelift.interval;

import java.util.List;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;

/** A polynomial in flat arrays of doubles, for fast evaluation and monomial-wise enclosure. Immutable. */
public final class FloatPolynomial {
    final double[] coefficients;
    /** Term t has the factors {@code starts[t]} to {@code starts[t + 1] − 1}. */
    final int[] starts;

    final int[] variables;
    final int[] powers;
    /** Bounds the rounding error of a sum of terms, relative to the sum of their magnitudes. */
    final double relativeError;

    public FloatPolynomial(Polynomial polynomial) {
        List<Polynomial.Term> terms = polynomial.terms();
        coefficients = new double[terms.size()];
        starts = new int[terms.size() + 1];
        for (int t = 0; t < terms.size(); t++) {
            coefficients[t] = terms.get(t).coefficient().doubleValue();
            starts[t + 1] = starts[t] + terms.get(t).monomial().size();
        }
        variables = new int[starts[terms.size()]];
        powers = new int[variables.length];
        for (int t = 0; t < terms.size(); t++) {
            Monomial monomial = terms.get(t).monomial();
            for (int k = 0; k < monomial.size(); k++) {
                variables[starts[t] + k] = monomial.variable(k);
                powers[starts[t] + k] = monomial.power(k);
            }
        }
        relativeError = (terms.size() + polynomial.degree() + 4) * Rounding.UNIT;
    }

    public int terms() {
        return coefficients.length;
    }

    /** The value at a point, rounded in no particular direction. */
    public double value(double[] point) {
        double sum = 0;
        for (int t = 0; t < coefficients.length; t++) {
            double product = coefficients[t];
            for (int f = starts[t]; f < starts[t + 1]; f++) {
                product *= powers[f] == 1 ? point[variables[f]] : Interval.raise(point[variables[f]], powers[f]);
            }
            sum += product;
        }
        return sum;
    }

    /** Bounds the sum of the terms' absolute values over a box. */
    public double magnitude(Box box) {
        Interval term = new Interval();
        double sum = 0;
        for (int t = 0; t < coefficients.length; t++) {
            encloseTerm(t, -1, box, term);
            sum += Math.max(-term.lower, term.upper);
        }
        return sum * (1 + relativeError);
    }

    /** Sets {@code result} to an interval that holds every value over the box, which may be unbounded. */
    public void enclose(Box box, Interval result) {
        double lower = 0;
        double upper = 0;
        double lowerMagnitude = 0;
        double upperMagnitude = 0;
        for (int t = 0; t < coefficients.length; t++) {
            encloseTerm(t, -1, box, result);
            lower += result.lower;
            upper += result.upper;
            lowerMagnitude += Math.abs(result.lower);
            upperMagnitude += Math.abs(result.upper);
        }
        result.set(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        result.intersect(lower - relativeError * lowerMagnitude, upper + relativeError * upperMagnitude);
    }

    /** The range of a term without its factor {@code skipped}, not yet rounded outward. */
    void encloseTerm(int term, int skipped, Box box, Interval result) {
        result.set(coefficients[term], coefficients[term]);
        for (int f = starts[term]; f < starts[term + 1]; f++) {
            if (f != skipped) {
                result.timesPower(box.lower()[variables[f]], box.upper()[variables[f]], powers[f]);
            }
        }
    }
}
