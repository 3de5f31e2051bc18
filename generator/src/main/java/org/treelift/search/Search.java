package org.treelift.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.lift.splitting.Split;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Problem;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
import org.treelift.tables.Bag;

/**
 * Branch and bound on a tree of bags. With a single bag it is plain spatial branch and bound.
 *
 * <p>The invariant: every feasible point that costs no more than the cutoff lies in an assignment, one tuple per bag,
 * whose costs add up to no more than its objective. The cheapest assignment is therefore a bound. A round raises it by
 * working on the tuples and regions with the least min-marginals. What it picks depends on counts alone, never on
 * timing, so the result is the same on any number of threads.
 */
public final class Search implements Ledger.Holder {
    /** A round takes at least this many tasks, so that all threads have work. */
    private static final int MIN_BATCH = 8;

    /** A min-marginal within this many bags' shares of the gap from the bound is urgent. */
    private static final double URGENT = 2;

    /** Without an incumbent, the gap is taken to be this share of the bound. */
    private static final double ASSUMED_GAP = 0.1;

    /** A round whose first task is this many bags' shares of the gap above the bound has passed over what holds it. */
    private static final double STUCK = 0.1;

    /** A round that closes this share of the gap earns back some patience. */
    private static final double GOOD_ROUND = 0.01;

    /** Slow rounds alone take the patience no lower. */
    private static final double WANED_PATIENCE = 0.3;

    /** With less patience, every error that doubles can see has been acted on. */
    private static final double MIN_PATIENCE = 1e-12;

    /** With no more tuples than this, a bag is at an early phase. */
    private static final int FEW_TUPLES = 4;

    /** A round may add as many tuples as there are by splitting regions, and always this many. */
    private static final long MIN_GROWTH = 2000;

    /** The operations of one pass over a tuple. With many tuples, neighbours narrow each other only after many times that work. */
    private static final long PASS_WORK = 250;

    private static final long NARROW_ALWAYS = 50_000;
    private static final long RARELY = 30;

    /**
     * One half of a tuple that was split on a variable.
     *
     * @param marginal the min-marginal it had before
     * @param choice what the split was
     */
    private record Half(Node node, Tuple tuple, Branching.Choice choice, boolean upper, double marginal) {}

    private final String name;
    private final Split split;
    private final Budget budget;
    private final @Nullable Ledger ledger;
    private final List<Node> nodes = new ArrayList<>();
    private final TreeDecomposition decomposition;

    private double bound = Double.NEGATIVE_INFINITY;
    /** The share of the gap below which one tuple's or region's error is not worth a split. */
    private double patience;

    private final Pace pace;

    /** The tuples that the last round bounded. */
    private List<Tuple> fresh = List.of();

    /** A single bag's last tuple before the first split. */
    private @Nullable Tuple top;

    private long narrowedAt;

    /** As of the last round, since a tree has many bags to ask. */
    private long workOfBags;

    private long bookkeeping;

    /** As of the last pruning; negative until asked for. */
    private long bytes = -1;

    public Search(
            String name,
            Split split,
            TreeDecomposition decomposition,
            Bounding.Maker bounding,
            Pace pace,
            Budget budget) {
        this(name, split, decomposition, bounding, pace, budget, null);
    }

    /** With a {@code proof}, there is one bag, and its bounding proves each step there. */
    public Search(
            String name,
            Split split,
            TreeDecomposition decomposition,
            Bounding.Maker bounding,
            Pace pace,
            Budget budget,
            Ledger.@Nullable View proof) {
        ledger = proof == null ? null : proof.ledger();
        this.name = name;
        this.decomposition = decomposition;
        this.pace = pace;
        patience = pace.patience();
        this.split = split;
        this.budget = budget;

        Problem problem = split.problem();
        for (Bag bag : Bag.of(problem, problem.objective().minimand(), decomposition)) {
            Node parent = nodes.isEmpty() ? null : nodes.get(decomposition.parents()[nodes.size()]);
            Node node = new Node(bag, parent, bounding, proof, budget.threads());
            nodes.add(node);
            if (parent != null) {
                parent.children.add(node);
            }
        }
        for (Node node : nodes) {
            Box box = Box.of(node.bag.local().variables());
            Interval range = new Interval();
            new FloatPolynomial(node.bag.local().objective().body()).enclose(box, range);
            Region[] regions =
                    node.separators().map(below -> below.regions.get(0)).toArray(Region[]::new);
            node.tuples.add(new Tuple(box, regions, box.centre(), range.lower));
        }
        if (proof != null) {
            Tuple first = root().tuples.get(0);
            first.number = proof.ledger().number;
            Log log = proof.visit(first.number);
            log.bound(first.cost(), log.terms());
            log.flush();
            proof.ledger().register(this);
        }
        prune(Double.POSITIVE_INFINITY);
    }

