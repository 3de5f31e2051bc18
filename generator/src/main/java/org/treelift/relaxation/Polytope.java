package org.treelift.relaxation;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.treelift.interval.Box;
import org.treelift.relaxation.frame.Products;

/**
 * A relaxation's rows on one box, kept for writing. It holds every feasible point of that box, and knows nothing of
 * the objective but which rows its bound leaned on. Immutable.
 *
 * <p>Column m stands for monomial m of the variables t = (x − centre)/radius. The first columns are those variables.
 */
public record Polytope(Box frame, Products products, List<Inequality> rows) {
    /** Where a row comes from. */
    public enum Source {
        LINEAR_ROW,
        NONLINEAR_ROW,
        /** Exact, with small whole coefficients, and the same for every box. */
        ENVELOPE,
        CUT
    }

    /**
     * {@code lower ≤ Σ values·columns ≤ upper}.
     *
     * @param multiplier in the proof of the bound
     */
    public record Inequality(
            Source source, int[] columns, double[] values, double lower, double upper, double multiplier) {}

    /** With the cuts of another polytope on the same box. */
    public Polytope withCutsOf(Polytope other) {
        Stream<Inequality> cuts = other.rows.stream()
                .filter(row -> row.source == Source.CUT && row.multiplier != 0)
                .map(row -> new Inequality(row.source, row.columns, row.values, row.lower, row.upper, 0));
        return new Polytope(frame, products, Stream.concat(rows.stream(), cuts).toList());
    }

    /** The products that tie rows of the proof together, or one to the cost. The others can be replaced by their ranges. */
    public BitSet linkingProducts(BitSet inCost) {
        BitSet seen = (BitSet) inCost.clone();
        BitSet linking = new BitSet();
        for (Inequality row : rows) {
            for (int e = 0; row.multiplier != 0 && e < row.columns.length; e++) {
                linking.set(row.columns[e], seen.get(row.columns[e]));
                seen.set(row.columns[e]);
            }
        }
        linking.clear(0, frame.size());
        return linking;
    }
}
