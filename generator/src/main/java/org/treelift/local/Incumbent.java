package org.treelift.local;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.presolve.Rescaling;
import org.treelift.presolve.flattening.Completion;
import org.treelift.problem.Inexact;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;
import org.treelift.solution.Mending;
import org.treelift.solution.Verdict;
import org.treelift.solution.Verification;

/** The best feasible point found so far. A point counts only after it has been verified in the original model, and has earned its value there. */
public final class Incumbent {
    /**
     * A verified point, in the model's units.
     *
     * @param value the minimised objective
     * @param doubtful whether it is feasible only within the tolerance, so that a bound may yet refute it
     */
    public record Point(double[] coordinates, Verification verification, double value, boolean doubtful) {}

    /**
     * A point that meets the rows of the search, and whose value the model denies or {@link Mending} doubts. No bound may be able to pass it.
     *
     * @param value the minimised objective that it seems to have
     * @param point null unless it is feasible within the tolerance, and has that value
     */
    public record Phantom(
            double value, Mending.Blame blame, @Nullable Point point) {}

    /** The share of the gap that mending may cost here. It is less than a verdict allows, so that polishing has room. */
    private static final double MENDING_SHARE = 0.4 * Verdict.MENDING_SHARE;

    /** A point at which the model is undefined is moved by this share of the gap. */
    private static final double NUDGE = 1e-2;

    private static final double LARGEST_NUDGE = 1e-6;

    private static final int MANY_VARIABLES = 500;

    /** A smaller gain, relative to the objective, is not worth a verification. */
    private static final double WORTHWHILE = 1e-10;

    /** An interior-point method ends near its bounds. It is tried on them first, as it is next, then held where it is on them, and last from further. */
    private static final double[] SNAPS = {1e-7, 0, 1e-30, 1e-4};

    /** A point is tried with this many decimals, which reads better, if that costs a negligible share of the objective. */
    private static final int[] TIDY_DIGITS = {4, 7};

    private static final double TIDY_COST = 1e-8;

    private final Problem declared;
    private final Rescaling units;
    private final double gap;
    private final Box box;
    private final FloatPolynomial objective;
    private final Projection projection;
    private final Completion completion;
    private final BooleanSupplier stop;
    private final List<Integer> margins;
    private volatile @Nullable Point best;
    private volatile @Nullable Phantom phantom;

    /** The value of the last point that was found to have earned it. */
    private double earned = Double.POSITIVE_INFINITY;

    private boolean mending;
    private double bound = Double.NEGATIVE_INFINITY;
    private boolean wary;

    /** A point may pass a proven bound by at most {@code gap}. With a gap of 0 nothing is claimed for points, and none is mended. */
    public Incumbent(Problem declared, Rescaling units, double gap, BooleanSupplier stop) {
        this.declared = declared;
        this.units = units;
        this.stop = stop;
        this.gap = gap;
        box = Box.of(units.problem().variables());
        completion = new Completion(declared);
        margins = declared.source() == null ? List.of() : declared.source().margins();
        objective = new FloatPolynomial(units.problem().objective().minimand());
        Box room = box.copy();
        margins.forEach(j -> room.lower()[j] = room.upper()[j]);
        projection = new Projection(units, room, stop);
    }

    /** Safe to call from any thread. */
    public @Nullable Point best() {
        return best;
    }

    /** The best phantom that no bound has refuted, if it is better than the incumbent. Safe to call from any thread. */
    public @Nullable Phantom phantom() {
        Phantom known = phantom;
        return known != null && known.value < value() ? known : null;
    }

    /** The best point, or for want of one that of a phantom. Safe to call from any thread. */
    public @Nullable Point reported() {
        Point known = best;
        Phantom other = phantom;
        return known != null || other == null ? known : other.point;
    }

    /** In the model's units. */
    public double @Nullable [] point() {
        Point known = best;
        return known == null ? null : known.coordinates;
    }

    /** In the units of the search. */
    public double @Nullable [] rescaledPoint() {
        Point known = best;
        return known == null ? null : units.fromModel(known.coordinates);
    }

