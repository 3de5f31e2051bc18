package org.treelift.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Application;
import org.treelift.problem.Constraint;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** Finds the fact that a constraint of a searched problem is, whatever its units and its scale. Thread-safe. */
final class Premises {
    /** A row as a multiple of its body with the first coefficient 1, and the sides of that. */
    record Known(
            int fact,
            Rational lead,
            @Nullable Rational lower,
            @Nullable Rational upper) {
        boolean implies(Known other) {
            return (other.lower == null || (lower != null && lower.compareTo(other.lower) >= 0))
                    && (other.upper == null || (upper != null && upper.compareTo(other.upper) <= 0));
        }
    }

    /** A row is at most {@code factor} times this fact. */
    record Multiple(int fact, Rational factor) {}

    private final Map<Polynomial, List<Known>> rows = new HashMap<>();
    private final Map<List<Object>, Integer> others = new HashMap<>();

    synchronized void add(Constraint constraint, int number, Units units) {
        constraint.visitFlat(
                row -> {
                    Polynomial body = units.of(row.body());
                    rows.computeIfAbsent(monic(body), key -> new ArrayList<>(1)).add(known(number, row, body));
                },
                oracle -> others.put(key(oracle, units), number),
                application -> others.put(key(application, units), number));
    }

    private static Rational lead(Polynomial body) {
        return body.isConstant() ? Rational.ONE : body.terms().get(0).coefficient();
    }

    private static Polynomial monic(Polynomial body) {
        return body.times(Rational.ONE.divide(lead(body)));
    }

    private static Known known(int fact, Row row, Polynomial body) {
        Rational lead = lead(body);
        Rational first = row.lower() == null ? null : row.lower().divide(lead);
        Rational second = row.upper() == null ? null : row.upper().divide(lead);
        return lead.signum() > 0 ? new Known(fact, lead, first, second) : new Known(fact, lead, second, first);
    }

    private static List<Object> key(OracleConstraint oracle, Units units) {
        return List.of(
                oracle.name(),
                Arrays.stream(oracle.scope()).map(units::variable).boxed().toList());
    }

    private static List<Object> key(Application application, Units units) {
        return List.of(
                units.variable(application.result()), application.function(), units.variable(application.argument()));
    }

    /** Of several, one whose factor a double holds. */
    synchronized Optional<Multiple> find(Row row, Units units) {
        Polynomial body = units.of(row.body());
        Known wanted = known(0, row, body);
        return rows.getOrDefault(monic(body), List.of()).stream()
                .filter(known -> known.implies(wanted))
                .map(known -> new Multiple(known.fact, wanted.lead.divide(known.lead)))
                .min(Comparator.comparing(multiple -> multiple.factor.roundedDown() != multiple.factor.roundedUp()));
    }

    Multiple require(Row row, Units units) {
        return find(row, units)
                .orElseThrow(() -> new IllegalStateException("the certificate lacks the row " + row.name()));
    }

    Reason.Fact of(Row row, Units units) {
        Multiple multiple = require(row, units);
        return new Reason.Fact(multiple.fact, multiple.factor.doubleValue());
    }

    synchronized int numberOf(Constraint constraint, Units units) {
        return constraint.matchFlat(
                row -> require(row, units).fact,
                oracle -> others.getOrDefault(key(oracle, units), -1),
                application -> Objects.requireNonNull(others.get(key(application, units))));
    }
}
