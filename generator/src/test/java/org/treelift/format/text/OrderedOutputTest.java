package org.treelift.format.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Random;
import java.util.function.IntConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class OrderedOutputTest {
    private static final int PIECES = 40;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void piecesArriveInOrderWhateverTheirSize(int threads) {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        for (int piece = 0; piece < PIECES; piece++) {
            noise(expected).accept(piece);
        }
        ByteArrayOutputStream actual = new ByteArrayOutputStream();
        OrderedOutput.write(actual, PIECES, threads, OrderedOutputTest::noise);
        assertArrayEquals(expected.toByteArray(), actual.toByteArray());
    }

    @Test
    void aPieceThatFailsReleasesThoseThatWaitForIt() {
        IllegalStateException failure = assertThrows(
                IllegalStateException.class,
                () -> OrderedOutput.write(OutputStream.nullOutputStream(), PIECES, 4, out -> piece -> {
                    noise(out).accept(piece);
                    if (piece == 7) {
                        throw new IllegalStateException("piece 7");
                    }
                }));
        assertEquals("piece 7", failure.getMessage());
    }

    @Test
    void aFileThatFailsEndsTheWriting() {
        assertThrows(
                UncheckedIOException.class,
                () -> OrderedOutput.write(BrokenOutputStream.INSTANCE, PIECES, 4, OrderedOutputTest::noise));
    }

    /** Some pieces are empty, and some are larger than a thread's buffer. */
    private static IntConsumer noise(OutputStream out) {
        return piece -> {
            byte[] bytes = new byte[piece % 7 == 0 ? 2_500_000 : piece % 3 * 1000];
            new Random(piece).nextBytes(bytes);
            Uncheck.run(() -> out.write(bytes));
        };
    }
}
