package org.treelift.checker;

/**
 * The part of a box that a step cuts off, by the range that one variable has in it.
 *
 * @param open the end of that range that stays in the box, and so need not be refuted. NaN if there is none
 */
record Slab(int variable, Interval range, double open) {
    /** Whether nothing is left of a part of the range, once the open end is taken from it. */
    boolean spares(Interval part) {
        return part.isEmpty() || (part.lower() == open && part.upper() == open);
    }
}
