package org.treelift.diagnostic;

import java.util.Locale;

/**
 * One finding about the user's input.
 *
 * @param code stable across releases, in lower case with hyphens, such as {@code unbounded-variable}
 * @param message what is wrong
 * @param hint what to do next; may be empty
 */
public record Diagnostic(Severity severity, String code, Origin origin, String message, String hint) {
    private static final int MAX_LENGTH = 2_000;

    /** A message may quote a name or a cell of any length, so its middle is cut. */
    public Diagnostic {
        message = abridged(message);
        hint = abridged(hint);
    }

    private static String abridged(String text) {
        return text.length() <= MAX_LENGTH
                ? text
                : text.substring(0, MAX_LENGTH / 4) + " ... " + text.substring(text.length() - MAX_LENGTH / 4);
    }

    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public static Diagnostic error(String code, Origin origin, String message, String hint) {
        return new Diagnostic(Severity.ERROR, code, origin, message, hint);
    }

    public static Diagnostic warning(String code, Origin origin, String message, String hint) {
        return new Diagnostic(Severity.WARNING, code, origin, message, hint);
    }

    public static Diagnostic note(String code, Origin origin, String message) {
        return new Diagnostic(Severity.NOTE, code, origin, message, "");
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        String place = origin.file().isEmpty() ? "" : origin + ": ";
        return place + severity.name().toLowerCase(Locale.ROOT) + "[" + code + "]: " + message
                + (hint.isEmpty() ? "" : " (" + hint + ")");
    }
}
