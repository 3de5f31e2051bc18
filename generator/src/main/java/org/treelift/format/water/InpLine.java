package org.treelift.format.water;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** The words of one line of an EPANET file, without its comment. */
record InpLine(Origin origin, List<String> words) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

    /** Beyond these a product of a few numbers could leave the doubles. */
    private static final double LARGEST = 1e30;

    private static final double SMALLEST = 1e-30;

    boolean has(int k) {
        return k < words.size();
    }

    int last() {
        return words.size() - 1;
    }

    String word(int k) {
        if (!has(k)) {
            throw fault("this line needs at least " + (k + 1) + " fields");
        }
        return words.get(k);
    }

    /** Empty if the line ends before it. */
    String optional(int k) {
        return has(k) ? words.get(k) : "";
    }

    /** EPANET knows a keyword by its start, in any case. */
    boolean is(int k, String keyword) {
        return optional(k).toUpperCase(Locale.ROOT).startsWith(keyword);
    }

    /** The position of word k among the keywords. */
    int choice(int k, List<String> keywords) {
        for (int found = 0; found < keywords.size(); found++) {
            if (is(k, keywords.get(found))) {
                return found;
            }
        }
        throw fault("'" + word(k) + "' is none of " + String.join(", ", keywords));
    }

    String keyword(int k, List<String> keywords) {
        return keywords.get(choice(k, keywords));
    }

    boolean isNumber(int k) {
        return NUMBER.matcher(optional(k)).matches();
    }

    double number(int k) {
        if (!isNumber(k)) {
            throw fault("'" + word(k) + "' is not a number with a decimal point");
        }
        double number = Double.parseDouble(word(k));
        if (Math.abs(number) > LARGEST || (number != 0 && Math.abs(number) < SMALLEST)) {
            throw fault(word(k) + " is not between 1e-30 and 1e30 in size");
        }
        return number;
    }

    double positive(int k) {
        if (number(k) <= 0) {
            throw fault("field " + (k + 1) + " must be positive, and is " + word(k));
        }
        return number(k);
    }

    double nonnegative(int k) {
        return number(k) == 0 ? 0 : positive(k);
    }

    /** Decimal hours or h:mm:ss, and then perhaps a unit, AM or PM. */
    long seconds(int k) {
        InpLine parts = new InpLine(origin, List.of(word(k).split(":", 3)));
        double hours = 0;
        for (int part = 0; parts.has(part); part++) {
            hours += parts.nonnegative(part) / Math.pow(60, part);
        }
        if (has(k + 1)) {
            int unit = choice(k + 1, List.of("SEC", "MIN", "HOU", "DAY", "AM", "PM"));
            hours = unit < 4
                    ? hours * List.of(1 / 3600.0, 1 / 60.0, 1.0, 24.0).get(unit)
                    : hours % 12 + 12 * (unit - 4);
        }
        if (hours > 1e6) {
            throw fault("a time may have at most a million hours");
        }
        return Math.round(3600 * hours);
    }

    TreeliftException fault(String message) {
        return TreeliftException.invalid("bad-inp", origin, message, "EPANET's manual describes each section");
    }

    TreeliftException refusal(String what) {
        return TreeliftException.invalid(
                "not-modelled", origin, what + " is not modelled", "replace it, or remove it from a copy of the file");
    }
}
