package org.treelift.numeric.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Elementary;
import org.treelift.problem.Rational;

/** Nothing that a curve says of a range cuts off a true value. */
class CurveSoundnessTest {
    private static final int RANGES = Integer.getInteger("ranges", 400);
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double QUARTER = Math.PI / 2;

    /** Edges, kinks, poles, seams, and where results leave the range of doubles. */
    private static final double[] AWKWARD = {
        0,
        Double.MIN_NORMAL,
        1e-300,
        1e-160,
        1e-20,
        1e-8,
        1 / Math.E,
        1,
        2,
        QUARTER,
        2 * QUARTER,
        3 * QUARTER,
        4 * QUARTER,
        29 * QUARTER,
        709.782712893384,
        745.2,
        600_000 * QUARTER,
        600_001 * QUARTER,
        1e6,
        1e16,
        0x1p512,
        1e300,
        Math.nextDown(Double.MAX_VALUE)
    };

    private final Random random = new Random(Long.getLong("seed", 1));

    static Stream<TrueFunction> functions() {
        return Stream.concat(TrueFunction.all(), Stream.of(TrueFunction.brokenLine()));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void noTrueValueIsCutOff(TrueFunction function) {
        Curve curve = function.curve();
        double[] points = points();
        NavigableMap<Double, BigDecimal> graph = new TreeMap<>();
        for (double x : points) {
            assertEquals(function.isDefinedAt(x), curve.isDefinedOn(x, x), "at " + x);
            assertEquals(function.isDefinedAt(x), !Double.isNaN(curve.value(x)), "at " + x);
            if (function.isDefinedAt(x)) {
                graph.put(x, function.at(x));
            }
        }
        for (int trial = 0; trial < RANGES; trial++) {
            int first = random.nextInt(points.length);
            int last = Math.min(points.length - 1, first + random.nextInt(1 << random.nextInt(9)));
            double from = random.nextInt(10) == 0 ? -INFINITY : points[first];
            double to = random.nextInt(10) == 0 ? INFINITY : points[last];
            NavigableMap<Double, BigDecimal> part = graph.subMap(from, true, to, true);
            double at = points[first + random.nextInt(last - first + 1)];
            if (curve.isDefinedOn(from, to)) {
                assertTrue(Arrays.stream(points, first, last + 1).allMatch(function::isDefinedAt), from + ".." + to);
            }
            checkEnclosure(curve, from, to, part);
            checkLine(curve.below(from, to, at), 1, part, "below " + from + ".." + to + " at " + at);
            checkLine(curve.above(from, to, at), -1, part, "above " + from + ".." + to + " at " + at);
            if (graph.containsKey(at)) {
                checkInverse(curve, from, to, at, Objects.requireNonNull(graph.get(at)));
            }
        }
    }

    private double[] points() {
        DoubleStream awkward = Arrays.stream(AWKWARD)
                .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)))
                .flatMap(x -> DoubleStream.of(x, -x));
        DoubleStream anySize =
                random.doubles(20, -300, 300).map(e -> (random.nextBoolean() ? 1 : -1) * Math.pow(10, e));
        return Stream.of(awkward, anySize, random.doubles(60, -8, 8))
                .flatMapToDouble(some -> some)
                .sorted()
                .distinct()
                .toArray();
    }

    private static void checkEnclosure(Curve curve, double from, double to, Map<Double, BigDecimal> part) {
        Interval y = new Interval();
        curve.enclose(from, to, y);
        part.forEach((x, value) -> assertTrue(
                isAtMost(y.lower, value) && isAtMost(-y.upper, value.negate()),
                () -> from + ".." + to + " gives " + y.lower + ".." + y.upper + ", without the value at " + x));
    }

    private static boolean isAtMost(double bound, BigDecimal value) {
        double nearest = value.doubleValue();
        return bound == -INFINITY
                || bound < Math.nextDown(nearest)
                || (Double.isFinite(bound) && new BigDecimal(bound).compareTo(value) <= 0);
    }

    private static void checkLine(Curve.@Nullable Line line, int sign, Map<Double, BigDecimal> part, String what) {
        if (line != null) {
            part.forEach((x, y) -> assertTrue(
                    sign * TrueFunction.excess(line, x, y).signum() <= 0, () -> what + ": " + line + " cuts " + x));
        }
    }

    /** The values asked for are the doubles next to the true one, or reach from there to one side. */
    private void checkInverse(Curve curve, double from, double to, double at, BigDecimal value) {
        BigDecimal doubt = at == 0 ? BigDecimal.ZERO : value.abs().movePointLeft(30);
        double least = roundedDown(value.subtract(doubt));
        double most = -roundedDown(value.add(doubt).negate());
        for (double[] y :
                new double[][] {{least, most}, {-INFINITY, most}, {least, INFINITY}, {least - random.nextDouble(), most}
                }) {
            Interval x = new Interval();
            x.set(from, to);
            curve.invert(y[0], y[1], x);
            assertTrue(
                    from <= x.lower && x.lower <= at && at <= x.upper && x.upper <= to,
                    () -> Arrays.toString(y) + " on " + from + ".." + to + " gives " + x.lower + ".." + x.upper
                            + ", for " + at);
        }
    }

    private static double roundedDown(BigDecimal value) {
        double nearest = value.doubleValue();
        return isAtMost(nearest, value) ? nearest : Math.nextDown(nearest);
    }

    @Test
    void aRangeWithAPoleIsNotInTheDomainAndHasNoLines() {
        Curve tangent = Curves.of(Elementary.TAN);
        for (int k = -41; k <= 41; k += 2) {
            double from = k * QUARTER - 1e-13;
            double to = k * QUARTER + (k % 3 == 0 ? 1e-13 : 3.2);
            assertFalse(tangent.isDefinedOn(from, to));
            assertNull(tangent.below(from, to, from));
            assertNull(tangent.above(from, to, to));
            assertTrue(tangent.isDefinedOn(from - 3, from));
        }
        Curve reciprocal = Curves.of(Elementary.power(Rational.of(-1)));
        assertFalse(reciprocal.isDefinedOn(-1, 1));
        assertNull(reciprocal.below(-1, 1, 0.5));
        assertNull(reciprocal.above(0, 1, 0.5));
    }
}
