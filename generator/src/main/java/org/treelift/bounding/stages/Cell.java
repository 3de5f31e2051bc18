package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;

/** A box of the state between two stages. */
final class Cell {
    /** A split of a cell, which keeps the lower half. */
    record Split(int position, double below, double above, Cell upperHalf) {}

    final Box box;

    /** By {@link Side}: the arcs that have it on that side, the cheapest first. */
    final List<List<Arc>> arcs = List.of(new ArrayList<>(), new ArrayList<>());

    /** By {@link Side}: planes below the cost of those arcs and of all stages beyond them. None if no way leads there. */
    final List<List<Plane>> planes;

    /** By {@link Side}: the cover that those arcs make in a certificate. */
    final int[] covers = new int[2];

    /** Where the cheapest ways have met it in the last sweeps, the latest first. */
    List<double[]> aims = List.of();

    @Nullable
    Split split;

    Cell(Box box, List<List<Plane>> planes) {
        this.box = box;
        this.planes = new ArrayList<>(planes);
    }

    List<Arc> arcs(Side side) {
        return arcs.get(side.index);
    }

    List<Plane> planes(Side side) {
        return planes.get(side.index);
    }

    Arc best(Side side) {
        return arcs(side).get(0);
    }
}
