package org.treelift.language.unit;

import com.google.common.base.Splitter;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Inexact;
import org.treelift.problem.Rational;

/** The symbols of units. Each definition is exact. */
final class Symbols {
    static final String DELTA = "delta_";
    static final Set<String> PHYSICAL = Set.of("m", "kg", "s", "A", "K", "mol");
    static final Atom DEGREE = new Atom("deg", Inexact.of(Math.PI).divide(Rational.of(180)), Map.of(), null);

    private static final Map<String, String> PREFIXES = Map.of(
            "n", "1e-9", "u", "1e-6", "m", "1e-3", "c", "1e-2", "d", "1e-1", "h", "1e2", "k", "1e3", "M", "1e6", "G",
            "1e9", "T", "1e12");

    /** Its spellings, the prefixes that it takes or a dash, and its size. */
    private static final String DEFINITIONS = """
            g             numk     1e-3               kg
            t,tonne       kMG      1000               kg
            lb            -        0.45359237         kg
            min           -        60                 s
            h,hr,hour     -        3600               s
            d,day         -        24                 h
            week          -        7                  d
            yr,a,year     -        365                d
            in            -        0.0254             m
            ft            -        12                 in
            mi            -        5280               ft
            ha            -        10000              m2
            L,l           umcdhkM  1e-3               m3
            gal           kM       231                in3
            bbl           -        42                 gal
            gpm,GPM       -        1                  gal/min
            cfs,CFS       -        1                  ft3/s
            MGD,mgd       -        1                  Mgal/d
            Hz            kMG      1                  1/s
            rpm           -        1                  1/min
            N             mkM      1                  kg m/s2
            lbf           -        9.80665            lb m/s2
            Pa            mhkMG    1                  N/m2
            bar           m        100000             Pa
            atm           -        101325             Pa
            psi           -        1                  lbf/in2
            J             mkMGT    1                  N m
            W             umkMGT   1                  J/s
            VA            kMG      1                  W
            var,VAr,VAR   kMG      1                  W
            hp            -        550                ft lbf/s
            Wh            kMGT     1                  W h
            cal           kMG      4.184              J
            Btu,BTU       k        1055.05585262      J
            MMBtu,MMBTU   -        1000000            Btu
            V             mkM      1                  W/A
            ohm,Ohm,Ω     umkM     1                  V/A
            S             num      1                  A/V
            F             num      1                  A s/V
            H             um       1                  V s/A
            Ah            mk       1                  A h
            rad           m        1                  1
            %,percent     -        0.01               1
            ppm           -        1e-6               1
            delta_degC    -        1                  K
            delta_degF    -        5/9                K
            """;

    private static final Map<String, String> OTHER_SPELLINGS =
            Map.of("°C", "degC", "℃", "degC", "°F", "degF", "°", "deg", "€", "EUR", "£", "GBP", "p.u.", "pu");

    static final Symbols TABLE = new Symbols();

    private final Map<String, Atom> atoms = new HashMap<>();
    private final Map<String, String> prefixes =
            new HashMap<>(Map.of("m", "numcdk", "s", "num", "A", "umk", "mol", "mk"));

    private Symbols() {
        Stream.concat(PHYSICAL.stream(), Stream.of("pu", "pcs", "Nm3", "Sm3")).forEach(name -> put(Atom.base(name)));
        put(Atom.base("K").from(Rational.ZERO));
        put(Atom.base("K").times("degC", Rational.ONE).from(Rational.parse("273.15")));
        put(Atom.base("K")
                .times("degF", Rational.of(5, 9))
                .from(Rational.parse("459.67").multiply(Rational.of(5, 9))));
        put(DEGREE);
        DEFINITIONS.lines().map(line -> line.split(" +", 4)).forEach(this::define);
    }

    private void put(Atom atom) {
        atoms.put(atom.name(), atom);
    }

    private void define(String[] fields) {
        Unit unit = new UnitParser(fields[3], this::find).whole();
        for (String name : Splitter.on(',').split(fields[0])) {
            put(new Atom(name, Unit.scale(unit.powers()).multiply(Rational.parse(fields[2])), unit.dimension(), null));
            prefixes.put(name, fields[1]);
        }
    }

    Set<String> names() {
        return new TreeSet<>(atoms.keySet());
    }

    /** A whole symbol wins over a prefixed one, and that over a currency. */
    @Nullable
    Atom find(String written) {
        String name = OTHER_SPELLINGS.getOrDefault(written, written).replaceFirst("^[µμ]", "u");
        Atom whole = atoms.get(name);
        if (whole != null || name.length() < 2) {
            return whole != null ? whole : currency(name);
        }
        String prefix = name.substring(0, 1);
        String rest = OTHER_SPELLINGS.getOrDefault(name.substring(1), name.substring(1));
        Atom stem = atoms.containsKey(rest) ? atoms.get(rest) : currency(rest);
        String allowed = atoms.containsKey(rest) ? prefixes.getOrDefault(rest, "") : "ckM";
        return stem != null && PREFIXES.containsKey(prefix) && allowed.contains(prefix)
                ? stem.times(prefix + rest, Rational.parse(PREFIXES.getOrDefault(prefix, "1")))
                : currency(name);
    }

    /** A code of ISO 4217, or a sign such as $. No rate links two of them. */
    private static @Nullable Atom currency(String name) {
        boolean known = name.matches("\\p{Sc}")
                || (name.matches("[A-Z]{3}")
                        && Currency.getAvailableCurrencies().stream()
                                .anyMatch(each -> each.getCurrencyCode().equals(name)));
        return known ? Atom.base(name) : null;
    }
}
