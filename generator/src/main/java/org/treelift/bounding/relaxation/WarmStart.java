package org.treelift.bounding.relaxation;

import java.util.List;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.lp.ActiveSet;
import org.treelift.problem.Monomial;
import org.treelift.proof.Reason;

/**
 * What the LP of one box hands to those of the boxes inside it: which rows were tight, and the cuts among them. Immutable.
 *
 * @param basis by the identities of the bounds, rows and envelopes
 * @param cuts over the numbers of monomials of degree one or two, in the variables (x − centre)/radius
 */
public record WarmStart(double[] centres, double[] radii, ActiveSet basis, List<Cut> cuts) {
    /** {@code Σ values·monomials ≥ least}. */
    public record Cut(int[] monomials, double[] values, double least, Reason.Fact fact) {}

    /** For the cuts of a box that no certificate follows. */
    static final Reason.Fact UNPROVED = new Reason.Fact(0, 0);

    /** About how much memory it holds. */
    public long bytes() {
        return 100
                + 16L * centres.length
                + basis.tight().size() / 4
                + cuts.stream().mapToLong(cut -> 64 + 12L * cut.values.length).sum();
    }

    /** Adds the cuts to the frame of a smaller box, in which t becomes a + b·t. */
    void addCuts(Frame frame, Products products) {
        for (Cut cut : cuts) {
            double constant = 0;
            double magnitude = Math.abs(cut.least);
            for (int e = 0; e < cut.monomials.length; e++) {
                Monomial monomial = products.monomial(cut.monomials[e]);
                int i = monomial.variable(0);
                int k = monomial.variable(monomial.size() - 1);
                double value = cut.values[e];
                double offset = (frame.centres[i] - centres[i]) / radii[i];
                double scale = frame.radii[i] / radii[i];
                if (cut.monomials[e] >= centres.length) {
                    double otherOffset = (frame.centres[k] - centres[k]) / radii[k];
                    double otherScale = frame.radii[k] / radii[k];
                    frame.add(cut.monomials[e], value * scale * otherScale);
                    frame.add(k, value * offset * otherScale);
                    magnitude += Math.abs(value) * otherScale * (Math.abs(offset) + scale);
                    value *= otherOffset;
                }
                frame.add(i, value * scale);
                constant += value * offset;
                magnitude += Math.abs(value) * (Math.abs(offset) + scale);
            }
            frame.finishSum(cut.least - constant - Rounding.error(cut.monomials.length + 16.0, magnitude));
            frame.rows.because(cut.fact);
        }
    }
}
