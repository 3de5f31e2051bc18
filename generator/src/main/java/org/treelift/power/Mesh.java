package org.treelift.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.power.PowerCase.Branch;
import org.treelift.power.PowerCase.Bus;

/**
 * A chordal completion of a case's graph, by least fill. Branch flows come from voltages exactly when the angles add
 * up around each of its triangles. A radial network has none.
 */
public final class Mesh {
    /** Two buses, {@code first} eliminated earlier. Their voltages are at most {@code reach} apart. */
    public record Pair(Bus first, Bus second, double reach, List<Branch> branches) {
        public String label() {
            return first.number() + "~" + second.number();
        }
    }

    /** The sides between the corners a, b and c, which are eliminated in this order. */
    public record Triangle(Pair ab, Pair ac, Pair bc) {
        public String label() {
            return ab.label() + "~" + ac.second().number();
        }
    }

    private static final int MAX_TRIANGLES = 200_000;

    private static final class Link {
        double reach = Double.POSITIVE_INFINITY;
        final List<Branch> branches = new ArrayList<>();
        boolean needed;

        @Nullable
        Pair pair;
    }

    private static final class Node {
        final Bus bus;
        final Map<Node, Link> links = new LinkedHashMap<>();
        int fill;
        int degree;
        double spread;
        int position;

        Node(Bus bus) {
            this.bus = bus;
        }

        Link link(Node other) {
            Link link = links.computeIfAbsent(other, unused -> new Link());
            other.links.put(this, link);
            link.reach = Math.min(link.reach, bus.vmax() + other.bus.vmax());
            return link;
        }

        Pair pair(Node later) {
            return Objects.requireNonNull(Objects.requireNonNull(links.get(later)).pair);
        }
    }

    private final Map<Integer, Node> nodes = new LinkedHashMap<>();
    private final TreeSet<Node> queue = new TreeSet<>(Comparator.<Node>comparingInt(node -> node.fill)
            .thenComparingInt(node -> node.degree)
            .thenComparingDouble(node -> node.spread)
            .thenComparingInt(node -> node.bus.number()));
    private final List<Pair> pairs = new ArrayList<>();
    private final List<Triangle> triangles = new ArrayList<>();
    private long triangleCount;

    public Mesh(PowerCase grid) {
        grid.buses().forEach(bus -> nodes.put(bus.number(), new Node(bus)));
        ImpliedBounds ceilings = new ImpliedBounds(grid);
        for (Branch branch : grid.branches()) {
            if (branch.isSelfLoop()) {
                continue;
            }
            Link link = node(branch.from()).link(node(branch.to()));
            link.reach = Math.min(link.reach, ceilings.reach(branch));
            link.branches.add(branch);
            link.needed = link.branches.size() > 1;
        }
        linkReferences(grid);
        nodes.values().forEach(this::rate);
        List<Node> order = new ArrayList<>();
        for (Node node = queue.pollFirst(); node != null; node = queue.pollFirst()) {
            node.position = order.size();
            order.add(node);
            eliminate(node);
        }
        order.forEach(this::collectTriangles);
    }

    /** The sides of triangles, the ends of parallel branches, and reference buses that share an island. */
    public List<Pair> pairs() {
        return List.copyOf(pairs);
    }

    public List<Triangle> triangles() {
        return List.copyOf(triangles);
    }

    private Node node(Bus bus) {
        return Objects.requireNonNull(nodes.get(bus.number()));
    }

    private void linkReferences(PowerCase grid) {
        Islands islands = new Islands(grid);
        Map<Integer, Bus> first = new HashMap<>();
        for (Bus bus : grid.buses()) {
            Bus other = bus.reference() ? first.putIfAbsent(islands.of(bus), bus) : null;
            if (other != null) {
                node(other).link(node(bus)).needed = true;
            }
        }
    }

    private void rate(Node node) {
        queue.remove(node);
        node.degree = node.links.size();
        node.spread =
                node.links.values().stream().mapToDouble(link -> link.reach).sum();
        long joined = 0;
        for (Node neighbour : node.links.keySet()) {
            joined += neighbour.links.keySet().stream()
                    .filter(node.links::containsKey)
                    .count();
        }
        node.fill = (int) Math.min(Integer.MAX_VALUE, ((long) node.degree * (node.degree - 1) - joined) / 2);
        queue.add(node);
    }

    /** Leaves the node with its links to later nodes. */
    private void eliminate(Node node) {
        List<Node> later = List.copyOf(node.links.keySet());
        count(node);
        node.links.forEach((other, link) -> {
            other.links.remove(node);
            if (link.needed || later.size() > 1) {
                link.pair = new Pair(node.bus, other.bus, link.reach, List.copyOf(link.branches));
                pairs.add(link.pair);
            }
        });
        Set<Node> changed = new LinkedHashSet<>(later);
        for (int i = 0; i < later.size(); i++) {
            for (Node other : later.subList(i + 1, later.size())) {
                Link link = later.get(i).link(other);
                link.needed = true;
                link.reach = Math.min(
                        link.reach,
                        node.pair(later.get(i)).reach() + node.pair(other).reach());
            }
            if (node.fill > 0) {
                changed.addAll(later.get(i).links.keySet());
            }
        }
        changed.forEach(this::rate);
    }

    private void count(Node node) {
        triangleCount += (long) node.degree * (node.degree - 1) / 2;
        if (triangleCount > MAX_TRIANGLES) {
            throw TreeliftException.limit(
                    "too-meshed",
                    node.bus.origin(),
                    "the network is far from a tree: its loops need more than " + MAX_TRIANGLES + " triangles",
                    "solve a part of the network");
        }
    }

    private void collectTriangles(Node node) {
        List<Node> later = node.links.keySet().stream()
                .sorted(Comparator.comparingInt(other -> other.position))
                .toList();
        for (int i = 0; i < later.size(); i++) {
            for (Node last : later.subList(i + 1, later.size())) {
                triangles.add(new Triangle(
                        node.pair(later.get(i)), node.pair(last), later.get(i).pair(last)));
            }
        }
    }
}
