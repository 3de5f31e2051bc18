package org.treelift.bounding.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.narrowing.Narrowing;
import org.treelift.bounding.narrowing.Narrowings;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.budget.Budget;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Tuple;

/**
 * Bounds the tuples of a single bag by Lagrangian decomposition (Guignard and Kim, 1987). Each block pays prices for the
 * variables that it shares, and the links earn them. That cancels at every point, so the least costs of the blocks and of the
 * links add up to a bound, whatever the prices are. The {@link Master} only looks for good ones.
 */
public final class BlockBounder implements Bounding {

    private static final int MAX_ROUNDS = 30;

    /** The errors of all blocks together may be this share of the gap. */
    private static final double TOLERANCE = 0.3;

    /** Prices are good enough once better ones could gain only this share of what would still be missing. */
    private static final double NEAR_BEST = 0.2;

    private static final double WIDENING = 3;

    /** What a tuple hands to its halves: the prices behind its cost, and what is known of each block. */
    record Inheritance(double[][] prices, List<Subproblem.State> states) implements Memo {
        /** Most leaves are shared with other tuples. */
        @Override
        public long bytes() {
            return states.stream()
                    .mapToLong(state -> 200L * state.leaves().size()
                            + 100L * state.proposals().size())
                    .sum();
        }
    }

    private final Blocks blocks;
    private final Box ranges;
    private final List<Subproblem> subproblems;
    private final Master master;
    private final Relaxation links;
    private final Narrowing propagation;
    private final FloatPolynomial objective;
    private final MixtureBranching branching;
    private final Budget budget;
    private final BooleanSupplier stop;

    public BlockBounder(Blocks blocks, Branching branching, Budget budget) {
        this.blocks = blocks;
        ranges = Box.of(blocks.problem().variables());
        this.branching = new MixtureBranching(blocks, branching);
        this.budget = budget;
        stop = budget.stop();
        subproblems = blocks.blocks().stream()
                .map(block -> new Subproblem(block, stop))
                .toList();
        master = new Master(blocks);
        links = new Relaxation(blocks.links().local());
        propagation = Narrowings.beforeRelaxation(blocks.problem(), false);
        objective = new FloatPolynomial(blocks.problem().objective().body());
    }

    @Override
    public long work() {
        return master.work()
                + links.work()
                + propagation.work()
                + subproblems.stream().mapToLong(Subproblem::work).sum();
    }

    @Override
    public void bound(Tuple tuple, Demand demand) {
        double limit = demand.limit();
        double wanted = demand.wanted();
        Box box = tuple.box().copy();
        if (!box.intersect(ranges)
                || !propagation.narrow(
                        box, new Narrowing.Context(limit, demand.shift().slopes(), null))) {
            tuple.discard();
            return;
        }
        Interval range = new Interval();
        objective.enclose(box, range);
        Ascent ascent = new Ascent(tuple, box, Math.min(limit, range.upper), Math.max(range.lower, tuple.cost()));
        Master.Solution mixture = ascent.run(wanted);
        if (mixture == null) {
            tuple.discard();
            return;
        }
        double[][] means = branching.means(ascent.proposals, mixture);
        double[] point = box.centre();
        blocks.assemble(means, mixture.links(), point);
        Arrays.setAll(point, j -> box.clamp(j, point[j]));
        Branching.Choice choice = branching.choose(box, point, ascent.proposals, mixture, means);
        // Without a fraction to split, finer leaves are the cheaper way on, for as long as they gain.
        boolean unfinished = choice.push() == null && ascent.cost - tuple.cost() > TOLERANCE * (wanted - tuple.cost());
        Inheritance kept = new Inheritance(ascent.centre, List.copyOf(ascent.states));
        tuple.accept(new Tuple.Bounded(box, ascent.cost, point, unfinished, choice, kept, List.of()));
    }

    /** The search for the prices of one tuple. */
    private final class Ascent {
        final List<Subproblem.State> states = new ArrayList<>();
        final Box box;
        final double cutoff;
        double cost;

        /** The best prices so far, and the bound that they gave. */
        double[][] centre;

