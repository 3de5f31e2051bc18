package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.problem.Network;

/** The values of one family of variables, such as {@code flow}, on the vertices and edges that own them. */
final class FamilyFigure {
    private static final int MAX_IN_TIP = 12;

    record Value(String variable, double number) {}

    private final Map<Integer, List<Value>> onVertices = new HashMap<>();
    private final Map<Integer, List<Value>> onEdges = new HashMap<>();

    void addToVertex(int vertex, Value value) {
        onVertices.computeIfAbsent(vertex, key -> new ArrayList<>()).add(value);
    }

    void addToEdge(int edge, Value value) {
        onEdges.computeIfAbsent(edge, key -> new ArrayList<>()).add(value);
    }

    void draw(Markup page, String family, ProblemGraph graph) {
        Network network = graph.network;
        ColourScale colours = ColourScale.spanning(places().mapToDouble(FamilyFigure::shown));
        page.open("figure");
        graph.drawing.draw(
                page,
                "Values of " + family,
                vertex ->
                        look(network.vertices().get(vertex), true, onVertices.getOrDefault(vertex, List.of()), colours),
                edge -> look(network.edges().get(edge).name(), false, onEdges.getOrDefault(edge, List.of()), colours));
        ColourScale.legend(page, brief(colours.least()), brief(colours.most()));
        boolean shared = places().anyMatch(values -> values.size() > 1);
        String caption = "Point at a vertex or an edge for its name and values."
                + (shared ? " Where several share a place, the largest in magnitude is shown." : "");
        page.element("figcaption", caption + graph.drawing.omission("vertices")).close();
    }

    private Stream<List<Value>> places() {
        return Stream.concat(onVertices.values().stream(), onEdges.values().stream());
    }

    private static Drawing.Look look(String name, boolean vertex, List<Value> values, ColourScale colours) {
        if (values.isEmpty()) {
            return new Drawing.Look("bare", vertex ? name : "", name);
        }
        String tip = values.stream()
                .limit(MAX_IN_TIP)
                .map(value -> value.variable + " = " + Numbers.rounded(value.number, 10))
                .collect(Collectors.joining("\n", "", values.size() > MAX_IN_TIP ? "\n…" : ""));
        String label = (vertex ? name.replaceAll("\\R", " ") + "\n" : "") + brief(shown(values));
        return new Drawing.Look("valued " + colours.style(shown(values)), label, tip);
    }

    private static String brief(double value) {
        return Numbers.rounded(value, Math.abs(value) < 1e4 ? 4 : 7);
    }

    private static double shown(List<Value> values) {
        return Collections.max(values, Comparator.comparingDouble(value -> Math.abs(value.number))).number;
    }
}
