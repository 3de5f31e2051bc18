package org.treelift.format.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.treelift.diagnostic.TreeliftException;

class AsciiOutputTest {
    private static List<String> spell(double... values) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AsciiOutput out = new AsciiOutput(bytes);
        Arrays.stream(values).forEach(value -> out.number(value).character('\n'));
        out.flush();
        return bytes.toString(StandardCharsets.US_ASCII).lines().toList();
    }

    @Test
    void shortNumbersStayShort() {
        assertEquals(
                List.of("0", "-25", "0.1", "-0.00125", "1234.5", "1E-7", "1E+20"),
                spell(-0.0, -25, 0.1, -0.00125, 1234.5, 1e-7, 1e20));
    }

    @Test
    void everyNumberReadsBackExactly() {
        Random random = new Random(3);
        double[] values = new double[200_000];
        for (int k = 0; k < values.length; k += 4) {
            double power = Math.pow(10, random.nextInt(26) - 8);
            values[k] = random.nextGaussian() * power;
            values[k + 1] = Math.nextDown(power);
            values[k + 2] = Math.nextUp(power);
            values[k + 3] = Math.scalb(1.0 + random.nextInt(3), random.nextInt(90) - 30);
        }
        assertArrayEquals(
                values, spell(values).stream().mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void infinityAndNanAreNeverWritten() {
        assertThrows(TreeliftException.class, () -> spell(Double.NaN));
        assertThrows(TreeliftException.class, () -> spell(Double.NEGATIVE_INFINITY));
    }
}
