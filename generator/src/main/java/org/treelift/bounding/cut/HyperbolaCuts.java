package org.treelift.bounding.cut;

import java.util.Arrays;
import java.util.List;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/**
 * Tangents of a row a·x·y + b·x + c·y ≤ m whose points lie above a hyperbola, as those of a queue's load y ≤ x/(1 + x) do. The
 * row may also read one binary variable that switches x or y off. Its tangents are then those of the case that it is on.
 */
record HyperbolaCuts(Problem problem, OffSwitches switches) implements CutFamily {

    /** The nonnegative factor {@code slope·x[variable] + constant}. */
    private record Factor(int variable, double slope, double constant) {
        double at(double x) {
            return slope * x + constant;
        }
    }

    @Override
    public void inInequality(Polynomial body, Rational most, List<CutSeparator> found) {
        int[] scope = body.variables();
        if (scope.length > 3 || body.degree() != 2) {
            return;
        }
        int[] reals = Arrays.stream(scope)
                .filter(j -> !problem.variable(j).isBinary())
                .toArray();
        int on = Arrays.stream(scope)
                .filter(j -> problem.variable(j).isBinary())
                .findFirst()
                .orElse(-1);
        if (reals.length != 2 || Arrays.stream(reals).anyMatch(x -> body.degree(j -> j == x) > 1)) {
            return;
        }
        Polynomial excess = body.substitute(j -> j == on ? Polynomial.ONE : Polynomial.variable(j))
                .minus(Polynomial.constant(most));
        // The excess is (∂/∂x)·(∂/∂y)/a less a constant.
        Polynomial byX = excess.gradient().getOrDefault(reals[0], Polynomial.ZERO);
        Polynomial byY = excess.gradient().getOrDefault(reals[1], Polynomial.ZERO);
        if (byX.isConstant() || (on < 0 && byX.terms().size() + byY.terms().size() == 2)) {
            return;
        }
        Rational a = byX.withoutConstant().terms().get(0).coefficient();
        Rational rest = excess.constantTerm()
                .subtract(byX.constantTerm().multiply(byY.constantTerm()).divide(a));
        for (int sign = -1; sign <= 1 && rest.signum() > 0; sign += 2) {
            Polynomial first = byY.times(Rational.of(sign).divide(a));
            Polynomial second = byX.times(Rational.of(-sign).divide(rest));
            if (isNonnegative(first) || isNonnegative(second)) {
                boolean[] off = {isSwitched(reals[0], on), isSwitched(reals[1], on)};
                found.add(new Tangents(factor(first), factor(second), on, off));
            }
        }
    }

    private boolean isSwitched(int j, int on) {
        return Arrays.equals(switches.of(j), new int[] {on});
    }

    private boolean isNonnegative(Polynomial linear) {
        Variable variable = problem.variable(linear.variables()[0]);
        return linear.evaluate(j -> variable.min()).signum() >= 0
                && linear.evaluate(j -> variable.max()).signum() >= 0;
    }

    private static Factor factor(Polynomial linear) {
        Polynomial.Term term = linear.withoutConstant().terms().get(0);
        return new Factor(
                term.monomial().variable(0),
                term.coefficient().doubleValue(),
                linear.constantTerm().doubleValue());
    }

    /** From first·second ≥ 1 follows first/w + second·w ≥ 2 for any w > 0. */
    private record Tangents(Factor first, Factor second, int on, boolean[] off) implements CutSeparator {

        /** A smaller violation of the product is rounding. */
        private static final double NOISE = 1e-9;

        /** The tangents stay within this ratio of slopes. */
        private static final double STEEPEST = 1e6;

        @Override
        public void separate(Frame frame) {
            double share = on < 0 ? 1 : frame.x(on);
            if (frame.isProving() || share <= DEPTH) {
                return;
            }
            double u = first.at(frame.x(first.variable) / (on < 0 ? 1 : share));
            double v = second.at(frame.x(second.variable) / (on < 0 ? 1 : share));
            double w = Math.sqrt(Math.max(u, 1 / STEEPEST) / Math.max(v, 1 / STEEPEST));
            double whileOff =
                    on < 0 ? 2 : Rounding.addDown(least(frame, first, 1 / w, off[0]), least(frame, second, w, off[1]));
            double value = first.at(frame.x(first.variable)) / w + second.at(frame.x(second.variable)) * w;
            if (value < 2 * share + whileOff * (1 - share) - NOISE) {
                add(frame, w, whileOff);
            }
        }

        private static double least(Frame frame, Factor factor, double weight, boolean zero) {
            double term = zero ? 0 : frame.box.least(factor.variable, factor.slope);
            return weight * (term + factor.constant);
        }

        /** The sum is at least 2 while the binary variable is on, and at least {@code whileOff} otherwise. */
        private void add(Frame frame, double w, double whileOff) {
            double least = whileOff;
            double magnitude = 2 + 2 * Math.abs(whileOff);
            for (int k = 0; k < 2; k++) {
                Factor factor = k == 0 ? first : second;
                double weight = k == 0 ? 1 / w : w;
                int j = factor.variable;
                frame.add(j, weight * factor.slope * frame.radii[j]);
                least -= weight * factor.at(frame.centres[j]);
                magnitude += weight
                        * (Math.abs(factor.constant)
                                + Math.abs(factor.slope) * (Math.abs(frame.centres[j]) + frame.radii[j]));
            }
            if (on >= 0) {
                frame.add(on, (whileOff - 2) * frame.radii[on]);
                least += (2 - whileOff) * frame.centres[on];
            }
            frame.finishSum(least - Rounding.error(32, magnitude));
        }
    }
}
