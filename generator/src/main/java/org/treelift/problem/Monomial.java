package org.treelift.problem;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A product of powers of variables, which are known by their index in the problem. */
public final class Monomial implements Comparable<Monomial> {
    public static final Monomial ONE = new Monomial(new int[0]);

    /** Variable, power, variable, power, and so on, by ascending variable. */
    private final int[] factors;

    private Monomial(int[] factors) {
        this.factors = factors;
    }

    public static Monomial of(int variable) {
        return of(variable, 1);
    }

    public static Monomial of(int variable, int power) {
        if (variable < 0 || power < 0) {
            throw new IllegalArgumentException("negative variable or power: " + variable + "^" + power);
        }
        return power == 0 ? ONE : new Monomial(new int[] {variable, power});
    }

    /** The number of distinct variables. */
    public int size() {
        return factors.length / 2;
    }

    public int variable(int factor) {
        return factors[2 * factor];
    }

    public int power(int factor) {
        return factors[2 * factor + 1];
    }

    /** The distinct variables, ascending. */
    public int[] variables() {
        int[] variables = new int[size()];
        Arrays.setAll(variables, this::variable);
        return variables;
    }

    public int degree() {
        return degree(variable -> true);
    }

    /** The degree in the variables that {@code counted} accepts. */
    public int degree(IntPredicate counted) {
        int degree = 0;
        for (int factor = 0; factor < size(); factor++) {
            degree += counted.test(variable(factor)) ? power(factor) : 0;
        }
        return degree;
    }

    public Monomial times(Monomial other) {
        int[] merged = new int[factors.length + other.factors.length];
        int length = 0;
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            int mine = i < size() ? variable(i) : Integer.MAX_VALUE;
            int theirs = j < other.size() ? other.variable(j) : Integer.MAX_VALUE;
            merged[length++] = Math.min(mine, theirs);
            merged[length++] = Math.addExact(mine <= theirs ? power(i++) : 0, theirs <= mine ? other.power(j++) : 0);
        }
        return new Monomial(length == merged.length ? merged : Arrays.copyOf(merged, length));
    }

    /** The same monomial with its variables numbered otherwise. */
    public Monomial renumber(IntUnaryOperator number) {
        Monomial monomial = ONE;
        for (int k = 0; k < size(); k++) {
            monomial = monomial.times(of(number.applyAsInt(variable(k)), power(k)));
        }
        return monomial;
    }

    /** This monomial with one factor {@code variable} fewer. It must have one. */
    public Monomial dividedBy(int variable) {
        Monomial quotient = ONE;
        for (int k = 0; k < size(); k++) {
            quotient = quotient.times(of(variable(k), power(k) - (variable(k) == variable ? 1 : 0)));
        }
        return quotient;
    }

    @Override
    public int compareTo(Monomial other) {
        return Arrays.compare(factors, other.factors);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial that && Arrays.equals(factors, that.factors);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int factor : factors) {
            hash = hash * 0x9E3779B1 + factor;
        }
        return hash;
    }

    /** Such as {@code x^2*y}. */
    public String toString(IntFunction<String> names) {
        return size() == 0
                ? "1"
                : IntStream.range(0, size())
                        .mapToObj(k -> names.apply(variable(k)) + (power(k) > 1 ? "^" + power(k) : ""))
                        .collect(Collectors.joining("*"));
    }

    @Override
    public String toString() {
        return toString(variable -> "#" + variable);
    }
}
