package org.treelift.bounding.blocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.flattening.Completion;
import org.treelift.problem.Constraint;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.proof.Ledger;
import org.treelift.proof.Lemmas;
import org.treelift.proof.Reason;

/**
 * A problem in which real variables that an equation defines have been replaced by their definitions. The variables keep their
 * numbers, and the others their feasible values.
 */
final class Definitions {

    /** A product of a higher degree has weaker envelopes than a chain of products has. */
    private static final int MAX_DEGREE = 4;

    private static final int MAX_TERMS = 12;

    private final Problem given;
    private final List<Variable> variables;
    private final List<Constraint> constraints;
    private final List<Set<Integer>> readers = new ArrayList<>();
    private final BitSet dropped = new BitSet();
    private Polynomial cost;
    private @Nullable Box ranges;

    /** For a certificate, the proof of each row that it has had, in their order. Null without one. */
    private final @Nullable List<Consumer<Lemmas>> proofs;

    /** The latest first, so that each reads only variables that are left or come before it. */
    private final Deque<Map.Entry<Integer, Polynomial>> made = new ArrayDeque<>();

    /**
     * @param kept variables that must stay
     * @param twinsOnly whether only a variable is replaced that is an affine function of one other
     */
    Definitions(Problem problem, IntPredicate kept, boolean twinsOnly, boolean proving, BooleanSupplier stop) {
        proofs = proving ? new ArrayList<>() : null;
        given = problem;
        variables = new ArrayList<>(problem.variables());
        constraints = new ArrayList<>(problem.constraints());
        cost = problem.objective().minimand();
        variables.forEach(variable -> readers.add(new TreeSet<>()));
        IntStream.range(0, constraints.size()).forEach(this::index);
        for (int terms = 2; terms <= (twinsOnly ? 2 : MAX_TERMS); terms++) {
            for (int c = 0; c < constraints.size() && !stop.getAsBoolean(); c++) {
                Row row = row(c);
                if (row != null
                        && row.isEquation()
                        && row.body().terms().size() <= terms
                        && (!twinsOnly || row.body().degree() == 1)) {
                    solveForOne(c, row, kept);
                }
            }
        }
    }

    private void index(int c) {
        Arrays.stream(constraints.get(c).scope()).forEach(j -> readers.get(j).add(c));
    }

    private @Nullable Row row(int c) {
        return dropped.get(c)
                ? null
                : constraints
                        .get(c)
                        .<Optional<Row>>matchFlat(
                                Optional::of, oracle -> Optional.empty(), application -> Optional.empty())
                        .orElse(null);
    }

    private void solveForOne(int c, Row row, IntPredicate kept) {
        List<Polynomial.Term> candidates = new ArrayList<>(row.body().terms());
        candidates.removeIf(term -> term.monomial().degree() > 1);
        // Replacing a variable that is in no product adds no products.
        candidates.sort(
                Comparator.comparing(term -> isMultiplied(term.monomial().variable(0))));
        for (Polynomial.Term term : candidates) {
            int j = term.monomial().variable(0);
            Polynomial value =
                    Polynomial.variable(j).minus(row.residual().times(Rational.ONE.divide(term.coefficient())));
            if (!variables.get(j).integer()
                    && !kept.test(j)
                    && Arrays.binarySearch(value.variables(), j) < 0
                    && suits(j, value)) {
                replace(c, row, j, value);
                return;
            }
        }
    }

    private Stream<Monomial> monomialsWith(int j) {
        return Stream.concat(
                        readers.get(j).stream()
                                .map(this::row)
                                .filter(Objects::nonNull)
                                .map(Row::body),
                        Stream.of(cost))
                .flatMap(body -> body.terms().stream())
                .map(Polynomial.Term::monomial)
                .filter(monomial -> monomial.degree(k -> k == j) > 0);
    }

    private boolean isMultiplied(int j) {
        return monomialsWith(j).anyMatch(monomial -> monomial.degree() > 1);
    }

