package org.treelift.format.pip;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.Uses;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;

/** Finds what no polynomial rows can say, and names each place once. */
final class Refusals {
    private final Set<Diagnostic> errors = new LinkedHashSet<>();
    private final Uses uses = new Uses(this::check);
    private String owner = "";
    private Origin place = Origin.NONE;

    private Refusals() {}

    /** @param strict the places of the model's strict inequalities on real variables */
    static void check(Problem model, List<Origin> strict) {
        Refusals refusals = new Refusals();
        refusals.enter("the objective", model.objective().origin())
                .add(model.objective().value());
        for (Constraint constraint : model.constraints()) {
            constraint.visit(
                    row -> {},
                    oracle -> {},
                    statement ->
                            refusals.enter(statement.name(), statement.origin()).add(statement.condition()));
        }
        for (Origin origin : strict) {
            refusals.errors.add(error(
                    origin,
                    "a strict inequality on real variables, which the 'else' of a test on them is too,",
                    "state the cases with 'or', and let them share their border"));
        }
        if (!refusals.errors.isEmpty()) {
            throw new TreeliftException(Status.INVALID, List.copyOf(refusals.errors));
        }
    }

    /** A power needs its exponent's numerator and denominator as degrees. */
    static void checkDegree(Rational exponent, Origin origin) {
        if (isTooHigh(exponent)) {
            throw new TreeliftException(Status.INVALID, List.of(tooHigh(exponent, "", origin)));
        }
    }

    private Uses enter(String name, Origin origin) {
        owner = name;
        place = origin;
        return uses;
    }

    private void check(Expression.Call call) {
        Elementary function = call.function();
        Origin origin = call.origin().equals(Origin.NONE) ? place : call.origin();
        String where = origin.line() > 0 ? "" : " in " + owner;
        switch (function.kind()) {
            case ABS, POWER, SIGNED_POWER, PIECEWISE -> {
                if (isTooHigh(function.exponent())) {
                    errors.add(tooHigh(function.exponent(), where, origin));
                }
            }
            default ->
                errors.add(error(
                        origin,
                        (function.equals(Elementary.X_LOG_X) ? "log" : function.label()) + where,
                        "PIP has only polynomials; solve and generate take the model as it is"));
        }
    }

    private static boolean isTooHigh(Rational exponent) {
        return exponent.numerator().abs().max(exponent.denominator()).compareTo(BigInteger.valueOf(Terms.MAX_DEGREE))
                > 0;
    }

    private static Diagnostic tooHigh(Rational exponent, String where, Origin origin) {
        return error(
                origin,
                "the power " + exponent + where,
                "it would need a degree above " + Terms.MAX_DEGREE + "; use an exponent with fewer digits");
    }

    private static Diagnostic error(Origin origin, String what, String hint) {
        return Diagnostic.error("pip-inexpressible", origin, what + " cannot be written exactly in PIP", hint);
    }
}