    /** The minimised objective; +∞ without a point. */
    public double value() {
        Point known = best;
        return known == null ? Double.POSITIVE_INFINITY : known.value;
    }

    /** Learns of a proven bound. False if that refutes the point, which is then forgotten with all that are like it. */
    public boolean survives(double proven) {
        bound = proven;
        if (phantom != null && Verdict.refutes(bound, phantom.value, gap)) {
            phantom = null;
        }
        if (Verdict.refutes(bound, value(), gap)) {
            best = null;
            earned = Double.POSITIVE_INFINITY;
            wary = true;
            return false;
        }
        return true;
    }

    /** One for the same problem, which another thread may use. */
    public Incumbent twin() {
        return new Incumbent(declared, units, gap, stop);
    }

    /** Takes over what a twin knows better. Neither may be in use. */
    public void adopt(Incumbent twin) {
        bound = Math.max(bound, twin.bound);
        wary |= twin.wary;
        if (twin.value() < value() && !Verdict.refutes(bound, twin.value(), gap)) {
            best = twin.best;
            earned = twin.earned;
        }
        Optional.ofNullable(twin.phantom)
                .filter(found -> !Verdict.refutes(bound, found.value, gap))
                .ifPresent(this::note);
    }

    /** Takes a point that another incumbent has taken before, without mending it again. */
    void resume(double[] known) {
        earned = declared.objective()
                .sense()
                .orient(Verification.of(declared, known).objective());
        if (!offerInModel(known)) {
            earned = Double.POSITIVE_INFINITY;
        }
    }

    /** Takes a point in the model's units as it is if it can, and else one near it. */
    public boolean offerInModel(double[] candidate) {
        return accept(candidate, false) || offer(units.fromModel(candidate));
    }

    /** Takes a point of the rescaled problem, with its integers rounded, if a feasible and better one is near it. */
    public boolean offer(double[] candidate) {
        double[] start = new double[box.size()];
        for (int j = 0; j < start.length; j++) {
            double x = units.problem().variable(j).integer() ? Math.rint(candidate[j]) : candidate[j];
            start[j] = x > box.lower()[j] ? Math.min(box.upper()[j], x) : box.lower()[j];
        }
        margins.forEach(j -> start[j] = box.upper()[j]);
        if (completion.isEmpty()) {
            return offerNear(start);
        }
        // The model's variables may be feasible as they are, however far the auxiliary ones are from their definitions.
        double[] complete = units.fromModel(completion.of(units.toModel(start)));
        Arrays.setAll(complete, j -> box.clamp(j, complete[j]));
        return offerNear(complete) || offerNear(start);
    }

    private boolean offerNear(double[] start) {
        if (!isBetter(start) || !projection.isNear(start)) {
            return false;
        }
        double[] nearest = start;
        double least = projection.error(start);
        boolean settled = false;
        for (double snap : SNAPS) {
            double[] end = projection.from(start, snap);
            double error = projection.error(end);
            // If the start is better only by what it violates, it is no gain.
            settled |= error <= Projection.ROUNDING;
            if ((error < least || error <= Projection.EXACT) && isBetter(end)) {
                nearest = end;
                least = error;
            }
            if (least <= Projection.ROUNDING || (snap == 0 && error <= Projection.ROUNDING)) {
                break;
            }
        }
        boolean credible = least <= Projection.ROUNDING
                || (!wary && !settled && least <= Verification.PRECISION && projection.missesOnlyFlatRows(nearest));
        if (!credible) {
            return false;
        }
        boolean taken = acceptTidy(nearest, least);
        return (least <= Projection.ROUNDING && !completion.isEmpty() && acceptOffEdge(nearest)) || taken;
    }

