package org.treelift.bounding;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Budget;
import org.treelift.budget.Rule;
import org.treelift.lift.pieces.Lattice;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.semidefinite.GramMatrix;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
import org.treelift.search.Branching;
import org.treelift.search.Node;
import org.treelift.search.Tuple;

/**
 * Bounds tuples by a semidefinite relaxation. While there is only one, it is narrowed against the incumbent, by one solve for each end of a range, on all threads. That needs far fewer solves than splitting does, for as long as ranges keep shrinking.
 */
public final class ConicBounder extends Bounder {
    /** A round takes this many variables. */
    private static final int BATCH = 4;
    /** It is over once the best of them is expected to remove less than this share of the largest error. */
    private static final double LEAST_PROMISE = 0.02;
    /** A range is worth another try after this many rounds, since those around it have shrunk. */
    private static final double RECOVERY = 30;

    private final Node node;
    private final Budget budget;
    private final boolean keepsEveryPoint;
    /** For each variable, the share of its range that it lost when it was last tried, and in which round. */
    private final double[] gains;

    private final int[] triedIn;
    private int round;

    private ConicBounder(
            Node node, List<GramMatrix> matrices, Diligence diligence, @Nullable Lattice lattice, Budget budget) {
        super(node, new Relaxation(node.bag.local(), matrices), diligence.least(), lattice, budget.stop());
        keepsEveryPoint = lattice != null;
        this.node = node;
        this.budget = budget;
        gains = new double[node.bag.variables().length];
        triedIn = new int[gains.length];
        Arrays.fill(gains, 1);
        Arrays.fill(triedIn, Integer.MIN_VALUE / 2);
    }

    /** The matrices are positive semidefinite at every feasible point, and read only variables of the bag. */
    public static Maker of(List<GramMatrix> matrices, Diligence diligence, @Nullable Lattice lattice, Budget budget) {
        return node -> {
            List<GramMatrix> own = matrices.stream()
                    .map(matrix ->
                            matrix.map(entry -> entry.renumber(j -> Arrays.binarySearch(node.bag.variables(), j))))
                    .toList();
            return () -> new ConicBounder(node, own, diligence, lattice, budget);
        };
    }

    @Override
    public boolean suitsDives() {
        return false;
    }

    @Override
    public void beforeRound(Node root, double cutoff) {
        if (!keepsEveryPoint
                && root.tuples.size() == 1
                && !root.branching.isFractional(root.tuples.get(0).point())) {
            narrow(root.tuples.get(0), cutoff);
        }
    }

    private void narrow(Tuple tuple, double cutoff) {
        double[] errors = State.of(tuple).errors();
        int[] chosen = errors == null ? new int[0] : choose(tuple.box(), errors);
        if (chosen.length == 0 || !Rule.CONIC_NARROWING.isOn()) {
            return;
        }
        Box[] boxes = new Box[2 * chosen.length];
        Arrays.setAll(boxes, k -> tuple.box().copy());
        boolean[] empty = new boolean[boxes.length];
        Ledger.View proof = node.proof;
        if (proof != null) {
            // Each solve begins from this box, whatever the others have moved when its steps are read.
            Log log = proof.visit(tuple.number());
            log.frame();
            log.flush();
        }
        budget.forEach(boxes.length, (k, worker) -> {
            Log log = proof == null ? null : proof.visit(tuple.number());
            empty[k] = !budget.isSpent()
                    && !of(node, worker).narrowEnd(boxes[k], chosen[k / 2], k % 2 == 0 ? 1 : -1, cutoff, log);
            if (log != null) {
                log.flush();
            }
        });
        for (int k = 0; k < chosen.length; k++) {
            int j = chosen[k];
            double before = tuple.box().width(j);
            tuple.narrow(j, boxes[2 * k].lower()[j], boxes[2 * k + 1].upper()[j]);
            if (proof != null && node.branching.isInteger(j)) {
                tuple.narrow(
                        j,
                        Math.ceil(tuple.box().lower()[j]),
                        Math.floor(tuple.box().upper()[j]));
            }
            gains[j] = 1 - tuple.box().width(j) / before;
            triedIn[j] = round;
            if (empty[2 * k] || empty[2 * k + 1]) {
                tuple.discard();
            }
        }
        round++;
        if (tuple.cost() < Double.POSITIVE_INFINITY) {
            tuple.restate(tuple.cost(), State.of(tuple));
        }
    }

    private int[] choose(Box box, double[] errors) {
        double least = LEAST_PROMISE * errors[Branching.indexOfLargest(errors)];
        IntToDoubleFunction promise = j -> errors[j] * gains[j] * Math.min(1, (round - triedIn[j]) / RECOVERY);
        return IntStream.range(0, errors.length)
                .filter(j -> node.branching.isSplittable(box, j) && promise.applyAsDouble(j) > least)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -promise.applyAsDouble(j)))
                .limit(BATCH)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
