package org.treelift.numeric.function;

import java.util.ArrayList;
import java.util.List;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Rational;

/**
 * x^p. On the negative numbers it is even, odd or undefined. The signed power x·|x|^(p−1) is the odd one for any p, and
 * is relaxed as one function, since its two factors always move together.
 */
final class Power extends ArcCurve {
    /** An exponent that a double does not hold costs a rounding for each e-fold of the result. */
    private static final int ROUNDINGS_OF_EXPONENT = 800;

    /** What the function does on the negative numbers. */
    enum Symmetry {
        NONE,
        EVEN,
        ODD
    }

    private final double exponent;
    private final double lowered;
    private final Symmetry symmetry;
    private final int roundings;
    private final List<Arc> arcs = new ArrayList<>();

    Power(Rational p, Symmetry symmetry) {
        this.symmetry = symmetry;
        exponent = keepingSign(p);
        lowered = keepingSign(p.subtract(Rational.ONE));
        boolean exact = p.roundedDown() == p.roundedUp()
                && p.subtract(Rational.ONE).roundedDown()
                        == p.subtract(Rational.ONE).roundedUp();
        roundings = exact ? ROUNDINGS : ROUNDINGS_OF_EXPONENT;
        boolean rising = p.signum() > 0;
        int bend = p.signum() * p.compareTo(Rational.ONE) > 0 ? 1 : -1;
        if (symmetry != Symmetry.NONE) {
            boolean odd = symmetry == Symmetry.ODD;
            arcs.add(new Arc(Double.NEGATIVE_INFINITY, -0.0, odd == rising, odd ? -bend : bend));
        }
        arcs.add(new Arc(0, Double.POSITIVE_INFINITY, rising, bend));
    }

    /** The limits at zero and at infinity turn on the sign of an exponent, however small it is. */
    private static double keepingSign(Rational power) {
        return power.signum() * Math.max(power.abs().doubleValue(), Double.MIN_VALUE);
    }

    /** The ordinary power. */
    static Power of(Rational p) {
        return new Power(p, !p.isInteger() ? Symmetry.NONE : p.numerator().testBit(0) ? Symmetry.ODD : Symmetry.EVEN);
    }

    @Override
    public boolean isDefinedOn(double from, double to) {
        return from > 0 || (symmetry == Symmetry.NONE ? from == 0 && exponent > 0 : exponent > 0 || to < 0);
    }

    @Override
    List<Arc> arcs(double from, double to) {
        return Arc.within(arcs, from, to);
    }

    @Override
    double limit(double x) {
        return signIf(Symmetry.ODD, x) * raise(x, exponent);
    }

    @Override
    public double slope(double x) {
        return signIf(Symmetry.EVEN, x) * exponent * raise(x, lowered);
    }

    @Override
    public double curvature(double x) {
        if (x == 0 && symmetry == Symmetry.ODD) {
            return 0;
        }
        return signIf(Symmetry.ODD, x) * exponent * lowered * raise(x, lowered - 1);
    }

    @Override
    double inverse(double y, Arc arc) {
        return Math.copySign(raise(y, 1 / exponent), arc.from());
    }

    @Override
    boolean isExactAt(double x) {
        return x == 0 || Math.abs(x) == 1;
    }

    @Override
    int roundings() {
        return roundings;
    }

    @Override
    void restrict(double from, double to, Interval y) {
        if (symmetry != Symmetry.ODD || from >= 0) {
            y.intersect(0, Double.POSITIVE_INFINITY);
        } else if (to <= 0) {
            y.intersect(Double.NEGATIVE_INFINITY, 0);
        }
    }

    private double signIf(Symmetry flipping, double x) {
        return symmetry == flipping ? Math.copySign(1, x) : 1;
    }

    private static double raise(double x, double power) {
        double size = Math.abs(x);
        // The slopes of a reciprocal and of a root are asked for often, and pow takes thirty times as long.
        return size == 1
                ? 1
                : power == -2 ? 1 / size / size : power == -0.5 ? 1 / Math.sqrt(size) : StrictMath.pow(size, power);
    }
}
