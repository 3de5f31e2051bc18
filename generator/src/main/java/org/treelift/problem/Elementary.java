package org.treelift.problem;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A function of one real number.
 *
 * @param exponent of a power or a signed power, and otherwise 1
 * @param points of a piecewise linear function, and otherwise null
 */
public record Elementary(
        Kind kind, Rational exponent, @Nullable BrokenLine points) {
    public static final Elementary ABS = new Elementary(Kind.ABS, Rational.ONE);
    public static final Elementary SQRT = power(Rational.of(1, 2));
    public static final Elementary EXP = new Elementary(Kind.EXP, Rational.ONE);
    public static final Elementary LOG = new Elementary(Kind.LOG, Rational.ONE);
    public static final Elementary LOG2 = new Elementary(Kind.LOG2, Rational.ONE);
    public static final Elementary LOG10 = new Elementary(Kind.LOG10, Rational.ONE);
    public static final Elementary SIN = new Elementary(Kind.SIN, Rational.ONE);
    public static final Elementary COS = new Elementary(Kind.COS, Rational.ONE);
    public static final Elementary TAN = new Elementary(Kind.TAN, Rational.ONE);
    public static final Elementary X_LOG_X = new Elementary(Kind.X_LOG_X, Rational.ONE);

    public static final Elementary LOGISTIC = new Elementary(Kind.LOGISTIC, Rational.ONE);
    public static final Elementary ASINH = new Elementary(Kind.ASINH, Rational.ONE);
    public static final Elementary LOG_MEAN = new Elementary(Kind.LOG_MEAN, Rational.ONE);

    public enum Kind {
        ABS,
        /** x^p. It needs x ≥ 0 unless p is whole, and x ≠ 0 if p is negative. */
        POWER,
        /** |x|^p with the sign of x, for p above 1. */
        SIGNED_POWER,
        EXP,
        LOG,
        LOG2,
        LOG10,
        SIN,
        COS,
        TAN,
        /** x·log(x), for x above 0. */
        X_LOG_X,
        /** 1/(1 + exp(−x)). */
        LOGISTIC,
        ASINH,
        /** The logarithmic mean of x and 1 − x, for x between 0 and 1. It is 1/2 where they are equal. */
        LOG_MEAN,
        /** A {@link BrokenLine}. */
        PIECEWISE
    }

    public Elementary(Kind kind, Rational exponent) {
        this(kind, exponent, null);
    }

    public Elementary {
        if ((kind == Kind.PIECEWISE) != (points != null)) {
            throw new IllegalArgumentException("a piecewise function has points, and no other has");
        }

        boolean fits = switch (kind) {
            case POWER -> exponent.signum() != 0 && !exponent.equals(Rational.ONE);
            case SIGNED_POWER -> exponent.compareTo(Rational.ONE) > 0;
            default -> exponent.equals(Rational.ONE);
        };
        if (!fits) {
            throw new IllegalArgumentException(kind + " cannot have the exponent " + exponent);
        }
    }

    /** The exponent is neither 0 nor 1. */
    public static Elementary power(Rational exponent) {
        return new Elementary(Kind.POWER, exponent);
    }

    /** The exponent is above 1. With 2 it is x·|x|. */
    public static Elementary signedPower(Rational exponent) {
        return new Elementary(Kind.SIGNED_POWER, exponent);
    }

    public static Elementary piecewise(BrokenLine points) {
        return new Elementary(Kind.PIECEWISE, Rational.ONE, points);
    }

    /** A word for messages and for the names of auxiliary variables. */
    public String label() {
        return equals(SQRT) ? "sqrt" : kind.name().toLowerCase(Locale.ROOT);
    }
}
