package org.treelift.bounding.integer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.lp.Inequalities;

/** {@code Σ values·columns ≥ least}, of length 1, and how far the solution is from it.
 *
 * @param length what it has been divided by
 * @param origin null unless a certificate is being written
 */
record Cut(
        int[] columns,
        double[] values,
        double least,
        double depth,
        double length,
        @Nullable Disjunction origin) {
    /** An entry below this share of the largest is replaced by its range. */
    private static final double LEAST_ENTRY = 1e-6;

    /** From the {@code used} entries of a dense row. Null unless the point violates it. */
    static @Nullable Cut of(double[] entries, BitSet used, double side, double[] point) {
        double largest = 0;
        double activity = 0;
        for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
            largest = Math.max(largest, Math.abs(entries[j]));
            activity += entries[j] * point[j];
        }
        if (!(side > activity && largest > 0)) {
            return null;
        }
        double smallest = LEAST_ENTRY * largest;
        int[] columns =
                used.stream().filter(j -> Math.abs(entries[j]) > smallest).toArray();
        double least = side;
        double squares = 0;
        for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
            least = Math.abs(entries[j]) > smallest
                    ? least
                    : Rounding.addDown(least, -(1 + LEAST_ENTRY) * Math.abs(entries[j]));
            squares += entries[j] * entries[j];
        }
        double length = Math.sqrt(squares);
        return new Cut(
                columns,
                Arrays.stream(columns).mapToDouble(j -> entries[j] / length).toArray(),
                least / length,
                (least - activity) / length,
                length,
                null);
    }

    Cut from(Disjunction other) {
        return new Cut(columns, values, least, depth, length, other);
    }

    /** The cosine of the angle to another cut. */
    double alignment(Cut other) {
        double product = 0;
        for (int i = 0, k = 0; i < columns.length && k < other.columns.length; ) {
            int order = Integer.compare(columns[i], other.columns[k]);
            product += order == 0 ? values[i] * other.values[k] : 0;
            i += order <= 0 ? 1 : 0;
            k += order >= 0 ? 1 : 0;
        }
        return product;
    }

    void addTo(Frame frame) {
        Inequalities rows = frame.rows;
        for (int e = 0; e < columns.length; e++) {
            rows.entry(columns[e], values[e]);
        }
        rows.finish(least, Double.POSITIVE_INFINITY);
        frame.prove((log, claim) -> Objects.requireNonNull(origin).prove(log, claim, frame, length));
    }
}
