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
