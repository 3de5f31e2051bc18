package org.treelift.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** A run that ended without a result: its input is invalid or infeasible, or a limit was reached. */
public final class TreeliftException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient List<Diagnostic> diagnostics;

    private final transient List<String> conflict;

    public TreeliftException(Status status, List<Diagnostic> diagnostics) {
        this(status, diagnostics, List.of());
    }

    public TreeliftException(Status status, List<Diagnostic> diagnostics, List<String> conflict) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.status = status;
        this.conflict = List.copyOf(conflict);
        this.diagnostics = List.copyOf(diagnostics);
    }

    public static TreeliftException invalid(String code, Origin origin, String message, String hint) {
        return new TreeliftException(Status.INVALID, List.of(Diagnostic.error(code, origin, message, hint)));
    }

    public static TreeliftException limit(String code, Origin origin, String message, String hint) {
        return new TreeliftException(Status.LIMIT, List.of(Diagnostic.error(code, origin, message, hint)));
    }

    public Status status() {
        return status;
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** The names of constraints that cannot hold together; empty unless the model is infeasible. */
    public List<String> conflict() {
        return conflict;
    }
}
