package org.treelift.relaxation.cut;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treelift.interval.Rounding;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.relaxation.frame.Frame;

/** Perspective cuts (Frangioni and Gentile, 2006) for the squares of variables that a binary one switches off. */
final class PerspectiveCuts implements CutFamily {
    private final Problem problem;

    /** For a variable, a binary one that holds it at zero. */
    private final Map<Integer, Integer> switches = new HashMap<>();

    PerspectiveCuts(Problem problem) {
        this.problem = problem;
    }

    /** Recognises a·x − b·z ≤ 0, with x ≥ 0 and z binary. */
    @Override
    public void inInequality(Polynomial body, Rational most, List<CutSeparator> found) {
        if (most.signum() <= 0 && body.terms().size() == 2 && body.degree() == 1) {
            List<Polynomial.Term> terms = body.terms().stream()
                    .sorted(Comparator.comparing(Polynomial.Term::coefficient))
                    .toList();
            int z = terms.get(0).monomial().variable(0);
            int x = terms.get(1).monomial().variable(0);
            if (terms.get(1).coefficient().signum() > 0
                    && problem.variable(x).min().signum() >= 0
                    && problem.variable(z).isBinary()) {
                switches.put(x, z);
            }
        }
    }

    @Override
    public void inSquare(int number, Monomial root, List<CutSeparator> found) {
        Integer on = root.degree() == 1 ? switches.get(root.variable(0)) : null;
        if (on != null) {
            found.add(new Perspective(root.variable(0), number, on));
        }
    }

    /** x² ≥ 2a·x − a²·z, for an x that is zero unless the binary z is 1: the perspective of a tangent. */
    private record Perspective(int x, int square, int z) implements CutSeparator {
        @Override
        public void separate(Frame frame) {
            double centre = frame.centres[x];
            double radius = frame.radii[x];
            double on = frame.x(z);
            double a = Math.min(frame.x(x) / on, centre + radius);
            double lifted = centre * centre + radius * (2 * centre * frame.value(x) + radius * frame.value(square));
            if (frame.columns[z] >= 0
                    && on > DEPTH
                    && lifted - 2 * a * frame.x(x) + a * a * on < -DEPTH * radius * radius) {
                frame.entry(square, radius * radius);
                frame.entry(x, 2 * (centre - a) * radius);
                frame.entry(z, a * a * frame.radii[z]);
                double error = Rounding.error(16, centre * centre + a * a);
                frame.rows.finish(
                        centre * (2 * a - centre) - a * a * frame.centres[z] - error, Double.POSITIVE_INFINITY);
            }
        }
    }
}
