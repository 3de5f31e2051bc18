package org.treelift.language.unit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.problem.Inexact;
import org.treelift.problem.Rational;

/** A product of powers of symbols. Its scale is exact unless a power is a fraction. */
public final class Unit {
    /** Of a ratio of like quantities. */
    public static final Unit ONE = new Unit(Map.of());

    private static final int MAX_EXPONENT = 100;

    private final Map<Atom, Rational> powers;
    private final Map<String, Rational> dimension;
    private final String text;

    Unit(Map<Atom, Rational> powers) {
        this(powers, spell(powers));
    }

    Unit(Map<Atom, Rational> powers, String text) {
        if (powers.values().stream().anyMatch(power -> Math.abs(power.doubleValue()) > MAX_EXPONENT)) {
            throw Code.UNIT_MISMATCH.fault(
                    "this raises a unit to a power above " + MAX_EXPONENT, "divide by the unit first");
        }
        this.powers = powers;
        this.text = text;
        dimension = dimension(powers);
    }

    /** Throws the fault {@code unknown-unit}. */
    public static Unit parse(String text) {
        return new UnitParser(text, Symbols.TABLE::find).whole();
    }

    /** The symbols that need no prefix. */
    public static Set<String> symbols() {
        return Symbols.TABLE.names();
    }

    static Unit of(Atom atom) {
        return new Unit(Map.of(atom, Rational.ONE));
    }

    Map<Atom, Rational> powers() {
        return powers;
    }

    Map<String, Rational> dimension() {
        return dimension;
    }

    static Map<String, Rational> dimension(Map<Atom, Rational> powers) {
        Map<String, Rational> dimension = new HashMap<>();
        powers.forEach((atom, power) -> add(dimension, atom.dimension(), power));
        return dimension;
    }

    /** Adds a multiple of some exponents to others, and drops those that come to zero. */
    static <K> Map<K, Rational> add(Map<K, Rational> total, Map<K, Rational> exponents, Rational times) {
        exponents.forEach((key, exponent) -> total.merge(key, exponent.multiply(times), Rational::add));
        total.values().removeIf(exponent -> exponent.signum() == 0);
        return total;
    }

    static Rational scale(Map<Atom, Rational> powers) {
        Rational product = Rational.ONE;
        for (Map.Entry<Atom, Rational> each : powers.entrySet()) {
            product = product.multiply(raised(each.getKey().scale(), each.getValue()));
        }
        return product;
    }

    private static Rational raised(Rational base, Rational exponent) {
        if (exponent.signum() < 0) {
            return raised(Rational.ONE.divide(base), exponent.negate());
        }
        if (exponent.isInteger() || base.equals(Rational.ONE)) {
            return base.pow((int) exponent.floor().longValueExact());
        }
        double power = StrictMath.pow(base.doubleValue(), exponent.doubleValue());
        if (!Double.isFinite(power) || power == 0) {
            throw Code.NUMBER_TOO_LARGE.fault("the factor between these units is out of range", "");
        }
        return Inexact.of(power);
    }

    /** This times a power of another, with nothing cancelled but equal symbols. */
    Unit times(Unit other, Rational exponent) {
        return new Unit(add(new LinkedHashMap<>(powers), other.powers, exponent));
    }

    public Unit power(Rational exponent) {
        return ONE.times(this, exponent.withDoubt(0));
    }

    public boolean measures(Unit other) {
        return dimension.equals(other.dimension);
    }

    /** What a number in this unit is multiplied by to be in another, which {@link #measures} the same. */
    public Rational factorTo(Unit other) {
        return scale(add(new LinkedHashMap<>(powers), other.powers, Rational.of(-1)));
    }

    /** Whether a number in it is just that number. */
    public boolean isPure() {
        return dimension.isEmpty() && scale(powers).equals(Rational.ONE);
    }

    /** Whether it is a fraction of one, as % and m/km are. */
    public boolean isShare() {
        return dimension.isEmpty() && !isPure() && !Symbols.DEGREE.equals(lone());
    }

    /** Where its zero lies in kelvin, if it is a scale of temperatures. */
    public @Nullable Rational zero() {
        Atom atom = lone();
        return atom == null ? null : atom.zero();
    }

    /** The unit of a difference of two readings on this scale. */
    public Unit interval() {
        Atom atom = lone();
        return atom == null || atom.zero() == null || atom.zero().signum() == 0
                ? this
                : parse(Symbols.DELTA + atom.name());
    }

    /** The same unit as one symbol, if there is such a one: kWh/kW is h. */
    public Unit simplest() {
        return powers.size() < 2
                ? this
                : symbols().stream()
                        .sorted(Comparator.comparingInt(String::length))
                        .map(Unit::parse)
                        .filter(each ->
                                each.measures(this) && each.factorTo(this).equals(Rational.ONE))
                        .findFirst()
                        .orElse(this);
    }

    private @Nullable Atom lone() {
        return powers.size() == 1 && powers.containsValue(Rational.ONE)
                ? powers.keySet().iterator().next()
                : null;
    }

    private static String spell(Map<Atom, Rational> powers) {
        List<String> above = new ArrayList<>();
        List<String> below = new ArrayList<>();
        powers.forEach((atom, power) -> {
            String digits = power.abs().toString();
            String exponent = digits.equals("1") ? "" : digits.contains("/") ? "^(" + digits + ")" : "^" + digits;
            (power.signum() > 0 ? above : below).add(atom.name() + exponent);
        });
        String divisor = String.join("*", below);
        return (above.isEmpty() ? "1" : String.join("*", above))
                + (below.isEmpty() ? "" : below.size() == 1 ? "/" + divisor : "/(" + divisor + ")");
    }

    /** For results: empty if there is nothing to show. */
    public String label() {
        return powers.isEmpty() ? "" : text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Unit that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** As it was declared, or else in a form that {@link #parse} reads. */
    @Override
    public String toString() {
        return text;
    }
}