    private boolean suits(int j, Polynomial value) {
        return readers.get(j).stream().allMatch(c -> dropped.get(c) || row(c) != null)
                && (value.withoutConstant().terms().size() <= 1 || !isMultiplied(j))
                && monomialsWith(j)
                        .allMatch(monomial ->
                                monomial.degree() + monomial.degree(k -> k == j) * (value.degree() - 1) <= MAX_DEGREE);
    }

    /** The equation gives way to the bounds of the variable. */
    private void replace(int equation, Row row, int j, Polynomial value) {
        Variable old = variables.get(j);
        Row bounds = new Row(row.name(), old.lower(), value, old.upper(), row.origin());
        constraints.set(equation, bounds);
        dropped.set(
                equation,
                proofs == null
                        ? becomesBounds(bounds)
                        : bounds.body().degree() == 1 && bounds.body().terms().size() == 1);
        if (!dropped.get(equation)) {
            note(lemmas -> lemmas.bounded(bounds, j, value, old));
        }
        IntFunction<Polynomial> replacement = k -> k == j ? value : Polynomial.variable(k);
        for (int c : List.copyOf(readers.get(j))) {
            Row reader = row(c);
            if (reader != null) {
                Row replaced = reader.withBody(reader.body().substitute(replacement));
                constraints.set(c, replaced);
                note(lemmas -> lemmas.substituted(replaced, reader, Map.of(j, value), ranges()));
                index(c);
            }
        }
        if (Arrays.binarySearch(cost.variables(), j) >= 0) {
            Polynomial before = cost;
            Row known = costRow();
            cost = cost.substitute(replacement);
            Row next = costRow();
            note(lemmas -> lemmas.substituted(next, known, before, Map.of(j, value), ranges()));
        }
        made.push(Map.entry(j, value));
    }

    private void note(Consumer<Lemmas> proof) {
        if (proofs != null) {
            proofs.add(proof);
        }
    }

    /** While it is proving, no range changes. */
    private Box ranges() {
        ranges = ranges == null ? Box.of(variables) : ranges;
        return ranges;
    }

    /** That the new cost less the old is zero. */
    private Row costRow() {
        return Lemmas.zero(cost.minus(given.objective().minimand()));
    }

    /** Proves its rows. Returns why its cost less the given one is zero, or nothing if they are the same polynomial. */
    Optional<Reason.Fact> prove(Ledger.View view) {
        Lemmas lemmas = view.lemmas();
        Objects.requireNonNull(proofs).forEach(proof -> proof.accept(lemmas));
        return Optional.of(costRow()).filter(row -> !row.body().isConstant()).map(view.log()::premise);
    }

    private boolean becomesBounds(Row row) {
        Rational lower = row.lower();
        Rational upper = row.upper();
        if (row.body().degree() != 1 || row.body().terms().size() != 1 || lower == null || upper == null) {
            return false;
        }
        int k = row.scope()[0];
        Rational slope = row.body().terms().get(0).coefficient();
        Variable variable = variables.get(k);
        Rational from = variable.min().max((slope.signum() > 0 ? lower : upper).divide(slope));
        Rational to = variable.max().min((slope.signum() > 0 ? upper : lower).divide(slope));
        if (variable.integer() || from.compareTo(to) > 0) {
            return false;
        }
        variables.set(k, variable.within(from, to));
        return true;
    }

    Problem problem() {
        return given.withVariables(variables)
                .withConstraints(IntStream.range(0, constraints.size())
                        .filter(c -> !dropped.get(c))
                        .mapToObj(constraints::get)
                        .toList())
                .withObjective(new Objective("", Objective.Sense.MINIMIZE, cost, Origin.NONE));
    }

    /** The variables that have not been replaced. */
    BitSet left() {
        BitSet left = new BitSet();
        left.set(0, variables.size());
        made.forEach(definition -> left.clear(definition.getKey()));
        return left;
    }

    Completion wayBack() {
        return new Completion(made);
    }
}
