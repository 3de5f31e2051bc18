package org.treelift.checker;

import static java.math.BigDecimal.ONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against the big-math library. Slopes and bends come from its differences. */
class CurvesTest {
    private static final MathContext DIGITS = new MathContext(45);
    private static final BigDecimal STEP = new BigDecimal("1e-13");

    record Known(Curve curve, double from, double to, UnaryOperator<BigDecimal> truth) {
        @Override
        public String toString() {
            return curve.name();
        }
    }

    private static Curve curve(String name, double... parameters) {
        return Curves.of(name, Arrays.stream(parameters).mapToObj(Value::of).toList());
    }

    private static BigDecimal log(BigDecimal x) {
        return BigDecimalMath.log(x, DIGITS);
    }

    private static BigDecimal root(BigDecimal x) {
        return x.sqrt(DIGITS);
    }

    private static BigDecimal logMean(BigDecimal x) {
        return ONE.subtract(x).subtract(x).divide(log(ONE.subtract(x).divide(x, DIGITS)), DIGITS);
    }

    static List<Known> functions() {
        return List.of(
                new Known(curve("abs"), -3, 3, BigDecimal::abs),
                new Known(curve("power", 2), -3, 3, x -> x.pow(2)),
                new Known(curve("power", 3), -3, 3, x -> x.pow(3)),
                new Known(curve("power", 21), -2, 2, x -> x.pow(21)),
                new Known(curve("power", -1), -3, 3, x -> x.pow(-1, DIGITS)),
                new Known(curve("power", -2), -3, 3, x -> x.pow(-2, DIGITS)),
                new Known(curve("power", 0.5), 0, 9, CurvesTest::root),
                new Known(curve("power", 1.5), 0, 9, x -> x.multiply(root(x))),
                new Known(curve("power", -0.5), 0, 9, x -> ONE.divide(root(x), DIGITS)),
                new Known(curve("signed_power", 2), -3, 3, x -> x.multiply(x.abs())),
                new Known(curve("signed_power", 0.5), -3, 3, x -> x.divide(root(x.abs()), DIGITS)),
                new Known(curve("exp"), -9, 9, x -> BigDecimalMath.exp(x, DIGITS)),
                new Known(curve("log"), 0, 9, CurvesTest::log),
                new Known(curve("log2"), 0, 9, x -> BigDecimalMath.log2(x, DIGITS)),
                new Known(curve("log10"), 0, 9, x -> BigDecimalMath.log10(x, DIGITS)),
                new Known(curve("x_log_x"), 0, 3, x -> x.multiply(log(x))),
                new Known(curve("sin"), -9, 9, x -> BigDecimalMath.sin(x, DIGITS)),
                new Known(curve("cos"), -9, 9, x -> BigDecimalMath.cos(x, DIGITS)),
                new Known(curve("tan"), -5, 5, x -> BigDecimalMath.tan(x, DIGITS)),
                new Known(
                        curve("logistic"),
                        -6,
                        6,
                        x -> ONE.divide(BigDecimalMath.exp(x.negate(), DIGITS).add(ONE), DIGITS)),
                new Known(curve("asinh"), -3, 3, x -> BigDecimalMath.asinh(x, DIGITS)),
                new Known(curve("log_mean"), 0, 1, CurvesTest::logMean),
                new Known(curve("log_mean"), 0.4999, 0.5001, CurvesTest::logMean),
                new Known(
                        curve("piecewise", -2, 3, 1, 0, 4, 3),
                        -2,
                        4,
                        x -> x.subtract(ONE).abs()));
    }

