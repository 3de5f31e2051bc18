package org.treelift.presolve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Constraint;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * Multiplies equations by variables, where that mostly gives products that the problem has already (Sherali and Adams, 1990;
 * Liberti, 2004). The new rows are redundant, but not in an LP. A balance of mass times a temperature is one of energy, and the
 * balance of a reservoir times its volume ties the heads of two hours.
 */
public final class MultipliedEquations {
    private static final int MAX_TERMS = 12;
    private static final int MAX_DEGREE = 3;

    /** At least one in so many of a new row's products must be known. */
    private static final int KNOWN_EVERY = 3;

    /** The products of the first pass let further rows in. */
    private static final int PASSES = 2;

    private record Candidate(int equation, int factor) {}

    private final Box box;
    private final List<Row> equations = new ArrayList<>();
    private final Set<Monomial> products = new HashSet<>();

    /** For a monomial, the variables that it is multiplied by in some product. */
    private final Map<Monomial, Set<Integer>> factors = new HashMap<>();

    private final Set<Candidate> taken = new LinkedHashSet<>();

    private MultipliedEquations(Box box) {
        this.box = box;
    }

    /** With the same variables and points, and at most about so many monomials. Empty if no row is added. */
    public static Optional<Problem> of(Problem problem, int maxColumns) {
        Box box = Box.of(problem.variables());
        Twins twins = new Twins(problem, box);
        MultipliedEquations found = new MultipliedEquations(box);
        List<Constraint> constraints = new ArrayList<>(twins.ties());
        for (Constraint constraint : problem.constraints()) {
            constraint.visitFlat(
                    row -> found.read(row, twins).ifPresent(constraints::add), constraints::add, constraints::add);
        }
        Polynomial cost = twins.replace(problem.objective().minimand());
        cost.terms().forEach(term -> found.note(term.monomial()));
        for (int pass = 0; pass < PASSES; pass++) {
            found.multiply(maxColumns - box.size());
        }
        found.taken.forEach(candidate -> constraints.add(found.product(candidate)));
        return Optional.of(problem.withConstraints(constraints)
                        .withObjective(new Objective("", Objective.Sense.MINIMIZE, cost, Origin.NONE)))
                .filter(multiplied -> !found.taken.isEmpty());
    }

    /** Notes a row, and returns what the LP should have of it. A linear one stays, since it may be what ties two twins. */
    private Optional<Row> read(Row row, Twins twins) {
        row.body()
                .terms()
                .forEach(term -> twins.replace(Polynomial.of(Rational.ONE, term.monomial()))
                        .terms()
                        .forEach(part -> note(part.monomial())));
        Row shared = row.withBody(twins.replace(row.body()));
        int terms = shared.body().terms().size();
        if (row.isThin() && terms > 1 && terms <= MAX_TERMS && shared.body().degree() < MAX_DEGREE) {
            equations.add(shared);
        }
        return row.body().degree() == 1 ? Optional.of(row) : Optional.of(shared).filter(left -> terms > 0);
    }

    private void note(Monomial monomial) {
        if (monomial.degree() > 1 && monomial.degree() <= MAX_DEGREE && products.add(monomial)) {
            for (int j : monomial.variables()) {
                factors.computeIfAbsent(monomial.dividedBy(j), key -> new TreeSet<>())
                        .add(j);
                note(monomial.dividedBy(j));
            }
        }
    }

    /** Takes the candidates with the fewest new products first. */
    private void multiply(int maxProducts) {
        List<Candidate> candidates = IntStream.range(0, equations.size())
                .boxed()
                .flatMap(e -> monomials(e)
                        .flatMap(monomial -> factors.getOrDefault(monomial, Set.of()).stream())
                        .distinct()
                        .map(j -> new Candidate(e, j)))
                .filter(candidate -> !taken.contains(candidate) && suits(candidate))
                .sorted(Comparator.comparingLong(this::unknown))
                .toList();
        for (Candidate candidate : candidates) {
            if (products.size() + unknown(candidate) <= maxProducts && taken.size() < maxProducts) {
                taken.add(candidate);
                multiples(candidate).forEach(this::note);
            }
        }
    }

    private boolean suits(Candidate candidate) {
        long terms = monomials(candidate.equation).count();
        return (taken.isEmpty() ? KNOWN_EVERY : 2) * (terms - unknown(candidate)) >= terms
                && multiples(candidate)
                        .allMatch(monomial -> monomial.degree() < MAX_DEGREE || monomial.size() == MAX_DEGREE);
    }

    private Stream<Monomial> monomials(int equation) {
        return equations.get(equation).body().terms().stream().map(Polynomial.Term::monomial);
    }

    private Stream<Monomial> multiples(Candidate candidate) {
        return monomials(candidate.equation).map(Monomial.of(candidate.factor)::times);
    }

    private long unknown(Candidate candidate) {
        return multiples(candidate)
                .filter(monomial -> !products.contains(monomial))
                .count();
    }

    /** An equation on rounded data is a thin range, whose width is multiplied too. */
    private Row product(Candidate candidate) {
        Row equation = equations.get(candidate.equation);
        int j = candidate.factor;
        Rational middle = equation.middle();
        Rational play = Objects.requireNonNull(equation.upper())
                .subtract(middle)
                .multiply(Rational.exactly(Math.ceil(Math.max(-box.lower()[j], box.upper()[j]))));
        return new Row(
                equation.name(),
                play.negate(),
                equation.body().minus(Polynomial.constant(middle)).times(Polynomial.variable(j)),
                play,
                equation.origin());
    }
}
