package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Against BigDecimal, whose sums and products are exact. */
class ArithmeticTest {
    private static final double[] EDGES = {
        0, Double.MIN_VALUE, Double.MIN_NORMAL, 0x1p-900, 0x1p-537, 0.1, 1, 3, 0x1p53, 0x1p512, Double.MAX_VALUE
    };

    private final Random random = new Random(3);

    private double any() {
        double size = switch (random.nextInt(4)) {
            case 0 -> EDGES[random.nextInt(EDGES.length)];
            case 1 -> Math.scalb(random.nextDouble(), random.nextInt(-1074, 1024));
            case 2 -> random.nextInt(9);
            default -> random.nextDouble() * 10;
        };
        return random.nextBoolean() ? size : -size;
    }

    private static BigDecimal exact(double x) {
        return new BigDecimal(x);
    }

    /** The sign of x·factor − value, for a factor above zero. */
    private static int compare(double x, BigDecimal factor, BigDecimal value) {
        return Double.isInfinite(x)
                ? (int) Math.signum(x)
                : exact(x).multiply(factor).compareTo(value);
    }

    /** Away from the ends of the doubles, it must be the largest double that is not above top/bottom. */
    private static void roundsDown(double result, BigDecimal top, BigDecimal bottom, double a, double b) {
        assertTrue(compare(result, bottom, top) <= 0, a + ", " + b);
        if (Math.min(Math.abs(result), Math.abs(a)) > 1e-250 && Math.max(Math.abs(a), Math.abs(b)) < 1e300) {
            assertTrue(compare(Math.nextUp(result), bottom, top) > 0, a + ", " + b);
        }
    }

    @Test
    void doublesRoundDownAndNoFurther() {
        for (int trial = 0; trial < 4000; trial++) {
            double a = any();
            double b = any();
            roundsDown(Down.sum(a, b), exact(a).add(exact(b)), BigDecimal.ONE, a, b);
            roundsDown(Down.product(a, b), exact(a).multiply(exact(b)), BigDecimal.ONE, a, b);
            if (b != 0) {
                roundsDown(Down.quotient(a, Math.abs(b)), exact(a), exact(b).abs(), a, b);
            }
        }
    }

    @Test
    void infinitiesGiveNoNaN() {
        assertEquals(-INF, Down.sum(INF, -INF));
        assertEquals(0, Down.product(0, -INF));
        assertEquals(-INF, Down.product(INF, -1));
        assertEquals(0, Down.quotient(INF, INF));
        assertEquals(-INF, Down.quotient(-INF, INF));
        assertEquals(Interval.ALL, Interval.ONE.over(new Interval(-1, 1)));
        assertEquals(Interval.ALL, Interval.ALL.times(new Interval(0, 1)));
    }

    /** It has x, often at an end, and may be unbounded. */
    private Interval around(double x) {
        double other = random.nextInt(8) == 0 ? INF * (random.nextBoolean() ? 1 : -1) : any();
        return Interval.of(x).hull(Interval.of(other));
    }

    private static void holds(Interval range, BigDecimal top, BigDecimal bottom, Interval x, Interval y) {
        assertTrue(
                compare(range.lower(), bottom, top) <= 0 && compare(range.upper(), bottom, top) >= 0,
                () -> range + " from " + x + " and " + y);
    }

    @Test
    void intervalsHoldTheExactResults() {
        for (int trial = 0; trial < 2000; trial++) {
            double a = any();
            double b = any();
            Interval x = around(a);
            Interval y = around(b);
            int power = random.nextInt(6);
            holds(x.plus(y), exact(a).add(exact(b)), BigDecimal.ONE, x, y);
            holds(x.minus(y), exact(a).subtract(exact(b)), BigDecimal.ONE, x, y);
            holds(x.times(y), exact(a).multiply(exact(b)), BigDecimal.ONE, x, y);
            holds(x.power(power), exact(a).pow(power), BigDecimal.ONE, x, Interval.of(power));
            if (b != 0) {
                holds(x.over(y), exact(b > 0 ? a : -a), exact(b).abs(), x, y);
            }
        }
    }

    private static void same(Fraction x, BigDecimal top, BigDecimal bottom) {
        assertEquals(0, new BigDecimal(x.top()).multiply(bottom).compareTo(new BigDecimal(x.bottom()).multiply(top)));
        assertEquals(BigInteger.ONE, x.top().gcd(x.bottom()));
        assertEquals(1, x.bottom().signum());
    }

    @Test
    void fractionsAreExactAndLieBetweenNeighbours() {
        for (int trial = 0; trial < 600; trial++) {
            double a = any();
            double b = any();
            Fraction x = Fraction.of(a);
            Fraction y = Fraction.of(b);
            same(x.minus(y), exact(a).subtract(exact(b)), BigDecimal.ONE);
            same(x.times(y), exact(a).multiply(exact(b)), BigDecimal.ONE);
            same(x.ceiling(), exact(Math.ceil(a)), BigDecimal.ONE);
            assertEquals(exact(a).compareTo(exact(b)), x.compareTo(y));
            assertEquals(0, x.enclosure().upper() - x.enclosure().lower(), 0);
            if (b != 0) {
                same(x.over(y), exact(a), exact(b));
                Interval range = x.over(y).enclosure();
                holds(range, exact(b > 0 ? a : -a), exact(b).abs(), Interval.of(a), Interval.of(b));
                assertTrue(range.upper() <= Math.nextUp(range.lower()));
            }
        }
    }

    @Test
    void fractionsHaveCommonDivisorsAndLimits() {
        assertEquals(Fraction.of(0.25), Fraction.of(-1.5).commonDivisor(Fraction.of(1.25)));
        assertThrows(Refusal.class, () -> Fraction.ONE.over(Fraction.ZERO));
        assertThrows(Refusal.class, () -> Fraction.of(INF));
        assertThrows(Refusal.class, () -> new Fraction(BigInteger.ONE.shiftLeft(Fraction.MAX_BITS), BigInteger.ONE));
    }
}
