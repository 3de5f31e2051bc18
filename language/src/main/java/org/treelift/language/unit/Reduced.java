package org.treelift.language.unit;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.treelift.problem.Rational;

/**
 * A product of units after all that cancels in it has gone into a factor: EUR/MWh times kW times h is 0.001 EUR.
 *
 * @param obvious whether a reader would name this unit too. Of L/m^2, or of mm times m, nobody can say that
 */
public record Reduced(Unit unit, Rational factor, boolean obvious) {
    /** Every subset of so many symbols is tried. */
    private static final int MAX_SYMBOLS = 10;

    /** {@code exponent} is 1 for a product and −1 for a quotient. */
    public static Reduced of(Unit left, Unit right, int exponent) {
        Unit raw = left.times(right, Rational.of(exponent));
        Map<Atom, Rational> powers = new LinkedHashMap<>(raw.powers());
        cancel(powers);
        boolean rivals = merge(powers);
        Unit unit = named(powers);
        return new Reduced(
                unit, raw.factorTo(unit), !rivals && !overlap(unit.powers().keySet()));
    }

    /** Whether it is money or a count, or a pure number, and so is obvious however it came about. */
    public boolean isSettled() {
        return obvious && unit.dimension().keySet().stream().noneMatch(Symbols.PHYSICAL::contains);
    }

    /** Removes the largest group of symbols that has no dimension. One symbol that is all of the unit stays, as deg does. */
    private static void cancel(Map<Atom, Rational> powers) {
        if (powers.size() <= MAX_SYMBOLS && !(powers.size() == 1 && powers.containsValue(Rational.ONE))) {
            Sets.powerSet(ImmutableSet.copyOf(powers.keySet())).stream()
                    .filter(group -> Unit.dimension(Maps.filterKeys(powers, group::contains))
                            .isEmpty())
                    .max(Comparator.comparingInt(Set::size))
                    .ifPresent(powers.keySet()::removeAll);
        }
    }

    /** Lets the first symbol of each dimension stand for the others. True if one is left that had a rival of another size. */
    private static boolean merge(Map<Atom, Rational> powers) {
        Map<Map<String, Rational>, Atom> first = new HashMap<>();
        Set<Atom> rivalled = new HashSet<>();
        for (Atom atom : List.copyOf(powers.keySet())) {
            Atom kept = first.putIfAbsent(atom.dimension(), atom);
            if (kept != null) {
                Unit.add(powers, Map.of(kept, Objects.requireNonNull(powers.remove(atom))), Rational.ONE);
                if (!kept.scale().equals(atom.scale())) {
                    rivalled.add(kept);
                }
            }
        }
        return rivalled.stream().anyMatch(powers::containsKey);
    }

    /** kW times h is kWh. */
    private static Unit named(Map<Atom, Rational> powers) {
        Unit unit = new Unit(powers);
        List<Atom> atoms = List.copyOf(powers.keySet());
        for (int k = 0; k < 2 && atoms.size() == 2; k++) {
            Atom joined =
                    Symbols.TABLE.find(atoms.get(k).name() + atoms.get(1 - k).name());
            if (joined != null
                    && Unit.of(joined).measures(unit)
                    && Unit.of(joined).factorTo(unit).equals(Rational.ONE)) {
                return Unit.of(joined);
            }
        }
        return unit;
    }

    private static boolean overlap(Set<Atom> atoms) {
        Set<String> seen = new HashSet<>();
        return !atoms.stream()
                .flatMap(atom -> atom.dimension().keySet().stream())
                .allMatch(seen::add);
    }
}
