package org.treelift.proof;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Monomial;
import org.treelift.problem.Rational;

/** A growing buffer of the values that a certificate is made of. */
final class Bytes {
    private static final int SMALL = 1 << 20;

    private byte[] array = new byte[64];
    private int length;

    private void reserve(int more) {
        array = length + more <= array.length ? array : Arrays.copyOf(array, 2 * (length + more));
    }

    int length() {
        return length;
    }

    void clear() {
        length = 0;
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(array, 0, length);
    }

    Bytes append(Bytes other) {
        return append(other.array, other.length);
    }

    private Bytes append(byte[] bytes, int count) {
        reserve(count);
        System.arraycopy(bytes, 0, array, length, count);
        length += count;
        return this;
    }

    Bytes count(int value) {
        reserve(5);
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            array[length++] = (byte) (rest | 0x80);
        }
        array[length++] = (byte) rest;
        return this;
    }

    Bytes counts(int[] values) {
        count(values.length);
        Arrays.stream(values).forEach(this::count);
        return this;
    }

    @SuppressWarnings("EnumOrdinal") // The constants are declared in the order of their codes.
    Bytes code(Enum<?> constant) {
        return count(constant.ordinal());
    }

    Bytes flag(boolean value) {
        return count(value ? 1 : 0);
    }

    /** 1 for a lower end or side, and −1 for an upper. */
    Bytes sign(int sign) {
        return flag(sign < 0);
    }

    Bytes text(String text) {
        return sized(text.getBytes(StandardCharsets.UTF_8));
    }

    private Bytes sized(byte[] bytes) {
        return count(bytes.length).append(bytes, bytes.length);
    }

    Bytes real(double value) {
        reserve(Long.BYTES);
        long bits = Double.doubleToRawLongBits(value);
        for (int shift = 56; shift >= 0; shift -= 8) {
            array[length++] = (byte) (bits >>> shift);
        }
        return this;
    }

    Bytes number(double value) {
        int whole = (int) value;
        return whole == value && Math.abs(value) < SMALL
                ? count(whole >= 0 ? 2 * whole + 2 : 1 - 2 * whole)
                : count(0).real(value);
    }

    Bytes number(Rational value) {
        double below = value.roundedDown();
        return below == value.roundedUp()
                ? number(below)
                : count(1).sized(value.numerator().toByteArray())
                        .sized(value.denominator().toByteArray());
    }

    /** One that is absent is −∞ for the sign 1, and +∞ for −1. */
    Bytes side(@Nullable Rational value, int sign) {
        return value == null ? number(-sign * Double.POSITIVE_INFINITY) : number(value);
    }

    Bytes monomial(Monomial monomial, IntUnaryOperator variable) {
        count(monomial.size());
        for (int k = 0; k < monomial.size(); k++) {
            count(variable.applyAsInt(monomial.variable(k))).count(monomial.power(k));
        }
        return this;
    }
}
