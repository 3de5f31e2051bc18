package org.treelift.bounding.cut;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.proof.Reason;

/** A linear row times the bounds of a variable (Sherali and Adams, 1990), where all the products have columns already. */
final class RowProductCuts implements CutFamily {
    /** As a share of the row's range over the box. */
    private static final double LEAST_VIOLATION = 1e-6;

    private final Products products;
    /** For a variable, those that it is multiplied by. */
    private final Map<Integer, Set<Integer>> partners = new HashMap<>();

    RowProductCuts(Products products) {
        this.products = products;
        for (int number = 0; number < products.count(); number++) {
            Monomial monomial = products.monomial(number);
            if (monomial.degree() == 2) {
                int first = monomial.variable(0);
                int last = monomial.variable(monomial.size() - 1);
                partners.computeIfAbsent(first, key -> new TreeSet<>()).add(last);
                partners.computeIfAbsent(last, key -> new TreeSet<>()).add(first);
            }
        }
    }

    @Override
    public void inInequality(Polynomial body, Rational most, List<CutSeparator> found) {
        List<Polynomial.Term> terms = body.terms();
        if (body.degree() != 1 || terms.size() < 2) {
            return;
        }
        int[] variables =
                terms.stream().mapToInt(term -> term.monomial().variable(0)).toArray();
        Reason.Deferred row = Reason.of(new Row("", null, body, most, Origin.NONE));
        for (int x : partners.getOrDefault(variables[0], Set.of())) {
            if (Arrays.stream(variables).allMatch(partners.getOrDefault(x, Set.of())::contains)) {
                found.add(new RowProduct(
                        row,
                        x,
                        variables,
                        terms.stream()
                                .mapToDouble(term -> term.coefficient().doubleValue())
                                .toArray(),
                        most.doubleValue(),
                        Arrays.stream(variables)
                                .map(j -> products.numberOf(Monomial.of(j).times(Monomial.of(x))))
                                .toArray()));
            }
        }
    }

    /** (1 ± t)·(most − Σ weights·variables) ≥ 0, where t is that of x. */
    private record RowProduct(
            Reason.Deferred row, int x, int[] variables, double[] weights, double most, int[] products)
            implements CutSeparator {
        /** As many as the row itself is widened by, and those of this cut. */
        private static final int ROUNDINGS = 48;

        @Override
        public void separate(Frame frame) {
            double room = most;
            double magnitude = Math.abs(most);
            double reach = 0;
            double used = 0;
            double usedWithX = 0;
            for (int k = 0; k < variables.length; k++) {
                double slope = weights[k] * frame.radii[variables[k]];
                room -= weights[k] * frame.centres[variables[k]];
                magnitude += Math.abs(weights[k] * frame.centres[variables[k]]);
                reach += Math.abs(slope);
                used += slope * frame.value(variables[k]);
                usedWithX += slope * frame.value(products[k]);
            }
            double turning = room * frame.value(x) - usedWithX;
            if (frame.columns[x] >= 0 && room - used - Math.abs(turning) < -LEAST_VIOLATION * reach) {
                int sign = turning > 0 ? -1 : 1;
                frame.add(x, sign * room);
                for (int k = 0; k < variables.length; k++) {
                    frame.add(variables[k], -weights[k] * frame.radii[variables[k]]);
                    frame.add(products[k], -sign * weights[k] * frame.radii[variables[k]]);
                }
                frame.finishSum(-room - Rounding.error(2.0 * (variables.length + ROUNDINGS), magnitude + reach));
                frame.prove((log, claim) -> {
                    Reason.Fact fact = row.fact(log);
                    return log.sum(
                            claim,
                            log.terms()
                                    .times(Math.abs(fact.factor()), 2)
                                    .side(fact.number(), fact.factor() > 0 ? -1 : 1)
                                    .wall(Monomial.of(x), sign));
                });
            }
        }
    }
}
