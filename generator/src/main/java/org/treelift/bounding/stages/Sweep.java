package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;
import org.treelift.search.Bounding;
import org.treelift.search.Branching;
import org.treelift.search.Node;
import org.treelift.search.Tuple;

/**
 * Bounds a whole {@link Chain} by dynamic programming, one round for each call. Each state is cut into cells, and each stage
 * into leaves. A round sweeps the chain both ways, which gives each cell planes below the cost of all stages before it and
 * after it. With one cell for each state that is nested Benders decomposition (Birge, 1985); more cells let it see past the
 * convex hull. The round then refines the cells and the leaves that the cheapest ways pass.
 *
 * <p>The invariant: every feasible point that costs less than the ceiling lies in an arc of each stage, and those arcs meet in cells.
 * Every step takes a time that is linear in the number of stages.
 */
public final class Sweep implements Bounding {
    /** The share of the gap that the errors of all leaves may take, and as much those of all cells. */
    private static final double PATIENCE = 0.3;

    /** A round is slow if it gains less than this share of the errors allowed. Those then fall by a factor. */
    private static final double SLOW = 0.1;

    private static final double SHARPENING = 0.7;

    /** A sweep that closes this share of the gap is followed by another. */
    private static final double WORTH_A_SWEEP = 0.02;

    /** Before this round the planes are too rough to steer a plan. */
    private static final int FIRST_PLAN = 4;

    /** A round that closes less of the gap makes the next one keener, down to a limit. */
    private static final double STALLED = 0.01;

    private static final double KEENEST = 1e-4;

    /** The least precision, relative to the bound. */
    private static final double FINEST = 1e-11;

    /** Without an incumbent, the gap is taken to be this share of the bound. */
    private static final double ASSUMED_GAP = 0.1;

