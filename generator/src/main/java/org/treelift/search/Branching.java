package org.treelift.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;

/** Chooses where to split the tuples of one bag, and learns from how splits have paid. It learns only between rounds. */
public final class Branching {
    public static final double FRACTIONAL = 1e-6;

    /** Keeps scores positive where the relaxation hides nothing, so that the widest side wins. */
    private static final double TINY = 1e-100;

    /** A fractional integer is blamed for this share of the mean error besides its own, since it may be in no product. */
    private static final double INTEGER_SHARE = 0.1;

    /** Errors are weighted by this power of the relative width, so that no side stays wide for ever. */
    private static final double WIDTH_POWER = 0.3;

    /** A split lies this much of the way from the middle of the side to the relaxation's point. */
    private static final double TOWARDS_POINT = 0.6;

    /** The pseudo-cost of a variable that has not been tried, where the average is 1. */
    private static final double BENEFIT_OF_DOUBT = 1.5;

    /** A narrower side, relative to its values, is mostly rounding. */
    private static final double NARROWEST = 1e-11;

    /** An error that is never negligible. */
    private static final double UNKNOWN_ERROR = 1e100;

    /** So many real variables compete with the fractional integers. */
    private static final int RIVAL_REALS = 4;

    /**
     * Where to split a tuple.
     *
     * @param variable −1 if none can be split
     * @param error about how far the tuple's cost is below the true least cost of its box
     * @param push what the pseudocosts are to learn about, if they made the choice
     */
    public record Choice(int variable, double error, Pseudocosts.@Nullable Push push) {

        static final Choice NONE = new Choice(-1, 0, null);

        public Choice by(Pseudocosts.Push better) {
            return new Choice(better.variable(), error, better);
        }
    }

    public final Pseudocosts pseudocosts;

    private final Problem problem;
    private final Box root;
    private final int[] integers;
    private final OrderedChoices choices;
    private final List<OracleConstraint> oracles;
    private final double[] rewards;
    private final int[] counts;
    private double totalReward = 1;
    private long totalCount = 1;

    public Branching(Problem problem) {
        this(problem, false);
    }

    /** If it is to be {@code checked}, a split moves the ends of one variable only. */
    public Branching(Problem problem, boolean checked) {
        this.problem = problem;
        root = Box.of(problem.variables());
        integers = IntStream.range(0, root.size())
                .filter(j -> problem.variable(j).integer())
                .toArray();
        oracles = problem.oracles();
        pseudocosts = new Pseudocosts(problem);
        choices = new OrderedChoices(checked ? problem.withConstraints(List.of()) : problem);
        rewards = new double[root.size()];
        counts = new int[root.size()];
    }

    /** A fractional integer goes first, then what an oracle rejects, then the variable whose products cost the bound most. */
    public Choice choose(Box box, double[] point, double cost, double[] errors) {
        double[] inside = new double[point.length];
        double total = 0;
        for (int j = 0; j < point.length; j++) {
            inside[j] = box.clamp(j, point[j]);
            // Where the relaxation overflowed it says nothing, and the widest side wins.
            errors[j] = Double.isFinite(errors[j]) ? errors[j] : 0;
            total += errors[j];
        }
        double[] scores = new double[box.size()];
        for (int j : integers) {
            scores[j] = fraction(j, inside[j]) * (errors[j] + INTEGER_SHARE * total / scores.length + TINY);
        }
        if (allZero(scores)) {
            scoreRejections(box, inside, scores);
        }
        boolean whole = allZero(scores);
        for (int j = 0; j < scores.length; j++) {
            // A power is dear, and the side of a variable without an error counts only if none has one.
            if (whole && (errors[j] > 0 || total == 0) && isSplittable(box, j)) {
                scores[j] = (errors[j] + TINY) * StrictMath.pow(relativeWidth(box, j), WIDTH_POWER);
            } else if (whole && isSplittable(box, j)) {
                scores[j] = TINY * TINY * relativeWidth(box, j);
            }
            scores[j] *= scores[j] > 0 ? pseudoCost(j) * pseudoCost(j) : 0;
        }
        double error = whole && Double.isFinite(cost) ? total : Double.POSITIVE_INFINITY;
        return new Choice(allZero(scores) ? -1 : indexOfLargest(scores), error, null);
    }

    /** For a bounding that has no relaxation to say where its error lies. */
    public Choice widest(Box box, double cost) {
        double[] errors = new double[box.size()];
        Arrays.setAll(errors, j -> UNKNOWN_ERROR * relativeWidth(box, j));
        return choose(box, box.centre(), cost, errors);
    }

