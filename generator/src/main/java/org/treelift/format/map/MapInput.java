package org.treelift.format.map;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Rational;

/** Reads what {@link MapOutput} wrote, in the same order, and sums it up in the same way. */
final class MapInput {
    /** Parsing takes time quadratic in the digits. */
    private static final int MAX_NUMBER_LENGTH = 50_000;

    private final JsonReader json;
    private final long maxCount;
    private final Checksum checksum = new Checksum();
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    /** No packed array may be longer than {@code maxCount}, so that a damaged count cannot fill the heap. */
    MapInput(Reader reader, long maxCount) {
        this.json = new JsonReader(reader);
        this.maxCount = maxCount;
    }

    String fingerprint() {
        return checksum.digits();
    }

    String place() {
        return json.getPath();
    }

    MapInput key(String name) throws IOException {
        if (!json.nextName().equals(name)) {
            throw new IOException("expected " + name);
        }
        return this;
    }

    <T> T object(IOSupplier<T> content) throws IOException {
        json.beginObject();
        T value = content.get();
        json.endObject();
        return value;
    }

    <T> List<T> list(IOSupplier<T> item) throws IOException {
        List<T> items = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            items.add(item.get());
        }
        json.endArray();
        checksum.add(-1);
        return items;
    }

    /** Whether the object has another key. */
    boolean more() throws IOException {
        return json.hasNext();
    }

    /** Passes over a null, if one comes next. */
    boolean absent() throws IOException {
        if (json.peek() != JsonToken.NULL) {
            return false;
        }
        json.nextNull();
        return true;
    }

    String text() throws IOException {
        String value = json.nextString();
        checksum.add(value);
        return value;
    }

    boolean flag() throws IOException {
        boolean value = json.nextBoolean();
        checksum.add(value ? 1 : 0);
        return value;
    }

    long integer() throws IOException {
        long value = json.nextLong();
        checksum.add(value);
        return value;
    }

    int index() throws IOException {
        return Math.toIntExact(integer());
    }

    double real() throws IOException {
        double value = Double.parseDouble(json.nextString());
        checksum.add(Double.doubleToLongBits(value));
        return value;
    }

    Rational rational() throws IOException {
        String text = text();
        if (text.length() > MAX_NUMBER_LENGTH) {
            throw new IOException("impossible number");
        }
        return Rational.parse(text);
    }

    @Nullable
    Rational bound() throws IOException {
        return absent() ? null : rational();
    }

    int[] integers() throws IOException {
        int[] values = new int[beginPacked()];
        for (int k = 0; k < values.length; k++) {
            values[k] = (int) unpack();
        }
        json.endArray();
        return values;
    }

    double[] reals() throws IOException {
        double[] values = new double[beginPacked()];
        for (int k = 0; k < values.length; k++) {
            values[k] = Double.longBitsToDouble(Long.reverseBytes(unpack()));
        }
        json.endArray();
        return values;
    }

    private int beginPacked() throws IOException {
        json.beginArray();
        int count = index();
        if (count < 0 || count > maxCount) {
            throw new IOException("impossible count");
        }
        return count;
    }

    private long unpack() throws IOException {
        if (!chunk.hasRemaining()) {
            chunk = ByteBuffer.wrap(Base64.getDecoder().decode(json.nextString()));
        }
        long value = 0;
        for (int shift = 0; chunk.hasRemaining(); shift += 7) {
            byte next = chunk.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                checksum.add(value);
                return value;
            }
        }
        throw new IOException("a packed number is cut off");
    }
}
