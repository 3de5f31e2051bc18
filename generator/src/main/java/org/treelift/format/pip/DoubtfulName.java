package org.treelift.format.pip;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.TreeliftException;

/**
 * Tells names that look like arithmetic or punctuation. To SCIP, {@code x/2} and {@code (x} are variables, but in a
 * polynomial they are mistakes far more often than not.
 */
final class DoubtfulName {
    private static final String BRACKETS = "PIP has no brackets or functions: expand the polynomial, as in 3 x^2 y";

    private DoubtfulName() {}

    /** The error for a name that is doubtful, or else null. */
    static @Nullable TreeliftException refusal(Token name) {
        String slip = slip(name.text());
        return slip == null
                ? null
                : TreeliftException.invalid(
                        "pip-syntax",
                        name.origin(),
                        "'" + name.text() + "' would be read as one variable",
                        slip + "; if it is a variable, list it under Bounds");
    }

    private static @Nullable String slip(String name) {
        int depth = 0;
        for (int c : name.codePoints().toArray()) {
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            if (depth < 0) {
                return BRACKETS;
            } else if (c == '/' && depth == 0) {
                return "PIP has no division: write a decimal coefficient";
            } else if (c > 127 && !Character.isLetterOrDigit(c) && Character.getType(c) != Character.NON_SPACING_MARK) {
                return String.format(Locale.ROOT, "U+%04X is no sign of PIP", c);
            }
        }
        if (depth > 0 || name.startsWith("(") || name.startsWith("[")) {
            return BRACKETS;
        } else if (name.startsWith(",")) {
            return "write numbers with a decimal point and no thousands separator";
        } else if (name.endsWith(",") || name.endsWith(";")) {
            return "PIP has no separators: start a new line";
        }
        boolean wordless = name.codePoints().noneMatch(c -> Character.isLetterOrDigit(c) || c == '_');
        return wordless ? "a comment starts with a backslash" : null;
    }
}
