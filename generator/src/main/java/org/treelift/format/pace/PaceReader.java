package org.treelift.format.pace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** Reads graphs and tree decompositions. Memory follows the file's length, whatever its header announces. */
public final class PaceReader {
    /** Isolated vertices cost memory but no text. */
    private static final int MAX_ISOLATED = 1_000_000;

    private PaceReader() {}

    /** Loops and repeated edges count as edges of the file, and are then dropped: no decomposition depends on them. */
    public static Graph graph(Path file) {
        try (Lines lines = new Lines(file)) {
            lines.header("p", "tw", "VERTICES", "EDGES");
            int vertices = lines.count(2, "a number of vertices");
            int announced = lines.count(3, "a number of edges");
            Origin verticesAt = lines.origin(2);
            Origin edgesAt = lines.origin(3);
            List<int[]> edges = edges(lines, vertices);
            if (edges.size() != announced) {
                throw Lines.syntax(
                        edgesAt, "the header announces " + announced + " edges, but the file has " + edges.size());
            }
            if (vertices - 2L * announced > MAX_ISOLATED) {
                throw TreeliftException.invalid(
                        "graph-too-large",
                        verticesAt,
                        "more than " + MAX_ISOLATED + " of the " + vertices + " vertices are on no edge",
                        "check the header, or number the vertices without gaps");
            }
            return Graph.ofCliques(vertices, edges);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** A verified decomposition of the graph, rooted at the file's bag 1. */
    public static TreeDecomposition decomposition(Path file, Graph graph) {
        try (Lines lines = new Lines(file)) {
            return new DecompositionFile(lines, graph).read();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static List<int[]> edges(Lines lines, int vertices) throws IOException {
        List<int[]> edges = new ArrayList<>();
        while (lines.next()) {
            if (lines.size() != 2) {
                throw Lines.syntax(lines.origin(), "expected an edge: two vertex numbers");
            }
            edges.add(new int[] {lines.member(0, "a vertex", vertices), lines.member(1, "a vertex", vertices)});
        }
        return edges;
    }

    private static TreeliftException unreadable(Path file, IOException cause) {
        return TreeliftException.invalid(
                "unreadable-file",
                Origin.ofFile(file.toString()),
                "cannot read " + file + ": " + cause.getMessage(),
                "");
    }
}
