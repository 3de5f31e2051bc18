package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;
import org.treelift.problem.Variable;
import org.treelift.proof.Log;
import org.treelift.search.Branching;

/** The cells of the state between two stages. */
final class Separator {
    /** A round splits at most this share of the cells, the cheapest, and always so many. */
    private static final double SPLIT_SHARE = 0.3;

    private static final int LEAST_SPLITS = 3;

    /** A split waits while the leaves beside it are off by this many times as much. */
    private static final double LEAVES_FIRST = 3;

    /** A cell remembers so many places of earlier sweeps, which keeps its planes from swinging. */
    private static final int OLD_AIMS = 6;

    final List<Cell> cells = new ArrayList<>();
    private final Stage earlier;
    private final Stage later;
    private final boolean[] integer;
    private final Box ranges;

    /** About what a unit of each variable is worth. */
    double[] prices;

    Separator(Stage earlier, Stage later) {
        this.earlier = earlier;
        this.later = later;
        List<Variable> state = Arrays.stream(later.side(Side.BEFORE))
                .mapToObj(k -> later.bag.local().variable(later.border[k]))
                .toList();
        integer = new boolean[state.size()];
        IntStream.range(0, integer.length)
                .forEach(k -> integer[k] = state.get(k).integer());
        ranges = Box.of(state);
        prices = new double[state.size()];
        cells.add(new Cell(ranges.copy(), List.of(List.of(), List.of())));
    }

    /** The stage that has it on this side. */
    private Stage stage(Side side) {
        return side == Side.BEFORE ? later : earlier;
    }

    /** Tells each cell its arcs, and drops the cells that lack them on a side. */
    void link() {
        for (Side side : Side.BOTH) {
            cells.forEach(cell -> cell.arcs(side).clear());
            stage(side).arcs.forEach(arc -> arc.cell(side).arcs(side).add(arc));
        }
        cells.forEach(cell -> cell.split = null);
        cells.removeIf(cell ->
                cell.arcs(Side.BEFORE).isEmpty() || cell.arcs(Side.AFTER).isEmpty());
    }

    /** Drops the arcs that leave a cell which none enters. */
    void dropUnreached() {
        Set<Cell> reached = new HashSet<>();
        earlier.arcs.forEach(arc -> reached.add(arc.to));
        dropUnless(Side.BEFORE, reached);
    }

    /** Drops the arcs that have another cell than these on this side. */
    private void dropUnless(Side side, Set<Cell> reached) {
        Stage stage = stage(side);
        stage.logged(log -> stage.arcs.removeIf(arc -> {
            boolean stranded = !reached.contains(arc.cell(side));
            if (stranded && log != null) {
                stage.proof().strand(log, arc, side);
            }
            return stranded;
        }));
    }

    /** Narrows each cell to what the arcs on one side reach, and the arcs on the other to that. */
    void narrowFrom(Side side) {
        Side other = side.other();
        Map<Cell, Box> hulls = new HashMap<>();
        int[] places = stage(side).side(side);
        for (Arc arc : stage(side).arcs) {
            Box hull = hulls.computeIfAbsent(arc.cell(side), cell -> Box.empty(places.length));
            for (int k = 0; k < places.length; k++) {
                hull.cover(k, arc.box, places[k]);
            }
        }
        hulls.forEach((cell, hull) -> {
            for (int k = 0; k < places.length; k++) {
                cell.box.meet(k, hull, k);
                if (integer[k]) {
                    cell.box.set(
                            k,
                            Math.ceil(cell.box.lower()[k]),
                            Math.floor(cell.box.upper()[k]));
                }
            }
        });
        dropUnless(other, hulls.keySet());
        stage(other).logged(log -> narrowTo(hulls, other, log));
    }

    /** Narrows the arcs that have the cells on this side, now that those are within the hulls of the other side. */
    private void narrowTo(Map<Cell, Box> hulls, Side side, @Nullable Log log) {
        Stage stage = stage(side);
        int[] places = stage.side(side);
        Map<Cell, List<Arc>> cut = new LinkedHashMap<>();
        for (Arc arc : stage.arcs) {
            boolean moved = false;
            for (int k = 0; k < places.length; k++) {
                moved |= arc.box.meet(places[k], arc.cell(side).box, k);
            }
            if (moved) {
                cut.computeIfAbsent(arc.cell(side), cell -> new ArrayList<>()).add(arc);
            }
        }
        Set<Arc> empty = new HashSet<>();
        cut.forEach((cell, arcs) -> {
            if (log != null) {
                log.hull(
                        cell.covers[side.other().index],
                        stage.proof().moves(log, ranges, Objects.requireNonNull(hulls.get(cell)), places),
                        arcs.stream().mapToInt(arc -> arc.number).toArray());
            }
            arcs.stream().filter(arc -> !stage.narrow(arc, log)).forEach(empty::add);
        });
        if (!empty.isEmpty()) {
            stage.arcs.removeIf(empty::contains);
        }
    }

