package org.treelift.bounding.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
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
import org.treelift.proof.Claim;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;
import org.treelift.proof.Terms;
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
        @Override
        public void list(IntConsumer cases, IntConsumer facts) {
            for (Subproblem.State state : states) {
                facts.accept(state.cover());
                for (Subproblem.Leaf leaf : state.leaves()) {
                    cases.accept(leaf.trace().number());
                    facts.accept(leaf.trace().fact());
                    Optional.ofNullable(leaf.tuple().memo()).ifPresent(memo -> memo.list(cases, facts));
                }
            }
        }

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

    /** Null without a certificate. */
    private final Ledger.@Nullable View proof;

    /** With a certificate, for the tuples of dives, which that does not follow. */
    private final @Nullable BlockBounder unproved;

    /** Why the search's cost is at least that of the blocks and the links together. */
    private final List<Reason.Use> parted;

    /** For the one bag of a search. */
    public static Maker maker(Blocks blocks, Budget budget) {
        return node -> {
            List<Reason.Use> parted = node.proof == null ? List.of() : blocks.prove(node.proof);
            return () -> new BlockBounder(blocks, node.branching, node.proof, parted, budget);
        };
    }

    private BlockBounder(
            Blocks blocks, Branching branching, Ledger.@Nullable View proof, List<Reason.Use> parted, Budget budget) {
        this.proof = proof;
        unproved = proof == null ? null : new BlockBounder(blocks, branching, null, parted, budget);
        this.parted = parted;
        this.blocks = blocks;
        ranges = Box.of(blocks.problem().variables());
        this.branching = new MixtureBranching(blocks, branching);
        this.budget = budget;
        stop = budget.stop();
        subproblems = blocks.blocks().stream()
                .map(block -> new Subproblem(block, proof, stop))
                .toList();
        master = new Master(blocks);
        links = new Relaxation(blocks.links().local());
        if (proof != null) {
            links.prove(proof.restrictedTo(blocks.links().variables()).lemmas());
        }
        propagation = Narrowings.beforeRelaxation(blocks.problem(), proof != null);
        objective = new FloatPolynomial(blocks.problem().objective().body());
    }

    @Override
    public long work() {
        return (unproved == null ? 0 : unproved.work())
                + master.work()
                + links.work()
                + propagation.work()
                + subproblems.stream().mapToLong(Subproblem::work).sum();
    }

    @Override
    public void bound(Tuple tuple, Demand demand) {
        if (unproved != null && tuple.number() == 0) {
            unproved.bound(tuple, demand);
            return;
        }
        double limit = demand.limit();
        double wanted = demand.wanted();
        Box box = tuple.box().copy();
        Log log = proof == null ? null : proof.visit(tuple.number());
        // A certificate's limit is on the cost as it was before the twins were replaced.
        Narrowing.Context context = new Narrowing.Context(
                log == null ? limit : Double.POSITIVE_INFINITY, demand.shift().slopes(), log);
        boolean possible = box.intersect(ranges) && propagation.narrow(box, context);
        if (log != null) {
            log.frame();
            log.flush();
        }
        if (!possible) {
            tuple.discard();
            return;
        }
        Interval range = new Interval();
        objective.enclose(box, range);
        Ascent ascent = log == null
                ? new Ascent(tuple, box, Math.min(limit, range.upper), Math.max(range.lower, tuple.cost()))
                : new Ascent(tuple, box, limit, tuple.cost());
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
        final int number;
        final Box box;
        final double cutoff;
        double cost;

        /** The best prices so far, and the bound that they gave. */
        double[][] centre;

        double atCentre = Double.NEGATIVE_INFINITY;

        /** Those of the last mixture. */
        List<List<Proposal>> proposals = List.of();

        Ascent(Tuple tuple, Box box, double cutoff, double cost) {
            number = tuple.number();
            this.box = box;
            this.cutoff = cutoff;
            this.cost = cost;
            Inheritance known = (Inheritance) tuple.memo();
            centre = known != null
                    ? known.prices
                    : blocks.blocks().stream()
                            .map(block -> new double[block.border().length])
                            .toArray(double[][]::new);
            Log log = proof == null ? null : proof.log();
            for (int b = 0; b < subproblems.size(); b++) {
                Subproblem.State state = known == null ? subproblems.get(b).start(inTuple(log)) : known.states.get(b);
                states.add(subproblems.get(b).within(state, box, inTuple(log)));
            }
            if (log != null) {
                log.flush();
            }
        }

        private @Nullable Log inTuple(@Nullable Log log) {
            return log == null ? null : log.visit(number);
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
                            .forEach(b -> subproblems.get(b).narrow(states.get(b), box, number));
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
                least[b] = proof == null ? result.least() : Tuple.plus(result.least(), -room(b, prices[b]));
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
            if (proof != null) {
                bound = Tuple.plus(bound, -LeafProof.ROOM * (magnitude + objective.magnitude(box)));
            }
            Evidence evidence = new Evidence(prices, least);
            if (proof != null && bound > cost) {
                evidence.bound(bound);
            }
            for (int b = 0; b < prices.length && Double.isFinite(bound) && bound <= cutoff; b++) {
                int block = b;
                double most = Rounding.addUp(least[b], Rounding.addUp(cutoff, -bound));
                double beyond = proof == null ? most : most + room(b, prices[b]);
                states.set(
                        b,
                        subproblems
                                .get(b)
                                .below(
                                        states.get(b),
                                        prices[b],
                                        beyond,
                                        leaves -> evidence.limit(leaves, block, most)));
            }
            return bound;
        }

        /** For the rounding in a checker's sums on one block. */
        private double room(int b, double[] prices) {
            Block block = blocks.blocks().get(b);
            Box own = box.sides(block.numbers());
            double size = new FloatPolynomial(block.problem().objective().body()).magnitude(own);
            for (int i = 0; i < prices.length; i++) {
                size += Math.abs(prices[i]) * Math.max(-own.lower()[block.border()[i]], own.upper()[block.border()[i]]);
            }
            return LeafProof.ROOM * (1 + size);
        }

        /** The steps of a certificate for one set of prices, whose LP of the links has just been solved. */
        private final class Evidence {
            private final double[][] prices;
            private final double[] least;

            /** For each block, the fact that it costs that much; 0 until that is needed. */
            private final int[] facts;

            Evidence(double[][] prices, double[] least) {
                this.prices = prices;
                this.least = least;
                facts = new int[least.length];
            }

            private int fact(int b) {
                if (facts[b] == 0) {
                    LeafProof leaves = Objects.requireNonNull(subproblems.get(b).proof);
                    Log log = leaves.view.log();
                    facts[b] = leaves.least(log, states.get(b), prices[b], least[b]);
                    log.flush();
                }
                return facts[b];
            }

            private Log ofLinks() {
                return Objects.requireNonNull(proof)
                        .restrictedTo(blocks.links().variables())
                        .visit(number);
            }

            /** The cost less that of one block, or of none, is at least the bounds of all other parts. */
            private Terms sum(Log log, int omitted) {
                Terms terms = links.proof(log);
                parted.forEach(use -> use.reason().cite(log, terms, use.weight()));
                IntStream.range(0, facts.length).filter(b -> b != omitted).forEach(b -> terms.plus(1, fact(b)));
                return terms;
            }

            void bound(double bound) {
                Log log = ofLinks();
                OptionalInt empty = IntStream.range(0, least.length)
                        .filter(b -> least[b] == Double.POSITIVE_INFINITY)
                        .findFirst();
                if (empty.isPresent()) {
                    log.spread(states.get(empty.getAsInt()).cover());
                } else {
                    log.bound(bound, bound == Double.POSITIVE_INFINITY ? links.proof(log) : sum(log, -1));
                }
                log.flush();
            }

            /** The fact that a block costs at most this below the cutoff. */
            int limit(LeafProof leaves, int b, double most) {
                Log log = ofLinks();
                Terms terms = sum(log, b).plus(-1, log.limit(cutoff));
                int fact = log.sum(new Claim(leaves.cost(leaves.view.log(), prices[b], -1), -most), terms);
                log.flush();
                return fact;
            }
        }
    }
}
