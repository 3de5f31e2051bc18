package org.treelift.bounding.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.numeric.interval.Expansion;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.proof.Reason;

/**
 * The monomials of a relaxation, each a column, and the inequalities that tie a product to its factors.
 *
 * <p>The monomials are in the centred variables t ∈ [−1, 1], so these inequalities are the same for every box. Up to
 * degree four they are all products of the bound factors 1 ± t, which for two factors is McCormick's envelope. Above
 * that, the envelope is applied to one factor at a time. Monomial j, for j below the variable count, is t_j.
 */
public final class Products {
    private static final int MAX_BOUND_FACTORS = 4;

    /**
     * {@code Σ coefficients·monomials ≥ least}.
     *
     * @param factors whose product it is, in the variables 0, 1, and so on of its monomial
     */
    public record Envelope(int[] monomials, double[] coefficients, double least, List<Factor> factors) {}

    /** {@code 1 + sign·monomial}, or for the sign 0 the monomial, which is a square. */
    public record Factor(Monomial monomial, int sign) {
        private Polynomial value() {
            Polynomial z = Polynomial.of(Rational.ONE, monomial);
            return sign == 0 ? z : Polynomial.ONE.plus(z.times(Rational.of(sign)));
        }
    }

    /** The envelopes of a monomial in the variables 0, 1, and so on, over itself and then its divisors. */
    private record Shape(List<Monomial> divisors, List<Envelope> envelopes) {}

    private static final Map<Monomial, Shape> SHAPES = new ConcurrentHashMap<>();

    private final Map<Monomial, Integer> numbers = new HashMap<>();
    private final List<Monomial> monomials = new ArrayList<>();
    private final List<List<Envelope>> envelopes = new ArrayList<>();

    public Products(int variables) {
        IntStream.range(0, variables).forEach(j -> number(Monomial.of(j)));
    }

    public int count() {
        return monomials.size();
    }

    public Monomial monomial(int number) {
        return monomials.get(number);
    }

    public List<Envelope> envelopes(int number) {
        return envelopes.get(number);
    }

    /** The number of a monomial that has one already. */
    public int numberOf(Monomial monomial) {
        return Objects.requireNonNull(numbers.get(monomial));
    }

    /** The number of a monomial other than 1. A new one is added after the divisors that its envelopes use. */
    public int number(Monomial monomial) {
        Integer known = numbers.get(monomial);
        if (known != null) {
            return known;
        }
        Shape shape = SHAPES.computeIfAbsent(
                monomial.renumber(j -> Arrays.binarySearch(monomial.variables(), j)), Products::shape);
        int[] columns = new int[shape.divisors.size()];
        for (int d = 1; d < columns.length; d++) {
            columns[d] = number(shape.divisors.get(d).renumber(monomial::variable));
        }
        columns[0] = monomials.size();
        numbers.put(monomial, columns[0]);
        monomials.add(monomial);
        envelopes.add(shape.envelopes.stream()
                .map(e -> new Envelope(
                        Arrays.stream(e.monomials).map(d -> columns[d]).toArray(), e.coefficients, e.least, e.factors))
                .toList());
        return columns[0];
    }

    private static Shape shape(Monomial monomial) {
        Map<Monomial, Integer> divisors = new LinkedHashMap<>(Map.of(monomial, 0));
        List<Envelope> envelopes = new ArrayList<>();
        Map<Polynomial, List<Factor>> products = monomial.degree() == 1 ? Map.of() : nonnegativeProducts(monomial);
        products.forEach((nonnegative, factors) -> {
            List<Polynomial.Term> terms = nonnegative.withoutConstant().terms();
            envelopes.add(new Envelope(
                    terms.stream()
                            .mapToInt(term -> divisors.computeIfAbsent(term.monomial(), key -> divisors.size()))
                            .toArray(),
                    terms.stream()
                            .mapToDouble(term -> term.coefficient().doubleValue())
                            .toArray(),
                    -nonnegative.constantTerm().doubleValue(),
                    factors));
        });
        return new Shape(List.copyOf(divisors.keySet()), envelopes);
    }

    private static Map<Polynomial, List<Factor>> nonnegativeProducts(Monomial monomial) {
        Map<Polynomial, List<Factor>> products = new LinkedHashMap<>();
        Map<Polynomial, List<Factor>> one = Map.of(Polynomial.ONE, List.of());
        if (monomial.degree() <= MAX_BOUND_FACTORS) {
            Map<Polynomial, List<Factor>> partial = one;
            for (int k = 0; k < monomial.size(); k++) {
                for (int power = 0; power < monomial.power(k); power++) {
                    partial = timesBounds(partial, Monomial.of(monomial.variable(k)));
                }
            }
            products.putAll(partial);
        } else {
            for (int j : monomial.variables()) {
                timesBounds(timesBounds(one, Monomial.of(j)), monomial.dividedBy(j))
                        .forEach(products::putIfAbsent);
            }
        }
        return products;
    }

    /** Each of some products times each of the two bounds of a monomial. */
    private static Map<Polynomial, List<Factor>> timesBounds(Map<Polynomial, List<Factor>> left, Monomial monomial) {
        Map<Polynomial, List<Factor>> products = new LinkedHashMap<>();
        left.forEach((product, factors) -> {
            for (int sign : new int[] {Expansion.isSquare(monomial) ? 0 : 1, -1}) {
                Factor factor = new Factor(monomial, sign);
                products.putIfAbsent(
                        product.times(factor.value()),
                        Stream.concat(factors.stream(), Stream.of(factor)).toList());
            }
        });
        return products;
    }

    /** Why an envelope of a monomial holds. */
    public Reason reason(int number, Envelope envelope) {
        return (log, sum, weight) -> {
            sum.times(weight, envelope.factors.size());
            envelope.factors.forEach(
                    factor -> sum.wall(factor.monomial.renumber(monomial(number)::variable), factor.sign));
        };
    }
}