    /** Where the cheapest arc on one side of a cell meets it. */
    private double[] meeting(Cell cell, Side side) {
        double[] point = Box.pick(cell.best(side).point, stage(side).side(side));
        Arrays.setAll(point, k -> cell.box.clamp(k, point[k]));
        return point;
    }

    /** Gives each cell its planes for one direction, or a single one, from those of the next separator. */
    void sweep(Side side, boolean single, Effort effort, PlaneLp lp) {
        stage(side).logged(log -> {
            for (int c = 0; c < cells.size() && !effort.stop().getAsBoolean(); c++) {
                Cell cell = cells.get(c);
                Envelope envelope = new Envelope(cell, side, stage(side), lp, log);
                cell.planes.set(side.index, single ? envelope.plane(effort) : envelope.planes(effort));
            }
        });
    }

    /** The prices follow the slopes in the cheapest cell, and how the cost to go changes from cell to cell. */
    void price(double gap) {
        cells.sort(Comparator.comparingDouble(cell -> cell.best(Side.BEFORE).marginal));
        Box hull = Box.empty(prices.length);
        DoubleSummaryStatistics ahead = new DoubleSummaryStatistics();
        for (Cell cell : cells) {
            IntStream.range(0, prices.length).forEach(k -> hull.cover(k, cell.box, k));
            ahead.accept(cell.best(Side.BEFORE).marginal - highest(cell, Side.AFTER));
        }
        for (int k = 0; k < prices.length && !cells.isEmpty(); k++) {
            double slope = Math.min(
                    Math.abs(cells.get(0).planes(Side.BEFORE).get(0).slopes()[k]),
                    Math.abs(cells.get(0).planes(Side.AFTER).get(0).slopes()[k]));
            prices[k] =
                    slope + (gap + ahead.getMax() - ahead.getMin()) / Math.max(hull.width(k), 1e-6 * ranges.width(k));
        }
    }

    private double highest(Cell cell, Side side) {
        double[] point = meeting(cell, side.other());
        return Plane.highest(cell.planes(side), point).at(point);
    }

    /** Splits the cheapest cells in which the best arcs on the two sides do not meet. False if there is none. */
    boolean split(Effort effort) {
        int known = cells.size();
        int most = Math.max(LEAST_SPLITS, (int) (SPLIT_SHARE * known));
        for (int c = 0; c < known && cells.size() < known + most; c++) {
            Cell cell = cells.get(c);
            double negligible = (c == 0 ? effort.onCheapestWay() : effort).negligible();
            double[] arriving = meeting(cell, Side.AFTER);
            double[] leaving = meeting(cell, Side.BEFORE);
            double[] jumps = new double[prices.length];
            Arrays.setAll(jumps, k -> prices[k] * Math.abs(arriving[k] - leaving[k]));
            double leaves = Math.min(cell.best(Side.BEFORE).leaf.error, cell.best(Side.AFTER).leaf.error);
            if (Arrays.stream(jumps).sum() > Math.max(negligible, leaves / LEAVES_FIRST)) {
                int k = Branching.indexOfLargest(jumps);
                split(cell, k, (arriving[k] + leaving[k]) / 4 + cell.box.middle(k) / 2);
            }
        }
        return cells.size() > known;
    }

    private void split(Cell cell, int k, double at) {
        Cell upper = new Cell(cell.box.copy(), cell.planes);
        cell.box.upper()[k] = integer[k] ? Math.floor(at) : at;
        upper.box.lower()[k] = integer[k] ? Math.floor(at) + 1 : at;
        cell.split = new Cell.Split(k, cell.box.upper()[k], upper.box.lower()[k], upper);
        cells.add(upper);
        later.logged(log -> {
            int j = later.border[later.side(Side.BEFORE)[k]];
            for (int side = 0; side < 2 && log != null; side++) {
                upper.covers[side] = log.part(cell.covers[side], j, upper.box.lower()[k], Double.POSITIVE_INFINITY);
                cell.covers[side] = log.part(
                        cell.covers[side], j, Double.NEGATIVE_INFINITY, cell.box.upper()[k]);
            }
        });
    }

    /** Notes where the cheapest arcs meet each cell. */
    void aim() {
        for (Cell cell : cells) {
            List<double[]> aims = new ArrayList<>();
            Side.BOTH.forEach(side -> aims.add(meeting(cell, side)));
            cell.aims.stream().filter(cell.box::contains).limit(OLD_AIMS).forEach(aims::add);
            cell.aims = aims;
        }
    }
}
