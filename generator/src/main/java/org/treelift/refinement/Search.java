package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.interval.Box;
import org.treelift.interval.FloatPolynomial;
import org.treelift.interval.Interval;
import org.treelift.interval.Rounding;
import org.treelift.problem.Problem;
import org.treelift.splitting.Split;
import org.treelift.tables.Bag;

/**
 * Branch and bound on a tree of bags. With a single bag it is plain spatial branch and bound.
 *
 * <p>The invariant: every feasible point that costs no more than the cutoff lies in an assignment, one tuple per bag,
 * whose costs add up to no more than its objective. The cheapest assignment is therefore a bound. A round raises it by
 * working on the tuples and regions with the least min-marginals. What it picks depends on counts alone, never on
 * timing, so the result is the same on any number of threads.
 */
final class Search {
    private static final int MIN_BATCH = 8;
    /** A min-marginal within this many bags' shares of the gap from the bound is urgent. */
    private static final double NEAR = 8;

    /** A round may add as many tuples as there are by splitting regions, and always this many. */
    private static final long MIN_GROWTH = 2000;

    private static final double MAX_PATIENCE = 0.3;

    /** A tuple to bound or split or, if {@code region} is given, a region to settle. */
    private record Task(Node node, Tuple tuple, @Nullable Region region) {}

    /** One half of a tuple that was split on a variable, and the min-marginal it had before. */
    private record Half(Node node, Tuple tuple, int variable, double marginal) {}

    private final Split split;
    private final Budget budget;
    private final List<Node> nodes = new ArrayList<>();
    private final int width;
    private double bound = Double.NEGATIVE_INFINITY;
    /** The share of the gap below which one tuple's or region's error is not worth a split. */
    private double patience = MAX_PATIENCE;

    private long bookkeeping;

    Search(Split split, TreeDecomposition decomposition, Budget budget) {
        this.split = split;
        this.budget = budget;
        this.width = decomposition.width();
        Problem problem = split.problem();
        for (Bag bag : Bag.of(problem, problem.objective().minimand(), decomposition)) {
            Node parent = nodes.isEmpty() ? null : nodes.get(decomposition.parents()[nodes.size()]);
            Node node = new Node(bag, parent, budget);
            nodes.add(node);
            if (parent != null) {
                parent.children.add(node);
            }
        }
        for (Node node : nodes) {
            Box box = Box.of(node.bag.local().variables());
            Tuple whole = new Tuple(
                    box,
                    node.separators().map(below -> below.regions.get(0)).toArray(Region[]::new),
                    IntStream.range(0, box.size()).mapToDouble(box::middle).toArray());
            Interval range = new Interval();
            new FloatPolynomial(node.bag.local().objective().body()).enclose(box, range);
            whole.cost = range.lower;
            node.tuples.add(whole);
        }
        bound = Marginals.update(nodes, Double.POSITIVE_INFINITY);
    }

    List<Node> nodes() {
        return nodes;
    }

    Split split() {
        return split;
    }

    int width() {
        return width;
    }

    /** +∞ once nothing is left below the cutoff. */
    double bound() {
        return bound;
    }

    /** Whether splitting can no longer raise the bound. */
    boolean isExhausted() {
        return patience < 1e-12;
    }

    long tuples() {
        return nodes.stream().mapToLong(node -> node.tuples.size()).sum();
    }

    long bytes() {
        return nodes.stream()
                .mapToLong(node ->
                        node.tuples.size() * (200 + 24L * node.bag.variables().length + 4L * node.children.size()))
                .sum();
    }

    /** About how many operations all rounds so far took. */
    long work() {
        return bookkeeping + nodes.stream().mapToLong(Node::work).sum();
    }

    /** One round, towards a bound of {@code target}. */
    void refine(double cutoff, double target) {
        double gap = Math.min(
                Rounding.HUGE / 100, Double.isFinite(cutoff) ? cutoff - bound : 0.1 * Math.max(1, Math.abs(bound)));
        double negligible = nodes.size() == 1 ? -1 : patience * gap / nodes.size();
        List<Task> tasks = tasks(target, gap, negligible);
        double threshold =
                tasks.isEmpty() ? bound : tasks.get(tasks.size() - 1).tuple.marginal();
        boolean stuck = tasks.isEmpty() || tasks.get(0).tuple.marginal() > bound + 0.1 * gap / nodes.size();
        double before = bound;
        Set<Node> changed =
                settle(tasks.stream().filter(task -> task.region != null).toList(), negligible);
        List<Half> halves = new ArrayList<>();
        tasks.stream()
                .filter(task -> task.region == null && !task.tuple.stale)
                .forEach(task -> branch(task.node, task.tuple, halves));
        // Each separator's splits can double the tuples of a bag, and a bag may have hundreds of separators.
        long room = Math.max(MIN_GROWTH, tuples());
        for (Node node : changed) {
            room -= Side.applyChanges(node, room > 0);
        }
        List<Task> toBound = new ArrayList<>();
        for (Node node : nodes) {
            node.tuples.stream()
                    .filter(tuple -> tuple.stale && tuple.marginal() <= threshold)
                    .forEach(tuple -> toBound.add(new Task(node, tuple, null)));
        }
        bound(toBound, cutoff, target);
        for (Half half : halves) {
            double missing = Double.isFinite(target) ? target - half.marginal : gap;
            half.node.branching.record(half.variable, (half.tuple.marginal() - half.marginal) / missing);
        }
        update(cutoff);
        patience = stuck ? patience / 4 : bound - before > 0.01 * gap ? Math.min(MAX_PATIENCE, 2 * patience) : patience;
    }

