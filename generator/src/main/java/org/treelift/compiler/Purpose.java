package org.treelift.compiler;

/** What a compilation is for, which decides how much of it is needed. */
public enum Purpose {
    /** The bound and a point. */
    ANSWER,
    /** The GB file alone, which {@code grid} can write at any width. */
    GB,
    /** The LP, in whichever form serves its user best. */
    LP,
    /** An LP that has one column for each tuple, as a basis and the subset formulation need. */
    LP_OF_TUPLES
}