    /**
     * The rows of the search also allow the edge of a test or of a domain, where the model may take another branch or have no value.
     * If a point has not brought the value that it promised, those just beside it are tried.
     */
    private boolean acceptOffEdge(double[] x) {
        double promised = objective.preciseValue(x);
        DoublePredicate missed =
                value -> value > promised + allowance(promised) && !Verdict.refutes(bound, promised, gap);
        Phantom known = phantom;
        if (!missed.test(value()) || (known != null && known.point != null && !missed.test(known.value))) {
            return false;
        }
        boolean taken = false;
        for (double[] start : List.of(x, projection.nudged(x, Math.min(LARGEST_NUDGE, NUDGE * gap)))) {
            double[] end = missed.test(value()) ? projection.inside(start) : null;
            taken |= end != null && projection.error(end) <= Projection.ROUNDING && accept(units.toModel(end), false);
        }
        if (missed.test(value())) {
            double[] edge = units.toModel(x);
            Mending.Blame blame = Mending.onEdge(declared, edge, allowance(promised), stop);
            note(new Phantom(promised, blame, null));
            taken |= blame.moved() != null && offerMended(blame.moved(), edge);
        }
        return taken;
    }

    private double allowance(double value) {
        return MENDING_SHARE * Math.max(gap, Verdict.LEAST_GAP) * Math.max(1, Math.abs(value));
    }

    private void note(Phantom found) {
        Phantom known = phantom;
        phantom = known == null || found.value < known.value ? found : known;
    }

    /** Whether a point in the model's units would be better, if it were feasible. */
    boolean wouldGain(double[] candidate) {
        return isBetter(units.fromModel(candidate));
    }

    /** An objective that overflows passes, so that verification can tell which way. */
    private boolean isBetter(double[] x) {
        double estimate = objective.preciseValue(x);
        return !(estimate >= value() - WORTHWHILE * Math.max(1, Math.abs(estimate)));
    }

    private boolean acceptTidy(double[] x, double error) {
        double[] model = units.toModel(x);
        double cost = objective.preciseValue(x);
        for (int digits : TIDY_DIGITS) {
            double scale = Interval.raise(10, digits);
            double[] tidy = Arrays.stream(model)
                    .map(value -> Math.abs(value) * scale < 0x1p52 ? Math.rint(value * scale) / scale : value)
                    .toArray();
            tidy = completion.of(tidy);
            double[] rescaled = units.fromModel(tidy);
            if (objective.preciseValue(rescaled) <= cost + TIDY_COST * Math.max(1, Math.abs(cost))
                    && box.contains(rescaled)
                    && projection.error(rescaled) <= Math.max(error, Projection.EXACT)
                    && accept(tidy, error > Projection.ROUNDING)) {
                return true;
            }
        }
        return accept(model, error > Projection.ROUNDING);
    }

    private boolean accept(double[] candidate, boolean doubtful) {
        double[] inside = new double[candidate.length];
        for (int j = 0; j < inside.length; j++) {
            Variable variable = declared.variable(j);
            // A bound on rounded data was widened for the proof. A point keeps to the number that the user gave.
            inside[j] = variable.isFixed()
                    ? variable.min().doubleValue()
                    : Math.max(
                            Inexact.unmoved(variable.min(), -1),
                            Math.min(Inexact.unmoved(variable.max(), 1), candidate[j]));
        }
        Verification verification = Verification.of(declared, inside);
        double value = declared.objective().sense().orient(verification.objective());
        if (verification.isFeasible() && value == Double.NEGATIVE_INFINITY) {
            throw Verdict.overflow(declared.objective());
        }
        if (!verification.isFeasible() || value >= value() || Verdict.refutes(bound, value, gap)) {
            return false;
        }
        Point point = new Point(inside, verification, value, doubtful);
        // A gain within the allowance cannot be worth more than the allowance, so a large model is spared the test.
        if (gap > 0 && value < earned - (inside.length > MANY_VARIABLES ? allowance(value) : 0)) {
            Mending.Blame blame =
                    Mending.blame(declared, inside, allowance(value), stop).orElse(null);
            if (blame != null) {
                note(new Phantom(value, blame, point));
                return blame.moved() != null && offerMended(blame.moved(), inside);
            }
            earned = value;
        }
        best = point;
        return true;
    }

    private boolean offerMended(double[] moved, double[] from) {
        if (mending) {
            return false;
        }
        double[] whole = from.clone();
        System.arraycopy(moved, 0, whole, 0, moved.length);
        mending = true;
        boolean taken = offerInModel(completion.of(whole));
        mending = false;
        return taken;
    }
}