    /** They take some 300 bytes each. */
    private static final long MAX_ARCS =
            Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 2000);

    /** The share of the effort that goes into plans, and by how much the beam widens each time. */
    private static final double PLANNING = 0.3;

    private static final double WIDENING = 1.4;

    /** The operations that the passes of a round take for each arc, besides its LPs. */
    private static final long WORK_PER_ARC = 2500;

    final List<Stage> stages = new ArrayList<>();

    /** Number t lies after stage t. */
    final List<Separator> separators = new ArrayList<>();

    private final Budget budget;
    private final List<PlaneLp> lps;
    private final @Nullable ChainProof proof;
    /** What the errors of all leaves may add up to, and as much those of all cells. It falls when a round gains little. */
    private double precision = Double.POSITIVE_INFINITY;

    private double ceiling = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    private double keenness = 1;
    private int round;
    private long passes;

    private double beam = 2;
    private double[] plan = {};
    private double planCost = Double.POSITIVE_INFINITY;
    private long planned;
    private long lastPlanning;
    private long lastRefining;

    public Sweep(Chain chain, Budget budget) {
        this(chain, budget, null);
    }

    /** For the one bag of a search, whose certificate it writes to if there is one.  */
    public Sweep(Chain chain, Budget budget, @Nullable Node node) {
        this.budget = budget;
        for (int t = 0; t < chain.bags().size(); t++) {
            stages.add(new Stage(chain.bags().get(t), chain.state(t), chain.state(t + 1), budget.threads()));
        }
        List<Plane> nothing = List.of(new Plane(0, new double[0]));
        Cell from = new Cell(Box.empty(0), List.of(nothing, nothing));
        Cell end = from;
        for (int t = 0; t < stages.size() - 1; t++) {
            separators.add(new Separator(stages.get(t), stages.get(t + 1)));
            stages.get(t).open(from, separators.get(t).cells.get(0));
            from = separators.get(t).cells.get(0);
        }
        stages.get(stages.size() - 1).open(from, end);
        int widest =
                stages.stream().mapToInt(stage -> stage.border.length).max().orElse(0);
        proof = node == null || node.proof == null ? null : new ChainProof(node.proof, chain.split(), stages);
        lps = Stream.generate(() -> new PlaneLp(widest, proof != null))
                .limit(budget.threads())
                .toList();
    }

    @Override
    public void list(IntConsumer cases, IntConsumer facts) {
        if (proof != null) {
            proof.list(cases, facts);
        }
    }

    @Override
    public long work() {
        return passes
                + lps.stream().mapToLong(PlaneLp::work).sum()
                + stages.stream().mapToLong(Stage::work).sum();
    }

    @Override
    public boolean suitsDives() {
        return false;
    }

    @Override
    public Optional<double[]> plan() {
        return Optional.of(plan).filter(point -> point.length > 0);
    }

    double bound() {
        return bound;
    }

    long arcs() {
        return stages.stream().mapToLong(stage -> stage.arcs.size()).sum();
    }

    /** For the box of the whole problem, which is never split.  */
    @Override
    public void bound(Tuple tuple, Demand demand) {
        ceiling = Math.min(ceiling, demand.wanted());
        if (proof != null) {
            proof.limit(ceiling);
        }
        bound = Math.max(bound, tuple.cost());
        double[] point = tuple.point().clone();
        double before = bound;
        if (settle(demand.limit())) {
            stages.forEach(stage -> stage.write(stage.arcs.get(0).leaf.point, point));
            simulate(point);
            refine(before, demand.limit(), demand.wanted());
        }

        if (bound == Double.POSITIVE_INFINITY) {
            tuple.discard();
            return;
        }

        tuple.accept(new Tuple.Bounded(
                tuple.box(), bound, point, isUnfinished(), new Branching.Choice(-1, 0, null), null, List.of()));
    }

    boolean isUnfinished() {
        return bound < ceiling && precision > FINEST * Math.max(1, Math.abs(bound)) && arcs() < MAX_ARCS;
    }

    /** The second half of a round, which began at the bound {@code before}. */
    void refine(double before, double incumbent, double wanted) {
        Effort effort = effort(incumbent);
        long spent = work();
        boolean changed = refine(effort);
        lastRefining = work() - spent;
        sharpen(effort, bound - before, changed, incumbent - wanted);
    }

    /** Asks for smaller errors after a round that has gained little, down to what the wanted gap needs. */
    private void sharpen(Effort effort, double gain, boolean changed, double wantedGap) {
        double allowed = effort.negligible() * stages.size();
        keenness = gain < STALLED * effort.gap() ? Math.max(KEENEST, keenness / 4) : Math.min(1, 4 * keenness);
        if (gain < SLOW * allowed && !changed) {
            precision = allowed / 4;
        } else if (gain < SLOW * allowed && allowed > PATIENCE * wantedGap) {
            precision = SHARPENING * allowed;
        }
    }

    private Effort effort(double incumbent) {
        double scale = Math.max(1, Math.abs(bound));
        double gap = Math.min(
                incumbent - bound, Math.max(ASSUMED_GAP * scale, Double.isFinite(incumbent) ? Math.abs(incumbent) : 0));
        return new Effort(
                round, ceiling, gap, Math.min(precision, PATIENCE * gap) / stages.size(), keenness, budget.stop());
    }

    /** Raises the bound, and deletes the arcs that reach the ceiling. False if that has left none, or if it was stopped. */
    private boolean assess(Effort effort) {
        passes += WORK_PER_ARC * arcs();
        if (!connect()) {
            return false;
        }
        separators.forEach(Separator::aim);
        budget.forEach(2, (direction, worker) -> sweep(Side.BOTH.get(direction), false, effort, lps.get(worker)));
        if (budget.isSpent()) {
            return false;
        }
        budget.forEach(stages.size(), (t, worker) -> {
            Stage stage = stages.get(t);
            stage.logged(log ->
                    stage.arcs.removeIf(arc -> !budget.isSpent() && !stage.assess(arc, ceiling, lps.get(worker), log)));
            stage.arcs.sort(Comparator.comparingDouble(arc -> arc.marginal));
        });
        // The marginals of arcs that were passed over rest on facts that a checker may have forgotten.
        if (!connect() || (proof != null && budget.isSpent())) {
            return false;
        }
        double[] least =
                stages.stream().mapToDouble(stage -> stage.arcs.get(0).marginal).toArray();
        int best = Branching.indexOfLargest(least);
        if (proof != null && least[best] > bound) {
            proof.bound(best, least[best]);
        }
        bound = Math.max(bound, least[best]);
        return !budget.isSpent();
    }

    /** Leaves each cell at most one plane for the stages after it. False if it was stopped. */
    boolean flatten(double incumbent) {
        sweep(Side.BEFORE, true, effort(incumbent), lps.get(0));
        return !budget.isSpent();
    }

    private void sweep(Side side, boolean single, Effort effort, PlaneLp lp) {
        for (int step = 0; step < separators.size(); step++) {
            separators
                    .get(side == Side.AFTER ? step : separators.size() - 1 - step)
                    .sweep(side, single, effort, lp);
        }
    }

    /** Narrows the arcs to what can be reached from both ends. False if nothing can. */
    private boolean connect() {
        separators.forEach(separator -> separator.narrowFrom(Side.AFTER));
        for (int t = separators.size() - 1; t >= 0; t--) {
            separators.get(t).narrowFrom(Side.BEFORE);
        }
        separators.forEach(Separator::dropUnreached);
        separators.forEach(Separator::link);
        OptionalInt broken = IntStream.range(0, stages.size())
                .filter(t -> stages.get(t).arcs.isEmpty())
                .findFirst();
        if (proof != null) {
            broken.ifPresent(proof::refute);
        }
        boolean connected = broken.isEmpty();
        bound = connected ? bound : Math.max(bound, ceiling);
        return connected;
    }

    /** About what a unit of each variable of a stage's two states is worth. */
    private double[] prices(int t) {
        Stage stage = stages.get(t);
        double[] prices = new double[stage.border.length];
        for (Side side : Side.BOTH) {
            int[] places = stage.side(side);
            for (int k = 0; k < places.length; k++) {
                prices[places[k]] += separators.get(side == Side.BEFORE ? t - 1 : t).prices[k];
            }
        }
        return prices;
    }

    private void simulate(double[] relaxed) {
        long before = work();
        plan = planCost == Double.POSITIVE_INFINITY ? relaxed.clone() : plan;
        if (round < FIRST_PLAN || planned + WIDENING * lastPlanning > PLANNING * before) {
            return;
        }
        planCost = new Simulation(stages, this::prices, lps.get(0), budget).improve((int) beam, planCost, plan);
        lastPlanning = work() - before;
        planned += lastPlanning;
        beam = Math.min(WIDENING * beam, 2 + (double) arcs() / stages.size());
    }

    /** False if every error was negligible. */
    private boolean refine(Effort effort) {
        AtomicBoolean changed = new AtomicBoolean();
        budget.forEach(
                stages.size(),
                (t, worker) -> stages.get(t).logged(log -> {
                    if (!budget.isSpent()
                            && new LeafSearch(stages.get(t), worker, prices(t), effort, lps.get(worker), log).run()) {
                        changed.set(true);
                    }
                    stages.get(t).followLeaves(log);
                }));
        separators.stream().filter(separator -> separator.split(effort)).forEach(separator -> changed.set(true));
        budget.forEach(stages.size(), (t, worker) -> stages.get(t).logged(stages.get(t)::followCells));
        return changed.get();
    }

    /** The first half of a round. It sweeps again while that pays better than the second has. False as for {@link #assess}. */
    boolean settle(double incumbent) {
        round++;
        long start = work();
        for (int pass = 0; ; pass++) {
            double before = bound;
            if (!assess(effort(incumbent))) {
                return false;
            }
            boolean stalled = pass > 0
                    && !(bound - before > WORTH_A_SWEEP * effort(incumbent).gap());
            if (stalled || work() - start > lastRefining) {
                double gap = effort(incumbent).gap();
                separators.forEach(separator -> separator.price(gap));
                return true;
            }
        }
    }
}
