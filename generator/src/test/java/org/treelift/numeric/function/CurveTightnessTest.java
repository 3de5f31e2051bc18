package org.treelift.numeric.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Elementary;
import org.treelift.problem.Rational;

/** What a curve says is about the most that can be said. */
class CurveTightnessTest {
    private static final String ALL = "org.treelift.numeric.function.TrueFunction#all";
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int STEPS = 400;

    private final Random random = new Random(Long.getLong("seed", 2));

    /** Evenly spaced points of a range in the domain. Zero is one of them if the range holds it. */
    private double[] grid(Curve curve) {
        while (true) {
            double step = Math.pow(10, -3 * random.nextDouble()) * 14 / STEPS;
            int first = random.nextInt(3 * STEPS) - 2 * STEPS;
            if (curve.isDefinedOn(first * step, (first + STEPS) * step)) {
                return IntStream.rangeClosed(first, first + STEPS)
                        .mapToDouble(k -> k * step)
                        .toArray();
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void valuesAndDerivativesAreTheTrueOnes(TrueFunction function) {
        Curve curve = function.curve();
        BigDecimal step = new BigDecimal("1e-12");
        for (double x : random.doubles(12, -4, 6).filter(function::isDefinedAt).toArray()) {
            BigDecimal y = function.at(x);
            BigDecimal rise = function.at(new BigDecimal(x).add(step)).subtract(y);
            BigDecimal fall = function.at(new BigDecimal(x).subtract(step)).subtract(y);
            assertClose(y.doubleValue(), curve.value(x), 2e-15);
            assertClose(rise.subtract(fall).doubleValue() / 2e-12, curve.slope(x), 1e-12);
            assertClose(rise.add(fall).doubleValue() / 1e-24, curve.curvature(x), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void enclosuresAndLinesReachTheConvexHull(TrueFunction function) {
        Curve curve = function.curve();
        for (int trial = 0; trial < 25; trial++) {
            double[] x = grid(curve);
            Interval values = new Interval();
            curve.enclose(x[0], x[STEPS], values);
            for (int sign : new int[] {1, -1}) {
                double[] y =
                        Arrays.stream(x).map(each -> sign * curve.value(each)).toArray();
                DoubleSummaryStatistics seen = Arrays.stream(y).summaryStatistics();
                double slack = 1e-3 * (seen.getMax() - seen.getMin());
                assertEquals(seen.getMin(), sign > 0 ? values.lower : -values.upper, slack);
                int k = 1 + random.nextInt(STEPS - 1);
                Curve.Line line = Objects.requireNonNull(
                        sign > 0 ? curve.below(x[0], x[STEPS], x[k]) : curve.above(x[0], x[STEPS], x[k]));
                String what = line + " on " + x[0] + ".." + x[STEPS] + " at " + x[k];
                assertEquals(envelope(y, k), sign * height(line, x[k]), slack, what);
                double nearest = nearest(curve, line, sign, x);
                assertTrue(
                        sign
                                        * TrueFunction.excess(line, nearest, function.at(nearest))
                                                .signum()
                                <= 0,
                        what);
            }
        }
    }

    /** The lowest chord over point k. */
    private static double envelope(double[] y, int k) {
        double least = y[k];
        for (int left = 0; left < k; left++) {
            for (int right = k + 1; right < y.length; right++) {
                least = Math.min(least, (y[left] * (right - k) + y[right] * (k - left)) / (right - left));
            }
        }
        return least;
    }

    /** Where between the ends a line comes nearest to the graph, which is where it would cut it. */
    private static double nearest(Curve curve, Curve.Line line, int sign, double[] x) {
        Comparator<Double> byGap = Comparator.comparingDouble(at -> sign * (curve.value(at) - height(line, at)));
        double best = Arrays.stream(x, 2, STEPS - 1).boxed().min(byGap).orElseThrow();
        for (double step = (x[1] - x[0]) / 2; step > 1e-12; step /= 2) {
            best = Collections.min(List.of(best - step, best, best + step), byGap);
        }
        return best;
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void inversesEndWhereTheValuesAreTaken(TrueFunction function) {
        Curve curve = function.curve();
        for (int trial = 0; trial < 200; trial++) {
            double[] grid = grid(curve);
            double one = curve.value(grid[random.nextInt(STEPS)]);
            double other = curve.value(grid[random.nextInt(STEPS)]);
            Interval x = inverse(curve, Math.min(one, other), Math.max(one, other), grid[0], grid[STEPS]);
            for (double end : new double[] {x.lower, x.upper}) {
                double y = curve.value(end);
                double wanted = Math.max(Math.min(one, other), Math.min(Math.max(one, other), y));
                assertEquals(wanted, y, 1e-10 * Math.abs(wanted) + 1e-13, one + " and " + other + " at " + end);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, -1e-9", "50, 1.1", "1.852, 1e9", "-1, 1e-20", "-0.3, 7"})
    void aTangentStaysTightOnAHugeRange(String exponent, double at) {
        Curve curve = power(exponent);
        for (double far : new double[] {1e30, 1e300, INFINITY}) {
            Curve.Line line = Objects.requireNonNull(curve.below(at < 0 ? -far : 0, far, at));
            assertClose(curve.value(at), height(line, at), 1e-10);
        }
    }

    @Test
    void aLineThroughOneEndIsFoundHoweverFarTheOtherIs() {
        Curve gas = Curves.of(Elementary.signedPower(Rational.of(2)));
        for (double far : new double[] {1, 1e20, 1e300, INFINITY}) {
            assertClose(2 * Math.sqrt(2) - 3, height(Objects.requireNonNull(gas.below(-1, far, 0)), 0), 1e-8);
            assertClose(3 - 2 * Math.sqrt(2), height(Objects.requireNonNull(gas.above(-far, 1, 0)), 0), 1e-8);
        }
    }

    @Test
    void aBoundedFunctionAlwaysHasALine() {
        assertEquals(new Curve.Line(0, -1, 0), Curves.of(Elementary.SIN).below(-INFINITY, 1e9, 3));
        assertEquals(new Curve.Line(0, 0, 0), Curves.of(Elementary.EXP).below(-INFINITY, INFINITY, -900));
    }

    @Test
    void edgesAndUnitsAreExact() {
        assertRange(0, 1, enclosure(power("0.5"), -3, 1), 0);
        assertRange(1, 1, enclosure(Curves.of(Elementary.EXP), 0, 0), 0);
        assertRange(0, 1, enclosure(Curves.of(Elementary.EXP), -INFINITY, 0), 0);
        assertRange(-INFINITY, 0, enclosure(Curves.of(Elementary.LOG), -1, 1), 0);
        assertRange(0, 3, enclosure(Curves.of(Elementary.ABS), -3, 2), 0);
        assertRange(0, 0, inverse(power("2"), -1, 0, -5, 5), 0);
        assertRange(0, 1, inverse(power("0.5"), -1, 1, -5, 5), 0);
        assertRange(-0.3, 0.3, inverse(Curves.of(Elementary.ABS), 0, 0.3, -5, 5), 0);
        assertTrue(enclosure(Curves.of(Elementary.LOG), -1, 0).isEmpty());
        assertTrue(enclosure(power("-1"), 0, 0).isEmpty());
        assertTrue(inverse(Curves.of(Elementary.EXP), -1, 0, -INFINITY, 3).isEmpty());
    }

    @Test
    void inversesNarrowAcrossPolesOverManyTurnsAndNearUnderflow() {
        assertRange(Math.PI, 1.25 * Math.PI, inverse(Curves.of(Elementary.TAN), 0, 1, 1, 6), 1e-12);
        assertRange(Math.PI / 6, 185 * Math.PI / 6, inverse(Curves.of(Elementary.SIN), 0.5, 2, 0, 100), 1e-12);
        assertTrue(inverse(Curves.of(Elementary.COS), 1.5, 2, 0, INFINITY).isEmpty());
        assertRange(-2, -0.5, inverse(power("-1"), -2, 0, -2, INFINITY), 1e-12);
        assertRange(0, 0, inverse(power("2"), 0, 1e-320, -5, 5), 1e-150);
    }

    private static Curve power(String exponent) {
        return Curves.of(Elementary.power(Rational.parse(exponent)));
    }

    private static double height(Curve.Line line, double x) {
        return line.y() + line.slope() * (x - line.x());
    }

    private static Interval enclosure(Curve curve, double from, double to) {
        Interval y = new Interval();
        curve.enclose(from, to, y);
        return y;
    }

    private static Interval inverse(Curve curve, double least, double most, double from, double to) {
        Interval x = new Interval();
        x.set(from, to);
        curve.invert(least, most, x);
        return x;
    }

    private static void assertRange(double lower, double upper, Interval actual, double slack) {
        assertEquals(lower, actual.lower, slack);
        assertEquals(upper, actual.upper, slack);
    }

    private static void assertClose(double expected, double actual, double share) {
        assertEquals(expected, actual, share * Math.abs(expected));
    }

    @Test
    void theLinesOfABrokenLineAreThoseOfItsConvexHull() {
        Curve curve = Curves.of(Elementary.piecewise(new BrokenLine(
                LongStream.of(0, 1, 2, 3, 4).mapToObj(Rational::of).toList(),
                LongStream.of(0, 3, 1, 4, 4).mapToObj(Rational::of).toList())));
        double[][] hull = {{1, 0.5, 3}, {2, 1, 3.5}, {3, 2.5, 4}};
        for (double[] point : hull) {
            assertEquals(point[1], curve.below(-1, 9, point[0]).y(), 1e-12);
            assertEquals(point[2], curve.above(-1, 9, point[0]).y(), 1e-12);
        }
    }
}
