package org.treelift.problem;

import org.treelift.diagnostic.Origin;

/** What to optimise. A feasibility problem minimises zero. */
public record Objective(String name, Sense sense, Polynomial body, Origin origin) {
    public static final Objective NONE = new Objective("", Sense.MINIMIZE, Polynomial.ZERO, Origin.NONE);

    public enum Sense {
        MINIMIZE,
        MAXIMIZE;

        /** Turns a value in this sense into the minimised one, and back. */
        public double orient(double value) {
            return this == MINIMIZE ? value : 0.0 - value;
        }
    }

    /** The body, negated if it is to be maximised. */
    public Polynomial minimand() {
        return sense == Sense.MINIMIZE ? body : body.negate();
    }
}
