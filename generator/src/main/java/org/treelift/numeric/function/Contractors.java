package org.treelift.numeric.function;

import java.util.ArrayList;
import java.util.List;
import org.treelift.numeric.interval.Contractor;
import org.treelift.numeric.interval.Propagator;
import org.treelift.numeric.interval.RowContractor;
import org.treelift.problem.Application;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Problem;

/** The contractors of a flat problem. Oracles have none. */
public final class Contractors {
    /** A checker's series are less sharp than our library, but not by this share. */
    private static final double ROOM = 0x1p-39;

    private Contractors() {}

    /** What a step of a certificate leaves free around a value of a function, at an argument of at most this size. */
    public static double room(Elementary function, double value, double argument) {
        // The error of a reduced angle is absolute. Far out, nothing but the range of a wave is used.
        double angle = 1 + Math.min(argument, 1e9) / 64;
        double size = switch (function.kind()) {
            case SIN, COS -> angle;
            case TAN -> angle * (1 + value * value);
            default -> Math.abs(value);
        };
        return Double.isFinite(value) ? ROOM * size : 0;
    }

    public static Contractor of(Application application) {
        return new CurveContractor(application, false);
    }

    /** In the order of the constraints, and then {@code more}. */
    public static Propagator propagator(Problem problem, Contractor... more) {
        return propagator(problem, false, more);
    }

    /** One that is {@code checked} makes only moves that a certificate can prove. */
    public static Propagator propagator(Problem problem, boolean checked, Contractor... more) {
        List<Contractor> all = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            constraint.visitFlat(
                    row -> all.add(new RowContractor(row, checked)),
                    oracle -> {},
                    application -> all.add(new CurveContractor(application, checked)));
        }
        all.addAll(List.of(more));
        return new Propagator(problem.variables(), all);
    }
}
