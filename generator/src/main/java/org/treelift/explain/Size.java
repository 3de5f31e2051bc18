package org.treelift.explain;

/**
 * The size of the marginal LP. The counts are doubles because those of a wide problem pass any integer type.
 *
 * @param rows the objective is not counted, here or in {@code nonzeros}
 * @param bytes of the uncompressed MPS file
 * @param exact false if the counts are upper bounds. A bound is infinite if it is beyond counting, or cannot be predicted
 */
public record Size(double columns, double rows, double nonzeros, double bytes, boolean exact) {
    static final Size UNKNOWN = new Size(
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            false);
}
