package org.treelift.power;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** A complex number whose parts are polynomials. */
record Phasor(Polynomial real, Polynomial imaginary) {
    /** Turns it by a factor of modulus exactly 1, so that redundant equations stay consistent. */
    Phasor turn(double degrees) {
        double reduced = Math.IEEEremainder(degrees, 360);
        if (Math.abs(reduced) > 90) {
            return times(Rational.ONE.negate()).turn(reduced - Math.copySign(180, reduced));
        }
        Rational t = halfTangent(reduced);
        Rational norm = Rational.ONE.add(t.pow(2));
        Rational cos = Rational.ONE.subtract(t.pow(2)).divide(norm);
        Rational sin = t.add(t).divide(norm);
        return new Phasor(
                real.times(cos).minus(imaginary.times(sin)), real.times(sin).plus(imaginary.times(cos)));
    }

    private static Rational halfTangent(double degrees) {
        return Rational.of(
                BigDecimal.valueOf(StrictMath.tan(Math.toRadians(degrees) / 2)).setScale(15, RoundingMode.HALF_EVEN));
    }

    /** Its modulus times the sine of its angle's excess over {@code degrees}, with short coefficients. */
    Polynomial beyond(double degrees) {
        double radians = Math.toRadians(degrees);
        return imaginary
                .times(shortened(StrictMath.cos(radians)))
                .minus(real.times(shortened(StrictMath.sin(radians))));
    }

    private static Rational shortened(double value) {
        return Rational.of(BigDecimal.valueOf(value).setScale(15, RoundingMode.HALF_EVEN));
    }

    /** Its modulus times the cosine of its angle's excess over {@code degrees}. */
    Polynomial along(double degrees) {
        return beyond(degrees - 90);
    }

    Phasor times(Rational factor) {
        return new Phasor(real.times(factor), imaginary.times(factor));
    }

    Polynomial squaredModulus() {
        return real.pow(2).plus(imaginary.pow(2));
    }

    /** The real part of this one's conjugate times the other. */
    Polynomial dot(Phasor other) {
        return real.times(other.real).plus(imaginary.times(other.imaginary));
    }

    /** The imaginary part of this one's conjugate times the other. */
    Polynomial cross(Phasor other) {
        return real.times(other.imaginary).minus(imaginary.times(other.real));
    }
}
