package org.treelift.problem;

import java.util.List;
import java.util.Map;

/**
 * The graph that a model declares. It explains and draws the problem, and never changes its meaning.
 *
 * @param owners for each variable, the vertices it belongs to; the list may stop short where the rest have none
 * @param tables rows of numbers by name, which an importer keeps to report a point in its file's terms; they alone
 *     travel in the map
 */
public record Network(
        List<String> vertices, List<Edge> edges, List<int[]> owners, Map<String, List<List<Double>>> tables) {
    public static final Network NONE = new Network(List.of(), List.of(), List.of());

    public record Edge(String name, int from, int to) {}

    public Network {
        vertices = List.copyOf(vertices);
        edges = List.copyOf(edges);
        owners = List.copyOf(owners);
        tables = Map.copyOf(tables);
    }

    public Network(List<String> vertices, List<Edge> edges, List<int[]> owners) {
        this(vertices, edges, owners, Map.of());
    }

    public int[] ownersOf(int variable) {
        return variable < owners.size() ? owners.get(variable).clone() : new int[0];
    }
}