    @Override
    public void list(IntConsumer cases, IntConsumer facts) {
        for (Tuple tuple : root().tuples) {
            cases.accept(tuple.number);
            Optional.ofNullable(tuple.memo()).ifPresent(memo -> memo.list(cases, facts));
        }
        root().bounding(0).list(cases, facts);
    }

    public List<Node> nodes() {
        return nodes;
    }

    String name() {
        return name;
    }

    public Node root() {
        return nodes.get(0);
    }

    /** Whether it has separators. */
    public boolean isTree() {
        return nodes.size() > 1;
    }

    public Split split() {
        return split;
    }

    public int width() {
        return decomposition.width();
    }

    public TreeDecomposition decomposition() {
        return decomposition;
    }

    /** Bounds every tuple, also those that a round would leave with the first costs that intervals gave them. */
    public void boundAll(double target) {
        List<Task> all = new ArrayList<>();
        nodes.forEach(node -> node.tuples.forEach(tuple -> all.add(new Task(node, tuple, null))));
        bound(all, Double.POSITIVE_INFINITY, target);
        update(Double.POSITIVE_INFINITY);
    }

    /** Begins afresh with the same tuples, whose costs have changed. */
    public void restart() {
        patience = pace.patience();
        prune(Double.POSITIVE_INFINITY);
    }

    /** +∞ once nothing is left below the cutoff. */
    public double bound() {
        return bound;
    }

    /** A dive stays in one bag, so that must hold the whole problem. */
    boolean allowsDives() {
        return !isTree() && root().bounding(0).suitsDives();
    }

    @Nullable
    Tuple top() {
        return top;
    }

    /** Whether splitting can no longer raise the bound. */
    public boolean isExhausted() {
        return patience < MIN_PATIENCE;
    }

    public long tuples() {
        return nodes.stream().mapToLong(node -> node.tuples.size()).sum();
    }

    long bytes() {
        bytes = bytes < 0
                ? Agenda.byNode(nodes, budget, Node::bytes).stream()
                        .mapToLong(Long::longValue)
                        .sum()
                : bytes;
        return bytes;
    }

    /** About how many operations all rounds so far took. */
    public long work() {
        return bookkeeping + (isTree() ? workOfBags : root().work());
    }

    /** One round, towards a bound of {@code target}. */
    public void refine(double cutoff, double incumbent, double target) {
        root().bounding(0).beforeRound(root(), cutoff);
        double ceiling = Double.isFinite(cutoff) ? cutoff : incumbent;
        double gap = Math.min(
                Rounding.HUGE / 100,
                Double.isFinite(ceiling) ? ceiling - bound : ASSUMED_GAP * Math.max(1, Math.abs(bound)));
        double negligible = isTree() ? patience * gap / nodes.size() : -1;
        // A round does at least enough to pay for its passes over all tuples.
        Agenda agenda = new Agenda(nodes, target, negligible, patience, budget);
        List<Task> tasks =
                agenda.pick(bound + URGENT * gap / nodes.size(), Math.max(MIN_BATCH, tuples() / pace.tuplesPerTask()));
        double threshold =
                tasks.isEmpty() ? bound : tasks.get(tasks.size() - 1).tuple().marginal();
        boolean stuck = tasks.isEmpty() || tasks.get(0).tuple().marginal() > bound + STUCK * gap / nodes.size();
        double before = bound;
        Set<Node> served = new HashSet<>();
        Map<Node, Map<Region, Region.Change>> changes = settle(
                tasks.stream()
                        .filter(task -> task.region() != null
                                && (pace.regions() == Pace.Regions.ALL || served.add(task.node())))
                        .toList(),
                negligible);
        List<Half> halves = new ArrayList<>();
        tasks.stream()
                .filter(task -> task.region() == null && !task.tuple().isStale())
                .forEach(task -> branch(task.node(), task.tuple(), halves));
        // Each separator's splits can double the tuples of a bag, and a bag may have hundreds of separators.
        SeparatorSide.followAll(changes, Math.max(MIN_GROWTH, tuples()), budget);
        List<Task> toBound = agenda.stale(threshold);
        bound(toBound, cutoff, target);
        fresh = toBound.stream().map(Task::tuple).toList();
        for (Half half : halves) {
            double missing = Double.isFinite(target) ? target - half.marginal : gap;
            double gain = half.tuple.marginal() - half.marginal;
            half.node.branching.record(half.choice.variable(), gain / missing);
            Optional.ofNullable(half.choice.push())
                    .ifPresent(push ->
                            half.node.branching.pseudocosts.learn(push.gave(half.upper, Math.min(missing, gain))));
        }
        toBound.forEach(task -> task.tuple().takeObservations().forEach(task.node().branching.pseudocosts::learn));
        update(cutoff);
        top = allowsDives() && tuples() == 1 ? best().copy() : top;
        patience = stuck
                ? patience / 4
                : bound - before > GOOD_ROUND * gap ? Math.min(pace.patience(), 2 * patience) : waned();
    }

