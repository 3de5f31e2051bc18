package org.treelift.format.matpower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.treelift.diagnostic.Origin;

/** A MATLAB value. Each row remembers where it was written. A scalar has one row of one entry. */
final class Matrix {
    private final double[][] rows;
    private final List<Origin> origins;

    Matrix(List<double[]> rows, List<Origin> origins) {
        this.rows = rows.toArray(double[][]::new);
        this.origins = List.copyOf(origins);
    }

    static Matrix scalar(double value, Origin origin) {
        return new Matrix(List.of(new double[] {value}), List.of(origin));
    }

    int height() {
        return rows.length;
    }

    int width() {
        return rows.length == 0 ? 0 : rows[0].length;
    }

    long size() {
        return (long) height() * width();
    }

    boolean isScalar() {
        return height() == 1 && width() == 1;
    }

    /** Counts from 0. A scalar has its value everywhere. */
    double at(int row, int column) {
        return isScalar() ? rows[0][0] : rows[row][column];
    }

    Origin origin(int row) {
        return origins.get(row);
    }

    double[] entries() {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    Matrix combine(Matrix other, DoubleBinaryOperator operator, Origin where) {
        Matrix shape = isScalar() ? other : this;
        other.requireShape(shape.height(), shape.width(), where);
        List<double[]> result = new ArrayList<>();
        for (int i = 0; i < shape.height(); i++) {
            double[] row = new double[shape.width()];
            for (int j = 0; j < row.length; j++) {
                row[j] = operator.applyAsDouble(at(i, j), other.at(i, j));
                if (Double.isNaN(row[j])) {
                    throw Tokens.refusal(where, "the result is not a real number");
                }
            }
            result.add(row);
        }
        return new Matrix(result, shape.origins);
    }

    Matrix part(int[] chosenRows, int[] columns) {
        return new Matrix(
                Arrays.stream(chosenRows)
                        .mapToObj(i -> Arrays.stream(columns)
                                .mapToDouble(j -> rows[i][j])
                                .toArray())
                        .toList(),
                Arrays.stream(chosenRows).mapToObj(origins::get).toList());
    }

    Matrix withPart(int[] chosenRows, int[] columns, Matrix value, Origin where) {
        boolean turned = (chosenRows.length == 1 || columns.length == 1)
                && value.height() == columns.length
                && value.width() == chosenRows.length;
        if (!turned) {
            value.requireShape(chosenRows.length, columns.length, where);
        }
        List<double[]> result = Arrays.stream(rows).map(double[]::clone).toList();
        for (int i = 0; i < chosenRows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                result.get(chosenRows[i])[columns[j]] = turned ? value.at(j, i) : value.at(i, j);
            }
        }
        return new Matrix(result, origins);
    }

    private void requireShape(int height, int width, Origin where) {
        if (!isScalar() && (height() != height || width() != width)) {
            throw Tokens.refusal(
                    where,
                    "a matrix of " + height() + " by " + width() + " does not fit one of " + height + " by " + width);
        }
    }
}
