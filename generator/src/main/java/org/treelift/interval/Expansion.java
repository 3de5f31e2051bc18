package org.treelift.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;

/**
 * A polynomial rewritten around the centre of a bounded box: each x becomes c + r·t, with t in [−1, 1].
 *
 * <p>The monomials in t are the divisors of those in x, whatever the box, so only the coefficients are recomputed.
 * Bounding the result term by term overestimates by the square of the box's size, where the monomial-wise enclosure
 * overestimates by its size. An instance is not thread-safe.
 */
public final class Expansion {
    /** Beyond this many divisors a term is enclosed whole, which is as valid and less tight. */
    private static final int MAX_DIVISORS = 256;

    private final FloatPolynomial expanded;
    private final FloatPolynomial whole;
    private final List<Monomial> monomials = new ArrayList<>();
    /** For each term in turn, the monomial that each of its divisors adds to. */
    private final int[] targets;
    /** For a linear monomial t, where t² is; for that square, where t is; otherwise −1. */
    private final int[] partners;

    private final double relativeError;
    private final double[] coefficients;
    private final double[] products = new double[MAX_DIVISORS];
    private final Interval rest = new Interval();
    private double error;

    public Expansion(Polynomial polynomial) {
        Map<Monomial, Integer> numbers = new LinkedHashMap<>(Map.of(Monomial.ONE, 0));
        IntStream.Builder targetList = IntStream.builder();
        Polynomial.Sum small = new Polynomial.Sum();
        Polynomial.Sum large = new Polynomial.Sum();
        for (Polynomial.Term term : polynomial.terms()) {
            List<Monomial> divisors = divisors(term.monomial());
            (divisors.isEmpty() ? large : small).add(term.coefficient(), term.monomial());
            divisors.forEach(divisor -> targetList.add(numbers.computeIfAbsent(divisor, key -> numbers.size())));
        }
        expanded = new FloatPolynomial(small.build());
        whole = new FloatPolynomial(large.build());
        monomials.addAll(numbers.keySet());
        targets = targetList.build().toArray();
        coefficients = new double[monomials.size()];
        partners = monomials.stream()
                .mapToInt(m -> m.size() == 1 && m.power(0) <= 2
                        ? numbers.getOrDefault(Monomial.of(m.variable(0), 3 - m.power(0)), -1)
                        : -1)
                .toArray();
        relativeError = (polynomial.terms().size() + monomials.size() + 4 * polynomial.degree() + 8) * Rounding.UNIT;
    }

    /** In the order that {@link #expandTerm} fills them; none if there are too many. */
    private static List<Monomial> divisors(Monomial monomial) {
        List<Monomial> divisors = new ArrayList<>(List.of(Monomial.ONE));
        for (int k = 0; k < monomial.size(); k++) {
            int count = divisors.size();
            if (count * (monomial.power(k) + 1L) > MAX_DIVISORS) {
                return List.of();
            }
            for (int power = 1; power <= monomial.power(k); power++) {
                for (int d = 0; d < count; d++) {
                    divisors.add(divisors.get(d).times(Monomial.of(monomial.variable(k), power)));
                }
            }
        }
        return divisors;
    }

    /** The r with which c ± r covers the box's side, where c is {@link Box#middle}. */
    public static double radius(Box box, int j) {
        double centre = box.middle(j);
        return Math.max(Rounding.addUp(box.upper()[j], -centre), Rounding.addUp(centre, -box.lower()[j]));
    }

    /** The monomials in t. The first is 1. */
    public List<Monomial> monomials() {
        return monomials;
    }

    public double coefficient(int monomial) {
        return coefficients[monomial];
    }

    /** How far the polynomial may be from its expansion anywhere in the box. */
    public double error() {
        return error;
    }

    /** Computes the coefficients for a box. */
    public void expand(Box box) {
        Arrays.fill(coefficients, 0);
        double magnitude = 0;
        for (int t = 0, next = 0; t < expanded.terms(); t++) {
            int count = expandTerm(t, box);
            for (int d = 0; d < count; d++) {
                coefficients[targets[next++]] += products[d];
                magnitude += Math.abs(products[d]);
            }
        }
        error = relativeError * magnitude;
        if (whole.terms() > 0) {
            whole.enclose(box, rest);
            coefficients[0] += 0.5 * rest.lower + 0.5 * rest.upper;
            error += 0.5 * (rest.upper - rest.lower) + relativeError * Math.max(-rest.lower, rest.upper);
        }
    }

    private int expandTerm(int term, Box box) {
        products[0] = expanded.coefficients[term];
        int count = 1;
        for (int f = expanded.starts[term]; f < expanded.starts[term + 1]; f++) {
            double centre = box.middle(expanded.variables[f]);
            double radius = radius(box, expanded.variables[f]);
            int power = expanded.powers[f];
            double binomial = 1;
            for (int k = power; k >= 0; k--) {
                double factor = binomial * Interval.raise(centre, power - k) * Interval.raise(radius, k);
                for (int d = 0; d < count; d++) {
                    products[k * count + d] = products[d] * factor;
                }
                binomial = binomial * k / (power - k + 1);
            }
            count *= power + 1;
        }
        return count;
    }

    /** Narrows {@code result} to the range of the expansion over a box, with each a·t + b·t² bounded exactly. */
    public void narrow(Box box, Interval result) {
        expand(box);
        double lower = coefficients[0];
        double upper = coefficients[0];
        for (int m = 1; m < coefficients.length; m++) {
            double a = coefficients[m];
            Monomial monomial = monomials.get(m);
            if (partners[m] < 0) {
                boolean square = isSquare(monomial);
                lower += square ? Math.min(a, 0) : -Math.abs(a);
                upper += square ? Math.max(a, 0) : Math.abs(a);
            } else if (monomial.power(0) == 1) {
                lower += leastOfParabola(a, coefficients[partners[m]]);
                upper -= leastOfParabola(a, -coefficients[partners[m]]);
            }
        }
        result.intersect(lower - error, upper + error);
    }

    /** Whether a monomial is never negative. */
    public static boolean isSquare(Monomial monomial) {
        for (int k = 0; k < monomial.size(); k++) {
            if (monomial.power(k) % 2 != 0) {
                return false;
            }
        }
        return true;
    }

    private static double leastOfParabola(double a, double b) {
        return Math.abs(a) < 2 * b ? -a * (a / (4 * b)) : b - Math.abs(a);
    }
}
