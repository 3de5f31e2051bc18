package org.treelift.explain;

/**
 * The size of the marginal LP. The counts are doubles because those of a wide problem pass any integer type.
 *
 * @param rows the objective is not counted, here or in {@code nonzeros}
 * @param bytes of the uncompressed MPS file
 * @param exact false if the counts are upper bounds. A bound is infinite if it is beyond counting
 */
public record Size(double columns, double rows, double nonzeros, double bytes, boolean exact) {}
