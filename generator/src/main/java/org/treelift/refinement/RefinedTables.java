package org.treelift.refinement;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.interval.Box;
import org.treelift.interval.Rounding;
import org.treelift.local.Incumbent;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Problem;
import org.treelift.tables.Cells;
import org.treelift.tables.Lift;
import org.treelift.tables.Support;
import org.treelift.tables.Table;

/**
 * Turns a search into tables with the same bound.
 *
 * <p>Each separator becomes an auxiliary variable whose cells are its regions. Tuples of a bag that lie in the same
 * regions are interchangeable, so they become one, with the least of their costs and the hull of their boxes; only the
 * cheapest assignment is kept apart, for decoding. The incumbent is one more assignment, standing for all that was
 * pruned against it.
 *
 * <p>If that leaves more columns than a solver takes in its stride, only the cheapest regions of each separator stay
 * apart and the rest become one. That can only add assignments, so the LP still holds every feasible point. To keep its
 * optimum too, the costs are first moved towards the root, until none below it is negative.
 */
final class RefinedTables {
    /** Any solver takes this many in a second or so. */
    private static final int COMFORTABLE_COLUMNS = 20_000;

    /** Solvers drop a smaller entry. */
    private static final double LEAST_ENTRY = 1e-8;

    /** One tuple of the tables, with the numbers of its regions. */
    private record Entry(Box box, int[] regions, double cost) {}

    private final Rescaling units;
    private final long columns;
    private final boolean merging;
    private final boolean crowded;
    private final Set<Tuple> cheapest;
    private final List<Node> nodes;
    private final double @Nullable [] incumbent;
    private final double incumbentValue;
    /** For each variable of the model, the number of each of its cells. */
    private final List<Map<List<Double>, Integer>> numbers;

    private final Map<Node, Integer> indices = new HashMap<>();

    /** From 1; 0 is the incumbent's. */
    private final Map<Region, Integer> regionNumbers = new HashMap<>();

    private RefinedTables(
            Problem problem,
            Rescaling units,
            Search search,
            Incumbent.@Nullable Point incumbent,
            long columns,
            boolean merging) {
        this.columns = columns;
        this.merging = merging;
        this.units = units;
        this.nodes = search.nodes();
        this.incumbent = incumbent == null ? null : incumbent.coordinates();
        this.incumbentValue = incumbent == null ? Double.POSITIVE_INFINITY : incumbent.value();
        this.numbers = Stream.<Map<List<Double>, Integer>>generate(LinkedHashMap::new)
                .limit(problem.variables().size())
                .toList();
        this.cheapest = search.bound() < Double.POSITIVE_INFINITY
                ? new HashSet<>(search.assignment(search.best()).values())
                : Set.of();
        this.crowded = nodes.size() > 1 && search.tuples() > columns;
        for (Node node : nodes) {
            indices.put(node, indices.size());
            List<Region> regions = new ArrayList<>(node.regions);
            regions.sort(Comparator.comparingDouble(region ->
                    Optional.ofNullable(region.child()).map(Tuple::marginal).orElse(Double.POSITIVE_INFINITY)));
            int apart = crowded && node.parent != null ? regionsApart(node) : regions.size();
            IntStream.range(0, regions.size()).forEach(k -> regionNumbers.put(regions.get(k), 1 + Math.min(k, apart)));
        }
    }

    /** A bag can have a tuple for every combination of its separators' regions. */
    private int regionsApart(Node node) {
        int separators =
                1 + Math.max(node.children.size(), node.above().children.size());
        return Math.max(1, (int) StrictMath.pow((double) columns / nodes.size(), 1.0 / separators));
    }

    /** Throws {@link Infeasible} if there is neither an assignment nor an incumbent. */
    static Lift of(Problem declared, Rescaling units, Search search, Incumbent incumbent, long maxColumns) {
        return new RefinedTables(
                        declared, units, search, incumbent.best(), Math.min(COMFORTABLE_COLUMNS, maxColumns / 2), true)
                .lift();
    }

    /** The tuples as they are and in their order, from a search that has deleted nothing against an incumbent. */
    static Lift unmerged(Problem declared, Rescaling units, Search search) {
        return new RefinedTables(declared, units, search, null, Long.MAX_VALUE, false).lift();
    }

    /** One tuple that holds every point, for when there is no time or room for more. */
    static Lift ofBound(Problem declared, double bound) {
        Box box = Box.of(declared.variables());
        List<Cells> cells = IntStream.range(0, box.size())
                .<Cells>mapToObj(j -> new Cells.Intervals(box.lower()[j], box.upper()[j], 1))
                .toList();
        Table whole = new Table(new int[0], new int[0], new double[] {bound});
        return new Lift(cells, new int[] {-1}, List.of(whole), new double[box.size()], 0);
    }

