package org.treelift.bounding.costs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.problem.Constraint;
import org.treelift.problem.DisjointSets;
import org.treelift.problem.Incidence;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.tables.Bag;

/** Groups the constraints and the terms of a problem's objective into {@link Factor}s: those that share a real go together. */
final class Factors {
    private Factors() {}

    /** Empty if a factor leaves more than one of its reals free, or has more entries than these. */
    static Optional<List<Factor>> of(Problem problem, double maxEntries) {
        List<Constraint> constraints = problem.constraints();
        List<Polynomial.Term> terms = problem.objective().minimand().terms();
        int[][] scopes = Stream.concat(
                        constraints.stream().map(Constraint::scope),
                        terms.stream().map(term -> term.monomial().variables()))
                .toArray(int[][]::new);
        int[][] readers = Incidence.transpose(scopes, problem.variables().size());
        DisjointSets groups = new DisjointSets(scopes.length);
        IntStream.range(0, readers.length)
                .filter(j -> !problem.variable(j).integer())
                .forEach(j -> Arrays.stream(readers[j]).forEach(c -> groups.join(c, readers[j][0])));
        Map<Integer, List<Integer>> members = IntStream.range(0, scopes.length)
                .boxed()
                .collect(Collectors.groupingBy(groups::leader, TreeMap::new, Collectors.toList()));
        List<Factor> factors = new ArrayList<>();
        for (List<Integer> group : members.values()) {
            int[] variables = group.stream()
                    .flatMapToInt(c -> Arrays.stream(scopes[c]))
                    .distinct()
                    .sorted()
                    .toArray();
            List<Constraint> own = group.stream()
                    .filter(c -> c < constraints.size())
                    .map(constraints::get)
                    .toList();
            if (!isSettled(problem, variables, own) || entries(problem, variables) > maxEntries) {
                return Optional.empty();
            }
            Polynomial.Sum cost = new Polynomial.Sum();
            group.stream()
                    .filter(c -> c >= constraints.size())
                    .map(c -> terms.get(c - constraints.size()))
                    .forEach(term -> cost.add(term.coefficient(), term.monomial()));
            factors.add(new Factor(Bag.of(problem, variables, own, cost.build())));
        }
        return Optional.of(factors).filter(found -> problem.variables().stream().anyMatch(Variable::integer));
    }

    /** One real may stay free, as z does in z ≥ f(x): the cost then takes it to an end of its range. */
    private static boolean isSettled(Problem problem, int[] variables, List<Constraint> constraints) {
        long equations = constraints.stream()
                .filter(constraint -> constraint.matchFlat(Row::isThin, oracle -> false, application -> true))
                .count();
        return Arrays.stream(variables)
                        .mapToObj(problem::variable)
                        .filter(variable -> !variable.integer() && !variable.isFixed())
                        .count()
                <= equations + 1;
    }

    private static double entries(Problem problem, int[] variables) {
        return Arrays.stream(variables)
                .mapToObj(problem::variable)
                .filter(Variable::integer)
                .mapToDouble(variable -> variable.max().subtract(variable.min()).doubleValue() + 1)
                .reduce(1, (a, b) -> a * b);
    }
}
