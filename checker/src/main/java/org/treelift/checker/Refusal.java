package org.treelift.checker;

/** The certificate does not prove what it says. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(reason);
    }

    static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new Refusal(reason);
        }
    }
}
