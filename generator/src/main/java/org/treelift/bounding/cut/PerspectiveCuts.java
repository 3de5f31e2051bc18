package org.treelift.bounding.cut;

import java.util.List;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Monomial;
import org.treelift.proof.Log;

/** Perspective cuts (Frangioni and Gentile, 2006) for the squares of variables that a binary one switches off. */
record PerspectiveCuts(OffSwitches switches) implements CutFamily {

    @Override
    public void inSquare(int number, Monomial root, List<CutSeparator> found) {
        int[] on = root.degree() == 1 ? switches.of(root.variable(0)) : new int[0];
        if (on.length == 1) {
            found.add(new Perspective(root.variable(0), number, on[0], switches.switchOf(root.variable(0))));
        }
    }

    /** x² ≥ 2a·x − a²·z, for an x that is zero unless the binary z is 1: the perspective of a tangent. */
    private record Perspective(int x, int square, int z, OffSwitches.Switch off) implements CutSeparator {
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
                frame.prove((log, claim) -> log.round(
                        claim,
                        off.count(log),
                        new Log.Half(
                                a * a,
                                log.terms()
                                        .times(1, 1)
                                        .square(log.plain().plus(1, x).plus(-a))),
                        off.whileOff(
                                log,
                                2 * Math.max(a, 0),
                                log.terms().times(1, 1).square(log.plain().plus(1, x)))));
            }
        }
    }
}
