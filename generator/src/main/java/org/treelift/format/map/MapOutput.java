package org.treelift.format.map;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.IntToLongFunction;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Rational;

/** JSON output that sums up each value it writes. {@link MapInput} mirrors it. */
final class MapOutput {
    private static final int CHUNK_BYTES = 48 << 10;
    private static final int MAX_VARINT_BYTES = 10;

    @FunctionalInterface
    interface Content {
        void write() throws IOException;
    }

    private final JsonWriter json;
    private final Checksum checksum = new Checksum();
    private final byte[] chunk = new byte[CHUNK_BYTES + MAX_VARINT_BYTES];

    MapOutput(Writer writer) {
        json = new JsonWriter(writer);
    }

    String fingerprint() {
        return checksum.digits();
    }

    MapOutput key(String name) throws IOException {
        json.name(name);
        return this;
    }

    void object(Content content) throws IOException {
        json.beginObject();
        content.write();
        json.endObject();
    }

    <T> void list(Iterable<T> items, IOConsumer<T> item) throws IOException {
        json.beginArray();
        for (T each : items) {
            item.accept(each);
        }
        json.endArray();
        checksum.add(-1);
    }

    void absent() throws IOException {
        json.nullValue();
    }

    void text(String value) throws IOException {
        checksum.add(value);
        json.value(value);
    }

    void flag(boolean value) throws IOException {
        checksum.add(value ? 1 : 0);
        json.value(value);
    }

    void integer(long value) throws IOException {
        checksum.add(value);
        json.value(value);
    }

    void real(double value) throws IOException {
        checksum.add(Double.doubleToLongBits(value));
        if (Double.isFinite(value)) {
            json.value(value);
        } else {
            json.value(Double.toString(value));
        }
    }

    void rational(@Nullable Rational value) throws IOException {
        if (value == null) {
            absent();
        } else {
            // A long decimal would pass the exponent that Rational.parse allows; a fraction has no such limit.
            String decimal = value.toString();
            text(decimal.length() < 100 ? decimal : value.numerator() + "/" + value.denominator());
        }
    }

    void integers(int[] values) throws IOException {
        packed(values.length, k -> Integer.toUnsignedLong(values[k]));
    }

    /** With its bytes reversed, a double with few digits is a small number. */
    void reals(double[] values) throws IOException {
        packed(values.length, k -> Long.reverseBytes(Double.doubleToLongBits(values[k])));
    }

    /** An array of the count, then strings of Base64 that hold the numbers at seven bits a byte, low bits first. */
    private void packed(int count, IntToLongFunction values) throws IOException {
        json.beginArray();
        integer(count);
        int length = 0;
        for (int k = 0; k < count; k++) {
            long rest = values.applyAsLong(k);
            checksum.add(rest);
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                chunk[length++] = (byte) (rest | 0x80);
            }
            chunk[length++] = (byte) rest;
            if (length >= CHUNK_BYTES || k == count - 1) {
                json.jsonValue('"' + Base64.getEncoder().encodeToString(Arrays.copyOf(chunk, length)) + '"');
                length = 0;
            }
        }
        json.endArray();
    }
}
