package org.treelift.format.pace;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.TreeDecomposition;

/** Writes graphs and tree decompositions, with vertices and bags counted from 1. */
public final class PaceWriter {
    private static final Pattern LINE_BREAKING = Pattern.compile("[\\p{Cc}\\v]");

    private PaceWriter() {}

    /** Each name becomes a comment, {@code c VERTEX NAME}. The list may be empty. */
    public static void write(Graph graph, List<String> vertexNames, Appendable out) throws IOException {
        out.append("p tw " + graph.vertices() + " " + graph.edges() + "\n");
        for (int vertex = 0; vertex < vertexNames.size(); vertex++) {
            String name = LINE_BREAKING.matcher(vertexNames.get(vertex)).replaceAll("?");
            out.append("c " + (vertex + 1) + " " + name + "\n");
        }
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            for (int other : graph.neighbours(vertex)) {
                if (vertex < other) {
                    out.append((vertex + 1) + " " + (other + 1) + "\n");
                }
            }
        }
    }

    public static void write(TreeDecomposition decomposition, int vertices, Appendable out) throws IOException {
        int[][] bags = decomposition.bags();
        int largest = Arrays.stream(bags).mapToInt(bag -> bag.length).max().orElse(0);
        out.append("s td " + bags.length + " " + largest + " " + vertices + "\n");
        for (int bag = 0; bag < bags.length; bag++) {
            out.append("b " + (bag + 1));
            for (int vertex : bags[bag]) {
                out.append(' ').append(Integer.toString(vertex + 1));
            }
            out.append('\n');
        }
        for (int bag = 1; bag < bags.length; bag++) {
            out.append((decomposition.parents()[bag] + 1) + " " + (bag + 1) + "\n");
        }
    }
}
