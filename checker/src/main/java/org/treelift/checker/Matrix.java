package org.treelift.checker;

import java.util.ArrayList;
import java.util.List;

/**
 * A Hermitian matrix M of polynomials that is positive semidefinite at the points in question.
 *
 * @param entries on and above the diagonal, row by row
 */
record Matrix(int size, List<Entry> entries) implements Constraint {
    static final int MAX_SIZE = 100;

    record Entry(int row, int column, Polynomial real, Polynomial imaginary) {}

    /**
     * Reads a matrix, and why it is semidefinite: its first entry w is positive, and w·M less the outer product of its first row is
     * a diagonal matrix without a negative entry.
     */
    static Matrix read(Input input, Citations citations, Box box) {
        int size = input.below(MAX_SIZE) + 1;
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                Polynomial real = input.plain();
                entries.add(new Entry(i, j, real, i == j ? new Polynomial(List.of(), null, real.pool) : input.plain()));
            }
        }
        Refusal.unless(
                entries.get(0).real.enclose(box::range).lower() > 0, "the first entry of a matrix is not positive");
        Exact w = entries.get(0).real.exactly();
        for (Entry entry : entries.subList(size, entries.size())) {
            Exact a = entries.get(entry.row).real.exactly();
            Exact b = entries.get(entry.row).imaginary.exactly();
            Exact c = entries.get(entry.column).real.exactly();
            Exact d = entries.get(entry.column).imaginary.exactly();
            boolean diagonal = entry.row == entry.column;
            Exact real = w.times(entry.real.exactly()).subtract(a.times(c)).subtract(b.times(d));
            explain(real, diagonal, input, citations, box);
            if (!diagonal) {
                Exact imaginary = w.times(entry.imaginary.exactly()).subtract(a.times(d));
                explain(imaginary.add(Fraction.ONE, b.times(c)), false, input, citations, box);
            }
        }
        return new Matrix(size, entries);
    }

    /** The part must be exactly a sum of multiples of equations and, on the diagonal, of positive multiples of inequalities. */
    private static void explain(Exact part, boolean diagonal, Input input, Citations citations, Box box) {
        for (int count = input.count(); count > 0; count--) {
            Row row = citations.cite(Row.class);
            int sign = input.sign();
            Polynomial multiple = input.plain();
            Refusal.unless(
                    row.isEquation()
                            || (diagonal && multiple.enclose(box::range).lower() >= 0),
                    "an inequality cannot explain this entry of a matrix");
            part.subtract(row.slack(sign).times(multiple.exactly()));
        }
        Refusal.unless(part.terms.isEmpty(), "the rows do not explain an entry of a matrix");
    }

    /** The sum of vᴴ·M·v over some vectors, each given as the real and the imaginary part of one entry after another. */
    Polynomial along(List<double[]> vectors) {
        Exact sum = new Exact();
        for (Entry entry : entries) {
            int i = 2 * entry.row;
            int j = 2 * entry.column;
            Fraction real = Fraction.ZERO;
            Fraction imaginary = Fraction.ZERO;
            for (double[] v : vectors) {
                real = real.plus(product(v[i], v[j])).plus(product(v[i + 1], v[j + 1]));
                imaginary = imaginary.plus(product(v[i + 1], v[j])).minus(product(v[i], v[j + 1]));
            }
            sum.add(i == j ? real : real.plus(real), entry.real.exactly());
            sum.add(imaginary.plus(imaginary), entry.imaginary.exactly());
        }
        List<Polynomial.Term> terms = new ArrayList<>();
        sum.terms.forEach((monomial, coefficient) -> terms.add(new Polynomial.Term(Value.of(coefficient), monomial)));
        return new Polynomial(terms, null, entries.get(0).real.pool);
    }

    private static Fraction product(double a, double b) {
        return Fraction.of(a).times(Fraction.of(b));
    }
}
