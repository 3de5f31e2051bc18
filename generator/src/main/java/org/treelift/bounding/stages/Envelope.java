package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;

/**
 * Finds the planes of one cell for one direction: slopes that suit the place where the cheapest way from the other direction
 * arrives, and for each the greatest constant that all the cell's arcs allow.
 */
final class Envelope {
    /** Slopes are sought in so many steps of Kelley's method (1960), where the best arc's own are not good enough. */
    private static final int STEPS = 2;

    private final Cell cell;
    private final Side side;
    private final Stage stage;
    private final int[] places;
    private final PlaneLp lp;
    private final List<Arc> arcs;

    /** For each arc, the plane of its last LP; absent if it has no point. */
    private final @Nullable Plane[] below;

    /** Points that the arcs reach, each as the plane slopes ↦ slopes·(point − aim) − cost. */
    private final List<Plane> samples = new ArrayList<>();

    private final List<Plane> found = new ArrayList<>();
    private final double[] aim;

    /** {@code stage} has the cell on this side, and {@code aim} is a point of the cell. */
    Envelope(Cell cell, Side side, Stage stage, double[] aim, PlaneLp lp) {
        this.cell = cell;
        this.side = side;
        this.stage = stage;
        this.aim = aim;
        this.lp = lp;
        places = stage.side(side);
        arcs = cell.arcs(side);
        below = new Plane[arcs.size()];
        Arrays.fill(below, new Plane(Double.NEGATIVE_INFINITY, stage.level));
    }

    /** None if no arc has a point. */
    List<Plane> planes(Effort effort) {
        double[] first = tangent();
        if (!price(first)) {
            return List.of();
        }
        for (Plane old : cell.planes(side)) {
            if (!Arrays.equals(old.slopes(), first)) {
                price(old.slopes());
            }
        }
        for (int step = 0; step < STEPS; step++) {
            Plane best = highest(aim);
            Box trusted = new Box(best.slopes().clone(), best.slopes().clone());
            for (int k = 0; k < aim.length; k++) {
                double swing = cell.box.width(k) > 0 ? effort.gap() / cell.box.width(k) : 0;
                trusted.set(k, best.slopes()[k] - swing, best.slopes()[k] + swing);
            }
            Plane limit = lp.on(trusted)
                    .plus(samples, Arrays.copyOf(stage.all, aim.length))
                    .solve(new double[aim.length]);
            if (limit == null || !(-limit.least(trusted) > best.at(aim) + effort.negligible())) {
                break;
            }
            price(lp.point());
        }
        found.addAll(cell.planes(side));
        return useful();
    }

    /** The slopes of the cheapest arc's own cost at the aim. */
    private double[] tangent() {
        Box box = arcs.get(0).box.copy();
        for (int k = 0; k < places.length; k++) {
            double at = box.clamp(places[k], aim[k]);
            box.set(places[k], at, at);
        }
        Plane plane = stage.onward(arcs.get(0), side, box, lp).solve(stage.level);
        return plane != null
                ? Box.pick(plane.slopes(), places)
                : cell.planes(side).isEmpty()
                        ? new double[aim.length]
                        : cell.planes(side).get(0).slopes();
    }

    /** Adds the plane with these slopes. An arc gets an LP only if its last one leaves it a chance to be the least. */
    private boolean price(double[] slopes) {
        double[] tilt = new double[stage.all.length];
        for (int k = 0; k < places.length; k++) {
            tilt[places[k]] = -slopes[k];
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < below.length; i++) {
            Arc arc = arcs.get(i);
            Plane plane = below[i];
            if (plane != null && plane.least(arc.box, tilt) < least) {
                plane = stage.onward(arc, side, arc.box, lp).solve(tilt);
                below[i] = plane;
                if (plane != null) {
                    least = Math.min(least, plane.least(arc.box, tilt));
                    sample(plane, lp.point());
                }
            }
        }
        if (least < Double.POSITIVE_INFINITY) {
            found.add(new Plane(least, slopes));
        }
        return least < Double.POSITIVE_INFINITY;
    }

    private void sample(Plane plane, double[] point) {
        double[] offsets = Box.pick(point, places);
        for (int k = 0; k < offsets.length; k++) {
            offsets[k] -= aim[k];
        }
        samples.add(new Plane(-plane.at(point), offsets));
    }

    private Plane highest(double[] point) {
        Plane best = found.get(0);
        for (Plane plane : found) {
            best = plane.at(point) > best.at(point) ? plane : best;
        }
        return best;
    }

    /** Those that are highest at the aim, or at the middle of a face of the cell. */
    private List<Plane> useful() {
        List<Plane> kept = new ArrayList<>(List.of(highest(aim)));
        for (int face = 0; face < 2 * aim.length; face++) {
            double[] point = aim.clone();
            point[face / 2] = (face % 2 == 0 ? cell.box.lower() : cell.box.upper())[face / 2];
            Plane plane = highest(point);
            if (!kept.contains(plane)) {
                kept.add(plane);
            }
        }
        return kept;
    }
}
