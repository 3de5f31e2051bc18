package org.treelift.presolve.flattening;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Condition;
import org.treelift.problem.Constraint;
import org.treelift.problem.Elementary;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * Rewrites a model with polynomial rows and {@link Application}s of functions to single variables, as in Smith and
 * Pantelides (1999). Equal subexpressions share one auxiliary variable.
 *
 * <p>Every feasible point of the model extends to one of the flat problem with the same objective. The converse fails only
 * where a strict inequality is an equation, or a quotient is 0/0. So the flat problem gives bounds, and points are
 * verified in the model.
 */
public final class Flattening {
    /** A larger bound counts as none, since products of a few such numbers overflow. */
    public static final double LARGEST = 1e100;

    private static final Pattern IMPLIED = Pattern.compile(".*\\." + Scope.EXTREME + "\\d+");

    final Auxiliaries flat;
    final Factoring factoring;
    final Idioms idioms;
    final Totality totality = new Totality();

    private final Problem model;
    private final Map<Polynomial, Scope> scopes = new HashMap<>();
    private final List<Diagnostic> undefined = new ArrayList<>();

    private Flattening(Problem model, Box ranges) {
        this.model = model;
        flat = new Auxiliaries(model, ranges.copy());
        idioms = new Idioms(flat::range);
        factoring = new Factoring(
                flat,
                !model.isPolynomial()
                        || IntStream.range(0, ranges.size()).anyMatch(j -> Double.isInfinite(ranges.width(j))));
    }

    /** The flat problem. A polynomial model stays as it is. */
    public static Problem of(Problem model) {
        return model.isPolynomial() ? model : factored(model, Box.of(model.variables()));
    }

    /**
     * The same, but a polynomial model too keeps the factored forms that bound it better.
     *
     * @param ranges hold every point that meets the model's bounds and rows
     */
    public static Problem factored(Problem model, Box ranges) {
        return new Flattening(model, ranges).run();
    }

    /** An error for each function that is undefined throughout the bounds of its variables. */
    public static List<Diagnostic> undefinedFunctions(Problem model) {
        if (model.isPolynomial()) {
            return List.of();
        }
        Box box = Box.of(model.variables());
        Probe probe = new Probe(box);
        List<Constraint> doubtful = model.constraints().stream()
                .filter(constraint ->
                        constraint.match(row -> false, oracle -> false, statement -> !probe.of(statement.condition())))
                .toList();
        if (doubtful.isEmpty() && Double.isFinite(probe.of(model.objective().value()))) {
            return List.of();
        }
        Flattening flattening = new Flattening(model.withConstraints(doubtful), box);
        flattening.run();
        return flattening.undefined;
    }

    /** A variable of a flat problem in words that its user knows: its name, or the part of a constraint that it stands for. */
    public static String describe(Problem flat, int j) {
        String name = flat.variable(j).name();
        if (j < flat.model().variables().size()) {
            return name;
        }
        int dot = name.lastIndexOf('.');
        String role = Auxiliaries.asWritten(name.substring(
                dot + 1,
                name.length()
                        - Integer.toString(j - flat.model().variables().size() + 1)
                                .length()));
        String owner = dot == 0 ? "the objective" : name.substring(0, dot);
        return (role.equals("part") ? "an inner term" : "the " + role) + " in " + owner;
    }

    /** Whether a row of a flat problem only repeats what the definitions of its variables say. */
    public static boolean isImplied(Constraint row) {
        return IMPLIED.matcher(row.name()).matches();
    }

    private Problem run() {
        Scope always = scope(Polynomial.ONE);
        for (Constraint constraint : model.constraints()) {
            flat.workFor(constraint.name(), constraint.origin());
            constraint.visit(row -> flat.add(row.withBody(leaf(row.body()))), flat::add, statement -> {
                if (statement.condition() instanceof Condition.Comparison comparison) {
                    flat.add(new Row(
                            statement.name(),
                            comparison.lower(),
                            always.value(comparison.body()),
                            comparison.upper(),
                            statement.origin()));
                } else {
                    always.of(statement.condition()).require(true);
                }
            });
        }
        flat.workFor(model.objective().name(), model.objective().origin());
        return flat.problem(always.value(model.objective().value()));
    }

    Scope scope(Polynomial guard) {
        return scopes.computeIfAbsent(guard, key -> new Scope(this, guard));
    }

    Polynomial leaf(Polynomial polynomial) {
        return polynomial.degree() < 2 ? polynomial : factoring.of(polynomial);
    }

    void undefined(Elementary function, Interval argument, Origin origin) {
        boolean power = function.kind() == Elementary.Kind.POWER && !function.equals(Elementary.SQRT);
        String name = power ? "the power " + function.exponent() : Auxiliaries.asWritten(function.label());
        String message = function.exponent().equals(Rational.of(-1))
                ? "this divides by zero wherever its variables are within their bounds"
                : function.points() != null
                        ? "piecewise is undefined wherever its variables are within their bounds: its points run from %s to %s"
                                .formatted(
                                        function.points().from(),
                                        function.points().to())
                        : "%s is undefined wherever its variables are within their bounds: its argument is at most %s"
                                .formatted(
                                        name, new BigDecimal(argument.upper, new MathContext(6)).stripTrailingZeros());
        undefined.add(Diagnostic.error("undefined-function", origin, message, "correct the bounds, or the argument"));
    }
}
