package org.treelift.bounding.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.Bounder;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Rounding;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Region;
import org.treelift.search.Shift;
import org.treelift.search.Tuple;

/**
 * Solves one block for one set of prices after another. Its branch and bound goes on from the leaves of the last solve, whose
 * bounds are lowered by what the change of prices can take from them. Not thread-safe.
 */
final class Subproblem {

    /** The most LPs of one solve, and the most proposals that a block keeps. */
    private static final int MAX_STEPS = 400;

    private static final int MAX_PROPOSALS = 30;

    /** A proposal is dropped once its error is this many times what is tolerated. */
    private static final double OUTDATED = 10;

    /**
     * A box of the block. Its tuple is never changed, since many tuples of the search share it.
     *
     * @param cost a bound of the cost with these prices
     * @param solved whether the tuple's own LP gave that bound
     */
    record Leaf(Tuple tuple, double[] prices, double cost, boolean solved, LeafProof.Trace trace) {}

    /** What is known of a block within one tuple of the search. The leaves hold all its points that matter there, and are a cover of a certificate. */
    record State(List<Leaf> leaves, List<Proposal> proposals, int cover) {}

    /** @param least a bound of the block's cost with the prices; +∞ if it has no point */
    record Result(State state, double least) {}

    private record Entry(Leaf leaf, double cost) {}

    private final Block block;
    private final int[] border;
    private final Branching branching;
    private final Bounder bounder;
    private final FloatPolynomial objective;
    final @Nullable LeafProof proof;
    private long work;

    Subproblem(Block block, Ledger.@Nullable View whole, BooleanSupplier stop) {
        proof = whole == null ? null : new LeafProof(block, whole);
        this.block = block;
        border = block.border();
        branching = new Branching(block.problem(), proof != null);
        bounder = Bounder.ofPart(block.problem(), branching, proof == null ? null : proof.view, stop);
        objective = new FloatPolynomial(block.problem().objective().body());
    }

    long work() {
        return work + bounder.work();
    }

    /** A log is in the case of the search's tuple, and is left in another. */
    State start(@Nullable Log log) {
        Box box = Box.of(block.problem().variables());
        Tuple all = new Tuple(box, new Region[0], box.centre(), Double.NEGATIVE_INFINITY);
        int number = log == null ? 0 : log.copy();
        int cover = log == null ? 0 : log.visit(number).cover();
        Leaf leaf = new Leaf(
                all, new double[border.length], Double.NEGATIVE_INFINITY, false, new LeafProof.Trace(number, cover, 0));
        return new State(List.of(leaf), List.of(), cover);
    }

    /** Keeps what lies in a box of the whole problem, which is that of a log's case. */
    State within(State state, Box whole, @Nullable Log log) {
        int[] numbers = block.numbers();
        List<Leaf> leaves = new ArrayList<>();
        for (Leaf leaf : state.leaves) {
            Box box = leaf.tuple.box();
            boolean meets = true;
            boolean inside = true;
            for (int k = 0; k < numbers.length; k++) {
                meets &= box.lower()[k] <= whole.upper()[numbers[k]] && box.upper()[k] >= whole.lower()[numbers[k]];
                inside &= box.lower()[k] >= whole.lower()[numbers[k]] && box.upper()[k] <= whole.upper()[numbers[k]];
            }
            if (inside) {
                leaves.add(leaf);
            } else if (meets) {
                Tuple part = leaf.tuple.copy();
                IntStream.range(0, numbers.length)
                        .forEach(k -> part.narrow(k, whole.lower()[numbers[k]], whole.upper()[numbers[k]]));
                leaves.add(new Leaf(part, leaf.prices, leaf.cost, false, leaf.trace));
            }
        }
        work += 6L * numbers.length * state.leaves.size();
        return new State(
                leaves,
                state.proposals.stream()
                        .filter(proposal -> IntStream.range(0, numbers.length)
                                .allMatch(k -> whole.clamp(numbers[k], proposal.point()[k]) == proposal.point()[k]))
                        .toList(),
                log == null ? 0 : log.fork(state.cover));
    }

    /** Narrows a box of the whole problem to what the leaves cover. */
    void narrow(State state, Box whole, int number) {
        int[] numbers = block.numbers();
        Box hull = Box.empty(numbers.length);
        state.leaves.forEach(
                leaf -> IntStream.range(0, numbers.length).forEach(k -> hull.cover(k, leaf.tuple.box(), k)));
        if (proof != null) {
            Log log = proof.view.log();
            log.hull(state.cover, log.moves().between(whole.sides(numbers), hull, k -> k), new int[] {number});
            log.flush();
        }
        for (int k = 0; k < numbers.length; k++) {
            whole.set(
                    numbers[k],
                    Math.max(whole.lower()[numbers[k]], hull.lower()[k]),
                    Math.min(whole.upper()[numbers[k]], hull.upper()[k]));
        }
    }

    /** Without the leaves that cost more than a limit at these prices. {@code why} proves that no point does. */
    State below(State state, double[] prices, double limit, ToIntFunction<LeafProof> why) {
        Map<Boolean, List<Leaf>> kept =
                state.leaves.stream().collect(Collectors.partitioningBy(leaf -> cost(leaf, prices) <= limit));
        List<Leaf> leaves = kept.getOrDefault(true, List.of());
        if (proof != null && leaves.size() < state.leaves.size()) {
            Log log = proof.view.log();
            LeafProof.refute(log, kept.getOrDefault(false, List.of()), state.cover, why.applyAsInt(proof));
            log.flush();
        }
        return leaves.size() == state.leaves.size()
                ? state
                : new State(
                        leaves,
                        state.proposals.stream()
                                .filter(proposal -> leaves.stream()
                                        .anyMatch(leaf -> leaf.tuple.box().contains(proposal.point())))
                                .toList(),
                        state.cover);
    }

