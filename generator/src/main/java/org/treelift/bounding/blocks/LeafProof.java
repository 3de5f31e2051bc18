package org.treelift.bounding.blocks;

import java.util.List;
import java.util.stream.IntStream;
import org.treelift.problem.Rational;
import org.treelift.proof.Claim;
import org.treelift.proof.Form;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;

/**
 * One block's part of a certificate. The leaves within a tuple are a cover, whose cases other tuples may share until one of them
 * changes a leaf. Each leaf has a fact on its cost at some prices.
 */
final class LeafProof {
    /** Sums of bounds are lowered by this share of their terms, which spares a checker its exact arithmetic. */
    static final double ROOM = 1e-12;

    /**
     * What a certificate has of a leaf.
     *
     * @param owner the cover that alone has its case, which may therefore be changed there
     */
    record Trace(int number, int owner, int fact) {

        Trace with(int other) {
            return new Trace(number, owner, other);
        }
    }

    final Ledger.View view;
    private final Block block;

    LeafProof(Block block, Ledger.View whole) {
        this.block = block;
        view = whole.restrictedTo(block.numbers());
    }

    /** Visits a case for the leaf that only this cover has. */
    static Trace own(Log log, Trace trace, int cover) {
        log.visit(trace.number);
        return trace.owner == cover ? trace : new Trace(log.own(cover), cover, trace.fact);
    }

    /** The block's cost at some prices, times a sign. */
    Form cost(Log log, double[] prices, int sign) {
        Form cost = log.plain().plus(block.problem().objective().body().times(Rational.of(sign)));
        IntStream.range(0, prices.length).forEach(i -> cost.mentioning(sign * prices[i], block.border()[i]));
        return cost;
    }

    /** The fact that all leaves cost at least this. */
    int least(Log log, Subproblem.State state, double[] prices, double least) {
        List<Subproblem.Leaf> leaves = state.leaves();
        return log.gather(
                state.cover(),
                new Claim(cost(log, prices, 1), least),
                leaves.stream().mapToInt(leaf -> leaf.trace().number).toArray(),
                k -> log.terms().plus(1, leaves.get(k).trace().fact));
    }

    /** For leaves that cost more than {@code limit}, at the prices of that fact. */
    static void refute(Log log, List<Subproblem.Leaf> leaves, int cover, int limit) {
        for (Subproblem.Leaf leaf : leaves) {
            own(log, leaf.trace(), cover);
            log.frame();
            log.refute(log.terms().plus(1, leaf.trace().fact).plus(1, limit));
        }
    }
}
