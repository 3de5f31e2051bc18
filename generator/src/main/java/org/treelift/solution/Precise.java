package org.treelift.solution;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.BrokenLine;
import org.treelift.problem.Elementary;
import org.treelift.problem.Rational;

/** Arithmetic and the elementary functions in many more digits than a double has, and over a far wider range. */
final class Precise {
    static final MathContext DIGITS = new MathContext(48);

    /** A sum that keeps fewer than the last few of those digits is zero but for rounding. */
    private static final int TRUSTED_DIGITS = 42;

    /** The functions lose a few digits on their way. */
    private static final MathContext WORKING = new MathContext(DIGITS.getPrecision() + 8);

    /** Beyond this, exp(x) is cut off: towards zero it stays positive, and the other way it passes any double. */
    private static final BigDecimal LARGEST_EXPONENT = BigDecimal.valueOf(1e8);

    /** The argument of a series is halved this often first. */
    private static final int HALVINGS = 8;

    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final BigDecimal LOG_10 =
            new BigDecimal("2.30258509299404568401799145468436420760110148862877297603332790096757");
    private static final BigDecimal TURN =
            new BigDecimal("6.28318530717958647692528676655900576839433879875021164194988918461563");

    /** With more digits before the point, too few of an angle are known. */
    private static final int ANGLE_DIGITS = 20;

    /** @param slope null where it is infinite */
    record Tangent(BigDecimal value, @Nullable BigDecimal slope) {}

    private Precise() {}

    static BigDecimal of(Rational number) {
        BigDecimal top = new BigDecimal(number.numerator());
        return number.isInteger() ? top : divide(top, new BigDecimal(number.denominator()));
    }

    static BigDecimal add(BigDecimal a, BigDecimal b) {
        BigDecimal sum = a.add(b, DIGITS);
        return sum.signum() == 0 || (a.signum() != 0 && order(sum) < order(a) - TRUSTED_DIGITS) ? BigDecimal.ZERO : sum;
    }

    static BigDecimal subtract(BigDecimal a, BigDecimal b) {
        return add(a, b.negate());
    }

    static BigDecimal multiply(BigDecimal a, BigDecimal b) {
        return a.signum() == 0 || b.signum() == 0 ? BigDecimal.ZERO : a.multiply(b, DIGITS);
    }

    static BigDecimal divide(BigDecimal a, BigDecimal b) {
        return divide(a, b, DIGITS);
    }

    /** Division to a precision strips an exact quotient's zeros one by one, which is slow. Division to a scale does not. */
    private static BigDecimal divide(BigDecimal a, BigDecimal b, MathContext digits) {
        return a.signum() == 0
                ? BigDecimal.ZERO
                : a.divide(b, Math.toIntExact(digits.getPrecision() + order(b) - order(a)), RoundingMode.HALF_EVEN);
    }

    /** The number of digits before the point. */
    static long order(BigDecimal number) {
        return (long) number.precision() - number.scale();
    }

    /** Empty outside the function's domain. */
    static Optional<Tangent> apply(Elementary function, BigDecimal x) {
        return Optional.ofNullable(
                switch (function.kind()) {
                    case ABS -> new Tangent(x.abs(), BigDecimal.valueOf(x.signum()));
                    case POWER -> power(x, function.exponent());
                    case SIGNED_POWER -> odd(x, Objects.requireNonNull(power(x.abs(), function.exponent())));
                    case EXP -> exponential(x);
                    case LOG -> logarithm(x, BigDecimal.ONE);
                    case LOG2 -> logarithm(x, log(TWO));
                    case LOG10 -> logarithm(x, LOG_10);
                    case SIN, COS, TAN -> order(x) > ANGLE_DIGITS ? null : ofAngle(function.kind(), x);
                    case X_LOG_X ->
                        x.signum() <= 0 ? null : new Tangent(multiply(x, log(x)), add(log(x), BigDecimal.ONE));
                    case LOGISTIC -> logistic(x);
                    case ASINH -> odd(x, inverseSinh(x.abs()));
                    case LOG_MEAN -> logMean(x, subtract(BigDecimal.ONE, x));
                    case PIECEWISE -> piecewise(Objects.requireNonNull(function.points()), x);
                });
    }

    private static @Nullable Tangent piecewise(BrokenLine line, BigDecimal x) {
        if (x.compareTo(of(line.from())) < 0 || x.compareTo(of(line.to())) > 0) {
            return null;
        }
        int k = 0;
        while (k + 1 < line.segments() && x.compareTo(of(line.xs().get(k + 1))) >= 0) {
            k++;
        }
        BigDecimal slope = of(line.slope(k));
        return new Tangent(
                add(
                        of(line.ys().get(k)),
                        multiply(slope, subtract(x, of(line.xs().get(k))))),
                slope);
    }

    private static Tangent odd(BigDecimal x, Tangent ofSize) {
        return x.signum() < 0 ? new Tangent(ofSize.value.negate(), ofSize.slope) : ofSize;
    }