    private double waned() {
        return Math.max(pace.waning() * patience, Math.min(patience, WANED_PATIENCE));
    }

    /** Gives each region a correction of its slopes or, if those have been tried, a split. Returns them by bag. */
    private Map<Node, Map<Region, Region.Change>> settle(List<Task> tasks, double negligible) {
        @Nullable Disagreement[] found = new Disagreement[tasks.size()];
        budget.forEach(found.length, (index, worker) -> {
            Task task = tasks.get(index);
            Tuple parent =
                    Objects.requireNonNull(Objects.requireNonNull(task.region()).parent());
            found[index] = budget.isSpent() ? null : Disagreement.of(task.node(), task.tuple(), parent, pace, worker);
        });
        Map<Node, Map<Region, Region.Change>> changes = new LinkedHashMap<>();
        for (int index = 0; index < found.length; index++) {
            Node node = tasks.get(index).node();
            Region region = Objects.requireNonNull(tasks.get(index).region());
            Optional.ofNullable(found[index])
                    .flatMap(disagreement -> region.settle(disagreement, negligible, patience, pace.freeCorrections()))
                    .ifPresent(change -> {
                        changes.computeIfAbsent(node, key -> new HashMap<>()).put(region, change);
                        Optional.ofNullable(change.split()).ifPresent(half -> node.regions.add(half.upperHalf()));
                    });
        }
        return changes;
    }

    private static void branch(Node node, Tuple tuple, List<Half> halves) {
        Tuple above = node.branching.split(tuple, tuple.choice().variable());
        node.tuples.add(above);
        if (node.proof != null) {
            int j = tuple.choice().variable();
            Log log = node.proof.visit(tuple.number);
            above.number = log.split(j, tuple.box().upper()[j]);
            log.flush();
        }
        halves.add(new Half(node, tuple, tuple.choice(), false, tuple.marginal()));
        halves.add(new Half(node, above, tuple.choice(), true, tuple.marginal()));
    }

    private void bound(List<Task> tasks, double cutoff, double target) {
        Bounding.Memo memo =
                tasks.size() == 1 && ledger == null ? tasks.get(0).tuple().memo() : null;
        if (memo == null || !memo.isWorthSharing()) {
            budget.forEach(
                    tasks.size(),
                    (index, worker) -> bound(tasks.get(index), Bounding.Half.BOTH, worker, cutoff, target));
            return;
        }
        Task lone = tasks.get(0);
        Task twin = new Task(lone.node(), lone.tuple().twin(), null);
        budget.forEach(
                2,
                (index, worker) -> bound(
                        index == 0 ? lone : twin,
                        index == 0 ? Bounding.Half.FIRST : Bounding.Half.SECOND,
                        worker,
                        cutoff,
                        target));
        lone.tuple().meet(twin.tuple());
    }

    private void bound(Task task, Bounding.Half half, int worker, double cutoff, double target) {
        if (!budget.isSpent()) {
            double rest = task.tuple().rest();
            Bounding.Phase phase =
                    task.node().tuples.size() <= FEW_TUPLES ? Bounding.Phase.EARLY : Bounding.Phase.LATER;
            task.node().bound(worker, task.tuple(), Rounding.addUp(cutoff, -rest), target - rest, phase, half);
        }
    }

