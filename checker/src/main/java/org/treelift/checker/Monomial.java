package org.treelift.checker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A product of powers of different variables, in ascending order. A {@link Pool} has one object for each. */
final class Monomial {
    static final int MAX_POWER = 1_000_000;

    /** A monomial with more divisors is enclosed, and not expanded. */
    private static final int MAX_DIVISORS = 256;

    /** The monomials of one certificate. */
    static final class Pool {
        private final Map<String, Monomial> known = new HashMap<>();
        private final List<Monomial> variables = new ArrayList<>();
        final Monomial one = of(new TreeMap<>());

        private Monomial of(SortedMap<Integer, Integer> powers) {
            return known.computeIfAbsent(powers.toString(), key -> new Monomial(this, powers));
        }

        Monomial power(int j, int power) {
            while (variables.size() <= j) {
                variables.add(of(new TreeMap<>(Map.of(variables.size(), 1))));
            }
            return power == 1 ? variables.get(j) : power == 0 ? one : of(new TreeMap<>(Map.of(j, power)));
        }
    }

    final int[] variables;
    final int[] powers;
    private final Pool pool;
    private final Map<Monomial, Monomial> products = new HashMap<>();
    private @Nullable List<Monomial> divisors;

    private Monomial(Pool pool, SortedMap<Integer, Integer> factors) {
        this.pool = pool;

        variables = factors.keySet().stream().mapToInt(j -> j).toArray();
        powers = factors.values().stream().mapToInt(power -> power).toArray();
        Refusal.unless(Arrays.stream(powers).allMatch(power -> power <= MAX_POWER), "a power is too high");
    }

    Monomial times(Monomial other) {
        if (variables.length == 0 || other.variables.length == 0) {
            return variables.length == 0 ? other : this;
        }
        return products.computeIfAbsent(other, key -> {
            TreeMap<Integer, Integer> factors = new TreeMap<>();
            for (Monomial part : List.of(this, other)) {
                for (int k = 0; k < part.variables.length; k++) {
                    factors.merge(part.variables[k], part.powers[k], Integer::sum);
                }
            }
            return pool.of(factors);
        });
    }

    /** From 1 to itself, with the power of the first variable counting fastest. None if there are too many. */
    List<Monomial> divisors() {
        if (divisors == null) {
            divisors = new ArrayList<>();
            if (Arrays.stream(powers).mapToDouble(power -> power + 1).reduce(1, (a, b) -> a * b) <= MAX_DIVISORS) {
                divisors.add(pool.one);
                for (int k = 0; k < variables.length; k++) {
                    for (int d = 0, more = divisors.size() * powers[k]; d < more; d++) {
                        divisors.add(divisors.get(d).times(pool.power(variables[k], 1)));
                    }
                }
            }
        }
        return divisors;
    }

    int powerOf(int j) {
        int k = Arrays.binarySearch(variables, j);
        return k < 0 ? 0 : powers[k];
    }

    Interval enclose(IntFunction<Interval> ranges) {
        Interval product = Interval.ONE;
        for (int k = 0; k < variables.length; k++) {
            Interval factor = ranges.apply(variables[k]).power(powers[k]);
            product = k == 0 ? factor : product.times(factor);
        }
        return product;
    }

    @Override
    public String toString() {
        return variables.length == 0
                ? "1"
                : IntStream.range(0, variables.length)
                        .mapToObj(k -> "x" + variables[k] + (powers[k] == 1 ? "" : "^" + powers[k]))
                        .collect(Collectors.joining("*"));
    }
}
