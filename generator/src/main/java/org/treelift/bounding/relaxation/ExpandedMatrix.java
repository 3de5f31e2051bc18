package org.treelift.bounding.relaxation;

import java.util.ArrayList;
import java.util.List;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.numeric.interval.Expansion;
import org.treelift.numeric.lp.MatrixInequality;
import org.treelift.presolve.semidefinite.GramMatrix;
import org.treelift.problem.Polynomial;
import org.treelift.proof.Lemmas;

/** A {@link GramMatrix} as an inequality of an LP, on one box after another. */
final class ExpandedMatrix {
    /** The real or the imaginary part of an entry. */
    private record Part(int row, int column, boolean imaginary, Expanded value) {}

    /** Its number in a certificate, if one is being written. */
    private int fact;

    private final GramMatrix matrix;

    private final int size;
    private final List<Part> parts = new ArrayList<>();

    ExpandedMatrix(GramMatrix matrix, Products products) {
        this.matrix = matrix;
        size = matrix.size();
        for (GramMatrix.Entry entry : matrix.entries()) {
            parts.add(new Part(entry.row(), entry.column(), false, Expanded.of(entry.real(), products)));
            if (!entry.imaginary().equals(Polynomial.ZERO)) {
                parts.add(new Part(entry.row(), entry.column(), true, Expanded.of(entry.imaginary(), products)));
            }
        }
    }

    void prove(Lemmas lemmas) {
        Polynomial[][] real = new Polynomial[size][size];
        Polynomial[][] imaginary = new Polynomial[size][size];
        for (GramMatrix.Entry entry : matrix.entries()) {
            real[entry.row()][entry.column()] = entry.real();
            imaginary[entry.row()][entry.column()] = entry.imaginary();
        }
        fact = lemmas.matrix(real, imaginary);
    }

    MatrixInequality on(Frame frame) {
        MatrixInequality.Builder builder = new MatrixInequality.Builder(size);
        for (Part part : parts) {
            Expansion expansion = part.value.expansion();
            int[] monomials = part.value.monomials();
            expansion.expand(frame.box);
            for (int m = 0; m < monomials.length; m++) {
                double a = part.imaginary ? 0 : expansion.coefficient(m);
                double b = part.imaginary ? expansion.coefficient(m) : 0;
                if (m == 0) {
                    builder.addConstant(part.row, part.column, a, b, expansion.error());
                } else {
                    builder.add(part.row, part.column, frame.columns[monomials[m]], a, b);
                }
            }
        }
        return builder.build(fact);
    }
}
