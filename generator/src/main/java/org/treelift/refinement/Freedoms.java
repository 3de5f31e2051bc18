package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.treelift.problem.Incidence;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;

/**
 * Linear equations on real variables leave them few degrees of freedom: the flows of a network have one for each loop. A split of
 * one such variable narrows many.
 */
final class Freedoms {

    private Freedoms() {}

    /** For each variable, about how many variables its system of equations has for each degree of freedom. At least 1. */
    static double[] leverage(Problem problem) {
        int[][] equations = problem.rows().stream()
                .filter(row -> row.isEquation() && row.body().degree() == 1)
                .map(Row::scope)
                .filter(scope ->
                        Arrays.stream(scope).noneMatch(j -> problem.variable(j).integer()))
                .toArray(int[][]::new);
        int[][] equationsOf = Incidence.transpose(equations, problem.variables().size());
        double[] leverage = new double[equationsOf.length];
        BitSet reached = new BitSet();
        BitSet counted = new BitSet();
        for (int first = 0; first < leverage.length; first = reached.nextClearBit(first)) {
            List<Integer> system = new ArrayList<>(List.of(first));
            reached.set(first);
            int count = 0;
            for (int k = 0; k < system.size(); k++) {
                for (int e : equationsOf[system.get(k)]) {
                    if (!counted.get(e)) {
                        counted.set(e);
                        count++;
                        Arrays.stream(equations[e]).filter(j -> !reached.get(j)).forEach(system::add);
                        Arrays.stream(equations[e]).forEach(reached::set);
                    }
                }
            }
            for (int j : system) {
                leverage[j] = system.size() / Math.max(1.0, system.size() - count);
            }
        }
        problem.applications()
                .forEach(application -> leverage[application.result()] =
                        Math.max(leverage[application.result()], leverage[application.argument()]));
        return leverage;
    }
}
