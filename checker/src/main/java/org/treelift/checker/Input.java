package org.treelift.checker;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the values that a certificate is made of. For a text dump, it prints each as it goes. */
final class Input {
    private static final int MAX_TEXT = 1 << 20;

    final Monomial.Pool pool = new Monomial.Pool();

    /** How many variables there are so far. */
    int variables;

    private final InputStream stream;
    private final @Nullable PrintStream dump;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int length;

    Input(InputStream stream, @Nullable PrintStream dump) {
        this.stream = stream;
        this.dump = dump;
    }

    boolean isAtEnd() {
        try {
            if (position == length) {
                length = stream.readNBytes(buffer, 0, buffer.length);
                position = 0;
            }
            return length == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int next() {
        Refusal.unless(!isAtEnd(), "the file ends too early");
        return buffer[position++] & 0xff;
    }

    /** Starts a line of the dump. */
    void line(Object word) {
        if (dump != null) {
            dump.print("\n" + word);
        }
    }

    private <T> T shown(T value) {
        if (dump != null) {
            dump.print(" " + value);
        }
        return value;
    }

    private int whole() {
        long value = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
            part = next();
            value |= (long) (part & 0x7f) << shift;
            Refusal.unless(shift <= 28 && value <= Integer.MAX_VALUE, "a whole number is too large");
        }
        return (int) value;
    }

    private byte[] bytes(int most) {
        int count = whole();
        Refusal.unless(count <= most, "a text or a number is too long");
        byte[] bytes = new byte[count];
        for (int k = 0; k < count; k++) {
            bytes[k] = (byte) next();
        }
        return bytes;
    }

    private double bits() {
        long bits = 0;
        for (int k = 0; k < Long.BYTES; k++) {
            bits = bits << 8 | next();
        }
        double value = Double.longBitsToDouble(bits);
        Refusal.unless(!Double.isNaN(value), "a number is NaN");
        return value;
    }

    int count() {
        return shown(whole());
    }

    int below(int limit) {
        int value = count();
        Refusal.unless(value < limit, "a number is out of its range");
        return value;
    }

    int variable() {
        return below(variables);
    }

    boolean flag() {
        return below(2) == 1;
    }

    /** 1 for a lower end or side, and −1 for an upper. */
    int sign() {
        return flag() ? -1 : 1;
    }

    /** Starts a line of the dump, if {@code starts}. */
    <E extends Enum<E>> E oneOf(E[] constants, boolean starts) {
        int code = whole();
        Refusal.unless(code < constants.length, "a code is unknown");
        if (starts) {
            line(constants[code]);
        }
        return starts ? constants[code] : shown(constants[code]);
    }

    /** Without control characters, so that no name can forge a line of the verdict. */
    String text() {
        return shown(new String(bytes(MAX_TEXT), StandardCharsets.UTF_8).replaceAll("[\\p{Cc}\\v]", " "));
    }

    double real() {
        return shown(bits());
    }

    double finite() {
        double value = real();
        Refusal.unless(Double.isFinite(value), "a number must be finite here");
        return value;
    }

    /** It may be infinite. */
    Value side() {
        int tag = whole();
        if (tag == 1) {
            return shown(Value.of(new Fraction(integer(), integer())));
        }
        int half = tag / 2 - 1;
        return shown(Value.of(tag == 0 ? bits() : tag % 2 == 0 ? half : -1.0 - half));
    }

    private BigInteger integer() {
        byte[] bytes = bytes(Fraction.MAX_BITS / 8);
        return bytes.length == 0 ? BigInteger.ZERO : new BigInteger(bytes);
    }

    Value number() {
        Value value = side();
        Refusal.unless(value.isFinite(), "a number must be finite here");
        return value;
    }

    /** The list grows with what is read, so a false count takes no memory. */
    <T> List<T> list(Supplier<T> element) {
        List<T> list = new ArrayList<>();
        for (int count = count(); count > 0; count--) {
            list.add(element.get());
        }
        return list;
    }

    Monomial monomial() {
        Monomial product = pool.one;
        for (int count = whole(); count > 0; count--) {
            int j = whole();
            Refusal.unless(j < variables, "there is no such variable");
            product = product.times(pool.power(j, whole()));
        }
        return shown(product);
    }

    Polynomial plain() {
        return in(null);
    }

    /** One that says whether it is in the t of this frame. */
    Polynomial polynomial(Box frame) {
        return in(flag() ? frame : null);
    }

    private Polynomial in(@Nullable Box frame) {
        return new Polynomial(list(() -> new Polynomial.Term(number(), monomial())), frame, pool);
    }
}
