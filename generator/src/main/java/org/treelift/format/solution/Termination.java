package org.treelift.format.solution;

/** What a solver says of the point in its file. A file that says it has no point is refused instead. */
public enum Termination {
    OPTIMAL,
    /** The solver stopped early, or the point is only known to be feasible. */
    STOPPED,
    /** The format has no status. */
    UNSTATED
}