        double atCentre = Double.NEGATIVE_INFINITY;

        /** Those of the last mixture. */
        List<List<Proposal>> proposals = List.of();

        Ascent(Tuple tuple, Box box, double cutoff, double cost) {
            this.box = box;
            this.cutoff = cutoff;
            this.cost = cost;
            Inheritance known = (Inheritance) tuple.memo();
            centre = known != null
                    ? known.prices
                    : blocks.blocks().stream()
                            .map(block -> new double[block.border().length])
                            .toArray(double[][]::new);
            for (int b = 0; b < subproblems.size(); b++) {
                states.add(subproblems
                        .get(b)
                        .within(known == null ? subproblems.get(b).start() : known.states.get(b), box));
            }
        }

        /** Returns the last mixture, or null if no point of the box is below the cutoff. */
        Master.@Nullable Solution run(double wanted) {
            Box linked = Box.empty(blocks.links().variables().length);
            IntStream.range(0, linked.size())
                    .forEach(k -> linked.cover(k, box, blocks.links().variables()[k]));
            double swing = gap(wanted);
            double[][] prices = centre;
            for (int round = 0; ; round++) {
                double bound = evaluate(prices, linked, gap(wanted));
                if (bound > cutoff || bound == Double.POSITIVE_INFINITY) {
                    return null;
                }
                boolean better = bound > atCentre;
                centre = better ? prices : centre;
                atCentre = Math.max(atCentre, bound);
                cost = Math.max(cost, bound);
                proposals = states.stream().map(Subproblem.State::proposals).toList();
                Master.Solution mixture = master.solve(linked, proposals, centre, swing, stop);
                boolean settled = mixture.value() - atCentre
                        <= NEAR_BEST * Math.max(gap(wanted) - (mixture.value() - cost), NEAR_BEST * gap(wanted));
                if (cost >= wanted || round == MAX_ROUNDS || stop.getAsBoolean() || (settled && !mixture.strained())) {
                    IntStream.range(0, states.size())
                            .forEach(b -> subproblems.get(b).narrow(states.get(b), box));
                    return IntStream.range(0, box.size()).allMatch(j -> box.width(j) >= 0) ? mixture : null;
                }
                swing *= mixture.strained() && (settled || (better && round > 0)) ? WIDENING : 1;
                prices = mixture.prices();
            }
        }

        private double gap(double wanted) {
            double scale = Math.max(1, Math.abs(cost));
            return Math.max(1e-9 * scale, Double.isFinite(wanted) ? wanted - cost : scale);
        }

        /** The bound that these prices prove. Leaves that it shows to be above the cutoff are deleted. */
        private double evaluate(double[][] prices, Box linked, double gap) {
            double[] earned = new double[linked.size()];
            double[] least = new double[prices.length];
            double magnitude = 0;
            double bound = 0;
            budget.forEach(prices.length, (b, worker) -> {
                Subproblem.Result result = subproblems
                        .get(b)
                        .solve(states.get(b), prices[b], TOLERANCE * gap / prices.length, gap / prices.length, stop);
                states.set(b, result.state());
                least[b] = result.least();
            });
            for (int b = 0; b < prices.length; b++) {
                bound = Tuple.plus(bound, least[b]);
                for (int i = 0; i < prices[b].length; i++) {
                    int k = blocks.link(b, i);
                    earned[k] -= prices[b][i];
                    magnitude += Math.abs(prices[b][i]) * Math.max(-linked.lower()[k], linked.upper()[k]);
                }
            }
            bound = Tuple.plus(bound, links.solve(linked, earned, Double.POSITIVE_INFINITY, stop));
            bound = Tuple.plus(bound, -Rounding.error(prices.length, magnitude));
            for (int b = 0; b < prices.length && Double.isFinite(bound) && bound <= cutoff; b++) {
                states.set(
                        b,
                        subproblems
                                .get(b)
                                .below(
                                        states.get(b),
                                        prices[b],
                                        Rounding.addUp(least[b], Rounding.addUp(cutoff, -bound))));
            }
            return bound;
        }
    }
}