    private static @Nullable Tangent power(BigDecimal x, Rational p) {
        if (x.signum() == 0) {
            return p.signum() < 0 ? null : new Tangent(x, p.compareTo(Rational.ONE) > 0 ? x : null);
        }
        if (x.signum() < 0 && !p.isInteger()) {
            return null;
        }
        boolean modest = Math.abs(p.doubleValue() * (Math.abs((double) order(x)) + 1)) < LARGEST_EXPONENT.doubleValue();
        BigDecimal value;
        if (p.isInteger() && modest) {
            value = x.pow((int) p.longValueExact(), DIGITS);
        } else {
            BigDecimal size = exp(of(p).multiply(log(x.abs()), WORKING));
            value = x.signum() < 0 && p.numerator().testBit(0) ? size.negate() : size;
        }
        return new Tangent(value, divide(multiply(of(p), value), x));
    }

    private static Tangent exponential(BigDecimal x) {
        BigDecimal value = exp(x);
        return new Tangent(value, value);
    }

    private static @Nullable Tangent logarithm(BigDecimal x, BigDecimal logOfBase) {
        return x.signum() <= 0
                ? null
                : new Tangent(divide(log(x), logOfBase), divide(BigDecimal.ONE, multiply(x, logOfBase)));
    }

    private static Tangent logistic(BigDecimal x) {
        BigDecimal odds = exp(x.negate());
        BigDecimal value = divide(BigDecimal.ONE, add(BigDecimal.ONE, odds));
        return new Tangent(value, multiply(multiply(value, value), odds));
    }

    private static Tangent inverseSinh(BigDecimal x) {
        BigDecimal root = add(multiply(x, x), BigDecimal.ONE).sqrt(DIGITS);
        return new Tangent(log(add(x, root)), divide(BigDecimal.ONE, root));
    }

    private static @Nullable Tangent logMean(BigDecimal a, BigDecimal b) {
        if (a.signum() <= 0 || b.signum() <= 0) {
            return null;
        }
        BigDecimal logRatio = log(divide(a, b));
        if (logRatio.signum() == 0) {
            return new Tangent(HALF, BigDecimal.ZERO);
        }
        BigDecimal value = divide(subtract(a, b), logRatio);
        return new Tangent(value, divide(subtract(TWO, divide(value, multiply(a, b))), logRatio));
    }

    private static Tangent ofAngle(Elementary.Kind kind, BigDecimal x) {
        BigDecimal angle =
                order(x) <= 0 ? x : x.subtract(TURN.multiply(x.divide(TURN, 0, RoundingMode.HALF_EVEN)), WORKING);
        BigDecimal step = angle.multiply(angle, WORKING).negate();
        BigDecimal sine = series(angle, k -> step.divide(BigDecimal.valueOf(2L * k * (2 * k + 1)), WORKING));
        BigDecimal cosine = series(BigDecimal.ONE, k -> step.divide(BigDecimal.valueOf(2L * k * (2 * k - 1)), WORKING));
        return switch (kind) {
            case SIN -> new Tangent(sine, cosine);
            case COS -> new Tangent(cosine, sine.negate());
            default -> new Tangent(divide(sine, cosine), divide(BigDecimal.ONE, multiply(cosine, cosine)));
        };
    }

    private static BigDecimal exp(BigDecimal given) {
        BigDecimal x = given.min(LARGEST_EXPONENT).max(LARGEST_EXPONENT.negate());
        int tens = (int) Math.rint(x.doubleValue() / LOG_10.doubleValue());
        BigDecimal rest =
                x.subtract(LOG_10.multiply(BigDecimal.valueOf(tens)), WORKING).multiply(HALF.pow(HALVINGS), WORKING);
        BigDecimal value = series(BigDecimal.ONE, k -> divide(rest, BigDecimal.valueOf(k), WORKING));
        return value.pow(1 << HALVINGS, WORKING).scaleByPowerOfTen(tens);
    }

    /** A guess y from doubles, and the series of log(x/exp(y)), which needs three terms. */
    private static BigDecimal log(BigDecimal x) {
        int tens = Math.abs(order(x)) > 1 ? (int) order(x) : 0;
        BigDecimal near = x.scaleByPowerOfTen(-tens);
        BigDecimal guess = BigDecimal.valueOf(StrictMath.log(near.doubleValue()));
        BigDecimal miss = near.multiply(exp(guess.negate()), WORKING).subtract(BigDecimal.ONE, WORKING);
        BigDecimal rest =
                series(miss, k -> miss.multiply(BigDecimal.valueOf(-k)).divide(BigDecimal.valueOf(k + 1L), WORKING));
        return guess.add(rest, WORKING).add(LOG_10.multiply(BigDecimal.valueOf(tens)), WORKING);
    }

    /** The sum of terms that are each the one before times a ratio, until they no longer count. */
    private static BigDecimal series(BigDecimal first, IntFunction<BigDecimal> ratio) {
        BigDecimal sum = first;
        BigDecimal term = first;
        for (int k = 1; term.signum() != 0 && order(term) > order(first) - WORKING.getPrecision(); k++) {
            term = term.multiply(ratio.apply(k), WORKING);
            sum = sum.add(term, WORKING);
        }
        return sum;
    }
}
