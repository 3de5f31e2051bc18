package org.treelift.numeric.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.treelift.numeric.algebra.ComplexMatrix;
import org.treelift.numeric.interval.Rounding;

/**
 * The condition that a Hermitian matrix is positive semidefinite, whose entries are affine in an LP's columns, each within
 * an error.
 */
public final class MatrixInequality {
    /** A column's coefficient a + ib in one entry. The entry across the diagonal has a term of its own. */
    private record Term(int row, int column, double a, double b) {}

    final int size;
    final ComplexMatrix constant;
    private final int fact;

    /** The columns of the LP that it reads. */
    final int[] columns;

    private final Term[][] terms;
    /** For each entry, how far a combination of the entries can be off for each unit of its weight. */
    private final double[] errors;

    /** Collects the entries on and above the diagonal. */
    public static final class Builder {
        private final ComplexMatrix constant;
        private final double[] errors;
        private final double[] magnitudes;
        private final Map<Integer, List<Term>> terms = new TreeMap<>();

        public Builder(int size) {
            constant = new ComplexMatrix(size);
            errors = new double[size * size];
            magnitudes = new double[size * size];
        }

        /** Adds (a + ib) times a column of the LP to an entry. A negative column stands for one that is known to be zero. */
        public void add(int i, int j, int column, double a, double b) {
            if (column >= 0 && (a != 0 || b != 0)) {
                List<Term> list = terms.computeIfAbsent(column, key -> new ArrayList<>());
                list.add(new Term(i, j, a, b));
                if (i != j) {
                    list.add(new Term(j, i, a, -b));
                }
                magnitudes[i * constant.size + j] += Math.abs(a) + Math.abs(b);
            }
        }

        /** Adds a + ib to an entry, and to how far that entry can be from what is stated. */
        public void addConstant(int i, int j, double a, double b, double error) {
            int size = constant.size;
            constant.real[i * size + j] += a;
            constant.imaginary[i * size + j] += b;
            constant.real[j * size + i] = constant.real[i * size + j];
            constant.imaginary[j * size + i] = -constant.imaginary[i * size + j];
            magnitudes[i * size + j] += Math.abs(a) + Math.abs(b);
            errors[i * size + j] += error;
        }

        /** {@code fact} is its number in a certificate, if one is being written. */
        public MatrixInequality build(int fact) {
            return new MatrixInequality(this, fact);
        }

        public MatrixInequality build() {
            return build(0);
        }
    }

    private MatrixInequality(Builder builder, int fact) {
        this.fact = fact;
        constant = builder.constant;
        size = constant.size;
        columns = builder.terms.keySet().stream().mapToInt(Integer::intValue).toArray();
        terms = builder.terms.values().stream()
                .map(list -> list.toArray(Term[]::new))
                .toArray(Term[][]::new);
        errors = new double[size * size];
        Arrays.setAll(
                errors, e -> 2 * builder.errors[e] + Rounding.error(8.0 * size * size + 16, builder.magnitudes[e]));
    }

    /** The matrix at a point, without its constant. */
    ComplexMatrix linearPart(double[] point) {
        ComplexMatrix sum = new ComplexMatrix(size);
        for (int k = 0; k < columns.length; k++) {
            for (Term term : terms[k]) {
                sum.real[term.row * size + term.column] += term.a * point[columns[k]];
                sum.imaginary[term.row * size + term.column] += term.b * point[columns[k]];
            }
        }
        return sum;
    }

    /** The real part of the trace of a matrix times the coefficients of the k-th column. */
    double weigh(int k, ComplexMatrix weights) {
        double sum = 0;
        for (Term term : terms[k]) {
            int e = term.column * size + term.row;
            sum += term.a * weights.real[e] - term.b * weights.imaginary[e];
        }
        return sum;
    }

    /** Sets {@code product} to left·(the coefficients of the k-th column)·right. */
    void sandwich(int k, ComplexMatrix left, ComplexMatrix right, ComplexMatrix product) {
        Arrays.fill(product.real, 0);
        Arrays.fill(product.imaginary, 0);
        for (Term term : terms[k]) {
            for (int i = 0; i < size; i++) {
                double re = left.real[i * size + term.row];
                double im = left.imaginary[i * size + term.row];
                product.addToRow(i, re * term.a - im * term.b, re * term.b + im * term.a, right, term.column);
            }
        }
    }

    /** The most that a diagonal entry can be. */
    double reach(int i) {
        double sum = Math.abs(constant.real[i * size + i]);
        for (Term[] ofColumn : terms) {
            for (Term term : ofColumn) {
                sum += term.row == i && term.column == i ? Math.abs(term.a) : 0;
            }
        }
        return sum;
    }

    /**
     * Adds the row Σ vᴴ·G·v ≥ 0 over the columns v of {@code factor}, and returns its number. That is a sum of squares for
     * any matrix, so the factor need not be accurate.
     */
    public int addCut(ComplexMatrix factor, Inequalities rows) {
        ComplexMatrix weights = factor.times(factor.adjoint());
        for (int k = 0; k < columns.length; k++) {
            rows.entry(columns[k], weigh(k, weights));
        }
        // No product that went into a weight, nor their sum, is above the root of the two diagonal weights.
        double error = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                error += 2 * root(weights, i) * root(weights, j) * errors[i * size + j];
            }
        }
        int row = rows.finish(Rounding.addDown(-weights.inner(constant), -error), Double.POSITIVE_INFINITY);
        rows.because((log, sum, weight) -> sum.times(weight, 1).matrix(fact, columnsOf(factor)));
        return row;
    }

    private List<double[]> columnsOf(ComplexMatrix factor) {
        return IntStream.range(0, size)
                .mapToObj(column -> IntStream.range(0, 2 * size)
                        .mapToDouble(k -> (k % 2 == 0 ? factor.real : factor.imaginary)[k / 2 * size + column])
                        .toArray())
                .toList();
    }

    private double root(ComplexMatrix weights, int i) {
        return Math.sqrt(weights.real[i * size + i] + Double.MIN_NORMAL);
    }
}
