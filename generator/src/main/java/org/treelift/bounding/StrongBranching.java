package org.treelift.bounding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.bounding.narrowing.Narrowing;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.bounding.relaxation.WarmStart;
import org.treelift.budget.Rule;
import org.treelift.numeric.interval.Box;
import org.treelift.search.Branching;
import org.treelift.search.Pseudocosts;

/** Chooses among splits by their pseudocosts, and tries out those that have none yet. Not thread-safe. */
final class StrongBranching {

    /** It tries at most this many variables, and stops once so many in a row were no better. */
    private static final int MAX_TRIED = 20;

    private static final int LOOK_AHEAD = 6;

    record Outcome(Pseudocosts.Push push, List<Pseudocosts.Observation> observations) {}

    private final Relaxation relaxation;
    private final Narrowing propagation;
    private final Branching branching;
    private final Pseudocosts pseudocosts;
    private final BooleanSupplier stop;

    StrongBranching(Relaxation relaxation, Narrowing propagation, Branching branching, BooleanSupplier stop) {
        this.relaxation = relaxation;
        this.propagation = propagation;
        this.branching = branching;
        pseudocosts = branching.pseudocosts;
        this.stop = stop;
    }

    /**
     * For the LP with this solution and cost, on a box that may have shrunk since. It ends the use of that LP.
     *
     * @param pushes at least one, the most promising first
     */
    Outcome choose(
            List<Pseudocosts.Push> pushes,
            Box box,
            double[] slopes,
            double[] point,
            double cost,
            double enough,
            WarmStart start) {
        List<Pseudocosts.Observation> observations = new ArrayList<>();
        Pseudocosts.Push chosen = pushes.get(0);
        double best = -1;
        for (int k = 0, idle = 0; k < pushes.size() && idle < LOOK_AHEAD && pushes.size() > 1; k++) {
            Pseudocosts.Push push = pushes.get(k);
            double score = pseudocosts.score(push);
            if (!pseudocosts.isReliable(push.variable())
                    && observations.size() < 2 * MAX_TRIED
                    && Rule.STRONG_BRANCHING.isOn()
                    && !stop.getAsBoolean()) {
                double[] gains = new double[2];
                for (int half = 0; half < 2; half++) {
                    Box part = box.copy();
                    branching.halve(part, push.variable(), point, half == 1);
                    double bound = bound(part, push.variable(), slopes, enough, start);
                    gains[half] =
                            Math.max(0, Math.min(bound, Math.min(enough, cost + Math.max(1, Math.abs(cost)))) - cost);
                    observations.add(push.gave(half == 1, gains[half]));
                }
                if (Math.max(gains[0], gains[1]) >= enough - cost) {
                    return new Outcome(push, observations);
                }
                score = pseudocosts.score(push.variable(), gains[0], gains[1]);
            }
            idle = score > best ? 0 : idle + 1;
            chosen = score > best ? push : chosen;
            best = Math.max(best, score);
        }
        return new Outcome(chosen, observations);
    }

    /** The split of a real variable acts through the ranges that it narrows. */
    private double bound(Box part, int j, double[] slopes, double enough, WarmStart start) {
        return branching.isInteger(j) || propagation.narrow(part, new Narrowing.Context(enough, slopes, null))
                ? relaxation.probe(part, slopes, enough, start, stop)
                : Double.POSITIVE_INFINITY;
    }
}
