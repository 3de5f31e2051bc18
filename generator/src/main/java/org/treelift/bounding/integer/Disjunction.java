package org.treelift.bounding.integer;

import java.util.ArrayList;
import java.util.List;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.lp.Inequalities;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.proof.Claim;
import org.treelift.proof.Form;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;
import org.treelift.proof.Terms;

/**
 * Why a rounding holds: a sum of whole multiples of integers is either at most ⌊b⌋ or above it, and on each side the cut is a
 * combination of rows.
 */
final class Disjunction {
    /** An integer's distance from the end of its range in which its t is {@code end}, times a whole number. */
    private record Term(int column, double end, double multiple) {}

    private final double floor;
    private final double fraction;
    private final List<Term> terms = new ArrayList<>();
    private final List<Reason.Use> above = new ArrayList<>();
    private final List<Reason.Use> below = new ArrayList<>();

    Disjunction(double side) {
        floor = Math.floor(side);
        fraction = side - floor;
    }

    /** For an integer whose distance from an end has this coefficient. */
    void addInteger(int column, double end, double coefficient) {
        double down = Math.floor(coefficient);
        terms.add(new Term(column, end, coefficient - down < fraction ? down : down + 1));
    }

    /** For a row that is combined with this weight, and measured from its lower side (1) or its upper (−1). */
    void addRow(Inequalities rows, int row, double weight, int inward, boolean thin) {
        if (weight * inward > 0 || thin) {
            below.add(rows.use(row, weight / fraction));
        } else {
            above.add(rows.use(row, -weight / fraction));
        }
    }

    /** Of the cut divided by {@code length}. */
    int prove(Log log, Claim claim, Frame frame, double length) {
        Form whole = log.plain();
        Rational constant = Rational.exactly(-floor);
        for (Term term : terms) {
            int j = frame.monomials[term.column];
            double slope = -term.end * term.multiple;
            whole.plus(slope, j);
            constant = constant.subtract(Rational.exactly(slope)
                    .multiply(Rational.exactly((term.end > 0 ? frame.box.upper() : frame.box.lower())[j])));
        }
        return log.round(
                claim,
                whole.plus(Polynomial.constant(constant)),
                new Log.Half(1 / length, divided(log, above, length)),
                new Log.Half((1 / fraction - 1) / length, divided(log, below, length)));
    }

    private static Terms divided(Log log, List<Reason.Use> uses, double length) {
        return log.terms(uses.stream()
                .map(use -> new Reason.Use(use.reason(), use.weight() / length))
                .toList());
    }
}