    /** The most urgent of all that could be done: at least enough to pay for the passes over all tuples. */
    private List<Task> tasks(double target, double gap, double negligible) {
        List<Task> tasks = new ArrayList<>();
        for (Node node : nodes) {
            for (Tuple tuple : node.tuples) {
                if (tuple.marginal() < target && (tuple.stale || (tuple.branch >= 0 && tuple.error > negligible))) {
                    tasks.add(new Task(node, tuple, null));
                }
            }
            for (Region region : node.regions) {
                if (region.child != null
                        && region.child.marginal() < target
                        && region.isUnsettled(negligible, patience)) {
                    tasks.add(new Task(node, region.child, region));
                }
            }
        }
        tasks.sort(Comparator.comparingDouble(task -> task.tuple.marginal()));
        double near = bound + NEAR * gap / nodes.size();
        long wanted =
                tasks.stream().filter(task -> task.tuple.marginal() <= near).count();
        long least = Math.max(MIN_BATCH, tuples() / 100);
        long most = Math.max(2L * nodes.size(), tasks.size() / 4);
        bookkeeping += 200L * tasks.size();
        return tasks.subList(0, (int) Math.min(tasks.size(), Math.max(least, Math.min(wanted, most))));
    }

    /** Gives each region a correction of its slopes or, if those have been tried, a split. Returns their bags. */
    private Set<Node> settle(List<Task> tasks, double negligible) {
        @Nullable Disagreement[] found = new Disagreement[tasks.size()];
        budget.forEach(found.length, (index, worker) -> {
            Task task = tasks.get(index);
            found[index] = budget.isSpent()
                    ? null
                    : task.node
                            .mediator(worker)
                            .compare(task.tuple, Objects.requireNonNull(Objects.requireNonNull(task.region).parent));
        });
        Set<Node> changed = new LinkedHashSet<>();
        for (int index = 0; index < found.length; index++) {
            Node node = tasks.get(index).node;
            Region region = Objects.requireNonNull(tasks.get(index).region);
            Disagreement disagreement = found[index];
            region.disagreement = disagreement;
            if (disagreement != null && disagreement.matters(negligible, patience)) {
                double[] correction = disagreement.correction();
                if (correction != null) {
                    region.correct(correction);
                }
                if (correction == null || ++region.corrections > 1) {
                    region.corrections = 0;
                    region.upperHalf = new Region(region.slopes);
                    node.regions.add(region.upperHalf);
                }
                changed.add(node);
            }
        }
        return changed;
    }

    private static void branch(Node node, Tuple tuple, List<Half> halves) {
        int j = tuple.branch;
        Tuple above = node.branching.split(tuple);
        node.tuples.add(above);
        halves.add(new Half(node, tuple, j, tuple.marginal()));
        halves.add(new Half(node, above, j, tuple.marginal()));
    }

    private void bound(List<Task> tasks, double cutoff, double target) {
        // Narrowing by LPs pays near the root of a single bag. In a tree, neighbours narrow each other.
        int optimized = nodes.size() > 1 ? 0 : tuples() <= 4 ? Bounder.ALL : 2;
        budget.forEach(tasks.size(), (index, worker) -> {
            Task task = tasks.get(index);
            if (!budget.isSpent()) {
                double rest = task.tuple.rest;
                task.node
                        .bounder(worker)
                        .bound(
                                task.tuple,
                                task.node.shift(task.tuple),
                                Rounding.addUp(cutoff, -rest),
                                target - rest,
                                optimized);
            }
        });
    }

    /** Deletes what a better incumbent has made useless. */
    void prune(double cutoff) {
        bound = Marginals.update(nodes, cutoff);
    }

    private void update(double cutoff) {
        for (int index = nodes.size() - 1; index > 0; index--) {
            Node node = nodes.get(index);
            Side.below(node).narrow(Side.above(node), node.regions);
        }
        for (int index = 1; index < nodes.size(); index++) {
            Node node = nodes.get(index);
            Side.above(node).narrow(Side.below(node), node.regions);
        }
        bookkeeping += (nodes.size() == 1 ? 50 : 400) * tuples() + 2000L * nodes.size();
        prune(cutoff);
    }

    /** The root's tuple in the cheapest assignment, which exists while the bound is finite. */
    Tuple best() {
        return Objects.requireNonNull(nodes.get(0).regions.get(0).child);
    }

    /** The cheapest assignment that starts from one of the root's tuples. */
    Map<Node, Tuple> assignment(Tuple atRoot) {
        Map<Node, Tuple> chosen = new LinkedHashMap<>();
        for (Node node : nodes) {
            Tuple above = chosen.get(node.parent);
            Tuple tuple = node.parent == null ? atRoot : above == null ? null : above.regions[node.slot].child;
            if (tuple != null) {
                chosen.put(node, tuple);
            }
        }
        return chosen;
    }

    /** Where that assignment's relaxations put the model's variables. */
    double[] point(Tuple atRoot) {
        double[] point = split.problem().variables().stream()
                .mapToDouble(v -> v.min().doubleValue())
                .toArray();
        assignment(atRoot).forEach((node, tuple) -> {
            for (int j = 0; j < tuple.box.size(); j++) {
                point[node.bag.variables()[j]] = tuple.coordinate(j);
            }
        });
        return Arrays.copyOf(point, split.modelVariables());
    }
}
