package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.decomposition.Graph;
import org.treelift.explain.Explanation;
import org.treelift.format.Legend;
import org.treelift.problem.Expression;
import org.treelift.problem.LeafMap;
import org.treelift.problem.Network;
import org.treelift.problem.Network.Edge;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;

/** The graph that stands for a problem, and where its variables lie: the network, or else the intersection graph. */
final class ProblemGraph {
    /** A row is a clique. Without an explanation to split them, longer rows are left out. */
    private static final int MAX_CLIQUE = 40;

    private final boolean declared;
    final Network network;
    final Drawing drawing;

    private final Map<String, int[]> owners = new HashMap<>();
    private final Set<Integer> widest;

    private final String longRows;

    ProblemGraph(Problem problem, Legend legend, @Nullable Explanation explanation) {
        declared = !problem.network().vertices().isEmpty();
        longRows = explanation == null
                ? " Constraints on over " + MAX_CLIQUE + " variables are left out."
                : explanation.widths().partialSums() > 0
                        ? " Long rows are split, and their partial sums are drawn too."
                        : "";
        List<String> names = problem.variables().stream().map(Variable::name).toList();
        if (declared) {
            network = problem.network();
        } else if (explanation != null) {
            names = explanation.variables().stream()
                    .map(Explanation.Member::name)
                    .toList();
            network = network(names, explanation.graph());
        } else {
            List<int[]> cliques = Stream.concat(
                            Graph.cliques(problem).stream(),
                            scopes(problem.objective().rest()))
                    .filter(clique -> clique.length <= MAX_CLIQUE)
                    .toList();
            network = network(names, Graph.ofCliques(names.size(), cliques));
        }
        for (int variable = 0; variable < names.size(); variable++) {
            owners.put(names.get(variable), declared ? network.ownersOf(variable) : new int[] {variable});
        }
        int[] focus = explanation == null || explanation.bags().isEmpty()
                ? new int[0]
                : explanation.widest().variables().stream()
                        .flatMapToInt(member -> Arrays.stream(ownersOf(member.name())))
                        .toArray();
        widest = IntStream.of(focus).boxed().collect(Collectors.toSet());
        Map<Integer, Legend.Position> positions = new HashMap<>();
        for (int vertex = 0; vertex < network.vertices().size(); vertex++) {
            Legend.Position position = legend.positions().get(network.vertices().get(vertex));
            if (position != null) {
                positions.put(vertex, position);
            }
        }
        drawing = new Drawing(network.vertices().size(), network.edges(), focus, positions);
    }

    /** Of each summand of the part of an objective that is no polynomial. */
    private static Stream<int[]> scopes(@Nullable Expression rest) {
        if (rest instanceof Polynomial polynomial) {
            return polynomial.terms().stream().map(term -> term.monomial().variables());
        }
        return rest instanceof Expression.Addition sum
                ? sum.summands().stream().flatMap(ProblemGraph::scopes)
                : Stream.ofNullable(rest).map(LeafMap::variables);
    }

    private static Network network(List<String> names, Graph graph) {
        List<Edge> edges = new ArrayList<>();
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            for (int other : graph.neighbours(vertex)) {
                if (vertex < other) {
                    edges.add(new Edge("", vertex, other));
                }
            }
        }
        return new Network(names, edges, List.of());
    }

    private int[] ownersOf(String variable) {
        return owners.getOrDefault(variable, new int[0]);
    }

    String title() {
        return declared ? "Network" : "Intersection graph";
    }

    void write(Markup page) {
        page.open("section", "id", "network").element("h2", title()).open("figure");
        drawing.draw(
                page,
                title(),
                vertex -> {
                    String name = network.vertices().get(vertex);
                    return Drawing.Look.of(widest.contains(vertex) ? "widest" : "", List.of(name), name);
                },
                edge -> Drawing.Look.of("", List.of(), network.edges().get(edge).name()));
        page.element("figcaption", caption()).close().close();
    }

    private String caption() {
        String what = declared
                ? "Vertices: " + Numbers.count(network.vertices().size()) + ". Edges: "
                        + Numbers.count(network.edges().size()) + "."
                : "No network is declared. Two variables are joined if a constraint or a term of the objective reads both."
                        + longRows;
        return what
                + (widest.isEmpty() ? "" : " Orange marks where the variables of the widest bag lie.")
                + drawing.omission("vertices");
    }
}
