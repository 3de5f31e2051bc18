package org.treelift.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
    private static BigDecimal draw(Random random) {
        return new BigDecimal(new BigInteger(1 + random.nextInt(70), random), random.nextInt(12))
                .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));
    }

    @Test
    void arithmeticAgreesWithBigDecimalAcrossTheSmallAndLargeForms() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            BigDecimal a = draw(random);
            BigDecimal b = draw(random);
            Rational x = Rational.of(a);
            Rational y = Rational.of(b);
            assertEquals(Rational.of(a.add(b)), x.add(y));
            assertEquals(Rational.of(a.multiply(b)), x.multiply(y));
            assertEquals(a.compareTo(b), Integer.signum(x.compareTo(y)));
            assertEquals(Rational.of(a.setScale(0, RoundingMode.FLOOR)), x.floor());
            assertEquals(Double.parseDouble(a.toString()), x.doubleValue());
            if (y.signum() != 0) {
                assertEquals(x, x.divide(y).multiply(y));
                assertEquals(x.divide(y), Rational.parse(x.divide(y).toString()));
            }
        }
    }

    @Test
    void directedRoundingBracketsTheValueWithinOneStep() {
        Random random = new Random(2);
        for (int trial = 0; trial < 5000; trial++) {
            BigDecimal a = draw(random);
            double down = Rational.of(a).roundedDown();
            double up = Rational.of(a).roundedUp();
            assertTrue(new BigDecimal(down).compareTo(a) <= 0 && a.compareTo(new BigDecimal(up)) <= 0, a::toString);
            assertTrue(up <= Math.nextUp(down), a::toString);
        }
    }

    @Test
    void anAbsurdExponentIsRefusedBeforeItIsExpanded() {
        assertThrows(NumberFormatException.class, () -> Rational.parse("1e999999999"));
    }
}
