package org.treelift.checker;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a PIP file exactly, in the variables of a certificate. It refuses forms that programs read in different ways. */
final class PipReader {
    private static final Fraction INFINITE = Fraction.of(1e20);
    private static final String NUMBER = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?";
    private static final Pattern TOKEN = Pattern.compile("(?i)(?:subject\\s+to|such\\s+that)\\b|[^-+*^<>=:\\s]++\\s*+:|"
            + NUMBER + "|[<>]=|=[<>=]|[^-+*^<>=:\\s]++|\\S");
    private static final Pattern LEGEND = Pattern.compile("\\\\ (\\w+) is (.+)");
    private static final String LABEL = ".+:";
    private static final String SIGN = "[-+]";
    private static final String RELATION = "[<>=]+";
    private static final String ROWS = "subject\\s+to|such\\s+that|st\\.?|s\\.t\\.";
    private static final String BINARY = "bin(ary|aries)?";
    private static final String HEADING = ROWS + "|bounds?|gen(erals?)?|int(egers?)?|" + BINARY;
    private static final String CLOSING = HEADING + "|m(in|ax)(imi[sz]e|imum)?|end|sos|semis?|lazy|user|";
    private static final String NAME = "(?!(" + CLOSING + "|inf(inity)?|nan|" + NUMBER + ")\\z)[^-+*^<>=:]+";

    private record Token(String text, int line, boolean startsLine) {}

    /** {@code slack ≥ 0}. An equation is two of these, its lower side first. A row with an infinite side is none. */
    record Inequality(String place, Exact slack) {}

    /** Its bounds are under 1 and −1, if the file gives them. */
    record Declared(int number, String name, Map<Integer, Value> bounds) {}

    final Map<Integer, Declared> variables = new HashMap<>();
    final BitSet general = new BitSet();
    final BitSet binary = new BitSet();
    final List<Inequality> inequalities = new ArrayList<>();
    final boolean maximizes;
    final Exact objective;
    private final Map<String, Integer> numbers;
    private final Monomial.Pool pool;
    private final List<Token> tokens = new ArrayList<>();
    private final Map<String, Pattern> patterns = new HashMap<>();
    private int position;

    /** {@code names} has the number of each of the certificate's variables. */
    PipReader(String text, Map<String, Integer> names, Monomial.Pool pool) {
        this.numbers = new HashMap<>(names);
        this.pool = pool;
        int line = 0;
        for (String each : text.lines().toList()) {
            scan(each, ++line);
        }
        // An empty token marks the end of the text. CLOSING matches it.
        tokens.add(new Token("", line, true));
        maximizes = skip("max(imi[sz]e|imum)?");
        require(maximizes || skip("min(imi[sz]e|imum)?") || at(ROWS), "Minimize or Maximize must come first");
        skip(LABEL);
        objective = at(CLOSING) ? new Exact() : polynomial();
        while (!(next().startsLine && skip("end"))) {
            section();
        }
        require(position == tokens.size() - 1, "nothing may follow End");
    }

    private void scan(String line, int number) {
        // Treelift's writer notes the names that it has changed. Any renaming is sound if it is one to one.
        Matcher legend = LEGEND.matcher(line);
        if (legend.matches() && numbers.containsKey(legend.group(2))) {
            numbers.putIfAbsent(legend.group(1), numbers.get(legend.group(2)));
        }
        Matcher matcher = TOKEN.matcher(line.split("\\\\", 2)[0]);
        for (boolean first = true; matcher.find(); first = false) {
            tokens.add(new Token(matcher.group(), number, first));
        }
    }

    private void section() {
        require(next().startsLine, "a heading is expected, on a new line");
        String heading = take(HEADING, "a heading");
        while (!at(CLOSING)) {
            if (is(heading, ROWS)) {
                row();
            } else if (is(heading, "bounds?")) {
                bound();
            } else {
                (is(heading, BINARY) ? binary : general).set(variable().number);
            }
        }
    }

    private void row() {
        String place = "line " + next().line;
        Exact body = skip(LABEL) && at(RELATION) ? new Exact() : polynomial();
        String relation = take(RELATION, "a relation");
        Value side = side();
        require(next().startsLine || at(LABEL), "a row must end at its right-hand side");
        for (int sign : signs(relation, 1, side)) {
            if (side.isFinite()) {
                Exact slack = new Exact().add(side.exactly().times(Fraction.of(-sign)), pool.one);
                inequalities.add(new Inequality(place, slack.add(Fraction.of(sign), body)));
            }
        }
    }

