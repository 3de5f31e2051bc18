package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;

/**
 * A box of one stage's variables, with its shadow on the two states: walls that no feasible point lies beyond, and floors
 * below its cost. The sweeps see only the shadow, so the stage's own LP is solved seldom.
 */
final class Leaf {
    /** For each variable of the states, so many walls and as many floors are kept. */
    private static final int PLANES = 8;

    final Box box;
    final List<Plane> walls;

    /** The first is level. */
    final List<Plane> floors;

    /** A solution of the relaxation of this box, or of a larger one. */
    double[] point;

    /** About how much too low the shadow was where it was last compared with the stage. */
    double error = Double.POSITIVE_INFINITY;

    /** How many comparisons in a row have found little, and the round of the next. */
    int calm;

    int due;

    /** Whether narrowing by LPs has been tried on this box. */
    boolean narrowed;

    /** In a certificate: its case, and the cover that its successors make. */
    int number;

    int cover;

    /** What has taken its place; none if it has no point. */
    @Nullable
    List<Leaf> successors;

    Leaf(Box box, List<Plane> walls, List<Plane> floors, double[] point) {
        this.box = box;
        this.walls = new ArrayList<>(walls);
        this.floors = new ArrayList<>(floors);
        this.point = point;
    }

    /** Adds a wall or a floor, for which the oldest but the first may have to go. */
    static void add(List<Plane> planes, Plane plane) {
        planes.add(plane);
        if (planes.size() > PLANES * Math.max(1, plane.slopes().length)) {
            planes.remove(1);
        }
    }
}
