package org.treelift.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.treelift.diagnostic.Origin;

/** Recognises the rows that choose exactly one of some binary variables. */
public final class Choices {

    private Choices() {}

    public static boolean isChoice(Problem problem, Row row) {
        return row.isEquation()
                && !row.body().isConstant()
                && row.body().terms().stream()
                        .allMatch(term -> term.monomial().degree() == 1
                                && term.coefficient().equals(row.lower())
                                && problem.variable(term.monomial().variable(0)).isBinary());
    }

    /** For each choice whose members the rows all multiply by some real y, the equation Σ member·y = y that it implies. */
    public static List<Row> products(Problem problem) {
        List<int[]> choices = problem.rows().stream()
                .filter(row -> isChoice(problem, row))
                .map(Row::scope)
                .toList();
        Map<Integer, Set<Integer>> partners = new HashMap<>();
        for (Row row : choices.isEmpty() ? List.<Row>of() : problem.rows()) {
            for (Polynomial.Term term : row.body().terms()) {
                int[] pair = term.monomial().variables();
                for (int k = 0; k < 2 && pair.length == 2 && term.monomial().degree() == 2; k++) {
                    if (!problem.variable(pair[1 - k]).integer()) {
                        partners.computeIfAbsent(pair[k], key -> new TreeSet<>())
                                .add(pair[1 - k]);
                    }
                }
            }
        }
        List<Row> implied = new ArrayList<>();
        for (int[] members : choices) {
            for (int y : partners.getOrDefault(members[0], Set.of())) {
                if (Arrays.stream(members)
                        .allMatch(j -> partners.getOrDefault(j, Set.of()).contains(y))) {
                    Polynomial.Sum sum =
                            new Polynomial.Sum().add(Polynomial.variable(y).negate());
                    Arrays.stream(members)
                            .forEach(j -> sum.add(Rational.ONE, Monomial.of(j).times(Monomial.of(y))));
                    implied.add(new Row("", Rational.ZERO, sum.build(), Rational.ZERO, Origin.NONE));
                }
            }
        }
        return implied;
    }
}
