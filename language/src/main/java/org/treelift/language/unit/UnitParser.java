package org.treelift.language.unit;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.problem.Rational;

/** Reads a unit as engineers write it: {@code kJ/(kg K)}, {@code m3/s}, {@code m³/h}, {@code bar^2}. */
final class UnitParser {
    private static final int MAX_LENGTH = 100;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static final Pattern SYMBOL = Pattern.compile("p\\.u\\.|[NS]m[3³]|[\\p{L}\\p{Sc}_°℃%]+");
    private static final Pattern OWN_NAME = Pattern.compile("\\{[^{}]+}");
    private static final Pattern UNITY = Pattern.compile("1(?![\\d.])");
    private static final Pattern EXPONENT = Pattern.compile(
            " *(?:\\^|\\*\\*) *(?:(-?\\d+(?:\\.\\d+)?)|\\((-?\\d+(?:\\.\\d+|/[1-9]\\d*)?)\\))|(-?\\d+)|(⁻?[⁰¹²³⁴-⁹]+)");
    private static final Pattern OPEN = Pattern.compile("\\( *");
    private static final Pattern CLOSE = Pattern.compile(" *\\)");
    private static final Pattern OPERATOR = Pattern.compile(" *([*·⋅/]) *| +(?![ )])");

    private final String text;
    private final Function<String, @Nullable Atom> symbols;
    private final Matcher matcher;
    private int at;

    UnitParser(String text, Function<String, @Nullable Atom> symbols) {
        this.text = Normalizer.normalize(text, Normalizer.Form.NFC).strip();
        this.symbols = symbols;
        matcher = SYMBOL.matcher(this.text);
    }

    Unit whole() {
        if (text.equals("-")) {
            return Unit.ONE;
        }
        Unit unit = text.length() > MAX_LENGTH ? null : product();
        if (unit == null || at < text.length()) {
            throw unreadable();
        }
        return unit.powers().isEmpty() ? Unit.ONE : new Unit(unit.powers(), text);
    }

    private boolean take(Pattern pattern) {
        boolean found = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }

    private Unit product() {
        Unit unit = factor();
        boolean divided = false;
        while (take(OPERATOR)) {
            boolean divides = "/".equals(matcher.group(1));
            if (divided && !divides) {
                throw Code.UNKNOWN_UNIT.fault(
                        "it is not clear how much of '" + text + "' is below the '/'",
                        "put the divisor in parentheses, as in kJ/(kg*K)");
            }
            divided |= divides;
            unit = unit.times(factor(), Rational.of(divides ? -1 : 1));
        }
        return unit;
    }

    private Unit factor() {
        Unit base = base();
        if (!take(EXPONENT)) {
            return base;
        }
        String written = IntStream.rangeClosed(1, matcher.groupCount())
                .mapToObj(matcher::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        return base.power(Rational.parse(written.chars()
                .mapToObj(sign -> Character.toString(
                        SUPERSCRIPTS.indexOf(sign) < 0 ? sign : "0123456789-".charAt(SUPERSCRIPTS.indexOf(sign))))
                .collect(Collectors.joining())));
    }

    private Unit base() {
        if (take(OPEN)) {
            Unit inner = product();
            if (!take(CLOSE)) {
                throw unreadable();
            }
            return inner;
        } else if (take(UNITY)) {
            return Unit.ONE;
        } else if (take(OWN_NAME)) {
            return Unit.of(Atom.base(matcher.group()));
        } else if (!take(SYMBOL)) {
            throw unreadable();
        }
        String name = matcher.group().replace('³', '3');
        Atom atom = symbols.apply(name);
        if (atom == null) {
            throw Code.UNKNOWN_UNIT.fault(
                    "there is no unit '" + name + "'",
                    inOtherCase(name)
                            .map(meant -> "did you mean '" + meant + "'?")
                            .orElse("a unit of your own goes in braces, as in {" + name + "}"));
        }
        return Unit.of(atom);
    }

    /** Only if there is one, since mw may be mW or MW. */
    private Optional<String> inOtherCase(String name) {
        List<String> known = Stream.concat(
                        Stream.of(name.toUpperCase(Locale.ROOT)),
                        Unit.symbols().stream()
                                .flatMap(stem ->
                                        Stream.of("", "m", "c", "k", "M", "G").map(prefix -> prefix + stem)))
                .filter(each -> each.equalsIgnoreCase(name) && symbols.apply(each) != null)
                .distinct()
                .toList();
        return known.size() == 1 ? Optional.of(known.get(0)) : Optional.empty();
    }

    private Fault unreadable() {
        return Code.UNKNOWN_UNIT.fault(
                "'" + text + "' cannot be read as a unit", "write it like kW, m3/s, bar^2 or EUR/(kW*h)");
    }
}