    /** It must hold the truth, which may be off by a share, and be narrow. */
    private static void encloses(Interval range, BigDecimal truth, double share, double width, String what) {
        BigDecimal doubt = truth.abs().multiply(BigDecimal.valueOf(share));
        String message = what + ": " + range + " for " + truth;
        assertTrue(new BigDecimal(range.lower()).compareTo(truth.add(doubt)) <= 0, message);
        assertTrue(new BigDecimal(range.upper()).compareTo(truth.subtract(doubt)) >= 0, message);
        assertTrue(range.upper() - range.lower() <= width * Math.max(1, range.size()), message);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void valuesSlopesAndBendsAreRight(Known known) {
        Random random = new Random(4);
        for (int k = 0; k < 8; k++) {
            double at = known.from + (known.to - known.from) * (k + random.nextDouble()) / 8;
            BigDecimal x = new BigDecimal(at);
            BigDecimal value = known.truth.apply(x);
            BigDecimal rise = known.truth.apply(x.add(STEP)).subtract(value);
            BigDecimal fall = value.subtract(known.truth.apply(x.subtract(STEP)));
            List<Curve.Arc> arcs = known.curve.arcs(Interval.of(at));
            assertEquals(1, arcs.size());
            Curve.Arc arc = arcs.get(0);
            encloses(arc.value().apply(arc.range()), value, 1e-40, 1e-12, "value at " + at);
            BigDecimal slope = rise.add(fall).divide(STEP.add(STEP), DIGITS);
            encloses(arc.slope().apply(arc.range()), slope, 1e-19, 1e-6, "slope at " + at);
            assertTrue(arc.bend() != 0 && arc.bend() * rise.compareTo(fall) >= 0, "bend at " + at);
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void noLineAboveAPointOfTheCurveHolds(Known known) {
        Random random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            double at = random.nextDouble(known.from, known.to);
            Curve.Arc arc = known.curve.arcs(Interval.of(at)).get(0);
            double[] lowers = {-INF, known.from, at - random.nextDouble(), Math.min(at, 0)};
            double[] uppers = {INF, known.to, at + random.nextDouble(), Math.max(at, 0)};
            Interval range = new Interval(lowers[random.nextInt(4)], uppers[random.nextInt(4)]);
            int sign = random.nextBoolean() ? 1 : -1;
            double slope =
                    trial % 3 == 0 ? 0 : sign * arc.slope().apply(arc.range()).lower();
            double height = arc.value()
                    .apply(arc.range())
                    .times(sign)
                    .minus(arc.range().times(slope))
                    .upper();
            Curve.Line line = new Curve.Line(sign, slope, Math.nextUp(height), trial % 2 == 0 ? at : 0);
            assertFalse(known.curve.holds(line, range), line + " on " + range);
            if (slope != 0 && arc.bend() == sign) {
                Curve.Line tangent = new Curve.Line(sign, slope, height - 1e-9 * (1 + Math.abs(height)), at);
                assertTrue(known.curve.holds(tangent, new Interval(at - 1e-6, at + 1e-6)), tangent.toString());
            }
        }
    }

    @Test
    void theConstantsLieInTheirIntervals() {
        encloses(Series.PI, BigDecimalMath.pi(DIGITS), 0, 1e-15, "pi");
        encloses(Series.LOG_2, log(BigDecimal.valueOf(2)), 0, 1e-15, "log 2");
    }

    @Test
    void seriesHoldAtTheEndsOfTheDoubles() {
        for (double x : new double[] {-1500, -745, -709.5, -709, -1e-20, 0, 0.3466, 709, 709.7}) {
            encloses(
                    Series.exp(Interval.of(x)),
                    BigDecimalMath.exp(new BigDecimal(x), DIGITS),
                    1e-40,
                    1e-12,
                    "exp " + x);
        }
        for (double x :
                new double[] {Double.MIN_VALUE, 1e-310, 0.7, Math.nextDown(1.0), 1, 1.4, 1.41, Double.MAX_VALUE}) {
            encloses(Series.log(Interval.of(x)), log(new BigDecimal(x, DIGITS)), 1e-25, 1e-14, "log " + x);
        }
        for (double x : new double[] {1e-30, Math.PI / 4, Math.PI / 2, Math.PI, -355}) {
            encloses(
                    Series.sin(Interval.of(x), 0),
                    BigDecimalMath.sin(new BigDecimal(x), DIGITS),
                    1e-25,
                    1e-12,
                    "sin " + x);
        }
        assertEquals(INF, Series.exp(Interval.of(710)).upper());
        assertEquals(new Interval(0, INF), Series.exp(Interval.ALL));
        assertEquals(Interval.ALL, Series.log(new Interval(0, INF)));
        assertEquals(new Interval(-1, 1), Series.sin(Interval.of(1e300), 0));
    }
}
