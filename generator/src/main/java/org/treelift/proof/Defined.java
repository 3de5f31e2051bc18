package org.treelift.proof;

/**
 * A variable that the certificate has added to its problem.
 *
 * @param fact the equation {@code definition − variable = 0}
 */
public record Defined(int variable, int fact) {}
