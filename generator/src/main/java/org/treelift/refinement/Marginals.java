package org.treelift.refinement;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.interval.Rounding;

/** Two passes of min-sum, which give every tuple its min-marginal. All sums are rounded down. */
final class Marginals {
    private Marginals() {}

    /** Deletes the tuples whose min-marginal passes {@code cutoff}. Returns the least one left, or +∞. */
    static double update(List<Node> nodes, double cutoff) {
        for (int index = nodes.size() - 1; index >= 0; index--) {
            sendUp(nodes.get(index));
        }
        double bound = nodes.get(0).regions.get(0).least;
        nodes.forEach(node -> sendDown(node, Math.min(cutoff, Double.MAX_VALUE)));
        nodes.stream()
                .skip(1)
                .forEach(node -> node.regions.removeIf(region -> region.child == null && region.parent == null));
        return nodes.stream().anyMatch(node -> node.tuples.isEmpty()) ? Double.POSITIVE_INFINITY : bound;
    }

    /** Leaves in {@code rest} what the subtrees below add. */
    private static void sendUp(Node node) {
        for (Region region : node.regions) {
            region.least = Double.POSITIVE_INFINITY;
            region.child = null;
            region.parent = null;
        }
        for (Tuple tuple : node.tuples) {
            tuple.rest = tuple.below();
            tuple.regions[0].least = Math.min(tuple.regions[0].least, tuple.marginal());
        }
    }

    /** Adds to {@code rest} what the bags above add, and finds each region's best tuples. */
    private static void sendDown(Node node, double cutoff) {
        int kept = 0;
        for (Tuple tuple : node.tuples) {
            Region up = tuple.regions[0];
            if (node.parent != null) {
                tuple.rest = up.parent == null
                        ? Double.POSITIVE_INFINITY
                        : Tuple.plus(tuple.rest, Rounding.addDown(up.parent.marginal(), -up.least));
            }
            if (tuple.marginal() <= cutoff) {
                node.tuples.set(kept++, tuple);
                up.child = cheaper(up.child, tuple);
                for (int k = 1; k < tuple.regions.length; k++) {
                    tuple.regions[k].parent = cheaper(tuple.regions[k].parent, tuple);
                }
            }
        }
        node.tuples.subList(kept, node.tuples.size()).clear();
    }

    private static Tuple cheaper(@Nullable Tuple known, Tuple other) {
        return known == null || other.marginal() < known.marginal() ? other : known;
    }
}