    private double cost(Leaf leaf, double[] prices) {
        double cost = leaf.cost;
        for (int i = 0; i < border.length; i++) {
            cost = Rounding.addDown(cost, leaf.tuple.box().least(border[i], prices[i] - leaf.prices[i]));
        }
        return cost;
    }

    /**
     * Refines the cheapest leaf until its error is tolerated.
     *
     * @param gap what the whole tuple's cost lacks, which sets the price of a violation
     */
    Result solve(State state, double[] prices, double tolerance, double gap, BooleanSupplier stop) {
        Log log = proof == null ? null : proof.view.log();
        Result result = solve(state, prices, tolerance, gap, log, stop);
        if (log != null) {
            log.flush();
        }
        return result;
    }

    private static LeafProof.Trace own(Leaf leaf, State state, @Nullable Log log) {
        return log == null ? leaf.trace : LeafProof.own(log, leaf.trace, state.cover);
    }

    private Result solve(
            State state, double[] prices, double tolerance, double gap, @Nullable Log log, BooleanSupplier stop) {
        PriorityQueue<Entry> open = new PriorityQueue<>(Comparator.comparingDouble(Entry::cost));
        state.leaves.forEach(leaf -> open.add(new Entry(leaf, cost(leaf, prices))));
        work += 150L * open.size();
        List<Proposal> found = new ArrayList<>(state.proposals);
        found.removeIf(proposal -> proposal.error() > OUTDATED * tolerance);
        for (int step = 0; step < MAX_STEPS && !open.isEmpty() && !stop.getAsBoolean(); step++) {
            Entry top = open.element();
            Branching.Choice choice = top.leaf.tuple.choice();
            if (!top.leaf.solved || !Arrays.equals(top.leaf.prices, prices)) {
                open.remove();
                bound(top.leaf.tuple.copy(), prices, top.cost, gap, own(top.leaf, state, log), log)
                        .ifPresent(leaf -> {
                            open.add(new Entry(leaf, leaf.cost));
                            if (leaf.tuple.choice().error() <= tolerance) {
                                found.add(proposal(leaf, prices));
                            }
                        });
            } else if (choice.variable() >= 0 && choice.error() > tolerance) {
                open.remove();
                Tuple lower = top.leaf.tuple.copy();
                Tuple upper = branching.split(lower, choice.variable());
                LeafProof.Trace below = own(top.leaf, state, log);
                int number = log == null
                        ? 0
                        : log.split(choice.variable(), lower.box().upper()[choice.variable()]);
                open.add(new Entry(
                        new Leaf(
                                upper,
                                prices,
                                top.cost,
                                false,
                                new LeafProof.Trace(number, below.owner(), below.fact())),
                        top.cost));
                open.add(new Entry(new Leaf(lower, prices, top.cost, false, below), top.cost));
            } else {
                break;
            }
        }
        if (open.isEmpty()) {
            return new Result(new State(List.of(), List.of(), state.cover), Double.POSITIVE_INFINITY);
        }
        Entry top = open.element();
        found.add(proposal(new Leaf(top.leaf.tuple, prices, top.cost, false, top.leaf.trace), prices));
        return new Result(
                new State(open.stream().map(Entry::leaf).toList(), best(found, prices, top.cost), state.cover),
                top.cost);
    }

    private Optional<Leaf> bound(
            Tuple tuple, double[] prices, double known, double gap, LeafProof.Trace trace, @Nullable Log log) {
        double[] slopes = new double[tuple.box().size()];
        IntStream.range(0, border.length).forEach(i -> slopes[border[i]] = prices[i]);
        double none = Double.POSITIVE_INFINITY;
        bounder.bound(tuple, new Bounding.Demand(new Shift(slopes, 0), none, none, Bounding.Phase.LATER), gap, log);
        return tuple.cost() < Double.POSITIVE_INFINITY
                ? Optional.of(new Leaf(
                        tuple,
                        prices,
                        Math.max(known, tuple.cost()),
                        true,
                        tuple.cost() > known ? trace.with(bounder.fact()) : trace))
                : Optional.empty();
    }

    private Proposal proposal(Leaf leaf, double[] prices) {
        double[] point = IntStream.range(0, leaf.tuple.box().size())
                .mapToDouble(leaf.tuple::coordinate)
                .toArray();
        double cost = Double.isFinite(leaf.cost)
                ? leaf.cost - new Proposal(point, 0, 0).priced(border, prices)
                : objective.value(point);
        return new Proposal(point, cost, leaf.tuple.choice().error());
    }

    /** The cheapest at these prices. Those that the bound has shown to be too cheap are lifted to it. */
    private List<Proposal> best(List<Proposal> found, double[] prices, double least) {
        Set<List<Double>> seen = new HashSet<>();
        return found.stream()
                .map(proposal -> new Proposal(
                        proposal.point(),
                        proposal.cost() + Math.max(0, least - proposal.priced(border, prices)),
                        proposal.error()))
                .sorted(Comparator.comparingDouble(proposal -> proposal.priced(border, prices)))
                .filter(proposal -> seen.add(
                        Arrays.stream(border).mapToObj(k -> proposal.point()[k]).toList()))
                .limit(MAX_PROPOSALS)
                .toList();
    }
}
