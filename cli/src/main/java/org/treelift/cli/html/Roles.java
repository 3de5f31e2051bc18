package org.treelift.cli.html;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.treelift.format.Legend;
import org.treelift.problem.Constraint;
import org.treelift.problem.Network;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/** Reads from a model's rows what its variables stand for: flows along edges, and choices among options. */
final class Roles {
    private final Problem model;
    private final BitSet flows = new BitSet();

    /** The binaries of each row that lets one of them be 1. */
    private final Set<List<Integer>> selections = new HashSet<>();

    Roles(Problem model, Places places) {
        this.model = model;
        int[] edges = IntStream.range(0, model.variables().size())
                .map(j -> model.variable(j).isBinary()
                        ? -1
                        : places.ofVariable(j, model.variable(j).name()).stream()
                                .filter(Spot::edge)
                                .mapToInt(Spot::index)
                                .findFirst()
                                .orElse(-1))
                .toArray();
        for (Constraint constraint : model.constraints()) {
            constraint.visit(
                    row -> {
                        noteSelection(row);
                        noteBalance(row, edges);
                    },
                    oracle -> {},
                    statement -> {});
        }
    }

    private void noteSelection(Row row) {
        boolean counts = row.body().terms().stream()
                .allMatch(term -> term.monomial().degree() == 1
                        && term.coefficient().equals(Rational.ONE)
                        && model.variable(term.monomial().variable(0)).isBinary());
        if (counts && Rational.ONE.equals(row.upper())) {
            selections.add(Arrays.stream(row.scope()).boxed().toList());
        }
    }

    /** A balance adds up variables of several edges at one vertex, each with a coefficient of the same size. */
    private void noteBalance(Row row, int[] edges) {
        Map<Rational, List<Integer>> bySize = row.body().terms().stream()
                .filter(term ->
                        term.monomial().degree() == 1 && edges[term.monomial().variable(0)] >= 0)
                .collect(Collectors.groupingBy(
                        term -> term.coefficient().abs(),
                        Collectors.mapping(term -> term.monomial().variable(0), Collectors.toList())));
        for (List<Integer> added : bySize.values()) {
            List<Network.Edge> met = added.stream()
                    .map(j -> model.network().edges().get(edges[j]))
                    .distinct()
                    .toList();
            if (met.size() > 1
                    && IntStream.of(met.get(0).from(), met.get(0).to())
                            .anyMatch(vertex ->
                                    met.stream().allMatch(edge -> edge.from() == vertex || edge.to() == vertex))) {
                added.forEach(flows::set);
            }
        }
    }

    boolean isFlow(int j) {
        return flows.get(j);
    }

    /** The position of the index among whose values a family of these variables chooses one; −1 if there is none. */
    int choice(Indexed family, int[] variables) {
        for (int k = family.axes().size() - 1; k >= 0 && !selections.isEmpty(); k--) {
            int position = k;
            Collection<List<Integer>> groups = IntStream.range(0, variables.length)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            member -> family.without(member, position),
                            Collectors.mapping(member -> variables[member], Collectors.toList())))
                    .values();
            if (family.axes().get(k).kind() == Legend.Kind.OTHER
                    && groups.size() < variables.length
                    && groups.stream().allMatch(group -> group.size() == 1 || selections.contains(group))) {
                return k;
            }
        }
        return -1;
    }
}