    /** The splits of the fractional integers and, if there are any, of the reals with the largest errors. The most promising come first. */
    public List<Pseudocosts.Push> pushes(Box box, double[] point, double[] errors, double leastError) {
        List<Pseudocosts.Push> pushes = new ArrayList<>();
        for (int j : integers) {
            if (fraction(j, point[j]) > 0 && box.clamp(j, point[j]) == point[j]) {
                double value = choices.isOpen(j, box) ? choices.shareUpTo(j, point) : point[j];
                if (fraction(j, value) > 0) {
                    pushes.add(new Pseudocosts.Push(j, value - Math.floor(value), Math.ceil(value) - value));
                }
            }
        }
        IntStream.range(0, pushes.isEmpty() ? 0 : point.length)
                .filter(j -> !isInteger(j) && errors[j] > leastError && isSplittable(box, j))
                .mapToObj(j -> new Pseudocosts.Push(j, errors[j], errors[j]))
                .sorted(Comparator.comparingDouble(push -> -pseudocosts.score(push)))
                .limit(RIVAL_REALS)
                .forEach(pushes::add);
        pushes.sort(Comparator.comparingDouble(push -> -pseudocosts.score(push)));
        return pushes;
    }

    /** Leaves the tuple its lower half in a variable, and returns the upper. */
    public Tuple split(Tuple tuple, int j) {
        Tuple above = tuple.twin();
        halve(above.box(), j, tuple.point(), true);
        halve(tuple.box(), j, tuple.point(), false);
        above.riseToFloor();
        tuple.riseToFloor();
        return above;
    }

    /** Splits near the relaxation's point, which both halves then exclude, but not so near an end that little is won. */
    public void halve(Box box, int j, double[] point, boolean upper) {
        double x = box.clamp(j, point[j]);
        if (choices.isOpen(j, box) && fraction(j, x) > 0 && fraction(j, choices.shareUpTo(j, point)) > 0) {
            choices.keep(box, j, upper);
            return;
        }
        double at = TOWARDS_POINT * x + (1 - TOWARDS_POINT) * box.middle(j);
        if (isInteger(j)) {
            at = Math.min(Math.floor(fraction(j, x) > 0 ? x : at), box.upper()[j] - 1) + (upper ? 1 : 0);
        }
        (upper ? box.lower() : box.upper())[j] = at;
    }

    public boolean isInteger(int j) {
        return problem.variable(j).integer();
    }

    /** Notes the share of its gap that one half of a split closed. The root rewards two fair halves over one good. */
    void record(int j, double share) {
        double reward = share > 0 ? Math.sqrt(Math.min(1, share)) : 0;
        rewards[j] += reward;
        counts[j]++;
        totalReward += reward;
        totalCount++;
    }

    /** Near 1 for an average variable.  */
    private double pseudoCost(int j) {
        return (rewards[j] * (double) totalCount / totalReward + BENEFIT_OF_DOUBT) / (counts[j] + 1);
    }

    public boolean isFractional(double[] point) {
        return Arrays.stream(integers).anyMatch(j -> fraction(j, point[j]) > 0);
    }

    double fraction(int j, double value) {
        double off = Math.abs(value - Math.rint(value));
        return problem.variable(j).integer() && off > FRACTIONAL ? off : 0;
    }

    private void scoreRejections(Box box, double[] point, double[] scores) {
        for (OracleConstraint oracle : oracles) {
            if (!oracle.acceptsAt(point)) {
                Arrays.stream(oracle.scope()).forEach(j -> scores[j] = box.width(j));
            }
        }
    }

    public boolean isSplittable(Box box, int j) {
        double noise = NARROWEST * Math.max(Math.abs(box.middle(j)), Math.min(1, root.width(j)));
        return box.width(j) > (problem.variable(j).integer() ? 0 : noise);
    }

    double range(int j) {
        return root.width(j);
    }

    public double relativeWidth(Box box, int j) {
        return root.width(j) > 0 ? box.width(j) / root.width(j) : 0;
    }

    private static boolean allZero(double[] scores) {
        return scores.length == 0 || !(scores[indexOfLargest(scores)] > 0);
    }

    public static int indexOfLargest(double[] values) {
        int largest = 0;
        for (int j = 1; j < values.length; j++) {
            largest = values[j] > values[largest] ? j : largest;
        }
        return largest;
    }
}