    /** Deletes what a better incumbent has made useless. */
    public void prune(double cutoff) {
        bytes = -1;
        bound = Marginals.update(nodes, cutoff, budget);
        if (ledger != null) {
            ledger.limit(cutoff);
            ledger.reach(bound);
            ledger.tidy();
        }
    }

    private void update(double cutoff) {
        workOfBags = Agenda.byNode(nodes, budget, Node::work).stream()
                .mapToLong(Long::longValue)
                .sum();
        long pass = PASS_WORK * tuples();
        if (tuples() < NARROW_ALWAYS || work() - narrowedAt > RARELY * pass) {
            narrowAcrossSeparators();
            bookkeeping += isTree() ? pass : 0;
            narrowedAt = work();
        }
        bookkeeping += pass + 2000L * nodes.size();
        prune(cutoff);
    }

    private void narrowAcrossSeparators() {
        for (int index = nodes.size() - 1; index > 0; index--) {
            Node node = nodes.get(index);
            SeparatorSide.below(node).narrow(SeparatorSide.above(node));
        }
        for (int index = 1; index < nodes.size(); index++) {
            Node node = nodes.get(index);
            SeparatorSide.above(node).narrow(SeparatorSide.below(node));
        }
    }

    /** Of a single bag, the cheapest tuple of the last round whose relaxation has whole integers. */
    Optional<Tuple> freshlyWhole() {
        return fresh.stream()
                .filter(tuple -> tuple.cost() < Double.POSITIVE_INFINITY
                        && !root().branching.isFractional(tuple.point()))
                .min(Comparator.comparingDouble(Tuple::cost));
    }

    /** The root's tuple in the cheapest assignment, which exists while the bound is finite. */
    public Tuple best() {
        return Objects.requireNonNull(root().regions.get(0).child());
    }

    /** The cheapest assignment that starts from one of the root's tuples. */
    public Map<Node, Tuple> assignment(Tuple atRoot) {
        Map<Node, Tuple> chosen = new LinkedHashMap<>();
        for (Node node : nodes) {
            Tuple above = chosen.get(node.parent);
            Tuple tuple = node.parent == null
                    ? atRoot
                    : above == null ? null : above.region(node.slot).child();
            if (tuple != null) {
                chosen.put(node, tuple);
            }
        }
        return chosen;
    }

    /** Where that assignment's relaxations put the model's variables. */
    public double[] point(Tuple atRoot) {
        double[] point = split.problem().variables().stream()
                .mapToDouble(v -> v.min().doubleValue())
                .toArray();
        assignment(atRoot).forEach((node, tuple) -> {
            for (int j = 0; j < tuple.box().size(); j++) {
                point[node.bag.variables()[j]] = tuple.coordinate(j);
            }
        });
        return Arrays.copyOf(point, split.modelVariables());
    }

    /** See {@link Bounding#plan}. */
    Optional<double[]> plan() {
        return root().bounding(0).plan().map(own -> {
            double[] point = point(best());
            IntStream.range(0, own.length).forEach(j -> point[root().bag.variables()[j]] = own[j]);
            return point;
        });
    }

    /** A tuple to begin with. {@code regions} has the number of its region towards the root, and then at each child's separator. */
    public record Seed(Box box, int[] regions) {}

    /**
     * Starts from tuples that hold every feasible point, in place of one for each bag.
     *
     * @param slopes by bag, those of each region of its separator
     * @param work what it took to find them
     */
    public void seed(List<List<Seed>> seeds, List<List<double[]>> slopes, long work) {
        for (int index = 1; index < nodes.size(); index++) {
            nodes.get(index).regions.clear();
            slopes.get(index).stream().map(Region::new).forEach(nodes.get(index).regions::add);
        }
        for (int index = 0; index < nodes.size(); index++) {
            Node node = nodes.get(index);
            List<Node> owners = node.separators().toList();
            node.tuples.clear();
            for (Seed seed : seeds.get(index)) {
                Region[] regions = new Region[owners.size()];
                Arrays.setAll(regions, slot -> owners.get(slot).regions.get(seed.regions[slot]));
                node.tuples.add(new Tuple(seed.box, regions, seed.box.centre(), Double.NEGATIVE_INFINITY));
            }
        }
        bookkeeping += work;
    }
}
