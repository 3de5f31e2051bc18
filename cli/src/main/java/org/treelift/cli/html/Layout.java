package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.treelift.decomposition.Graph;

/** Places each component of a graph, and then the components on shelves, the tallest first. */
final class Layout {
    private static final double GAP = 1;

    private record Component(List<Integer> vertices, Points points) {}

    private Layout() {}

    static Points of(Graph graph) {
        List<Component> components = components(graph);
        components.sort(Comparator.comparingDouble(component -> -component.points.height()));
        double area = components.stream()
                .mapToDouble(component -> (component.points.width() + GAP) * (component.points.height() + GAP))
                .sum();
        double widest = components.stream()
                .mapToDouble(component -> component.points.width())
                .max()
                .orElse(0);
        return shelve(components, graph.vertices(), Math.max(widest, Math.sqrt(area * Points.ASPECT)));
    }

    private static Points shelve(List<Component> components, int vertices, double width) {
        Points all = new Points(new double[vertices], new double[vertices]);
        double left = 0;
        double top = 0;
        double bottom = 0;
        for (Component component : components) {
            if (left + component.points.width() > width) {
                left = 0;
                top = bottom + GAP;
            }
            for (int k = 0; k < component.vertices.size(); k++) {
                all.x()[component.vertices.get(k)] = left + component.points.x()[k];
                all.y()[component.vertices.get(k)] = top + component.points.y()[k];
            }
            left += component.points.width() + GAP;
            bottom = Math.max(bottom, top + component.points.height());
        }
        return all;
    }

    private static List<Component> components(Graph graph) {
        List<Component> components = new ArrayList<>();
        int[] local = new int[graph.vertices()];
        Arrays.fill(local, -1);
        for (int root = 0; root < local.length; root++) {
            if (local[root] < 0) {
                List<Integer> members = reach(graph, root, local);
                int[][] neighbours = members.stream()
                        .map(vertex -> Arrays.stream(graph.neighbours(vertex))
                                .map(other -> local[other])
                                .toArray())
                        .toArray(int[][]::new);
                components.add(new Component(
                        members, StressLayout.place(neighbours).levelled().wound()));
            }
        }
        return components;
    }

    /** The component of a vertex. Its members' positions in the list are left in {@code local}. */
    private static List<Integer> reach(Graph graph, int root, int[] local) {
        List<Integer> members = new ArrayList<>(List.of(root));
        local[root] = 0;
        for (int head = 0; head < members.size(); head++) {
            for (int next : graph.neighbours(members.get(head))) {
                if (local[next] < 0) {
                    local[next] = members.size();
                    members.add(next);
                }
            }
        }
        return members;
    }
}
