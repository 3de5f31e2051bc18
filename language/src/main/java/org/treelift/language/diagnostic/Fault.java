package org.treelift.language.diagnostic;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Abandons the statement being elaborated. The other statements go on, so that one run reports every error. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Diagnostic diagnostic;

    /** What went wrong in a function's body, if this fault stands at a call. */
    private final transient @Nullable Diagnostic inside;

    public Fault(Diagnostic diagnostic) {
        this(diagnostic, null);
    }

    private Fault(Diagnostic diagnostic, @Nullable Diagnostic inside) {
        super(diagnostic.message(), null, false, false);
        this.diagnostic = diagnostic;
        this.inside = inside;
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }

    public boolean is(Code code) {
        return diagnostic.code().equals(code.id());
    }

    public boolean isPlaced() {
        return !diagnostic.origin().equals(Origin.NONE);
    }

    /** This fault at {@code origin}, unless it has a place already. */
    public Fault at(Origin origin) {
        return at(origin, "");
    }

    /** The same, with {@code context} after the message. */
    public Fault at(Origin origin, String context) {
        return isPlaced() ? this : new Fault(reworded(origin, diagnostic.message() + context));
    }

    /** This fault of a function's body, at a call. The message keeps the innermost {@code trail}, and {@code body} gets a note. */
    public Fault atCall(Origin call, String trail, Origin body, String context) {
        Diagnostic first = inside != null ? inside : reworded(body, diagnostic.message() + trail);
        return new Fault(reworded(call, first.message() + context), first);
    }

    private Diagnostic reworded(Origin origin, String message) {
        return new Diagnostic(diagnostic.severity(), diagnostic.code(), origin, message, diagnostic.hint());
    }

    /** For a fault at a call, a note at the part of the function that fails. */
    Optional<Diagnostic> note() {
        return Optional.ofNullable(inside)
                .filter(first -> !first.origin().equals(Origin.NONE))
                .map(first -> Diagnostic.note(
                        first.code(), first.origin(), "the call at " + diagnostic.origin() + " fails here"));
    }
}
