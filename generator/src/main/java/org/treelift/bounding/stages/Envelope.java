package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;
import org.treelift.proof.Log;

/**
 * Finds the planes of one cell for one direction. Any slopes will do, with the greatest constant that all the cell's arcs allow.
 * Slopes are sought until the planes are near the convex envelope of the arcs' costs at a few probes.
 */
final class Envelope {
    /** The steps of Kelley's method (1960) at each probe. */
    private static final int STEPS = 2;

    /** Slopes on the border of a box mean little, so they are taken this share of the way to its middle. */
    private static final double INSET = 0.02;

    /** A plane is kept if it gains this share of a negligible error. */
    private static final double WORTH_KEEPING = 0.1;

    private final Cell cell;
    private final Side side;
    private final Stage stage;
    private final int[] places;
    private final PlaneLp lp;
    private final @Nullable Log log;
    private final List<Arc> arcs;

    /** For each arc, the plane of its last LP; absent if it has no point. */
    private final @Nullable Plane[] below;

    /** Points of the cell that the arcs reach, with their cost as one more coordinate. */
    private final List<double[]> samples = new ArrayList<>();

    private final List<Plane> found = new ArrayList<>();

    /** For a certificate: what each of {@link #below} rests on, and what they did when each new plane was found. */
    private final PlaneLp.@Nullable Mix[] mixes;

    private final IdentityHashMap<Plane, PlaneLp.@Nullable Mix[]> proofs = new IdentityHashMap<>();

    /** {@code stage} has the cell on this side. */
    Envelope(Cell cell, Side side, Stage stage, PlaneLp lp, @Nullable Log log) {
        this.log = log;
        this.cell = cell;
        this.side = side;
        this.stage = stage;
        this.lp = lp;
        places = stage.side(side);
        arcs = cell.arcs(side);
        below = new Plane[arcs.size()];
        mixes = new PlaneLp.Mix[log == null ? 0 : below.length];
        Arrays.fill(below, new Plane(Double.NEGATIVE_INFINITY, stage.level));
    }

    /**
     * The one plane that gives the highest bound together with the cell's planes for the other direction. None if no arc has a point.
     */
    List<Plane> plane(Effort effort) {
        List<Plane> opposite = cell.planes(side.other());
        List<Plane> several = planes(effort);
        if (several.isEmpty() || opposite.isEmpty()) {
            return several.stream().limit(1).toList();
        }
        opposite.forEach(plane ->
                price(Arrays.stream(plane.slopes()).map(slope -> -slope).toArray()));
        int[] all = Arrays.copyOf(stage.all, places.length);
        double[] bounds = found.stream()
                .mapToDouble(plane -> {
                    Plane sum = lp.on(cell.box)
                            .plus(opposite, all)
                            .plus(List.of(plane), all)
                            .solve(new double[all.length]);
                    return sum == null ? Double.NEGATIVE_INFINITY : sum.least(cell.box);
                })
                .toArray();
        double best = Arrays.stream(bounds).max().orElseThrow();
        // Among equals, the one that is highest in the middle leaves the least to gain for other ways.
        return List.of(Plane.highest(
                IntStream.range(0, bounds.length)
                        .filter(k -> bounds[k] >= best - WORTH_KEEPING * effort.negligible())
                        .mapToObj(found::get)
                        .toList(),
                cell.box.centre()));
    }

    /** None if no arc has a point. */
    List<Plane> planes(Effort effort) {
        List<double[]> probes = probes();
        if (!price(tangent(probes.get(0)))) {
            return List.of();
        }
        cell.planes(side).forEach(old -> price(old.slopes()));
        probes.forEach(probe -> improve(probe, effort));
        found.addAll(cell.planes(side));
        List<Plane> kept = new ArrayList<>(List.of(Plane.highest(found, probes.get(0))));
        for (double[] probe : probes) {
            Plane plane = Plane.highest(found, probe);
            if (plane.at(probe) > Plane.highest(kept, probe).at(probe) + WORTH_KEEPING * effort.negligible()) {
                kept.add(plane);
            }
        }
        if (log != null) {
            kept.replaceAll(plane ->
                    proofs.containsKey(plane) ? stage.proof().plane(log, cell, side, plane, proofs.get(plane)) : plane);
        }
        return kept;
    }

