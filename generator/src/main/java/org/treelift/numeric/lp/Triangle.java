package org.treelift.numeric.lp;

import java.util.Arrays;

/**
 * A sparse matrix that is upper triangular in the order in which its columns were finished. Each column has the number of the
 * row that holds its diagonal entry. It is stored by columns, and linked by rows, so that both solves skip zeros.
 */
final class Triangle {

    long work;

    private final SparseVectors columns = new SparseVectors();

    /** For each stored column its number, or −1 once it has been removed; and for each number, where it is stored. */
    private int[] numbers = {};

    private int[] positions = {};
    private double[] diagonal = {};

    /** The first entry of each row; and for each entry the next in its row, and the number of its column. */
    private int[] firstInRow = {};

    private int[] nextInRow = new int[64];
    private int[] columnOf = new int[64];

    void reset(int size, int spare) {
        if (positions.length < size || numbers.length < size + spare) {
            numbers = new int[2 * size + spare];
            positions = new int[2 * size];
            diagonal = new double[2 * size];
            firstInRow = new int[2 * size];
        }
        Arrays.fill(firstInRow, 0, size, -1);
        columns.clear();
    }

    /** Those that have been removed count too. */
    int entries() {
        return columns.entries();
    }

    /** Adds an entry to the column being built. */
    void add(int row, double value) {
        columns.add(row, value);
    }

    void finish(int number, double onDiagonal) {
        if (nextInRow.length < columns.entries()) {
            nextInRow = Arrays.copyOf(nextInRow, 2 * columns.entries());
            columnOf = Arrays.copyOf(columnOf, 2 * columns.entries());
        }
        for (int e = columns.starts[columns.count]; e < columns.entries(); e++) {
            nextInRow[e] = firstInRow[columns.indices[e]];
            firstInRow[columns.indices[e]] = e;
            columnOf[e] = number;
        }
        numbers[columns.count] = number;
        positions[number] = columns.count;
        diagonal[number] = onDiagonal;
        columns.finish();
    }

    /** Takes out a column and its row, and returns their diagonal entry. */
    double remove(int number) {
        int position = positions[number];
        Arrays.fill(columns.values, columns.starts[position], columns.starts[position + 1], 0);
        for (int e = firstInRow[number]; e >= 0; e = nextInRow[e]) {
            columns.values[e] = 0;
        }
        firstInRow[number] = -1;
        numbers[position] = -1;
        return diagonal[number];
    }

    void solve(double[] vector) {
        int visited = 0;
        int[] order = numbers;
        for (int k = columns.count - 1; k >= 0; k--) {
            int i = order[k];
            if (i >= 0 && vector[i] != 0) {
                double value = vector[i] / diagonal[i];
                vector[i] = value;
                columns.addTo(vector, -value, k);
                visited += 4 + columns.length(k);
            }
        }
        work += columns.count + visited;
    }

    int position(int number) {
        return positions[number];
    }

    /** The vector is zero at the columns before {@code first}. */
    void solveTransposed(double[] vector, int first) {
        int[] order = numbers;
        double[] values = columns.values;
        int visited = 0;
        for (int k = first, last = columns.count; k < last; k++) {
            int i = order[k];
            if (i >= 0 && vector[i] != 0) {
                double value = vector[i] / diagonal[i];
                vector[i] = value;
                for (int e = firstInRow[i]; e >= 0; e = nextInRow[e]) {
                    vector[columnOf[e]] -= value * values[e];
                    visited += 2;
                }
                visited += 4;
            }
        }
        work += columns.count + visited;
    }
}
