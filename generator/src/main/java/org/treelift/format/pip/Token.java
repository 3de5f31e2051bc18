package org.treelift.format.pip;

import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** A word or sign of a PIP file. A label is a name with its colon; its text leaves the colon out. */
record Token(Kind kind, String text, Origin origin, boolean startsLine) {
    enum Kind {
        SECTION,
        LABEL,
        NAME,
        NUMBER,
        INFINITY,
        PLUS,
        MINUS,
        TIMES,
        POWER,
        AT_MOST,
        AT_LEAST,
        EQUAL,
        END_OF_FILE
    }

    boolean is(Kind other) {
        return kind == other;
    }

    boolean isSign() {
        return is(Kind.PLUS) || is(Kind.MINUS);
    }

    boolean isRelation() {
        return is(Kind.AT_MOST) || is(Kind.AT_LEAST) || is(Kind.EQUAL);
    }

    boolean endsSection() {
        return is(Kind.SECTION) || is(Kind.END_OF_FILE);
    }

    TreeliftException unexpected(String expected, String hint) {
        String found = is(Kind.END_OF_FILE) ? "the end of the file" : "'" + text + (is(Kind.LABEL) ? ":'" : "'");
        return TreeliftException.invalid("pip-syntax", origin, "expected " + expected + ", but found " + found, hint);
    }
}
