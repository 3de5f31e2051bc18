package org.treelift.problem;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An expanded polynomial with exact coefficients. Its terms are sorted, the constant first, and none is zero. */
public final class Polynomial implements Expression {
    public static final Polynomial ZERO = new Polynomial(List.of());
    public static final Polynomial ONE = constant(Rational.ONE);

    private static final int FACTORED_PER_TERM = 4;

    public record Term(Rational coefficient, Monomial monomial) {
        /**
         * Rounded in no particular direction.
         *
         * @hidden
         */
        public double valueAt(double[] point) {
            double product = coefficient.doubleValue();
            for (int k = 0; k < monomial.size(); k++) {
                double x = point[monomial.variable(k)];
                product *= monomial.power(k) == 1 ? x : StrictMath.pow(x, monomial.power(k));
            }
            return product;
        }

        // Those that a record is given are slow until Java's last compiler has seen them.

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Term that && monomial.equals(that.monomial) && coefficient.equals(that.coefficient);
        }

        @Override
        public int hashCode() {
            return 31 * coefficient.hashCode() + monomial.hashCode();
        }
    }

    /**
     * A product that was multiplied out, and whose terms were added to a polynomial.
     *
     * @hidden
     */
    public record Factored(Rational coefficient, List<Polynomial> factors) {}

    private final List<Term> terms;
    private final List<Factored> factored;

    private Polynomial(List<Term> terms) {
        this(terms, List.of());
    }

    private Polynomial(List<Term> terms, List<Factored> factored) {
        this.terms = terms;
        this.factored = factored;
    }

    public static Polynomial of(Rational coefficient, Monomial monomial) {
        return coefficient.signum() == 0 ? ZERO : new Polynomial(List.of(new Term(coefficient, monomial)));
    }

    public static Polynomial constant(Rational value) {
        return of(value, Monomial.ONE);
    }

    public static Polynomial variable(int index) {
        return of(Rational.ONE, Monomial.of(index));
    }

    /** Adds up many terms in n log n time, where repeated {@link #plus} takes quadratic time. */
    public static final class Sum {
        private final List<Term> terms = new ArrayList<>();
        private final List<Factored> factored = new ArrayList<>(0);
        private int mergeAt = 1024;

        public Sum add(Rational coefficient, Monomial monomial) {
            terms.add(new Term(coefficient, monomial));
            return mergeIfLong();
        }

        public Sum add(Polynomial polynomial) {
            terms.addAll(polynomial.terms);
            if (!polynomial.factored.isEmpty()) {
                factored.addAll(polynomial.factored);
            }
            return mergeIfLong();
        }

        /** At least the number of terms in the sum so far, and at most about twice the most it has had. */
        public int size() {
            return terms.size();
        }

        public Polynomial build() {
            merge();
            // Products that outnumber the terms have merged or cancelled, and are no shorter a form.
            boolean shorter = factored.size() <= FACTORED_PER_TERM * terms.size();
            return new Polynomial(List.copyOf(terms), shorter ? List.copyOf(factored) : List.of());
        }

        private Sum mergeIfLong() {
            if (terms.size() > mergeAt) {
                merge();
                mergeAt = Math.max(mergeAt, 2 * terms.size());
            }
            return this;
        }

        private void merge() {
            terms.sort((left, right) -> left.monomial.compareTo(right.monomial));
            int kept = 0;
            for (int next = 0; next < terms.size(); ) {
                Term term = terms.get(next++);
                while (next < terms.size() && terms.get(next).monomial.equals(term.monomial)) {
                    term = new Term(term.coefficient.add(terms.get(next++).coefficient), term.monomial);
                }
                if (term.coefficient.signum() != 0) {
                    terms.set(kept++, term);
                }
            }
            terms.subList(kept, terms.size()).clear();
        }
    }

    public List<Term> terms() {
        return terms;
    }

    /**
     * How some of the terms came about. That is only a hint, and does not count for equality.
     *
     * @hidden
     */
    public List<Factored> factored() {
        return factored;
    }

    public Rational constantTerm() {
        return !terms.isEmpty() && terms.get(0).monomial.size() == 0 ? terms.get(0).coefficient : Rational.ZERO;
    }

    public Polynomial withoutConstant() {
        return constantTerm().signum() == 0 ? this : new Polynomial(terms.subList(1, terms.size()), factored);
    }

    public boolean isConstant() {
        return terms.isEmpty() || terms.get(terms.size() - 1).monomial.size() == 0;
    }

    public int degree() {
        return degree(variable -> true);
    }

    /** The degree in the variables that {@code counted} accepts. */
    public int degree(IntPredicate counted) {
        int degree = 0;
        for (Term term : terms) {
            degree = Math.max(degree, term.monomial.degree(counted));
        }
        return degree;
    }

    /** The distinct variables, ascending. */
    public int[] variables() {
        int count = 0;
        for (Term term : terms) {
            count += term.monomial.size();
        }
        int[] all = new int[count];
        for (Term term : terms) {
            for (int factor = 0; factor < term.monomial.size(); factor++) {
                all[--count] = term.monomial.variable(factor);
            }
        }
        Arrays.sort(all);
        for (int variable : all) {
            if (count == 0 || all[count - 1] != variable) {
                all[count++] = variable;
            }
        }
        return Arrays.copyOf(all, count);
    }

    /** The sum of the coefficients' absolute values, the constant included. */
    public Rational norm() {
        return terms.stream().map(term -> term.coefficient.abs()).reduce(Rational.ZERO, Rational::add);
    }

    public Polynomial plus(Polynomial other) {
        return new Sum().add(this).add(other).build();
    }

    /** Adds the decimal that {@code constant} prints as. */
    @Override
    public Polynomial plus(double constant) {
        return plus(constant(Inexact.of(constant)));
    }

    public Polynomial minus(Polynomial other) {
        return plus(other.negate());
    }

    @Override
    public Polynomial negate() {
        return times(Rational.of(-1));
    }

    public Polynomial times(Rational factor) {
        if (factor.signum() == 0) {
            return ZERO;
        }
        Term[] scaled = new Term[terms.size()];
        Arrays.setAll(scaled, k -> new Term(terms.get(k).coefficient.multiply(factor), terms.get(k).monomial));
        return new Polynomial(
                List.of(scaled),
                factored.isEmpty()
                        ? factored
                        : factored.stream()
                                .map(part -> new Factored(part.coefficient.multiply(factor), part.factors))
                                .toList());
    }

    /** Multiplies by the decimal that {@code factor} prints as. */
    @Override
    public Polynomial times(double factor) {
        return times(Inexact.of(factor));
    }

    public Polynomial times(Polynomial other) {
        if (isConstant() || other.isConstant()) {
            return isConstant() ? other.times(constantTerm()) : times(other.constantTerm());
        }
        Polynomial product = expandedTimes(other);
        return terms.size() + other.terms.size() > 2 ? product.madeOf(List.of(this, other)) : product;
    }

    private Polynomial madeOf(List<Polynomial> factors) {
        return new Polynomial(terms, List.of(new Factored(Rational.ONE, factors)));
    }

    private Polynomial expandedTimes(Polynomial other) {
        Sum product = new Sum();
        for (Term left : terms) {
            for (Term right : other.terms) {
                product.add(left.coefficient.multiply(right.coefficient), left.monomial.times(right.monomial));
            }
        }
        return product.build();
    }

    public Polynomial pow(int exponent) {
        if (exponent < 0) {
            throw new IllegalArgumentException("a negative power is not a polynomial");
        }
        Polynomial power = exponent == 0 ? ONE : this;
        for (int k = 1; k < exponent; k++) {
            power = power.expandedTimes(this);
        }
        return exponent > 1 && terms.size() > 1 ? power.madeOf(Collections.nCopies(exponent, this)) : power;
    }

    /** Replaces every variable by a polynomial. */
    public Polynomial substitute(IntFunction<Polynomial> replacement) {
        Sum sum = new Sum();
        for (Term term : terms) {
            Polynomial product = constant(term.coefficient);
            for (int k = 0; k < term.monomial.size(); k++) {
                product = product.expandedTimes(
                        replacement.apply(term.monomial.variable(k)).pow(term.monomial.power(k)));
            }
            sum.add(product);
        }
        return sum.build();
    }

    /** The same polynomial with its variables numbered otherwise. */
    public Polynomial renumber(IntUnaryOperator number) {
        Sum sum = new Sum();
        terms.forEach(term -> sum.add(term.coefficient, term.monomial.renumber(number)));
        return sum.build();
    }

    /** The least positive integer that makes every coefficient whole. */
    public BigInteger commonDenominator() {
        BigInteger common = BigInteger.ONE;
        for (Term term : terms) {
            if (!term.coefficient.isInteger()) {
                BigInteger denominator = term.coefficient.denominator();
                common = common.multiply(denominator.divide(common.gcd(denominator)));
            }
        }
        return common;
    }

    /**
     * The largest number of which every coefficient is a whole multiple; zero for the zero polynomial.
     *
     * @hidden
     */
    public Rational commonDivisor() {
        BigInteger common = BigInteger.ZERO;
        for (int t = 0; t < terms.size() && !common.equals(BigInteger.ONE); t++) {
            common = common.gcd(terms.get(t).coefficient.numerator());
        }
        return Rational.of(common, commonDenominator());
    }

    /** The partial derivative by each variable that occurs. */
    public NavigableMap<Integer, Polynomial> gradient() {
        Map<Integer, Sum> sums = new HashMap<>();
        for (Term term : terms) {
            for (int k = 0; k < term.monomial.size(); k++) {
                int variable = term.monomial.variable(k);
                sums.computeIfAbsent(variable, key -> new Sum())
                        .add(
                                term.coefficient.multiply(Rational.of(term.monomial.power(k))),
                                term.monomial.dividedBy(variable));
            }
        }
        NavigableMap<Integer, Polynomial> gradient = new TreeMap<>();
        sums.forEach((variable, sum) -> gradient.put(variable, sum.build()));
        return gradient;
    }

    public Rational evaluate(IntFunction<Rational> values) {
        Rational sum = Rational.ZERO;
        for (Term term : terms) {
            Rational product = term.coefficient;
            for (int k = 0; k < term.monomial.size(); k++) {
                product =
                        product.multiply(values.apply(term.monomial.variable(k)).pow(term.monomial.power(k)));
            }
            sum = sum.add(product);
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial that && terms.equals(that.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }

    @Override
    public String toString() {
        return terms.isEmpty()
                ? "0"
                : terms.stream().map(t -> t.coefficient + "*" + t.monomial).collect(Collectors.joining(" + "));
    }
}
