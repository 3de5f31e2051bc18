package org.treelift.numeric.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A basic solution of an LP, and the steps from one to the next. Row i of the {@link Inequalities} is variable i: the
 * first are the columns, and each later one is a row's activity. All have two finite bounds, so any basis is dual feasible
 * once each variable outside it stands at the bound that its reduced cost asks for.
 */
final class Tableau {
    /** A narrower range is an equation, which never enters the basis. */
    private static final double FIXED = 2.5e-10;

    final Inequalities rows;
    final BasisFactors factors = new BasisFactors();

    /** The counts of columns, and of the rows that follow their bounds. */
    int n;

    int m;

    double[] lower = {};
    double[] upper = {};
    double[] values = {};
    double[] costs = {};
    double[] reduced = {};
    boolean[] basic = {};

    /** The variable in each place of the basis. */
    int[] holders = {};

    /** The last row of B⁻¹ that was asked for, and that times each variable's column. Only the {@code touched} ones are not zero. */
    double[] rho = {};

    double[] alpha = {};
    int[] touched = {};
    int touchedCount;

    /** B⁻¹ times the last column that was asked for. */
    double[] column = {};

    /** The places of that column's nonzeros, and the squared length of that row. */
    int[] support = {};

    int supportCount;
    double rowLength;

    long work;

    private final SparseVectors columns = new SparseVectors();
    private double[] scratch = {};

    /** How many rows have been taken in. */
    private int known;

    Tableau(Inequalities rows) {
        this.rows = rows;
    }

    /** With the columns at their bounds, but for a guess at which rows and bounds are tight. */
    void start(int columnCount, @Nullable ActiveSet guess) {
        n = columnCount;
        known = 0;
        takeNewRows();
        for (int j = 0; j < known; j++) {
            basic[j] = guess == null ? j >= n : !guess.tight().get(j);
            values[j] = guess != null && guess.upper().get(j) ? upper[j] : values[j];
        }
    }

    boolean hasNewRows() {
        return known < rows.count;
    }

    /** They join the basis, which has to be factorized again. */
    void takeNewRows() {
        if (lower.length <= rows.count) {
            grow(2 * rows.count + 1);
        }
        for (; known < rows.count; known++) {
            lower[known] = rows.reachableLower(known);
            upper[known] = rows.reachableUpper(known);
            values[known] = Double.isFinite(rows.lower[known]) ? lower[known] : upper[known];
            costs[known] = 0;
            reduced[known] = 0;
            basic[known] = true;
        }
        m = known - n;
        columns.transpose(rows, n);
        work += 3L * columns.entries() + known;
    }

    private void grow(int length) {
        lower = Arrays.copyOf(lower, length);
        upper = Arrays.copyOf(upper, length);
        values = Arrays.copyOf(values, length);
        costs = Arrays.copyOf(costs, length);
        reduced = Arrays.copyOf(reduced, length);
        basic = Arrays.copyOf(basic, length);
        holders = Arrays.copyOf(holders, length);
        rho = new double[length];
        alpha = new double[length];
        touched = new int[length];
        touchedCount = 0;
        column = new double[length];
        support = new int[length];
        scratch = new double[length];
    }

    /** Deletes the rows from {@code first} on that are in the basis, which has to be factorized again. */
    void dropLooseRows(int first) {
        takeNewRows();
        int[] numbers = rows.retain(first, row -> !basic[row]);
        for (int row = first; row < known; row++) {
            int to = numbers[row - first];
            if (!basic[row]) {
                lower[to] = lower[row];
                upper[to] = upper[row];
                values[to] = values[row];
                costs[to] = costs[row];
                reduced[to] = reduced[row];
                basic[to] = false;
            }
        }
        known = rows.count;
    }

    boolean isFixed(int j) {
        return upper[j] - lower[j] < FIXED;
    }

    /** 1 if a variable outside the basis is at its lower bound, and −1 at its upper. */
    int side(int j) {
        return values[j] == lower[j] ? 1 : -1;
    }

    /** Factorizes the basis, or as much of it as is regular, and computes the reduced costs afresh. */
    void factorize() {
        factors.factorize(rows, columns, basic, holders);
        Arrays.fill(basic, 0, known, false);
        for (int i = 0; i < m; i++) {
            basic[holders[i]] = true;
        }
        for (int j = 0; j < known; j++) {
            values[j] = basic[j] ? values[j] : values[j] - lower[j] <= upper[j] - values[j] ? lower[j] : upper[j];
        }
        price();
    }

