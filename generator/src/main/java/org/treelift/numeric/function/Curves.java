package org.treelift.numeric.function;

import java.util.Objects;
import org.treelift.problem.Elementary;

/** The curve of each function. */
public final class Curves {
    private Curves() {}

    public static Curve of(Elementary function) {
        return switch (function.kind()) {
            case ABS -> new Absolute();
            case POWER -> Power.of(function.exponent());
            case SIGNED_POWER -> new Power(function.exponent(), Power.Symmetry.ODD);
            case EXP -> new Exponential();
            case LOG -> new Logarithm(1);
            case LOG2 -> new Logarithm(StrictMath.log(2));
            case LOG10 -> new Logarithm(StrictMath.log(10));
            case SIN -> new Wave(false);
            case COS -> new Wave(true);
            case TAN -> new Tangent();
            case X_LOG_X -> new XLogX();
            case LOGISTIC -> new Logistic();
            case ASINH -> new InverseSinh();
            case LOG_MEAN -> new LogMean();
            case PIECEWISE -> new Polyline(Objects.requireNonNull(function.points()));
        };
    }
}
