package org.treelift.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.treelift.budget.Budget;

/** Two passes of min-sum, which give every tuple its min-marginal. All sums are rounded down. */
final class Marginals {
    private Marginals() {}

    /** Deletes the tuples whose min-marginal passes {@code cutoff}. Returns the least one left, or +∞. */
    static double update(List<Node> nodes, double cutoff, Budget budget) {
        List<List<Node>> branches = Agenda.areMany(nodes) ? branches(nodes) : List.of(nodes.subList(1, nodes.size()));
        Node root = nodes.get(0);
        double limit = Math.min(cutoff, Double.MAX_VALUE);
        budget.forEach(branches.size(), (index, worker) -> {
            List<Node> branch = branches.get(index);
            for (int k = branch.size() - 1; k >= 0; k--) {
                sendUp(branch.get(k));
            }
        });
        sendUp(root);
        double bound = root.regions.get(0).least();
        sendDown(root, limit);
        budget.forEach(
                branches.size(),
                (index, worker) -> branches.get(index).forEach(node -> {
                    sendDown(node, limit);
                    node.regions.removeIf(region -> region.child() == null && region.parent() == null);
                }));
        return nodes.stream().anyMatch(node -> node.tuples.isEmpty()) ? Double.POSITIVE_INFINITY : bound;
    }

    /** The subtree of each child of the root. They share nothing. */
    private static List<List<Node>> branches(List<Node> nodes) {
        List<List<Node>> branches = Stream.<List<Node>>generate(ArrayList::new)
                .limit(nodes.get(0).children.size())
                .toList();
        nodes.stream().skip(1).forEach(node -> branches.get(node.branch).add(node));
        return branches;
    }

    /** Gives each region the least cost of the subtree below it. */
    private static void sendUp(Node node) {
        node.regions.forEach(Region::reset);
        for (Tuple tuple : node.tuples) {
            tuple.region(0).offerSubtree(Tuple.plus(tuple.cost(), tuple.below()));
        }
    }

    /** Tells each tuple what the bags above add, and finds each region's best tuples. */
    private static void sendDown(Node node, double cutoff) {
        int kept = 0;
        for (Tuple tuple : node.tuples) {
            tuple.setAbove(node.parent == null ? 0 : tuple.region(0).above());
            double marginal = tuple.marginal();
            if (marginal <= cutoff) {
                node.tuples.set(kept++, tuple);
                tuple.region(0).offerChild(tuple, marginal);
                for (int k = 1; k < tuple.slots(); k++) {
                    tuple.region(k).offerParent(tuple, marginal);
                }
            }
        }
        node.tuples.subList(kept, node.tuples.size()).clear();
    }
}
