package org.treelift.language.diagnostic;

import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Abandons the statement being elaborated. The other statements go on, so that one run reports every error. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Diagnostic diagnostic;

    public Fault(Diagnostic diagnostic) {
        super(diagnostic.message(), null, false, false);
        this.diagnostic = diagnostic;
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
        return isPlaced()
                ? this
                : new Fault(new Diagnostic(
                        diagnostic.severity(),
                        diagnostic.code(),
                        origin,
                        diagnostic.message() + context,
                        diagnostic.hint()));
    }
}
