package org.treelift.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.treelift.numeric.interval.RowContractor;
import org.treelift.presolve.Bounds;
import org.treelift.problem.Constraint;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.proof.Certificate;
import org.treelift.proof.Lemmas;

/** The part of {@link Presolve} that a certificate can follow: it substitutes fixed variables, and drops the rows that bounds imply. */
final class ProvedPresolve {
    private static final int MAX_ROUNDS = 10;

    private final Problem flat;
    private final RootBox root;
    private final Lemmas lemmas;
    private final Map<Integer, Polynomial> values = new HashMap<>();

    private ProvedPresolve(Problem flat, RootBox root, Lemmas lemmas) {
        this.flat = flat;
        this.root = root;
        this.lemmas = lemmas;
    }

    /** In the root's box, which is finite and may shrink on the way. Empty if that has left no point. */
    static Optional<Problem> of(Problem flat, RootBox root, Certificate certificate, BooleanSupplier stop) {
        ProvedPresolve presolve =
                new ProvedPresolve(flat, root, certificate.root().lemmas());
        presolve.noteFixed();
        List<Constraint> constraints = flat.constraints();
        for (int round = 0, known = -1;
                round < MAX_ROUNDS && presolve.values.size() > known && !stop.getAsBoolean();
                round++) {
            known = presolve.values.size();
            constraints = presolve.reduced(constraints);
        }
        if (root.isEmpty()) {
            return Optional.empty();
        }
        Polynomial cost = flat.objective().minimand();
        Polynomial simpler = presolve.substitute(cost);
        if (!simpler.equals(cost)) {
            presolve.lemmas.substituted(
                    Lemmas.zero(simpler.minus(cost)), Lemmas.zero(Polynomial.ZERO), cost, presolve.values, root.box());
        }
        certificate.searchFor(simpler);
        Objective own = flat.objective();
        Problem narrowed = root.narrowed();
        return Optional.of(narrowed.withVariables(
                        IntStream.range(0, flat.variables().size())
                                .mapToObj(j -> presolve.pinned(j, narrowed.variable(j)))
                                .toList())
                .withConstraints(constraints)
                .withObjective(new Objective(own.name(), Objective.Sense.MINIMIZE, simpler, own.origin())));
    }

    /** Fixed at its exact value, if the doubles around that are its range. */
    private Variable pinned(int j, Variable variable) {
        Rational value = values.getOrDefault(j, Polynomial.ZERO).constantTerm();
        boolean same = value.roundedDown() == root.box().lower()[j]
                && value.roundedUp() == root.box().upper()[j];
        return same ? variable.within(value, value) : variable;
    }

    private void noteFixed() {
        for (int j = 0; j < flat.variables().size(); j++) {
            boolean declared = flat.variable(j).isFixed();
            if (declared || root.box().width(j) == 0) {
                Rational value = declared
                        ? flat.variable(j).min()
                        : Rational.exactly(root.box().lower()[j]);
                lemmas.fixed(j, value, declared);
                values.put(j, Polynomial.constant(value));
            }
        }
    }

    private Polynomial substitute(Polynomial body) {
        return body.degree(values::containsKey) == 0
                ? body
                : body.substitute(j -> values.getOrDefault(j, Polynomial.variable(j)));
    }

    private List<Constraint> reduced(List<Constraint> constraints) {
        List<Constraint> kept = new ArrayList<>();
        constraints.forEach(
                constraint -> constraint.visitFlat(row -> reduced(row).ifPresent(kept::add), kept::add, kept::add));
        return kept;
    }

    /** Empty if the box implies the row. */
    private Optional<Row> reduced(Row given) {
        Row row = given.withBody(substitute(given.body()));
        RowContractor contractor = new RowContractor(row);
        if (root.isEmpty()
                || (row.body().isConstant()
                        ? row.admits(Rational.ZERO)
                        : contractor.load(root.box()) && contractor.isRedundant())) {
            return Optional.empty();
        }
        if (!row.equals(given)) {
            lemmas.substituted(row, given, values, root.box());
        }
        if (!Bounds.isSingleton(row)) {
            return Optional.of(row);
        }
        root.apply(row);
        if (row.isEquation()) {
            values.put(
                    row.scope()[0],
                    Polynomial.constant(
                            row.middle().divide(row.body().terms().get(0).coefficient())));
        }
        return Optional.empty();
    }
}
