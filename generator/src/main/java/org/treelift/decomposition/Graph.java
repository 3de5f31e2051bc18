package org.treelift.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treelift.problem.Incidence;
import org.treelift.problem.Problem;

/** A simple undirected graph on the vertices 0 to n − 1. */
public final class Graph {
    private final int[][] neighbours;

    private Graph(int[][] neighbours) {
        this.neighbours = neighbours;
    }

    /** The graph in which two vertices are adjacent if a clique holds both. An edge is a clique of two. */
    public static Graph ofCliques(int vertices, List<int[]> cliques) {
        int[][] cliquesOf = Incidence.transpose(cliques.toArray(int[][]::new), vertices);
        int[][] neighbours = new int[vertices][];
        int[] seenFrom = new int[vertices];
        int[] found = new int[vertices];
        Arrays.fill(seenFrom, -1);
        for (int vertex = 0; vertex < vertices; vertex++) {
            int count = 0;
            seenFrom[vertex] = vertex;
            for (int clique : cliquesOf[vertex]) {
                for (int other : cliques.get(clique)) {
                    if (seenFrom[other] != vertex) {
                        seenFrom[other] = vertex;
                        found[count++] = other;
                    }
                }
            }
            neighbours[vertex] = Arrays.copyOf(found, count);
            Arrays.sort(neighbours[vertex]);
        }
        return new Graph(neighbours);
    }

    /** The intersection graph: each constraint's scope is a clique, and so is each monomial of the objective. */
    public static Graph of(Problem problem) {
        return ofCliques(problem.variables().size(), cliques(problem));
    }

    /** The cliques of the intersection graph, in a list that the caller may add to. */
    public static List<int[]> cliques(Problem problem) {
        List<int[]> cliques = new ArrayList<>();
        problem.constraints().forEach(constraint -> cliques.add(constraint.scope()));
        problem.objective()
                .body()
                .terms()
                .forEach(term -> cliques.add(term.monomial().variables()));
        return cliques;
    }

    public int vertices() {
        return neighbours.length;
    }

    public long edges() {
        return Arrays.stream(neighbours).mapToLong(list -> list.length).sum() / 2;
    }

    /** Ascending. The caller must not change the array. */
    public int[] neighbours(int vertex) {
        return neighbours[vertex];
    }
}
