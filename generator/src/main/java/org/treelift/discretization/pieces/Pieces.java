package org.treelift.discretization.pieces;

import java.util.Arrays;
import java.util.List;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/**
 * The polytopes of all bags. Piece k of a bag is tuple k of its table in a lift, which says in which region of each
 * separator the piece lies.
 *
 * @param variables of each bag, ascending
 * @param selectable false if some feasible points lie only in mixtures of pieces, so that no weight may be made binary
 */
public record Pieces(
        Rescaling rescaling, Lattice lattice, int[][] variables, List<List<Piece>> ofBags, boolean selectable) {
    /** Those of the pieces, without the named ones. */
    public long columns() {
        return ofBags.stream().flatMap(List::stream).mapToLong(Piece::size).sum();
    }

    /** The columns beside those of the pieces: the variables, a slack for each linear row with two sides, and the constant. */
    public static long namedColumns(Problem declared) {
        return declared.variables().size()
                + 1
                + declared.rows().stream()
                        .filter(row -> row.body().degree() == 1 && row.isRange())
                        .count();
    }

    /** The cost of each named column: the model's linear terms, minimised. */
    public static Rational[] linearCosts(Problem declared) {
        Rational[] costs = new Rational[declared.variables().size()];
        Arrays.fill(costs, Rational.ZERO);
        for (Polynomial.Term term : declared.objective().minimand().terms()) {
            if (term.monomial().degree() == 1) {
                costs[term.monomial().variable(0)] = term.coefficient();
            }
        }
        return costs;
    }

    /** What is left for the pieces to carry of the minimised objective of a rescaled problem. */
    public static Polynomial remainingCost(Problem declared, Problem rescaled, Rescaling rescaling) {
        Rational[] costs = linearCosts(declared);
        Polynomial.Sum rest = new Polynomial.Sum().add(rescaled.objective().minimand());
        for (int j = 0; j < costs.length; j++) {
            Variable variable = rescaled.variable(j);
            Polynomial named = rescaling.inNewUnits(j).times(costs[j].negate());
            rest.add(variable.isFixed() ? Polynomial.constant(named.evaluate(k -> variable.min())) : named);
        }
        return rest.build();
    }
}
