package org.treelift.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.numeric.interval.Box;

/**
 * The tuples on one side of a separator.
 *
 * @param slot which of a tuple's regions is this separator's
 * @param positions where the separator's variables stand in the bag
 * @param sign with which a region's slopes enter the bag's cost
 */
public record SeparatorSide(Node node, int slot, int[] positions, int sign) {
    public static SeparatorSide below(Node node) {
        return new SeparatorSide(node, 0, node.own, -1);
    }

    public static SeparatorSide above(Node node) {
        return new SeparatorSide(node.above(), node.slot, node.theirs, 1);
    }

    /** Makes the tuples on both sides of each bag's separator follow its changes. Splits end once they have added {@code room} tuples. */
    static void followAll(Map<Node, Map<Region, Region.Change>> changes, long room, Budget budget) {
        long left = room;
        List<Node> waiting = List.copyOf(changes.keySet());
        while (!waiting.isEmpty()) {
            // Separators that share no bag can be followed at once, as long as even their doubling fits.
            Set<Node> busy = new HashSet<>();
            List<Node> batch = new ArrayList<>();
            List<Node> later = new ArrayList<>();
            long most = 0;
            for (Node node : waiting) {
                boolean joins = (most < left || left <= 0 || batch.isEmpty())
                        && !busy.contains(node)
                        && !busy.contains(node.above());
                (joins ? batch : later).add(node);
                if (joins) {
                    busy.addAll(List.of(node, node.above()));
                    most += node.tuples.size() + node.above().tuples.size();
                }
            }
            boolean maySplit = left > 0;
            left -= Agenda.byNode(batch, budget, node -> {
                        Map<Region, Region.Change> own = Objects.requireNonNull(changes.get(node));
                        return below(node).follow(own, maySplit) + above(node).follow(own, maySplit);
                    })
                    .stream()
                    .mapToLong(Integer::longValue)
                    .sum();
            waiting = later;
        }
    }

    /** Makes the tuples follow the changes of their regions. Returns how many that adds. */
    public int follow(Map<Region, Region.Change> changes, boolean maySplit) {
        int count = node.tuples.size();
        for (int index = 0; index < count; index++) {
            Tuple tuple = node.tuples.get(index);
            Region.Change change = changes.get(tuple.region(slot));
            if (change != null) {
                // A half that gets no tuples is deleted with the other empty regions.
                if (maySplit && change.split() != null) {
                    split(tuple, change, change.split());
                }
                reprice(tuple, change.slopes());
            }
        }
        return node.tuples.size() - count;
    }

    private void split(Tuple tuple, Region.Change change, Region.Split split) {
        int j = positions[split.position()];
        double at = split.at();
        if (tuple.box().lower()[j] > at) {
            tuple.moveTo(slot, split.upperHalf());
        } else if (tuple.box().upper()[j] > at) {
            Tuple above = tuple.splitOff(j, at, node.isInteger(j));
            above.moveTo(slot, split.upperHalf());
            node.tuples.add(above);
            reprice(above, change.slopes());
        }
    }

    private void reprice(Tuple tuple, double @Nullable [] change) {
        for (int i = 0; change != null && i < change.length; i++) {
            tuple.reprice(positions[i], sign * change[i]);
        }
    }

    /** Narrows the tuples of another side, region by region, to what this side's tuples cover. */
    void narrow(SeparatorSide other) {
        Map<Region, Box> hulls = new HashMap<>();
        for (Tuple tuple : node.tuples) {
            if (tuple.cost() < Double.POSITIVE_INFINITY) {
                Box hull = hulls.computeIfAbsent(tuple.region(slot), region -> Box.empty(positions.length));
                for (int i = 0; i < positions.length; i++) {
                    hull.cover(i, tuple.box(), positions[i]);
                }
            }
        }
        Box none = Box.empty(positions.length);
        for (Tuple tuple : other.node.tuples) {
            Box hull = hulls.getOrDefault(tuple.region(other.slot), none);
            for (int i = 0; i < positions.length; i++) {
                tuple.narrow(other.positions[i], hull.lower()[i], hull.upper()[i]);
            }
        }
    }
}
