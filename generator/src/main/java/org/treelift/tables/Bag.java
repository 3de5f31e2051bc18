package org.treelift.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Constraint;
import org.treelift.problem.Incidence;
import org.treelift.problem.Network;
import org.treelift.problem.Objective;
import org.treelift.problem.Options;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;

/**
 * The part of a problem that lies in one bag, with the bag's variables renumbered from 0.
 *
 * @param variables their numbers in the whole problem, ascending
 * @param local holds every constraint and implied equation whose scope lies in the bag,
 * and the bag's share of the minimised objective
 */
public record Bag(int[] variables, Problem local) {
    /** Each term of {@code cost} goes to one bag. Its constant goes to the root. */
    public static List<Bag> of(Problem problem, Polynomial cost, TreeDecomposition decomposition) {
        int[][] bags = decomposition.bags();
        int[][] bagsOf = Incidence.transpose(bags, problem.variables().size());
        List<List<Constraint>> constraints = Stream.<List<Constraint>>generate(ArrayList::new)
                .limit(bags.length)
                .toList();
        List<Polynomial.Sum> costs =
                Stream.generate(Polynomial.Sum::new).limit(bags.length).toList();
        List<Constraint> all = new ArrayList<>(problem.constraints());
        all.addAll(ImpliedEquations.of(problem, decomposition));
        for (Constraint constraint : all) {
            int[] holders = holders(constraint.scope(), bags, bagsOf).toArray();
            if (holders.length == 0) {
                throw new IllegalStateException("no bag holds " + constraint.name());
            }
            Arrays.stream(holders).forEach(bag -> constraints.get(bag).add(constraint));
        }
        for (Polynomial.Term term : cost.terms()) {
            int bag = holders(term.monomial().variables(), bags, bagsOf)
                    .findFirst()
                    .orElseThrow();
            costs.get(bag).add(term.coefficient(), term.monomial());
        }
        return IntStream.range(0, bags.length)
                .mapToObj(bag -> of(
                        problem, bags[bag], constraints.get(bag), costs.get(bag).build()))
                .toList();
    }

    public static Bag of(Problem problem, int[] variables, List<Constraint> constraints, Polynomial cost) {
        IntUnaryOperator position = variable -> Arrays.binarySearch(variables, variable);
        Problem local = new Problem(
                problem.name(),
                Arrays.stream(variables).mapToObj(problem::variable).toList(),
                new Objective("", Objective.Sense.MINIMIZE, cost.renumber(position), Origin.NONE),
                constraints.stream()
                        .map(constraint -> constraint.renumber(position))
                        .toList(),
                Network.NONE,
                Options.NONE);
        return new Bag(variables, local);
    }

    /** The bags that hold all of a scope. {@code bagsOf} lists the bags of each variable. */
    static IntStream holders(int[] scope, int[][] bags, int[][] bagsOf) {
        int[] candidates = {0};
        for (int k = 0; k < scope.length; k++) {
            candidates = k == 0 || bagsOf[scope[k]].length < candidates.length ? bagsOf[scope[k]] : candidates;
        }
        return Arrays.stream(candidates).filter(bag -> holdsAll(bags[bag], scope));
    }

    private static boolean holdsAll(int[] bag, int[] scope) {
        for (int variable : scope) {
            if (Arrays.binarySearch(bag, variable) < 0) {
                return false;
            }
        }
        return true;
    }
}
