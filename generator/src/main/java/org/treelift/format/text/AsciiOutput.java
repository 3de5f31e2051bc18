package org.treelift.format.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/**
 * Buffered ASCII text with numbers that read back exactly, in any locale and on any JDK. Writing a number of ordinary
 * size allocates nothing. A failure to write is an {@link UncheckedIOException}.
 */
public final class AsciiOutput {
    private static final int MAX_NUMBER_LENGTH = 32;
    /** No solver takes a name of more than 255 characters. */
    private static final int MAX_SPELLING = 512;

    /** The powers of ten that a double holds exactly. */
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Writes the text that belongs to a key. */
    @FunctionalInterface
    public interface Speller {
        void spell(long key, AsciiOutput out);
    }

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private final Spellings numbers = new Spellings();
    private final Speller numberSpeller = (bits, self) -> spell(Double.longBitsToDouble(bits));
    private int length;
    private long flushed;

    public AsciiOutput(OutputStream out) {
        this.out = out;
    }

    /** How many characters have been written. */
    public long position() {
        return flushed + length;
    }

    public AsciiOutput character(char character) {
        reserve(1);
        buffer[length++] = (byte) character;
        return this;
    }

    public AsciiOutput text(String text) {
        for (int k = 0; k < text.length(); k++) {
            character(text.charAt(k));
        }
        return this;
    }

    /** Writes a word, which must be shorter than the buffer. */
    public AsciiOutput bytes(byte[] word) {
        reserve(word.length);
        System.arraycopy(word, 0, buffer, length, word.length);
        length += word.length;
        return this;
    }

    /** Writes a key's text, asking the speller only if it is not among the known ones. */
    public AsciiOutput cached(long key, Spellings known, Speller speller) {
        // With this much room the speller never flushes, so its text stays in one piece.
        reserve(MAX_SPELLING);
        int start = length;
        length += known.copy(key, buffer, start);
        if (length == start) {
            speller.spell(key, this);
            known.put(key, buffer, start, length - start);
        }
        return this;
    }

    /** Writes a number that is not negative. */
    public AsciiOutput integer(long value) {
        reserve(MAX_NUMBER_LENGTH);
        int digits = 1;
        for (long power = 10; digits < 19 && value >= power; power *= 10) {
            digits++;
        }
        length += digits;
        int at = length;
        long rest = value;
        for (; rest >= 100; rest /= 100) {
            int pair = (int) (rest % 100);
            buffer[--at] = (byte) ('0' + pair % 10);
            buffer[--at] = (byte) ('0' + pair / 10);
        }
        buffer[--at] = (byte) ('0' + rest % 10);
        if (rest >= 10) {
            buffer[at - 1] = (byte) ('0' + rest / 10);
        }
        return this;
    }

    /** Writes at most 15 significant digits if they read back as this value, and otherwise 17. */
    public AsciiOutput number(double value) {
        return cached(Double.doubleToRawLongBits(value), numbers, numberSpeller);
    }

    private AsciiOutput spell(double value) {
        if (value < 0) {
            character('-');
        }
        double size = Math.abs(value);
        if (size < 1e15 && size == Math.rint(size)) {
            return integer((long) size);
        }
        if (!(size >= 1e-5 && size < 1e15)) {
            return extreme(size);
        }
        int places = size < 1e4 ? 10 : 0;
        while (size * TENS[places] < 1e14) {
            places++;
        }
        // Both operands are exact, so this division rounds as a reader does.
        double digits = Math.rint(size * TENS[places]);
        if (digits / TENS[places] == size) {
            return decimal((long) digits, places);
        }
        double high = size * TENS[places + 2];
        return decimal((long) high + Math.round(Math.fma(size, TENS[places + 2], -high)), places + 2);
    }

    private AsciiOutput decimal(long digits, int places) {
        reserve(2 * MAX_NUMBER_LENGTH);
        int start = length;
        integer(digits);
        int padding = Math.max(0, places + 1 - (length - start));
        System.arraycopy(buffer, start, buffer, start + padding, length - start);
        Arrays.fill(buffer, start, start + padding, (byte) '0');
        length += padding;
        System.arraycopy(buffer, length - places, buffer, length - places + 1, places);
        buffer[length++ - places] = '.';
        while (buffer[length - 1] == '0') {
            length--;
        }
        return this;
    }

    private AsciiOutput extreme(double size) {
        if (!Double.isFinite(size)) {
            throw TreeliftException.limit(
                    "number-out-of-range",
                    Origin.NONE,
                    "a coefficient or cost is too large for floating point",
                    "tighten the bounds, or choose larger units");
        }
        BigDecimal exact = new BigDecimal(size);
        BigDecimal brief = exact.round(new MathContext(15));
        BigDecimal chosen = brief.doubleValue() == size ? brief : exact.round(new MathContext(17));
        return text(chosen.stripTrailingZeros().toString());
    }

    public void flush() {
        try {
            out.write(buffer, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        flushed += length;
        length = 0;
    }

    private void reserve(int count) {
        if (length + count > buffer.length) {
            flush();
        }
    }
}
