package org.treelift.refinement;

import java.util.Arrays;
import java.util.List;
import org.treelift.interval.Box;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;

/** Chooses where to split the tuples of one bag, and learns from how splits have paid. It learns only between rounds. */
final class Branching {
    static final double FRACTIONAL = 1e-6;

    /** Keeps scores positive where the relaxation hides nothing, so that the widest side wins. */
    private static final double TINY = 1e-100;

    private final Problem problem;
    private final Box root;
    private final List<OracleConstraint> oracles;
    private final double[] rewards;
    private final int[] counts;
    private double totalReward = 1;
    private long totalCount = 1;

    Branching(Problem problem) {
        this.problem = problem;
        root = Box.of(problem.variables());
        oracles = problem.oracles();
        rewards = new double[root.size()];
        counts = new int[root.size()];
    }

    /** A fractional integer goes first, then what an oracle rejects, then the variable whose products hide most. */
    void choose(Tuple tuple, double[] errors) {
        Box box = tuple.box;
        // Where the relaxation overflowed it says nothing, and the widest side wins.
        Arrays.setAll(errors, j -> Double.isFinite(errors[j]) ? errors[j] : 0);
        double total = Arrays.stream(errors).sum();
        double[] scores = new double[box.size()];
        Arrays.setAll(scores, j -> fraction(tuple, j) * (errors[j] + 0.1 * total / scores.length + TINY));
        if (allZero(scores)) {
            scoreRejections(tuple, scores);
        }
        tuple.error = allZero(scores) && Double.isFinite(tuple.cost) ? total : Double.POSITIVE_INFINITY;
        if (allZero(scores)) {
            Arrays.setAll(
                    scores,
                    j -> isSplittable(box, j) ? (errors[j] + TINY) * StrictMath.pow(relativeWidth(box, j), 0.3) : 0);
        }
        Arrays.setAll(scores, j -> scores[j] * pseudoCost(j) * pseudoCost(j));
        tuple.branch = allZero(scores) ? -1 : indexOfLargest(scores);
    }

    /** Splits near the relaxation's point, which both halves then exclude, but not so near an end that little is won. */
    Tuple split(Tuple tuple) {
        int j = tuple.branch;
        double at = 0.6 * tuple.coordinate(j) + 0.4 * tuple.box.middle(j);
        boolean integer = problem.variable(j).integer();
        if (integer) {
            at = Math.min(
                    Math.floor(fraction(tuple, j) > 0 ? tuple.coordinate(j) : at),
                    tuple.box.upper()[j] - 1);
        }
        return tuple.splitOff(j, at, integer);
    }

    /** Notes the share of its gap that one half of a split closed. The root rewards two fair halves over one good. */
    void record(int j, double share) {
        double reward = share > 0 ? Math.sqrt(Math.min(1, share)) : 0;
        rewards[j] += reward;
        counts[j]++;
        totalReward += reward;
        totalCount++;
    }

    /** Near 1 for an average variable. One that has not been tried gets the benefit of the doubt. */
    private double pseudoCost(int j) {
        return (rewards[j] * (double) totalCount / totalReward + 1.5) / (counts[j] + 1);
    }

    private double fraction(Tuple tuple, int j) {
        double off = Math.abs(tuple.coordinate(j) - Math.rint(tuple.coordinate(j)));
        return problem.variable(j).integer() && off > FRACTIONAL ? off : 0;
    }

    private void scoreRejections(Tuple tuple, double[] scores) {
        for (OracleConstraint oracle : oracles) {
            int[] scope = oracle.scope();
            if (!oracle.oracle()
                    .accepts(Arrays.stream(scope)
                            .mapToLong(j -> Math.round(tuple.coordinate(j)))
                            .toArray())) {
                Arrays.stream(scope).forEach(j -> scores[j] = tuple.box.width(j));
            }
        }
    }

    boolean isSplittable(Box box, int j) {
        double noise = 1e-11 * Math.max(Math.abs(box.middle(j)), Math.min(1, root.width(j)));
        return box.width(j) > (problem.variable(j).integer() ? 0 : noise);
    }

    double relativeWidth(Box box, int j) {
        return root.width(j) > 0 ? box.width(j) / root.width(j) : 0;
    }

    private static boolean allZero(double[] scores) {
        return scores.length == 0 || !(scores[indexOfLargest(scores)] > 0);
    }

    static int indexOfLargest(double[] values) {
        int largest = 0;
        for (int j = 1; j < values.length; j++) {
            largest = values[j] > values[largest] ? j : largest;
        }
        return largest;
    }
}
