package org.treelift.refinement;

/**
 * The state of a refinement after one of its rounds, for the minimised objective.
 *
 * @param incumbent +∞ if no feasible point is known
 */
public record Round(long number, double bound, double incumbent, long tuples) {}