    /** Where the cheapest way from the other direction arrives, where others have, and the faces of the cell in line with the first. */
    private List<double[]> probes() {
        double[] aim = cell.aims.get(side.other().index);
        List<double[]> probes = new ArrayList<>(List.of(aim));
        cell.aims.stream().filter(other -> other != aim).forEach(probes::add);
        for (int face = 0; face < 2 * aim.length; face++) {
            double[] point = aim.clone();
            point[face / 2] = (face % 2 == 0 ? cell.box.lower() : cell.box.upper())[face / 2];
            probes.add(point);
        }
        probes.replaceAll(probe -> {
            double[] inside = new double[probe.length];
            Arrays.setAll(inside, k -> inset(cell.box, k, probe[k]));
            return inside;
        });
        return probes;
    }

    private static double inset(Box box, int j, double x) {
        return box.clamp(j, x) + INSET * (box.middle(j) - box.clamp(j, x));
    }

    /** The slopes of the cheapest arc's own cost at a point. */
    private double[] tangent(double[] point) {
        Box box = arcs.get(0).box.copy();
        for (int k = 0; k < places.length; k++) {
            double at = inset(box, places[k], point[k]);
            box.set(places[k], at, at);
        }
        Plane plane = stage.onward(arcs.get(0), side, box, lp).solve(stage.level);
        return plane == null ? new double[point.length] : Box.pick(plane.slopes(), places);
    }

    /** The samples say which slopes may give a higher plane at the probe. */
    private void improve(double[] probe, Effort effort) {
        for (int step = 0; step < STEPS; step++) {
            Plane best = Plane.highest(found, probe);
            Box trusted = new Box(best.slopes().clone(), best.slopes().clone());
            for (int k = 0; k < probe.length; k++) {
                double swing = cell.box.width(k) > 0 ? effort.gap() / cell.box.width(k) : 0;
                trusted.set(k, best.slopes()[k] - swing, best.slopes()[k] + swing);
            }
            List<Plane> limits = new ArrayList<>();
            for (double[] sample : samples) {
                double[] offsets = new double[probe.length];
                Arrays.setAll(offsets, k -> sample[k] - probe[k]);
                limits.add(new Plane(-sample[probe.length], offsets));
            }
            Plane limit = lp.on(trusted)
                    .plus(limits, Arrays.copyOf(stage.all, probe.length))
                    .solve(new double[probe.length]);
            if (limit == null || !(-limit.least(trusted) > best.at(probe) + effort.negligible())) {
                return;
            }
            price(lp.point());
        }
    }

    /** Adds the plane with these slopes. An arc gets an LP only if its last one leaves it a chance to be the least. */
    private boolean price(double[] slopes) {
        if (found.stream().anyMatch(plane -> Arrays.equals(plane.slopes(), slopes))) {
            return true;
        }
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
                if (log != null) {
                    mixes[i] = plane == null ? null : lp.mix();
                    if (plane == null) {
                        stage.proof().refute(log, arc, lp.mix());
                    }
                }
                if (plane != null) {
                    least = Math.min(least, plane.least(arc.box, tilt));
                    sample(plane, lp.point());
                }
            }
        }
        if (least < Double.POSITIVE_INFINITY) {
            Plane plane = new Plane(least, slopes);
            plane = log == null ? plane : plane.lowered(StageProof.room(plane, cell.box));
            found.add(plane);
            if (log != null && Double.isFinite(least)) {
                proofs.put(plane, mixes.clone());
            }
        }
        return least < Double.POSITIVE_INFINITY;
    }

    private void sample(Plane plane, double[] point) {
        double[] sample = Arrays.copyOf(Box.pick(point, places), places.length + 1);
        sample[places.length] = plane.at(point);
        samples.add(sample);
    }
}
