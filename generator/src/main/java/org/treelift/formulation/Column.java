package org.treelift.formulation;

import java.util.Arrays;

/** The cost and the nonzero entries of one column. One instance is filled again for each column of a program. */
public final class Column {
    private double cost;
    private int size;
    private int[] rows = new int[16];
    private double[] values = new double[16];

    public double cost() {
        return cost;
    }

    public int size() {
        return size;
    }

    public int row(int entry) {
        return rows[entry];
    }

    public double value(int entry) {
        return values[entry];
    }

    void clear() {
        cost = 0;
        size = 0;
    }

    void setCost(double cost) {
        this.cost = cost;
    }

    /** No row may be given twice: GLPK rejects such a file, and HiGHS drops the entry. */
    void add(int row, double value) {
        if (value == 0) {
            return;
        }
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rows[size] = row;
        values[size++] = value;
    }
}
