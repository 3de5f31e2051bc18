package org.treelift.presolve;

/** Thrown by any stage that proves that no point is feasible. The compiler then looks for the cause. */
public final class Infeasible extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Infeasible() {
        super("infeasible", null, false, false);
    }
}
