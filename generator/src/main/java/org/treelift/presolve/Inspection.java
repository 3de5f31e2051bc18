package org.treelift.presolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Constraint;
import org.treelift.problem.LeafMap;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/** Finds what makes a well-formed problem unusable, without building any table. */
public final class Inspection {
    /** Integers stay exact in a double below this. */
    private static final Rational MAX_INTEGER = Rational.of(1L << 53);
    /** Products of a few numbers below this do not overflow. */
    private static final double MAX_MAGNITUDE = 1e100;

    /** An imported file has no declarations to group its rows by, so one slip may repeat on every line. */
    private static final int MAX_REPORTED = 100;

    private Inspection() {}

    public static List<Diagnostic> of(Problem given) {
        Problem problem = Widening.ofBounds(given);
        List<Diagnostic> found = new ArrayList<>();
        problem.variables().forEach(variable -> {
            checkRange(variable, found);
            checkSize(variable, found);
        });
        for (Constraint constraint : problem.constraints()) {
            constraint.visit(
                    row -> checkCoefficients(row.name(), row.body(), row.origin(), found),
                    oracle -> checkScope(oracle, problem, found),
                    statement -> LeafMap.leaves(statement.condition())
                            .forEach(leaf -> checkCoefficients(
                                    statement.name(), leaf.withoutConstant(), statement.origin(), found)));
        }
        checkCoefficients(
                "the objective", problem.objective().body(), problem.objective().origin(), found);
        if (problem.objective().rest() != null) {
            LeafMap.leaves(problem.objective().rest().atMost(0))
                    .forEach(leaf -> checkCoefficients(
                            "the objective",
                            leaf.withoutConstant(),
                            problem.objective().origin(),
                            found));
        }
        if (found.isEmpty()) {
            found.addAll(Flattening.undefinedFunctions(problem));
        }
        return onePerPlace(found);
    }

    /** What is legal but seldom meant, in a problem without errors. It takes time linear in the terms. */
    public static List<Diagnostic> warnings(Problem problem) {
        return onePerPlace(RowAdvice.on(Widening.ofRows(problem)));
    }

    /** An indexed declaration would repeat its fault for every index. */
    private static List<Diagnostic> onePerPlace(List<Diagnostic> found) {
        Set<String> seen = new HashSet<>();
        return found.stream()
                .filter(diagnostic ->
                        diagnostic.origin().line() == 0 || seen.add(diagnostic.code() + diagnostic.origin()))
                .limit(MAX_REPORTED)
                .toList();
    }

    private static void checkRange(Variable variable, List<Diagnostic> found) {
        if (variable.isBounded()
                && (variable.integer() ? variable.min().ceil() : variable.min()).compareTo(variable.max()) > 0) {
            found.add(Diagnostic.error(
                    "empty-range",
                    variable.origin(),
                    "%s has no %s in [%s, %s]"
                            .formatted(
                                    variable.name(),
                                    variable.integer() ? "integer" : "value",
                                    variable.min(),
                                    variable.max()),
                    "correct its bounds"));
        }
    }

    private static void checkSize(Variable variable, List<Diagnostic> found) {
        Rational reach = Stream.of(variable.lower(), variable.upper())
                .filter(Objects::nonNull)
                .map(Rational::abs)
                .reduce(Rational.ZERO, Rational::max);
        if (variable.integer() ? reach.compareTo(MAX_INTEGER) >= 0 : reach.doubleValue() > MAX_MAGNITUDE) {
            found.add(Diagnostic.error(
                    "number-too-large",
                    variable.origin(),
                    "the bounds of " + variable.name() + " pass " + (variable.integer() ? "2^53" : "1e100"),
                    "declare tighter bounds or none, or change its unit"));
        }
    }

    private static void checkCoefficients(String name, Polynomial body, Origin origin, List<Diagnostic> found) {
        for (Polynomial.Term term : body.terms()) {
            double magnitude = Math.abs(term.coefficient().doubleValue());
            if (magnitude > MAX_MAGNITUDE || magnitude < 1 / MAX_MAGNITUDE) {
                found.add(Diagnostic.error(
                        "coefficient-out-of-range",
                        origin,
                        "a coefficient of " + name + " is outside 1e-100 to 1e100 in size",
                        "rescale it"));
                return;
            }
        }
    }

    private static void checkScope(Constraint oracle, Problem problem, List<Diagnostic> found) {
        for (int j : oracle.scope()) {
            if (!problem.variable(j).integer()) {
                found.add(Diagnostic.error(
                        "real-in-oracle",
                        oracle.origin(),
                        oracle.name() + " is an oracle constraint, but "
                                + problem.variable(j).name() + " is real",
                        "make it an integer, or write the constraint as a polynomial"));
            }
        }
    }
}
