package org.treelift.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** A short depth-first search of one bag's integers, which looks for points and proves nothing. */
final class Dive {
    private final Node node;
    private final int worker;

    private final DoubleSupplier cutoff;
    private final SplittableRandom random;
    private final BooleanSupplier stop;

    Dive(Scene scene, DoubleSupplier cutoff, SplittableRandom random, BooleanSupplier stop) {
        node = scene.root();
        worker = scene.worker();
        this.cutoff = cutoff;
        this.random = random;
        this.stop = stop;
    }

    /**
     * Hands over each tuple below the given one whose relaxation has whole integers.
     *
     * @param deadEnds how often it may turn back
     * @param upward whether it rounds up the largest fractions, or else down the smallest
     * @return whether it has seen all of them
     */
    boolean run(Tuple from, int deadEnds, boolean upward, Consumer<Tuple> whole) {
        Deque<Tuple> open = new ArrayDeque<>(List.of(from.copy()));
        int left = deadEnds;
        for (int steps = 4 * from.box().size() + 4 * deadEnds;
                steps > 0 && left >= 0 && !open.isEmpty() && !stop.getAsBoolean();
                steps--) {
            Tuple tuple = open.pop();
            double limit = cutoff.getAsDouble();
            node.bound(worker, tuple, limit, limit, Bounding.Phase.DIVE, Bounding.Half.BOTH);
            int j = tuple.cost() < limit ? choose(tuple, upward) : -1;
            if (j < 0) {
                left--;
                if (tuple.cost() < limit) {
                    whole.accept(tuple);
                }
            } else {
                double below = Math.floor(tuple.coordinate(j));
                double doubt = 0.5 * random.nextDouble();
                boolean upFirst = tuple.coordinate(j) - below > (upward ? doubt : 1 - doubt);
                Tuple up = tuple.splitOff(j, below, true);
                open.push(upFirst ? tuple : up);
                open.push(upFirst ? up : tuple);
            }
        }
        return open.isEmpty();
    }

    /** The fractional integer that is nearest to the next whole number in that direction; −1 if there is none. */
    private int choose(Tuple tuple, boolean upward) {
        int roundest = -1;
        double least = 1;
        for (int j = 0; j < tuple.box().size(); j++) {
            double x = tuple.coordinate(j);
            double distance = upward ? Math.ceil(x) - x : x - Math.floor(x);
            if (node.branching.fraction(j, x) > 0 && distance < least) {
                least = distance;
                roundest = j;
            }
        }
        return roundest;
    }
}
