package org.treelift.power;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.power.NetworkEquations.Part;
import org.treelift.power.PowerCase.Capability;
import org.treelift.power.PowerCase.Generator;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** One generator's output, limits and cost. */
record Dispatch(NetworkEquations draft, Generator generator, String label, double base) {
    /** Returns the cost. */
    Polynomial add() {
        Part part = draft.part(label, generator.origin(), generator.bus());
        Polynomial p = part.variable("pg", limit(generator.pmin()), limit(generator.pmax()));
        Polynomial q = part.variable("qg", limit(generator.qmin()), limit(generator.qmax()));
        draft.draw(generator.bus(), new Phasor(p.negate(), q.negate()));
        if (generator.isLoad() && Double.isFinite(generator.pmin())) {
            Rational ratio =
                    Rational.decimal(generator.qmin() + generator.qmax()).divide(Rational.decimal(generator.pmin()));
            part.equal("power_factor", q, p.times(ratio));
        }
        Capability curve = generator.capability();
        if (curve != null) {
            Rational unit = draft.perUnit(1);
            Polynomial least =
                    line(new Cost.Segment(curve.p1(), curve.qmin1(), curve.p2(), curve.qmin2()), p.times(base));
            Polynomial most =
                    line(new Cost.Segment(curve.p1(), curve.qmax1(), curve.p2(), curve.qmax2()), p.times(base));
            part.atMost("capability_min", least.times(unit), q);
            part.atMost("capability_max", q, most.times(unit));
        }
        return cost("p_cost", generator.activeCost(), p.times(base), generator.pmin(), generator.pmax())
                .plus(cost("q_cost", generator.reactiveCost(), q.times(base), generator.qmin(), generator.qmax()));
    }

    private @Nullable Rational limit(double power) {
        return Double.isFinite(power) ? draft.perUnit(power) : null;
    }

    private Polynomial cost(String name, Cost cost, Polynomial output, double least, double most) {
        if (cost instanceof Cost.Curve curve) {
            Polynomial sum = Polynomial.ZERO;
            for (int power = curve.coefficients().size() - 1; power >= 0; power--) {
                sum = sum.times(output).plus(curve.coefficients().get(power));
            }
            return sum;
        }
        List<Cost.Segment> segments = ((Cost.Piecewise) cost).segments();
        if (segments.size() == 1) {
            return line(segments.get(0), output);
        }
        if (Double.isInfinite(least) || Double.isInfinite(most)) {
            throw TreeliftException.invalid(
                    "bad-case",
                    generator.origin(),
                    "this output has a piecewise-linear cost, and neither its limits nor the costs at its bus bound it",
                    "replace Inf by the cost's last point");
        }
        // The variable is the cost over the base, which keeps its rows on the scale of the others.
        Rational unit = draft.perUnit(1);
        Part part = draft.part(label, cost.origin(), generator.bus());
        Rational ceiling = highest(segments, least).max(highest(segments, most));
        Polynomial level = part.variable(name, null, ceiling.multiply(unit));
        for (int k = 0; k < segments.size(); k++) {
            part.atMost(name + "_" + (k + 1), line(segments.get(k), output).times(unit), level);
        }
        return level.times(base);
    }

    private static Rational highest(List<Cost.Segment> segments, double output) {
        return segments.stream()
                .map(segment -> segment.at(Rational.decimal(output)))
                .reduce(Rational::max)
                .orElseThrow();
    }

    private static Polynomial line(Cost.Segment segment, Polynomial x) {
        return x.plus(-segment.x1()).times(segment.slope()).plus(segment.y1());
    }
}
