package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.decomposition.Graph;

/**
 * As much of a graph as a picture can show: all of it, or the vertices nearest to a focus.
 *
 * @param vertices of the whole graph, in the order in which {@code graph} numbers them
 * @param places for each vertex of the whole graph, its number in {@code graph}, or −1
 */
record Excerpt(int[] vertices, int[] places, Graph graph) {
    static final int MAX_VERTICES = 1_500;
    static final int MAX_EDGES = 8_000;

    /** Searches breadth first from the focus, and then from each vertex not yet reached. */
    static Excerpt of(Graph whole, int[] focus) {
        int[] places = new int[whole.vertices()];
        Arrays.fill(places, -1);
        List<Integer> taken = new ArrayList<>();
        List<int[]> edges = new ArrayList<>();
        int[] batch = focus;
        int expanded = 0;
        int unseen = 0;
        while (true) {
            for (int vertex : batch) {
                if (places[vertex] < 0 && !isFull(taken, edges)) {
                    places[vertex] = taken.size();
                    taken.add(vertex);
                    Arrays.stream(whole.neighbours(vertex))
                            .filter(other -> places[other] >= 0)
                            .forEach(other -> edges.add(new int[] {places[other], places[vertex]}));
                }
            }
            if (taken.size() == places.length || isFull(taken, edges)) {
                int[] vertices = taken.stream().mapToInt(Integer::intValue).toArray();
                return new Excerpt(vertices, places, Graph.ofCliques(vertices.length, edges));
            }
            batch = expanded < taken.size() ? whole.neighbours(taken.get(expanded++)) : new int[] {unseen++};
        }
    }

    private static boolean isFull(List<Integer> taken, List<int[]> edges) {
        return taken.size() >= MAX_VERTICES || edges.size() >= MAX_EDGES;
    }

    boolean shows(int... ends) {
        return IntStream.of(ends).allMatch(vertex -> places[vertex] >= 0);
    }

    /** Empty if nothing is left out. */
    String omission(String nouns) {
        return vertices.length == places.length
                ? ""
                : " Only " + Numbers.count(vertices.length) + " of the " + Numbers.count(places.length) + " " + nouns
                        + " are drawn.";
    }
}
