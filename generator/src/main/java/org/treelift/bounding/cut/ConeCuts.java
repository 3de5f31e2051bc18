package org.treelift.bounding.cut;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.bounding.frame.Frame;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Cone;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.proof.Form;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;

/** Tangents of second-order cones, rotated or not, and of hyperbolas. */
record ConeCuts(Problem problem, OffSwitches switches) implements CutFamily {
    /** A smaller violation, relative to the squares and absolute, is rounding. */
    private static final double RELATIVE_NOISE = 1e-9;

    private static final double ABSOLUTE_NOISE = 1e-14;

    @Override
    public void inInequality(Polynomial body, Rational most, List<CutSeparator> found) {
        Cone.of(body, most, j -> problem.variable(j).min().signum() >= 0)
                .map(this::oriented)
                .ifPresent(cone -> found.add(new Tangents(
                        cone,
                        cone.constant() > 0 || cone.y() == cone.z() ? new int[0] : switches.of(cone.z()),
                        switches,
                        Reason.of(new Row("", null, body, most, Origin.NONE)))));
    }

    /** The tangent divides by y, so y is the one that stays farther from zero, or else the smaller. */
    private Cone oriented(Cone cone) {
        Comparator<Variable> order =
                Comparator.comparing(Variable::min).thenComparing(Variable::max, Comparator.reverseOrder());
        return order.compare(problem.variable(cone.y()), problem.variable(cone.z())) >= 0 ? cone : cone.swapped();
    }

    /**
     * The cone is Σ aᵢxᵢ² ≤ y·z, where its constant has an x that is 1. Dividing Σ aᵢ(xᵢ − wᵢy)² ≥ 0 by y gives, for any w, the tangent
     * z + (Σ aᵢwᵢ²)·y − 2 Σ aᵢwᵢxᵢ ≥ 0.
     *
     * <p>While the binary variables {@code on} are all zero, so are z and x. So y may be replaced by y − least·(1 − Σ on), where
     * {@code least} is its lower bound. That is the cone's perspective.
     */
    private record Tangents(Cone cone, int[] on, OffSwitches switches, Reason.Deferred row) implements CutSeparator {
        @Override
        public void separate(Frame frame) {
            int y = cone.y();
            int z = cone.z();
            double squares = cone.squares(frame::x);
            double off = on.length > 0 ? 1 : 0;
            for (int j : on) {
                off -= frame.x(j);
            }
            double least = off > DEPTH ? Math.max(0, frame.box.lower()[y]) : 0;
            double left = frame.x(y) - least * off;
            // A hyperbola is touched on the ray through the solution, which cuts deepest.
            double at = y == z
                    ? Math.sqrt(squares)
                    : cone.constant() > 0 && left * frame.x(z) > 0
                            ? Math.sqrt(squares * left / frame.x(z))
                            : Math.max(left, squares / frame.box.upper()[z]);
            if (at > 0 && squares - left * frame.x(z) > RELATIVE_NOISE * squares + ABSOLUTE_NOISE) {
                double slope = squares / (at * at);
                // A certificate's tangent must be valid as it stands, and not only within the row's margin.
                addTangent(
                        frame,
                        at,
                        frame.isProving() ? slope + Rounding.error(2.0 * cone.variables().length + 24, slope) : slope,
                        least);
            }
        }

        private void addTangent(Frame frame, double at, double slope, double least) {
            int y = cone.y();
            int z = cone.z();
            int[] variables = cone.variables();
            double constant = frame.centres[z] + slope * frame.centres[y];
            double magnitude = Math.abs(constant) + slope * frame.radii[y] + 2 * cone.constant() / at;
            constant -= 2 * cone.constant() / at;
            double[] coefficients = new double[variables.length];
            for (int i = 0; i < variables.length; i++) {
                int j = variables[i];
                double coefficient = -2 * cone.weights()[i] * (frame.x(j) / at);
                coefficients[i] = coefficient;
                constant += coefficient * frame.centres[j];
                magnitude += Math.abs(coefficient) * (Math.abs(frame.centres[j]) + frame.radii[j]);
                frame.add(j, coefficient * frame.radii[j]);
            }
            for (int k = 0; k < on.length && least > 0; k++) {
                constant += slope * least * (frame.centres[on[k]] - (k == 0 ? 1 : 0));
                magnitude += 2 * slope * least;
                frame.add(on[k], slope * least * frame.radii[on[k]]);
            }
            frame.add(y, slope * frame.radii[y]);
            frame.add(z, frame.radii[z]);
            double margin = Rounding.error(2.0 * (variables.length + on.length) + 16, magnitude);
            if (!frame.isProving()) {
                frame.finishSum(-constant - margin);
                return;
            }
            Tangent tangent = new Tangent(cone, row, coefficients, -2 * cone.constant() / at);
            if (least == 0) {
                frame.finishSum(-constant - margin);
                frame.rows.because(new Reason.Deferred(log -> new Reason.Fact(tangent.prove(log, slope, 1), 1)));
            } else {
                addPerspective(frame, tangent, slope, least, -constant - margin);
            }
        }

        /**
         * While all are off, a tangent that is K times steeper in z shows that the terms in x are nearly zero. The margin pays for
         * what it leaves, which falls with K, and for the rounding, which rises with K.
         */
        private void addPerspective(Frame frame, Tangent tangent, double slope, double least, double side) {
            OffSwitches.Switch off = switches.switchOf(cone.z());
            double left = slope * frame.box.upper()[cone.y()];
            double rounding =
                    Rounding.error(64.0 + 8 * on.length, frame.box.upper()[cone.z()] + on.length * off.reach());
            double steepness = Math.scalb(1.0, Math.max(1, Math.min(40, Math.getExponent(left / rounding) / 2)));
            frame.finishSum(side - 2 * left / steepness - rounding * steepness);
            frame.prove((log, claim) -> log.round(
                    claim,
                    off.count(log),
                    new Log.Half(slope * least, log.terms().plus(1, tangent.prove(log, slope, 1))),
                    off.whileOff(log, steepness, log.terms().plus(steepness, tangent.prove(log, slope, steepness)))));
        }
    }

    /** The terms of a tangent besides those in y and z. */
    private record Tangent(Cone cone, Reason.Deferred row, double[] coefficients, double constant) {
        /** The fact z + slope·y/K² + (those terms)/K ≥ 0, for a power of two K. */
        int prove(Log log, double slope, double steepness) {
            Form rest = log.plain().plus(constant / steepness);
            IntStream.range(0, coefficients.length)
                    .forEach(i -> rest.plus(coefficients[i] / steepness, cone.variables()[i]));
            return log.cone(row.fact(log), cone.y(), slope / steepness / steepness, cone.z(), rest);
        }
    }
}
