package org.treelift.numeric.lp;

import java.util.Arrays;

/** A growing list of sparse vectors in flat arrays. Vector v has the entries {@code starts[v]} to {@code starts[v + 1] − 1}. */
final class SparseVectors {
    int count;
    int[] starts = new int[17];
    int[] indices = new int[64];
    double[] values = new double[64];
    private int end;

    void clear() {
        count = 0;
        end = 0;
    }

    int entries() {
        return end;
    }

    /** Adds an entry to the vector being built. */
    void add(int index, double value) {
        if (end == indices.length) {
            indices = Arrays.copyOf(indices, 2 * end);
            values = Arrays.copyOf(values, 2 * end);
        }
        indices[end] = index;
        values[end++] = value;
    }

    void finish() {
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        starts[++count] = end;
    }

    /** Becomes the columns of the rows that follow the bounds, with those rows numbered from 0. */
    void transpose(Inequalities rows, int columns) {
        count = columns;
        end = rows.starts[rows.count] - rows.starts[columns];
        starts = starts.length < columns + 2 ? new int[2 * columns + 2] : starts;
        if (indices.length < end) {
            indices = new int[2 * end];
            values = new double[2 * end];
        }
        Arrays.fill(starts, 0, columns + 2, 0);
        for (int e = rows.starts[columns]; e < rows.starts[rows.count]; e++) {
            starts[rows.columns[e] + 2]++;
        }
        for (int j = 2; j <= columns; j++) {
            starts[j] += starts[j - 1];
        }
        for (int row = columns; row < rows.count; row++) {
            for (int e = rows.starts[row]; e < rows.starts[row + 1]; e++) {
                int place = starts[rows.columns[e] + 1]++;
                indices[place] = row - columns;
                values[place] = rows.values[e];
            }
        }
    }

    double dot(int vector, double[] dense) {
        double[] entries = values;
        int[] places = indices;
        double sum = 0;
        for (int e = starts[vector], last = starts[vector + 1]; e < last; e++) {
            sum += entries[e] * dense[places[e]];
        }
        return sum;
    }

    void addTo(double[] dense, double factor, int vector) {
        double[] entries = values;
        int[] places = indices;
        for (int e = starts[vector], last = starts[vector + 1]; e < last; e++) {
            dense[places[e]] += factor * entries[e];
        }
    }

    int length(int vector) {
        return starts[vector + 1] - starts[vector];
    }
}
