package org.treelift.numeric.lp;

import java.util.ArrayList;
import java.util.List;
import org.treelift.numeric.interval.Rounding;
import org.treelift.proof.Reason;

/**
 * The lower bound that any multipliers prove for an LP with bounded columns, rounding included (Neumaier and Shcherbina,
 * "Safe bounds in linear and mixed-integer linear programming", 2004).
 */
final class SafeBound {
    private final Inequalities rows;
    private final int columns;
    private final double[] reduced;
    /** The rows that have been subtracted, if they have reasons. */
    final List<Reason.Use> uses = new ArrayList<>(0);

    private double sum;
    private double magnitude;
    private int terms;

    /** {@code reduced} holds the costs now, and the reduced costs in the end. */
    SafeBound(Inequalities rows, int columns, double[] reduced) {
        this.rows = rows;
        this.columns = columns;
        this.reduced = reduced;
        for (int j = 0; j < columns; j++) {
            magnitude += Math.abs(reduced[j]);
        }
    }

    /** Subtracts a multiple of a row. One that is a column's bound, leans on an infinite side or has no finite weight is passed over. */
    void subtract(int row, double weight) {
        terms++;
        double side = row < columns ? Double.NaN : weight > 0 ? rows.lower[row] : rows.upper[row];
        if (Double.isFinite(weight * side)) {
            if (weight != 0 && rows.keepsReasons()) {
                uses.add(rows.use(row, weight));
            }
            sum += weight * side;
            magnitude += Math.abs(weight * side);
            for (int e = rows.starts[row]; e < rows.starts[row + 1]; e++) {
                reduced[rows.columns[e]] -= weight * rows.values[e];
                magnitude += Math.abs(weight * rows.values[e]);
            }
        }
    }

    double value() {
        double least = sum;
        for (int j = 0; j < columns; j++) {
            least += reduced[j] * (reduced[j] > 0 ? rows.lower[j] : rows.upper[j]);
        }
        least -= Rounding.error(terms + columns + 7.0, magnitude);
        return Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY;
    }
}
