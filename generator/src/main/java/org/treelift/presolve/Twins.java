package org.treelift.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** The variables that equations make affine functions of one other. Written in that other, their products are seen to be the same. */
public final class Twins {
    /** By variable; one that is missing stands for itself. */
    private final Map<Integer, Polynomial> values = new HashMap<>();

    /** For a variable that stands for others, those others. */
    private final Map<Integer, List<Integer>> followers = new HashMap<>();

    private final List<Row> ties = new ArrayList<>();

    /** The box must hold every feasible point. */
    public Twins(Problem problem, Box box) {
        for (Row row : problem.rows()) {
            if (row.isEquation() && row.body().terms().size() == 2) {
                tie(problem, withoutCommonFactor(row.residual(), box), row);
            }
        }
    }

    /** Where m is never zero, m·x − m·y = 0 says that x = y. */
    private static Polynomial withoutCommonFactor(Polynomial zero, Box box) {
        Polynomial rest = zero;
        for (int j : zero.variables()) {
            if ((box.lower()[j] > 0 || box.upper()[j] < 0)
                    && rest.terms().stream().allMatch(term -> term.monomial().degree(k -> k == j) > 0)) {
                Polynomial.Sum quotient = new Polynomial.Sum();
                rest.terms()
                        .forEach(term ->
                                quotient.add(term.coefficient(), term.monomial().dividedBy(j)));
                rest = quotient.build();
            }
        }
        return rest;
    }

    private void tie(Problem problem, Polynomial zero, Row row) {
        Polynomial reduced = zero.degree() == 1 ? replace(zero) : Polynomial.ZERO;
        List<Polynomial.Term> terms = reduced.withoutConstant().terms();
        if (terms.size() != 2) {
            return;
        }
        if (row.body().degree() > 1) {
            ties.add(new Row(row.name(), Rational.ZERO, zero, Rational.ZERO, row.origin()));
        }
        // An integer stays, since cuts know more of it.
        Polynomial.Term gone =
                terms.get(problem.variable(terms.get(1).monomial().variable(0)).integer() ? 0 : 1);
        int j = gone.monomial().variable(0);
        Polynomial value = Polynomial.variable(j).minus(reduced.times(Rational.ONE.divide(gone.coefficient())));
        List<Integer> moved = new ArrayList<>(followers.getOrDefault(j, List.of()));
        moved.add(j);
        moved.forEach(k -> values.put(k, of(k).substitute(each -> value)));
        followers.remove(j);
        followers
                .computeIfAbsent(value.variables()[0], key -> new ArrayList<>())
                .addAll(moved);
    }

    private Polynomial of(int j) {
        return values.getOrDefault(j, Polynomial.variable(j));
    }

    /** Equal to the polynomial at every feasible point. */
    public Polynomial replace(Polynomial polynomial) {
        return Arrays.stream(polynomial.variables()).anyMatch(values::containsKey)
                ? polynomial.substitute(this::of)
                : polynomial;
    }

    /** The linear equations that the problem has only as products. */
    public List<Row> ties() {
        return ties;
    }
}
