package org.treelift.checker;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact rational number in lowest terms, with a positive denominator. */
record Fraction(BigInteger top, BigInteger bottom) implements Comparable<Fraction> {
    static final Fraction ZERO = of(0);
    static final Fraction ONE = of(1);

    /** Longer numbers would let a short file take hours. */
    static final int MAX_BITS = 1 << 16;

    Fraction {
        Refusal.unless(bottom.signum() != 0, "it divides by zero");
        Refusal.unless(top.bitLength() <= MAX_BITS && bottom.bitLength() <= MAX_BITS, "a number is too long");
        // Most denominators are powers of two, for which a gcd is needlessly slow.
        BigInteger common = bottom.signum() > 0 && bottom.bitCount() == 1 && top.signum() != 0
                ? BigInteger.ONE.shiftLeft(Math.min(top.getLowestSetBit(), bottom.getLowestSetBit()))
                : top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        top = top.divide(common);
        bottom = bottom.divide(common);
    }

    static Fraction of(double x) {
        Refusal.unless(Double.isFinite(x), "a number must be finite here");
        int exponent = x == 0 ? 0 : Math.max(Math.getExponent(x), Double.MIN_EXPONENT) - 52;
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(x, -exponent));
        return new Fraction(digits.shiftLeft(Math.max(exponent, 0)), BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
    }

    Fraction negate() {
        return new Fraction(top.negate(), bottom);
    }

    Fraction plus(Fraction other) {
        return new Fraction(top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
    }

    Fraction minus(Fraction other) {
        return plus(other.negate());
    }

    Fraction times(Fraction other) {
        return new Fraction(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Fraction over(Fraction other) {
        return new Fraction(top.multiply(other.bottom), bottom.multiply(other.top));
    }

    Fraction ceiling() {
        return new Fraction(top.add(top.negate().mod(bottom)), bottom);
    }

    /** The largest number of which both are whole multiples. */
    Fraction commonDivisor(Fraction other) {
        return new Fraction(top.multiply(other.bottom).gcd(other.top.multiply(bottom)), bottom.multiply(other.bottom));
    }

    int signum() {
        return top.signum();
    }

    boolean isWhole() {
        return bottom.equals(BigInteger.ONE);
    }

    /** The nearest doubles on the two sides. The decimal quotient is only a guess, which exact comparisons correct. */
    Interval enclosure() {
        double guess = top.bitLength() < 53 && bottom.bitLength() < 53
                ? top.doubleValue() / bottom.doubleValue()
                : new BigDecimal(top)
                        .divide(new BigDecimal(bottom), MathContext.DECIMAL128)
                        .doubleValue();
        double lower = Math.max(-Double.MAX_VALUE, Math.min(guess, Double.MAX_VALUE));
        double upper = lower;
        while (Double.isFinite(lower) && compareTo(of(lower)) < 0) {
            lower = Math.nextDown(lower);
        }
        while (Double.isFinite(upper) && compareTo(of(upper)) > 0) {
            upper = Math.nextUp(upper);
        }
        return new Interval(lower, upper);
    }

    @Override
    public int compareTo(Fraction other) {
        return top.multiply(other.bottom).compareTo(other.top.multiply(bottom));
    }

    @Override
    public String toString() {
        return isWhole() ? top.toString() : top + "/" + bottom;
    }
}
