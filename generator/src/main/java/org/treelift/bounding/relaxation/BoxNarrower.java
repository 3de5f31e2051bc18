package org.treelift.bounding.relaxation;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.frame.Frame;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.lp.BasisSolver;
import org.treelift.proof.Log;

/** Narrows a box by what the last LP of a {@link Relaxation} shows. Not thread-safe. */
public final class BoxNarrower {

    /** A solution this far towards an end of a range leaves too little there to be worth an LP. */
    private static final double TOUCHED = 0.99;

    /** Ends are taken out of their order only among so many. */
    private static final int WINDOW = 24;

    /** Narrowing by LPs may always take this many operations, or a few times what the bound itself took, up to a limit. */
    private static final long EFFORT = 100_000_000;

    private static final long MAX_EFFORT = 1_000_000_000;

    private final Relaxation lp;
    private final Frame frame;
    private final int variables;
    private final double[] probe;

    BoxNarrower(Relaxation lp, Frame frame) {
        this.lp = lp;
        this.frame = frame;
        variables = frame.radii.length;
        probe = new double[frame.columns.length];
    }

    /** An affine function below the last LP's objective, at the feasible points of its box. From the reduced costs. */
    public Plane floor(Box box) {
        double least = lp.bound();
        double[] slopes = new double[variables];
        for (int j = 0; j < variables; j++) {
            double rate = frame.columns[j] < 0 ? 0 : frame.solver.reducedCosts()[frame.columns[j]];
            slopes[j] = rate == 0
                    ? 0
                    : Math.signum(rate) * Math.max(0, Rounding.divideDown(Math.abs(rate), frame.radii[j]));
            least = Rounding.addDown(
                    least, -Rounding.multiplyUp(slopes[j], slopes[j] > 0 ? box.lower()[j] : box.upper()[j]));
        }
        return new Plane(least, slopes);
    }

    /** Cuts from a box what the last solution's reduced costs show to cost more than {@code cutoff}. */
    public void narrowByReducedCosts(Box box, double cutoff) {
        narrowByReducedCosts(box, cutoff, null);
    }

    /** The same, proved in a log. */
    public void narrowByReducedCosts(Box box, double cutoff, @Nullable Log log) {
        Box before = log == null ? box : box.copy();
        double slack = Rounding.addUp(cutoff, -lp.bound());
        for (int j = 0; j < variables; j++) {
            double rate = frame.columns[j] < 0 ? 0 : frame.solver.reducedCosts()[frame.columns[j]];
            if (Math.abs(rate) > slack / 2) {
                raise(box, j, rate > 0 ? -1 : 1, Rounding.addDown(1, -Rounding.divideUp(slack, Math.abs(rate))));
            }
        }
        if (log != null) {
            log.narrow(
                    () -> log.terms(frame.solver.uses()).plus(-1, log.limit(cutoff)),
                    log.moves().between(before, box, j -> j));
        }
    }

    /**
     * Narrows some variables to their range over the last LP's points that cost at most {@code cutoff}. This ends the
     * use of that LP's solution. False if there is no such point. An LP without a basis narrows nothing.
     */
    public boolean narrowByOptimizing(Box box, int[] chosen, double cutoff, @Nullable Log log, BooleanSupplier stop) {
        if (!(frame.solver instanceof BasisSolver simplex)) {
            return true;
        }
        lp.addCutoff(cutoff);
        boolean[] reached = new boolean[2 * chosen.length];
        long limit = lp.work() + Math.max(EFFORT, Math.min(MAX_EFFORT, 4 * lp.workOfLast()));
        while (lp.work() < limit && !stop.getAsBoolean()) {
            int k = nextEnd(chosen, reached);
            if (k < 0) {
                break;
            }
            reached[k] = true;
            if (!optimize(simplex::reoptimize, box, chosen[k / 2], k % 2 == 0 ? 1 : -1, log, stop)) {
                return false;
            }
        }
        return true;
    }

    /** Of the first few ends that are left, the one nearest to the solution, which takes the fewest pivots; −1 if none is left. */
    private int nextEnd(int[] chosen, boolean[] reached) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0, seen = 0; k < reached.length; k++) {
            double position = (k % 2 == 0 ? 1 : -1) * frame.value(chosen[k / 2]);
            // An end that some solution has touched cannot move.
            reached[k] |= frame.columns[chosen[k / 2]] < 0 || position < -TOUCHED;
            if (!reached[k] && seen++ < WINDOW && position < least) {
                least = position;
                nearest = k;
            }
        }
        return nearest;
    }

    /**
     * Moves one end of a variable's range in as far as the points of the box that cost at most {@code cutoff} allow, by an LP
     * solved from the start. False if there is no such point.
     *
     * @param sign 1 for the lower end, and −1 for the upper
     */
    public boolean narrowEnd(Box box, int j, int sign, double cutoff, @Nullable Log log, BooleanSupplier stop) {
        if (!lp.buildWithoutSolving(box)) {
            if (log != null) {
                log.refute(lp.proof(log));
            }
            return false;
        }
        lp.addCutoff(cutoff);
        return frame.columns[j] < 0 || optimize(aim -> frame.solver.start(lp.columns(), aim), box, j, sign, log, stop);
    }

    /**
     * Moves one end of every variable's range in as far as the last LP allows, within a number of operations. Like ends lie near
     * each other, so this takes far fewer pivots than both ends of one variable after another. False if the LP has no point.
     */
    public boolean narrowAllEnds(Box box, int sign, long effort, BooleanSupplier stop) {
        long limit = lp.work() + effort;
        for (int j = 0; j < variables && lp.work() < limit && !stop.getAsBoolean(); j++) {
            if (frame.solver instanceof BasisSolver simplex
                    && frame.columns[j] >= 0
                    && !optimize(simplex::reoptimize, box, j, sign, null, stop)) {
                return false;
            }
        }
        return true;
    }

    private boolean optimize(
            Consumer<double[]> begin, Box box, int j, int sign, @Nullable Log log, BooleanSupplier stop) {
        Arrays.fill(probe, 0);
        probe[frame.columns[j]] = sign;
        begin.accept(probe);
        double least = lp.solveForAnEnd(stop);
        double[] ends = sign > 0 ? box.lower() : box.upper();
        double before = ends[j];
        if (least <= 1) {
            raise(box, j, sign, least);
        }
        if (log != null && least > 1 + 1e-12) {
            log.refute(lp.proof(log));
        } else if (log != null && ends[j] != before) {
            log.narrow(() -> lp.proof(log), log.moves().add(j, sign, ends[j]));
        }
        return least <= 1 + 1e-12 && box.lower()[j] <= box.upper()[j];
    }

    /** Applies {@code sign·t ≥ least} to the box, rounding outward. */
    private void raise(Box box, int j, int sign, double least) {
        double end = frame.centres[j] + sign * frame.radii[j] * least;
        double margin = Rounding.error(450, frame.radii[j]) + Rounding.error(2, Math.abs(frame.centres[j]));
        if (sign > 0 && end - margin > box.lower()[j]) {
            box.lower()[j] = end - margin;
        } else if (sign < 0 && end + margin < box.upper()[j]) {
            box.upper()[j] = end + margin;
        }
    }
}
