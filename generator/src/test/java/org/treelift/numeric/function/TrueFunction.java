package org.treelift.numeric.function;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Stream;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Elementary;
import org.treelift.problem.Rational;

/** A function to 40 digits, by a library that shares nothing with the curves. */
record TrueFunction(Elementary function) {
    static final MathContext DIGITS = new MathContext(40);

    /** Enough to reduce the largest double to one turn. */
    private static final BigDecimal TURN =
            BigDecimalMath.pi(new MathContext(400)).multiply(BigDecimal.valueOf(2));

    /** Its exponential is beyond any product of doubles, and so compares as any larger one does. */
    private static final BigDecimal SATURATED = BigDecimal.valueOf(2000);

    static Stream<TrueFunction> all() {
        return Stream.of(
                        Stream.of(Elementary.ABS, Elementary.EXP, Elementary.LOG, Elementary.LOG2, Elementary.LOG10),
                        Stream.of(Elementary.SIN, Elementary.COS, Elementary.TAN, Elementary.X_LOG_X),
                        Stream.of(Elementary.LOGISTIC, Elementary.ASINH, Elementary.LOG_MEAN),
                        Stream.of("1.852", "0.5", "1/3", "-1", "-2", "-0.3", "2", "3", "1e-3", "50")
                                .map(p -> Elementary.power(Rational.parse(p))),
                        Stream.of("2", "1.852", "1.001").map(p -> Elementary.signedPower(Rational.parse(p))))
                .flatMap(functions -> functions)
                .map(TrueFunction::new);
    }

    Curve curve() {
        return Curves.of(function);
    }

    boolean isDefinedAt(double x) {
        Rational p = function.exponent();
        return switch (function.kind()) {
            case LOG, LOG2, LOG10, X_LOG_X -> x > 0;
            case LOG_MEAN -> x > 0 && x < 1;
            case PIECEWISE -> x >= -7 && x <= 7.5;
            case POWER -> x == 0 ? p.signum() > 0 : x > 0 || p.isInteger();
            default -> true;
        };
    }

    BigDecimal at(double x) {
        return at(new BigDecimal(x));
    }

    BigDecimal at(BigDecimal x) {
        return switch (function.kind()) {
            case ABS -> x.abs();
            case EXP -> exp(x);
            case LOG -> log(x);
            case LOG2 -> log(x).divide(log(BigDecimal.valueOf(2)), DIGITS);
            case LOG10 -> log(x).divide(log(BigDecimal.TEN), DIGITS);
            case X_LOG_X -> x.multiply(log(x), DIGITS);
            case SIN -> BigDecimalMath.sin(reduced(x), DIGITS);
            case COS -> BigDecimalMath.cos(reduced(x), DIGITS);
            case TAN -> BigDecimalMath.tan(reduced(x), DIGITS);
            case SIGNED_POWER -> power(x.abs()).multiply(BigDecimal.valueOf(x.signum()));
            case POWER -> power(x);
            case LOGISTIC -> BigDecimal.ONE.divide(BigDecimal.ONE.add(exp(x.negate())), DIGITS);
            case ASINH -> inverseSinh(x.abs()).multiply(BigDecimal.valueOf(x.signum()));
            case LOG_MEAN -> logMean(x, BigDecimal.ONE.subtract(x));
            case PIECEWISE -> kinked(x);
        };
    }

    /** With corners that no double has, beside others that the tests sample. */
    static TrueFunction brokenLine() {
        return new TrueFunction(Elementary.piecewise(new BrokenLine(
                Stream.of("-7", "-1", "1e-20", "1/3", "2", "2.1", "7.5")
                        .map(Rational::parse)
                        .toList(),
                Stream.of("3", "-0.1", "0", "1000/7", "5", "5", "-1e6")
                        .map(Rational::parse)
                        .toList())));
    }

    /** Each segment adds the share of its rise that lies before x. */
    private BigDecimal kinked(BigDecimal x) {
        BrokenLine line = function.points();
        Rational at = Rational.of(x);
        Rational y = line.ys().get(0);
        for (int k = 1; k < line.xs().size(); k++) {
            Rational width = line.xs().get(k).subtract(line.xs().get(k - 1));
            Rational share = at.subtract(line.xs().get(k - 1))
                    .divide(width)
                    .max(Rational.ZERO)
                    .min(Rational.ONE);
            y = y.add(share.multiply(line.ys().get(k).subtract(line.ys().get(k - 1))));
        }
        return new BigDecimal(y.numerator()).divide(new BigDecimal(y.denominator()), DIGITS);
    }

    private BigDecimal power(BigDecimal x) {
        Rational p = function.exponent();
        if (p.isInteger()) {
            return x.round(DIGITS).pow((int) p.longValueExact(), DIGITS);
        }
        return x.signum() == 0
                ? x
                : exp(log(x).multiply(new BigDecimal(p.numerator())).divide(new BigDecimal(p.denominator()), DIGITS));
    }

    private static BigDecimal inverseSinh(BigDecimal x) {
        MathContext more = new MathContext(80);
        return x.doubleValue() < 1e-25
                ? x
                : BigDecimalMath.log(x.add(x.pow(2).add(BigDecimal.ONE).sqrt(more), more), more)
                        .round(DIGITS);
    }

    private static BigDecimal logMean(BigDecimal a, BigDecimal b) {
        return a.compareTo(b) == 0 ? a : a.subtract(b).divide(log(a.divide(b, new MathContext(60))), DIGITS);
    }

    private static BigDecimal exp(BigDecimal x) {
        return BigDecimalMath.exp(x.min(SATURATED).max(SATURATED.negate()).round(DIGITS), DIGITS);
    }

    private static BigDecimal log(BigDecimal x) {
        return BigDecimalMath.log(x.round(new MathContext(60)), DIGITS);
    }

    private static BigDecimal reduced(BigDecimal x) {
        return x.remainder(TURN).round(DIGITS);
    }

    /** How far a line lies above the graph's point (x, y), without rounding. */
    static BigDecimal excess(Curve.Line line, double x, BigDecimal y) {
        return new BigDecimal(x)
                .subtract(new BigDecimal(line.x()))
                .multiply(new BigDecimal(line.slope()))
                .add(new BigDecimal(line.y()))
                .subtract(y);
    }

    @Override
    public String toString() {
        return function.label() + " " + function.exponent();
    }
}
