package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.treelift.budget.Budget;
import org.treelift.numeric.interval.Box;
import org.treelift.search.Node;
import org.treelift.search.Search;
import org.treelift.search.Strategy;

/** Finds by a {@link Sweep} where the pieces of a chain's LP must be small. Each arc becomes a tuple, and each cell a region.
 *
 */
public final class Seeds {
    /** The sweep goes this share of the gap further, since an LP has only one slope in each region. */
    private static final double MARGIN = 0.1;

    /** A piece has about this many entries for each variable of its stage. */
    private static final int ENTRIES = 10;

    private Seeds() {}

    /**
     * Seeds a search on the chain's decomposition, once the sweep proves the target or has reached a limit. False if it was stopped,
     * or has found no point.
     *
     * @param effort the most operations
     * @param entries about the most that the LP may have
     */
    public static boolean plant(
            Search search, Chain chain, Strategy.Aim aim, long effort, double entries, Budget budget) {
        Sweep sweep = new Sweep(chain, budget);
        double wanted = Double.isFinite(aim.incumbent())
                ? aim.target() + MARGIN * (aim.incumbent() - aim.target())
                : aim.target();
        for (double before = sweep.bound(); sweep.settle(aim.incumbent()); ) {
            double size = sweep.stages.stream()
                    .mapToDouble(stage -> (double) ENTRIES * stage.arcs.size() * stage.bag.variables().length)
                    .sum();

            boolean done = sweep.bound() >= wanted || sweep.work() > effort || size > entries || !sweep.isUnfinished();
            if (done) {
                return sweep.flatten(aim.incumbent()) && plant(search, sweep);
            }
            sweep.refine(before, aim.incumbent(), wanted);
            before = sweep.bound();
        }
        return false;
    }

    private static boolean plant(Search search, Sweep sweep) {
        Map<Cell, Integer> numbers = new HashMap<>();
        sweep.separators.forEach(separator ->
                IntStream.range(0, separator.cells.size()).forEach(c -> numbers.put(separator.cells.get(c), c)));
        List<List<Search.Seed>> seeds = new ArrayList<>();
        List<List<double[]>> slopes = new ArrayList<>();
        for (int t = 0; t < sweep.stages.size(); t++) {
            Stage stage = sweep.stages.get(t);
            Node node = search.nodes().get(t);
            seeds.add(stage.arcs.stream()
                    .map(arc -> new Search.Seed(
                            box(arc, stage, node),
                            new int[] {numbers.getOrDefault(arc.from, 0), numbers.getOrDefault(arc.to, 0)}))
                    .toList());
            slopes.add(
                    t == 0
                            ? List.of()
                            : sweep.separators.get(t - 1).cells.stream()
                                    .map(cell -> slopes(cell, stage, node))
                                    .toList());
        }
        search.seed(seeds, slopes, sweep.work());
        return true;
    }

    /** The node may have more variables than the stage, which are fixed. */
    private static int place(int own, Stage stage, Node node) {
        return Arrays.binarySearch(node.bag.variables(), stage.bag.variables()[own]);
    }

    private static Box box(Arc arc, Stage stage, Node node) {
        Box box = Box.of(node.bag.local().variables());
        IntStream.range(0, arc.leaf.box.size()).forEach(j -> box.meet(place(j, stage, node), arc.leaf.box, j));
        Arrays.stream(stage.all).forEach(k -> box.meet(place(stage.border[k], stage, node), arc.box, k));
        return box;
    }

    private static double[] slopes(Cell cell, Stage stage, Node node) {
        double[] slopes = new double[node.own.length];
        int[] state =
                Arrays.stream(stage.side(Side.BEFORE)).map(k -> stage.border[k]).toArray();
        for (int k = 0; k < state.length && !cell.planes(Side.BEFORE).isEmpty(); k++) {
            slopes[Arrays.binarySearch(node.own, place(state[k], stage, node))] =
                    cell.planes(Side.BEFORE).get(0).slopes()[k];
        }
        return slopes;
    }
}
