package org.treelift.numeric.lp;

import java.util.Arrays;

/**
 * The sparse LU factors of a simplex basis, kept up to date by the method of Forrest and Tomlin (1972).
 *
 * <p>The basis has a place for each row. That holds the row's own logical column −e, or the structural column that was
 * pivoted in the row. {@link Elimination} chooses the pivots.
 */
final class BasisFactors {

    /** A smaller entry is what rounding leaves of a zero. */
    static final double DROPPED = 1e-14;

    private static final int MAX_UPDATES = 100;

    private final SparseVectors lower = new SparseVectors();
    private final Triangle upper = new Triangle();
    private final Elimination elimination = new Elimination(this);

    /** Each update adds a combination of other rows to the row of its place. */
    private final SparseVectors updates = new SparseVectors();

    private final int[] updatePlaces = new int[MAX_UPDATES];
    private int[] lowerRows = {};

    /** What the next update needs: the last column before U⁻¹ was applied, and the last row of U⁻¹. */
    private double[] spike = {};

    private double[] rowOfInverse = {};
    private int size;
    private int freshEntries;
    private long work;

    long work() {
        return work + upper.work + elimination.work;
    }

    boolean isStale() {
        return updates.count == MAX_UPDATES || upper.entries() + updates.entries() > 2 * freshEntries + 3 * size + 200;
    }

    boolean isFresh() {
        return updates.count == 0;
    }

    /**
     * Pivots as many of the wanted columns as it can in the tight rows, so any guess at a basis will do.
     *
     * @param basic for each column and then each row, whether it is wanted in the basis
     * @param holders gets the column in each place; that of row i is numbered after the structural ones
     */
    void factorize(Inequalities rows, SparseVectors columns, boolean[] basic, int[] holders) {
        size = rows.count - columns.count;
        if (lowerRows.length < size) {
            lowerRows = new int[2 * size];
            spike = new double[2 * size];
            rowOfInverse = new double[2 * size];
        }
        lower.clear();
        updates.clear();
        upper.reset(size, MAX_UPDATES);
        elimination.run(rows, columns, basic, holders);
        freshEntries = lower.entries() + upper.entries();
    }

    void addBelow(int row, double multiplier) {
        if (Math.abs(multiplier) > DROPPED) {
            lower.add(row, multiplier);
        }
    }

    void addAbove(int row, double value) {
        if (Math.abs(value) > DROPPED) {
            upper.add(row, value);
        }
    }

    /** Ends the column whose entries have been added. */
    void pivot(int row, double value) {
        if (lower.entries() > lower.starts[lower.count]) {
            lowerRows[lower.count] = row;
            lower.finish();
        }
        upper.finish(row, value);
    }

    /** Replaces a vector by B⁻¹ times it. */
    void solve(double[] vector) {
        solveLower(vector);
        upper.solve(vector);
    }

    /** The same for a column that may enter. */
    void solveColumn(double[] column) {
        solveLower(column);
        System.arraycopy(column, 0, spike, 0, size);
        upper.solve(column);
    }

    private void solveLower(double[] vector) {
        for (int k = 0; k < lower.count; k++) {
            if (vector[lowerRows[k]] != 0) {
                lower.addTo(vector, -vector[lowerRows[k]], k);
            }
        }
        for (int k = 0; k < updates.count; k++) {
            vector[updatePlaces[k]] += updates.dot(k, vector);
        }
        work += 2L * lower.count + lower.entries() + updates.entries();
    }

    /** Replaces a vector by B⁻ᵀ times it. */
    void solveTransposed(double[] vector) {
        upper.solveTransposed(vector, 0);
        solveLowerTransposed(vector);
    }

    /** The row of B⁻¹ for a place that may get another column. */
    void solveRow(int place, double[] row) {
        Arrays.fill(row, 0, size, 0);
        row[place] = 1;
        upper.solveTransposed(row, upper.position(place));
        System.arraycopy(row, 0, rowOfInverse, 0, size);
        solveLowerTransposed(row);
    }

    private void solveLowerTransposed(double[] vector) {
        for (int k = updates.count - 1; k >= 0; k--) {
            if (vector[updatePlaces[k]] != 0) {
                updates.addTo(vector, vector[updatePlaces[k]], k);
            }
        }
        for (int k = lower.count - 1; k >= 0; k--) {
            vector[lowerRows[k]] -= lower.dot(k, vector);
        }
        work += 3L * lower.count + lower.entries() + updates.entries() / 2;
    }

    /** Puts the last column in the place of the last row. {@code pivot} is their common entry in the tableau. */
    void replace(int place, double pivot) {
        double diagonal = upper.remove(place);
        double[] row = rowOfInverse;
        double[] column = spike;
        for (int i = 0, last = size; i < last; i++) {
            if ((row[i] != 0 || column[i] != 0) && i != place) {
                if (Math.abs(diagonal * row[i]) > DROPPED) {
                    updates.add(i, diagonal * row[i]);
                }
                addAbove(i, column[i]);
            }
        }
        updatePlaces[updates.count] = place;
        updates.finish();
        upper.finish(place, diagonal * pivot);
        work += 2L * size;
    }
}
