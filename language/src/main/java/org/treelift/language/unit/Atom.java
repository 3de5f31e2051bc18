package org.treelift.language.unit;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Rational;

/**
 * One symbol of a unit, with its prefix.
 *
 * @param scale its size in the base units
 * @param dimension the exponent of each base unit
 * @param zero of a scale of temperatures, in kelvin; null for any other unit
 */
record Atom(
        String name,
        Rational scale,
        Map<String, Rational> dimension,
        @Nullable Rational zero) {
    /** A unit that is no multiple of any other. */
    static Atom base(String name) {
        return new Atom(name, Rational.ONE, Map.of(name, Rational.ONE), null);
    }

    Atom times(String newName, Rational factor) {
        return new Atom(newName, scale.multiply(factor), dimension, null);
    }

    Atom from(Rational kelvin) {
        return new Atom(name, scale, dimension, kelvin);
    }
}