    void price() {
        for (int i = 0; i < m; i++) {
            scratch[i] = costs[holders[i]];
        }
        factors.solveTransposed(scratch);
        for (int j = 0; j < known; j++) {
            reduced[j] = basic[j] ? 0 : j < n ? costs[j] - columns.dot(j, scratch) : costs[j] + scratch[j - n];
        }
        work += columns.entries() + 3L * known;
    }

    /** Gives the basis the values that the other variables leave it. */
    void computeValues() {
        Arrays.fill(scratch, 0, m, 0);
        for (int j = 0; j < known; j++) {
            if (!basic[j]) {
                addColumn(scratch, -values[j], j);
            }
        }
        factors.solve(scratch);
        for (int i = 0; i < m; i++) {
            values[holders[i]] = scratch[i];
        }
        work += columns.entries() + known;
    }

    private void addColumn(double[] target, double factor, int j) {
        if (j < n) {
            columns.addTo(target, factor, j);
        } else {
            target[j - n] -= factor;
        }
    }

    /** Moves some variables to their other bounds, and the basis with them. */
    void flip(int[] variables, int count) {
        Arrays.fill(scratch, 0, m, 0);
        for (int k = 0; k < count; k++) {
            int j = variables[k];
            double other = side(j) > 0 ? upper[j] : lower[j];
            addColumn(scratch, values[j] - other, j);
            values[j] = other;
        }
        factors.solve(scratch);
        for (int i = 0; i < m; i++) {
            values[holders[i]] += scratch[i];
        }
        work += m;
    }

    void computeColumn(int j) {
        Arrays.fill(column, 0, m, 0);
        addColumn(column, 1, j);
        factors.solveColumn(column);
        double[] entries = column;
        int[] places = support;
        int count = 0;
        for (int i = 0, size = m; i < size; i++) {
            if (entries[i] != 0) {
                places[count++] = i;
            }
        }
        supportCount = count;
    }

    void computeRow(int place) {
        for (int k = 0; k < touchedCount; k++) {
            alpha[touched[k]] = 0;
        }
        touchedCount = 0;
        factors.solveRow(place, rho);
        double[] row = rho;
        rowLength = 0;
        for (int i = 0, size = m; i < size; i++) {
            if (row[i] != 0) {
                rowLength += row[i] * row[i];
                if (Math.abs(row[i]) > BasisFactors.DROPPED) {
                    addRow(n + i, row[i]);
                }
            }
        }
        work += m;
    }

    private void addRow(int row, double factor) {
        addToRow(row, -factor);
        int[] places = rows.columns;
        double[] entries = rows.values;
        for (int e = rows.starts[row], last = rows.starts[row + 1]; e < last; e++) {
            addToRow(places[e], factor * entries[e]);
        }
        work += 3L * (rows.starts[row + 1] - rows.starts[row]);
    }

    private void addToRow(int j, double value) {
        if (!basic[j]) {
            if (alpha[j] == 0) {
                touched[touchedCount++] = j;
            }
            double sum = alpha[j] + value;
            // Zero marks an entry that is not listed.
            alpha[j] = sum == 0 ? Double.MIN_NORMAL : sum;
        }
    }

    /** Moves the variable of the last column, and the basis with it. */
    void move(int entering, double step) {
        for (int k = 0; k < supportCount; k++) {
            values[holders[support[k]]] -= step * column[support[k]];
        }
        values[entering] += step;
        work += m;
    }

    /** Exchanges the variables of the last row and the last column. The one that leaves stops at {@code bound}. */
    void pivot(int place, int entering, double bound) {
        int leaving = holders[place];
        move(entering, (values[leaving] - bound) / column[place]);
        double step = reduced[entering] / alpha[entering];
        for (int k = 0; k < touchedCount; k++) {
            reduced[touched[k]] -= step * alpha[touched[k]];
        }
        values[leaving] = bound;
        reduced[leaving] = -step;
        reduced[entering] = 0;
        basic[leaving] = false;
        basic[entering] = true;
        holders[place] = entering;
        factors.replace(place, column[place]);
        work += 30 + 2L * touchedCount;
    }

    /** Changes a variable's cost, so that its reduced cost becomes this. */
    void shiftCost(int j, double wanted) {
        costs[j] += wanted - reduced[j];
        reduced[j] = wanted;
    }
}
