package org.treelift.decomposition;

import java.util.Arrays;
import java.util.Optional;

/** Verifies the definition of a tree decomposition, sharing no code with what builds one. */
public final class DecompositionCheck {
    private DecompositionCheck() {}

    /** The first condition that fails, with vertices and bags counted from 1; empty if all hold. */
    public static Optional<String> violation(Graph graph, TreeDecomposition decomposition) {
        int[][] bags = decomposition.bags();
        int[] top = new int[graph.vertices()];
        Arrays.fill(top, -1);
        for (int bag = 0; bag < bags.length; bag++) {
            int parent = decomposition.parents()[bag];
            if (bag == 0 ? parent != -1 : parent < 0 || parent >= bag) {
                return Optional.of("the bags do not form a rooted tree at bag " + (bag + 1));
            }
            for (int vertex : bags[bag]) {
                if (vertex < 0 || vertex >= top.length) {
                    return Optional.of("the graph has no vertex " + (vertex + 1));
                }
                if (parent < 0 || !holds(bags[parent], vertex)) {
                    if (top[vertex] >= 0) {
                        return Optional.of("the bags that hold vertex " + (vertex + 1) + " are not connected");
                    }
                    top[vertex] = bag;
                }
            }
        }
        for (int vertex = 0; vertex < top.length; vertex++) {
            if (top[vertex] < 0) {
                return Optional.of("no bag holds vertex " + (vertex + 1));
            }
        }
        for (int vertex = 0; vertex < top.length; vertex++) {
            for (int other : graph.neighbours(vertex)) {
                // Two subtrees meet only if one holds the other's top.
                if (!holds(bags[top[vertex]], other) && !holds(bags[top[other]], vertex)) {
                    return Optional.of("no bag holds both ends of the edge " + (vertex + 1) + " " + (other + 1));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean holds(int[] bag, int vertex) {
        return Arrays.binarySearch(bag, vertex) >= 0;
    }
}
