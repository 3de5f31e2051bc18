package org.treelift.problem;

/**
 * A membership test on a few integer variables. While it builds an LP, Treelift asks about each assignment at most
 * once, and from one thread at a time.
 */
@FunctionalInterface
public interface Oracle {
    /** Whether the variables may take these values, given in the order of the constraint's scope. */
    boolean accepts(long[] values);
}