    /** Whether a number on the right (1) or left (−1) of a relation is a lower side (1), an upper (−1) or both. */
    private List<Integer> signs(String relation, int hand, Value side) {
        List<Integer> signs =
                relation.contains(">") ? List.of(hand) : relation.contains("<") ? List.of(-hand) : List.of(1, -1);
        require(side.isFinite() || !signs.contains(side.equals(Value.NO_UPPER) ? 1 : -1), "it is the wrong infinity");
        return signs;
    }

    private void bound() {
        boolean leads = !at(NAME);
        Value first = leads ? side() : Value.NO_LOWER;
        List<Integer> signs = leads ? signs(take(RELATION, "a relation"), -1, first) : List.of();
        Declared variable = variable();
        set(variable, signs, first);
        if (!leads && skip("free")) {
            require(!variable.bounds.containsKey(-1), "a bound is given twice");
            set(variable, List.of(1), Value.NO_LOWER);
        } else if (!leads || at(RELATION)) {
            String relation = take(RELATION, "a relation");
            Value last = side();
            set(variable, signs(relation, 1, last), last);
        }
    }

    private void set(Declared variable, List<Integer> signs, Value bound) {
        signs.forEach(sign -> require(variable.bounds.put(sign, bound) == null, "a bound is given twice"));
    }

    private Exact polynomial() {
        Exact sum = new Exact();
        do {
            Fraction sign = sign();
            boolean numbered = at(NUMBER);
            Fraction coefficient = numbered ? number() : Fraction.ONE;
            Monomial monomial = numbered ? pool.one : factor();
            while (skip("\\*") || at(NAME)) {
                monomial = monomial.times(factor());
            }
            sum.add(sign.times(coefficient), monomial);
        } while (at(SIGN));
        return sum;
    }

    private Monomial factor() {
        return pool.power(
                variable().number, skip("\\^") ? Integer.parseInt(take("\\d{1,4}", "a small whole exponent")) : 1);
    }

    private Declared variable() {
        int j = numbers.getOrDefault(next().text, -1);
        require(!at(NAME) || j >= 0, "the certificate has no such variable");
        String name = take(NAME, "a name");
        Declared known = variables.computeIfAbsent(j, key -> new Declared(j, name, new HashMap<>()));
        require(known.name.equals(name), "two names stand for one variable");
        return known;
    }

    private Value side() {
        Fraction sign = sign();
        Fraction size = skip("inf(inity)?") ? INFINITE : number();
        return size.compareTo(INFINITE) < 0 ? Value.of(sign.times(size)) : Value.of(sign.signum() * Interval.INFINITY);
    }

    private Fraction sign() {
        Fraction sign = Fraction.ONE;
        while (at(SIGN)) {
            sign = take(SIGN, "a sign").equals("-") ? sign.negate() : sign;
        }
        return sign;
    }

    private Fraction number() {
        require(!at(NUMBER) || at("[\\d.]{1,999}(e[-+]?\\d{1,3})?"), "a number is too long");
        BigDecimal decimal = new BigDecimal(take(NUMBER, "a number"));
        int scale = Math.max(0, decimal.scale());
        return new Fraction(decimal.setScale(scale).unscaledValue(), BigInteger.TEN.pow(scale));
    }

    private Token next() {
        return tokens.get(position);
    }

    private boolean is(String text, String regex) {
        Pattern pattern = patterns.computeIfAbsent(regex, key -> Pattern.compile("(?is)" + key));
        return pattern.matcher(text).matches();
    }

    private boolean at(String regex) {
        return is(next().text, regex);
    }

    private boolean skip(String regex) {
        boolean found = at(regex);
        position += found ? 1 : 0;
        return found;
    }

    private String take(String regex, String what) {
        require(skip(regex), what + " is expected");
        return tokens.get(position - 1).text;
    }

    private void require(boolean holds, String reason) {
        if (!holds) {
            throw new Refusal("line " + next().line + " of the PIP file, at '" + next().text + "': " + reason);
        }
    }
}
