package org.treelift.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms. Small ones, nearly all in practice, are held in two ints and skip BigInteger.
 *
 * <p>One that comes from rounded data also knows how far it may be off, and arithmetic passes that on. Equality and order
 * ignore it.
 */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    private static final int MAX_DECIMAL_EXPONENT = 1000;
    private static final int LONG_DIGITS = 18;

    private final int top;
    private final int bottom;
    private final @Nullable Large large;
    private final double doubt;

    private static final class Large {
        final BigInteger top;
        final BigInteger bottom;

        /** Remembered, since it is asked for often. Zero until then. */
        volatile double nearest;

        Large(BigInteger top, BigInteger bottom) {
            this.top = top;
            this.bottom = bottom;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Large that && top.equals(that.top) && bottom.equals(that.bottom);
        }

        @Override
        public int hashCode() {
            return 31 * top.hashCode() + bottom.hashCode();
        }
    }

    private Rational(int top, int bottom, @Nullable Large large) {
        this(top, bottom, large, 0);
    }

    private Rational(int top, int bottom, @Nullable Large large, double doubt) {
        this.doubt = doubt;
        this.top = top;
        this.bottom = bottom;
        this.large = large;
    }

    public static Rational of(long value) {
        return of(value, 1);
    }

    public static Rational of(long numerator, long denominator) {
        if (denominator > 0 && numerator != Long.MIN_VALUE) {
            long divisor = denominator == 1 ? 1 : gcd(Math.abs(numerator), denominator);
            long top = numerator / divisor;
            long bottom = denominator / divisor;
            if (Math.abs(top) <= Integer.MAX_VALUE && bottom <= Integer.MAX_VALUE) {
                return new Rational((int) top, (int) bottom, null);
            }
        }
        return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigInteger value) {
        return of(value, BigInteger.ONE);
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger divisor = gcd(numerator, denominator);
        divisor = denominator.signum() < 0 ? divisor.negate() : divisor;
        return divisor.equals(BigInteger.ONE)
                ? inLowestTerms(numerator, denominator)
                : inLowestTerms(numerator.divide(divisor), denominator.divide(divisor));
    }

    private static Rational inLowestTerms(BigInteger top, BigInteger bottom) {
        return top.abs().bitLength() < Integer.SIZE && bottom.bitLength() < Integer.SIZE
                ? new Rational(top.intValue(), bottom.intValue(), null)
                : new Rational(0, 0, new Large(top, bottom));
    }

    public static Rational of(BigDecimal value) {
        if (value.precision() <= LONG_DIGITS && value.scale() >= 0 && value.scale() <= LONG_DIGITS) {
            return of(
                    value.scaleByPowerOfTen(value.scale()).longValue(),
                    BigDecimal.ONE.movePointRight(value.scale()).longValue());
        }
        return value.scale() > 0
                ? of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()))
                : of(value.toBigIntegerExact());
    }

    /** The binary value that a finite double holds: {@code exactly(0.1)} is not one tenth. */
    public static Rational exactly(double value) {
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("Infinite or NaN");
        }
        if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
            return of((long) value);
        }
        int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
        long digits = (long) Math.scalb(value, -exponent);
        int zeros = Long.numberOfTrailingZeros(digits);
        return inLowestTerms(
                BigInteger.valueOf(digits >> zeros).shiftLeft(Math.max(exponent + zeros, 0)),
                BigInteger.ONE.shiftLeft(Math.max(-exponent - zeros, 0)));
    }

    /** The decimal that a finite double prints as: {@code decimal(0.1)} is one tenth. */
    public static Rational decimal(double value) {
        return of(BigDecimal.valueOf(value));
    }

    /**
     * Reads a decimal such as {@code -1.5e3}, or a fraction such as {@code 1/3}.
     *
     * @throws NumberFormatException if the text is neither, or its exponent passes ±1000
     */
    public static Rational parse(String text) {
        Rational plain = text.length() <= LONG_DIGITS ? plain(text) : null;
        return plain != null ? plain : parseAny(text);
    }

    /** Null unless it is digits with at most one point, as nearly all data is. */
    private static @Nullable Rational plain(String text) {
        long digits = 0;
        long scale = 0;
        for (int k = 0; k < text.length(); k++) {
            char next = text.charAt(k);
            if (next >= '0' && next <= '9') {
                digits = 10 * digits + (next - '0');
                scale *= 10;
            } else if (next == '.' && k > 0 && scale == 0) {
                scale = 1;
            } else {
                return null;
            }
        }
        return text.isEmpty() ? null : of(digits, Math.max(1, scale));
    }

    private static Rational parseAny(String text) {
        int slash = text.indexOf('/');
        if (slash >= 0) {
            BigInteger denominator = new BigInteger(text.substring(slash + 1));
            if (denominator.signum() == 0) {
                throw new NumberFormatException("zero denominator in " + text);
            }
            return of(new BigInteger(text.substring(0, slash)), denominator);
        }
        BigDecimal value = new BigDecimal(text);
        if (Math.abs((long) value.precision() - value.scale()) > MAX_DECIMAL_EXPONENT) {
            throw new NumberFormatException("exponent out of range in " + text);
        }
        return of(value);
    }

    private static long gcd(long a, long b) {
        while (b != 0) {
            long rest = a % b;
            a = b;
            b = rest;
        }
        return a;
    }

    /** BigInteger's own takes a step for each bit. Of a non-zero {@code b}. */
    private static BigInteger gcd(BigInteger a, BigInteger b) {
        BigInteger small = (a.bitLength() < b.bitLength() ? a : b).abs();
        BigInteger other = (a.bitLength() < b.bitLength() ? b : a).abs();
        while (small.bitLength() >= Long.SIZE) {
            BigInteger rest = other.mod(small);
            other = small;
            small = rest;
        }
        return small.signum() == 0
                ? other
                : BigInteger.valueOf(
                        gcd(small.longValue(), (other.bitLength() < Long.SIZE ? other : other.mod(small)).longValue()));
    }

    public BigInteger numerator() {
        return large == null ? BigInteger.valueOf(top) : large.top;
    }

    /** Always positive. */
    public BigInteger denominator() {
        return large == null ? BigInteger.valueOf(bottom) : large.bottom;
    }

    /** The length of the numerator or of the denominator, whichever is longer. */
    public int bits() {
        return large == null
                ? Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(top) | bottom)
                : Math.max(large.top.abs().bitLength(), large.bottom.bitLength());
    }

    /**
     * How far the number that this one stands for may be from it. See {@link Inexact}.
     *
     * @hidden
     */
    public double doubt() {
        return doubt;
    }

    /**
     * The same fraction with another doubt. One that has overflowed says nothing, and counts as none.
     *
     * @hidden
     */
    public Rational withDoubt(double newDoubt) {
        double finite = Double.isFinite(newDoubt) ? newDoubt : 0;
        return finite == doubt ? this : new Rational(top, bottom, large, finite);
    }

    private double size() {
        return Math.abs(doubleValue());
    }

    public Rational add(Rational other) {
        return sum(other).withDoubt(doubt + other.doubt);
    }

    private Rational sum(Rational other) {
        if (large == null && other.large == null) {
            return of((long) top * other.bottom + (long) other.top * bottom, (long) bottom * other.bottom);
        }
        BigInteger common = gcd(denominator(), other.denominator());
        BigInteger mine = denominator().divide(common);
        BigInteger theirs = other.denominator().divide(common);
        BigInteger total = numerator().multiply(theirs).add(other.numerator().multiply(mine));
        // Only a factor of both denominators can cancel (Knuth, 4.5.1).
        BigInteger divisor = gcd(total, common);
        return total.signum() == 0
                ? ZERO
                : inLowestTerms(
                        total.divide(divisor), mine.multiply(other.denominator().divide(divisor)));
    }

    public Rational subtract(Rational other) {
        return add(other.negate());
    }

    public Rational multiply(Rational other) {
        return doubt + other.doubt == 0
                ? product(other)
                : product(other).withDoubt(doubt * other.size() + other.doubt * size());
    }

    private Rational product(Rational other) {
        if (equals(ONE) || other.equals(ONE)) {
            return equals(ONE) ? other : this;
        }
        if (large == null && other.large == null) {
            return of((long) top * other.top, (long) bottom * other.bottom);
        }
        BigInteger first = gcd(numerator(), other.denominator());
        BigInteger second = gcd(other.numerator(), denominator());
        return inLowestTerms(
                numerator().divide(first).multiply(other.numerator().divide(second)),
                denominator().divide(second).multiply(other.denominator().divide(first)));
    }

    public Rational divide(Rational other) {
        Rational quotient = quotient(other);
        return doubt + other.doubt == 0
                ? quotient
                : quotient.withDoubt((doubt + other.doubt * quotient.size()) / other.size());
    }

    private Rational quotient(Rational other) {
        if (large == null && other.large == null && other.top != 0) {
            return of((long) top * other.bottom * other.signum(), (long) bottom * Math.abs(other.top));
        }
        return of(numerator().multiply(other.denominator()), denominator().multiply(other.numerator()));
    }

    public Rational negate() {
        return large == null
                ? new Rational(-top, bottom, null, doubt)
                : new Rational(0, 0, new Large(large.top.negate(), large.bottom), doubt);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational pow(int exponent) {
        if (exponent < 0) {
            return ONE.divide(pow(Math.negateExact(exponent)));
        }
        Rational power = exponent == 1
                ? this
                : inLowestTerms(numerator().pow(exponent), denominator().pow(exponent));
        return doubt == 0 ? power : power.withDoubt(exponent * doubt * StrictMath.pow(size(), exponent - 1));
    }

    public Rational floor() {
        if (large == null) {
            return of(Math.floorDiv(top, bottom));
        }
        return of(large.top.subtract(large.top.mod(large.bottom)).divide(large.bottom));
    }

    public Rational ceil() {
        return negate().floor().negate();
    }

    public Rational min(Rational other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public Rational max(Rational other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public int signum() {
        return large == null ? Integer.signum(top) : large.top.signum();
    }

    public boolean isInteger() {
        return large == null ? bottom == 1 : large.bottom.equals(BigInteger.ONE);
    }

    /** This integer as a long. Throws {@link ArithmeticException} for a fraction or an overflow. */
    public long longValueExact() {
        if (!isInteger()) {
            throw new ArithmeticException(this + " is not an integer");
        }
        return large == null ? top : large.top.longValueExact();
    }

    /** The nearest double; an infinity beyond their range. */
    public double doubleValue() {
        if (large == null) {
            return (double) top / bottom;
        }
        if (large.nearest != 0) {
            return large.nearest;
        }
        // A quotient of 64 bits or more, with a sticky last bit, rounds once and correctly.
        int shift = 65 + large.bottom.bitLength() - large.top.abs().bitLength();
        BigInteger[] division = large.top
                .abs()
                .shiftLeft(Math.max(shift, 0))
                .divideAndRemainder(large.bottom.shiftLeft(Math.max(-shift, 0)));
        BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
        large.nearest = signum() * Math.scalb(quotient.doubleValue(), -shift);
        return large.nearest;
    }

    /** The largest double that is not above this value. */
    public double roundedDown() {
        double nearest = doubleValue();
        if (large == null) {
            return bottom == 1 || Math.fma(nearest, bottom, -top) <= 0 ? nearest : Math.nextDown(nearest);
        }
        boolean above = Double.isInfinite(nearest) ? nearest > 0 : compareToExact(nearest) < 0;
        return above ? Math.nextDown(nearest) : nearest;
    }

    /** By shifts, since reducing the double to a fraction would take far longer. */
    private int compareToExact(double value) {
        int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
        BigInteger scaled =
                BigInteger.valueOf((long) Math.scalb(value, -exponent)).multiply(denominator());
        return numerator().shiftLeft(Math.max(-exponent, 0)).compareTo(scaled.shiftLeft(Math.max(exponent, 0)));
    }

    /** The smallest double that is not below this value. */
    public double roundedUp() {
        double nearest = doubleValue();
        if (large == null || Double.isInfinite(nearest)) {
            return 0.0 - negate().roundedDown();
        }
        return (compareToExact(nearest) > 0 ? Math.nextUp(nearest) : nearest) + 0.0;
    }

    @Override
    public int compareTo(Rational other) {
        if (large == null && other.large == null) {
            return Long.compare((long) top * other.bottom, (long) other.top * bottom);
        }
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && top == that.top
                && bottom == that.bottom
                && Objects.equals(large, that.large);
    }

    @Override
    public int hashCode() {
        return large == null ? 31 * top + bottom : large.hashCode();
    }

    /** A decimal if one is exact, else {@code p/q}. {@link #parse} reads both. */
    @Override
    public String toString() {
        if (isInteger()) {
            return numerator().toString();
        }
        BigInteger odd = denominator().shiftRight(denominator().getLowestSetBit());
        boolean terminates = BigInteger.valueOf(5).pow(odd.bitLength()).mod(odd).signum() == 0;
        return terminates
                ? new BigDecimal(numerator())
                        .divide(new BigDecimal(denominator()))
                        .toPlainString()
                : numerator() + "/" + denominator();
    }
}