    private Lift lift() {
        int[] parents = nodes.stream()
                .mapToInt(node -> indices.getOrDefault(node.parent, -1))
                .toArray();
        List<Table> tables = Support.sweep(nodes.stream().map(this::table).toList(), parents, Budget.ofThreads(1));
        List<Cells> cells = new ArrayList<>();
        for (int j = 0; j < numbers.size(); j++) {
            Set<List<Double>> ranges = numbers.get(j).keySet();
            cells.add(
                    ranges.isEmpty()
                            ? new Cells.Points(
                                    units.endInModel(
                                            j, units.problem().variable(j).min().doubleValue(), false),
                                    1,
                                    1)
                            : Cells.Listed.of(
                                    ranges.stream()
                                            .mapToDouble(range -> range.get(0))
                                            .toArray(),
                                    ranges.stream()
                                            .mapToDouble(range -> range.get(1))
                                            .toArray()));
        }
        nodes.stream().skip(1).forEach(node -> cells.add(new Cells.Points(0, 1, node.regions.size() + 1)));
        return new Lift(cells, parents, tables, new double[numbers.size()], 0);
    }

    /** A model variable is listed only in the highest bag that holds it. */
    private Table table(Node node) {
        int[] all = node.bag.variables();
        int[] listed = IntStream.range(0, all.length)
                .filter(j -> all[j] < numbers.size() && Arrays.binarySearch(node.own, j) < 0)
                .toArray();
        int firstSlot = node.parent == null ? 1 : 0;
        int[] variables = IntStream.concat(
                        Arrays.stream(listed).map(j -> all[j]),
                        node.separators()
                                .skip(firstSlot)
                                .mapToInt(below -> numbers.size() + indices.getOrDefault(below, 0) - 1))
                .toArray();
        List<Entry> entries = merging
                ? merged(node)
                : node.tuples.stream().map(tuple -> entry(node, tuple)).toList();
        for (Entry entry : entries) {
            for (int j : listed) {
                entry.box.set(
                        j,
                        units.endInModel(all[j], entry.box.lower()[j], false),
                        units.endInModel(all[j], entry.box.upper()[j], true));
            }
        }
        if (incumbent != null) {
            entries.add(incumbentEntry(node, incumbent));
        }
        IntStream.Builder cells = IntStream.builder();
        for (Entry entry : entries) {
            for (int j : listed) {
                Map<List<Double>, Integer> known = numbers.get(all[j]);
                cells.add(known.computeIfAbsent(
                        List.of(
                                outward(entry.box.lower()[j], -1),
                                outward(entry.box.upper()[j], 1)),
                        key -> known.size()));
            }
            Arrays.stream(entry.regions).skip(firstSlot).forEach(cells::add);
        }
        return new Table(
                variables,
                cells.build().toArray(),
                entries.stream().mapToDouble(Entry::cost).toArray());
    }

    private List<Entry> merged(Node node) {
        Map<IntBuffer, Entry> byRegions = new LinkedHashMap<>();
        for (Tuple tuple : node.tuples) {
            Entry own = entry(node, tuple);
            byRegions.merge(IntBuffer.wrap(cheapest.contains(tuple) ? new int[0] : own.regions), own, (hull, next) -> {
                IntStream.range(0, hull.box.size()).forEach(j -> hull.box.cover(j, next.box, j));
                return new Entry(hull.box, hull.regions, Math.min(hull.cost, next.cost));
            });
        }
        return new ArrayList<>(byRegions.values());
    }

    private Entry entry(Node node, Tuple tuple) {
        int[] regions = IntStream.range(0, tuple.slots())
                .map(slot -> regionNumbers.getOrDefault(tuple.region(slot), 0))
                .toArray();
        return new Entry(tuple.box().copy(), regions, crowded ? costTowardsRoot(node, tuple) : tuple.cost());
    }

    /** An end that is too near zero to be an entry moves outward. */
    private static double outward(double end, int direction) {
        return Math.abs(end) >= LEAST_ENTRY ? end : end * direction > 0 ? direction * LEAST_ENTRY : 0;
    }

    /** The least cost of the tuple's subtree, above the least of any tuple in its region. These telescope. */
    private static double costTowardsRoot(Node node, Tuple tuple) {
        double total = Rounding.addDown(tuple.cost(), tuple.below());
        return node.parent == null
                ? total
                : Rounding.addDown(total, -tuple.region(0).least());
    }

    /** In regions of its own, with its whole cost at the root. */
    private Entry incumbentEntry(Node node, double[] point) {
        double[] local = Arrays.stream(node.bag.variables())
                .mapToDouble(j -> j < point.length ? point[j] : 0)
                .toArray();
        return new Entry(
                new Box(local, local), new int[1 + node.children.size()], node.parent == null ? incumbentValue : 0);
    }
}
