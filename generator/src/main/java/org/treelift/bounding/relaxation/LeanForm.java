package org.treelift.bounding.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.treelift.bounding.cut.CutFamilies;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Constraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.proof.Lemmas;

/**
 * A problem with far fewer products, for as long as integrality is what holds the bound down. Rows that a binary variable
 * switches are written with a big-M, and cones are left to their tangents.
 *
 * @param cones the rows that the problem no longer has. Only their convex sides count
 * @param proofs of the rows with a big-M
 */
public record LeanForm(Problem problem, List<Row> cones, List<Consumer<Lemmas>> proofs) {

    /** It must lose this share of the products, to be worth its weaker bound. */
    private static final double LEAST_SAVING = 0.6;

    public static Optional<LeanForm> of(Problem problem) {
        if (problem.variables().stream().noneMatch(variable -> variable.integer() && !variable.isFixed())) {
            return Optional.empty();
        }
        Box box = Box.of(problem.variables());
        List<Constraint> kept = new ArrayList<>();
        List<Row> cones = new ArrayList<>();
        List<Consumer<Lemmas>> proofs = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            constraint.visitFlat(
                    row -> {
                        if (CutFamilies.isCone(problem, row)) {
                            cones.add(row);
                        } else {
                            kept.addAll(withBigM(problem, box, row, proofs).orElse(List.of(row)));
                        }
                    },
                    kept::add,
                    kept::add);
        }
        Problem lean = problem.withConstraints(kept);
        return products(lean) < (1 - LEAST_SAVING) * products(problem)
                ? Optional.of(new LeanForm(lean, cones, proofs))
                : Optional.empty();
    }

    private static int products(Problem problem) {
        return (int) Stream.concat(
                        problem.rows().stream().map(Row::body),
                        Stream.of(problem.objective().body()))
                .flatMap(body -> body.terms().stream())
                .map(Polynomial.Term::monomial)
                .filter(monomial -> monomial.degree() > 1)
                .distinct()
                .count();
    }

    /** Of a row that always holds at one value of a binary variable, and is linear at the other. */
    private static Optional<List<Row>> withBigM(Problem problem, Box box, Row row, List<Consumer<Lemmas>> proofs) {
        int[] factors = row.body().degree() != 2
                ? new int[0]
                : row.body().terms().stream()
                        .map(Polynomial.Term::monomial)
                        .filter(monomial -> monomial.degree() == 2)
                        .findFirst()
                        .orElseThrow()
                        .variables();
        for (int z : factors) {
            for (int off = 0;
                    off < 2 && problem.variable(z).isBinary() && row.body().degree(j -> j == z) == 1;
                    off++) {
                Polynomial idle = at(row.body(), z, off);
                Polynomial active = at(row.body(), z, 1 - off);
                if (idle.isConstant() && row.admits(idle.constantTerm()) && active.degree() <= 1) {
                    Polynomial isOff = off == 1 ? Polynomial.variable(z) : Polynomial.ONE.minus(Polynomial.variable(z));
                    Interval range = Interval.of(active, box);
                    Optional<List<Row>> rows = switched(row, active, range, isOff);
                    for (Row bigM : rows.orElse(List.of())) {
                        int sign = bigM.lower() == null ? -1 : 1;
                        Rational end = Rational.exactly(sign > 0 ? range.lower : range.upper);
                        proofs.add(lemmas -> lemmas.switched(
                                bigM, row, sign, Polynomial.ONE.minus(isOff), active, idle.constantTerm(), end));
                    }
                    return rows;
                }
            }
        }
        return Optional.empty();
    }

    private static Polynomial at(Polynomial body, int z, int value) {
        return body.substitute(j -> j == z ? Polynomial.constant(Rational.of(value)) : Polynomial.variable(j));
    }

    private static Optional<List<Row>> switched(Row row, Polynomial body, Interval range, Polynomial isOff) {
        if (!Double.isFinite(range.upper - range.lower)) {
            return Optional.empty();
        }
        List<Row> rows = new ArrayList<>();
        Rational lower = row.lower();
        Rational upper = row.upper();
        if (lower != null && range.lower < lower.roundedUp()) {
            rows.add(new Row(
                    row.name(),
                    lower,
                    body.plus(isOff.times(lower.subtract(Rational.exactly(range.lower)))),
                    null,
                    row.origin()));
        }
        if (upper != null && range.upper > upper.roundedDown()) {
            rows.add(new Row(
                    row.name(),
                    null,
                    body.plus(isOff.times(upper.subtract(Rational.exactly(range.upper)))),
                    upper,
                    row.origin()));
        }
        return Optional.of(rows);
    }
}
