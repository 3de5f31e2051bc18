package org.treelift.lift.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Origin;
import org.treelift.lift.pieces.Pieces;
import org.treelift.local.Incumbent;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.search.Goal;
import org.treelift.search.PrimalHeuristic;
import org.treelift.search.Search;

/**
 * The objectives near a model's own that its LP should serve too. A bound for one objective leaves the pieces around its
 * rivals just fine enough to lose. So once the gap is met, the same search goes on for some of these to a wider gap, and
 * then returns to the model's own.
 */
public final class NearbyCosts {
    /** They differ by this share of each linear cost, and are refined to this gap. */
    private static final double TILT = 0.1;

    private static final double TILT_GAP = 5e-3;

    /** They are tried until this many in a row needed no new piece, and at most that many. */
    private static final int QUIET_TILTS = 6;

    private static final int MAX_TILTS = 30;

    /** If fewer meet their gap, the new pieces would burden a solver and promise nothing. */
    private static final int LEAST_TILTS = 2;

    /** They may add this share of the columns, and always this many. */
    private static final double SHARE = 0.25;

    private static final long SPARE_COLUMNS = 10_000;

    /** How many of them the cheapest pieces get cuts for. */
    private static final int WITH_CUTS = 8;

    private final Rescaling units;
    private final Goal goal;
    private final double[] start;

    /** Changes of the linear costs in the new units, in opposite pairs. None if there are no such costs. */
    private final List<double[]> tilts = new ArrayList<>();

    /** {@code point} is the incumbent, in the model's units. */
    public NearbyCosts(Problem declared, Rescaling units, Goal goal, double[] point) {
        this.units = units;
        this.goal = goal;
        start = units.fromModel(point);
        Rational[] exact = Pieces.linearCosts(declared);
        double[] costs = IntStream.range(0, exact.length)
                .mapToDouble(j -> units.problem().variable(j).isFixed()
                        ? 0
                        : Math.scalb(exact[j].doubleValue(), units.exponent(j)))
                .toArray();
        SplittableRandom random = new SplittableRandom(0);
        while (tilts.size() < MAX_TILTS && Arrays.stream(costs).anyMatch(cost -> cost != 0)) {
            double[] tilt = Arrays.stream(costs)
                    .map(cost -> cost * (random.nextBoolean() ? TILT : -TILT))
                    .toArray();
            tilts.add(tilt);
            tilts.add(Arrays.stream(tilt).map(slope -> -slope).toArray());
        }
    }

    /** The changes of the costs that are worth cuts of their own. */
    public List<double[]> forCuts() {
        return tilts.subList(0, Math.min(tilts.size(), WITH_CUTS));
    }

    /** See {@link PieceSearch#refineFor}. Half of the effort is kept for the way back. */
    boolean refine(Search search, double incumbent, long effort, Budget budget) {
        long own = Covers.size(search).columns();
        long spare = Math.max(SPARE_COLUMNS, (long) (SHARE * (double) own));
        long begun = search.work();
        long before = search.tuples();
        BooleanSupplier enough = () -> Covers.size(search).columns() > own + spare / 2
                || search.work() > begun + effort / 2
                || budget.isSpent();
        Tilting tilting = new Tilting(search);
        int met = 0;
        for (int k = 0, quiet = 0; k < tilts.size() && quiet < QUIET_TILTS && !enough.getAsBoolean(); k++) {
            long tuples = search.tuples();
            tilting.by(tilts.get(k));
            met += close(search, tilts.get(k), enough, budget) ? 1 : 0;
            quiet = search.tuples() > tuples ? 0 : quiet + 1;
        }
        if (search.tuples() <= before || met < LEAST_TILTS) {
            return false;
        }
        tilting.undo();
        double target = goal.target(incumbent);
        while (search.bound() < target
                && !search.isExhausted()
                && search.work() < begun + effort
                && !budget.isSpent()) {
            search.refine(Double.POSITIVE_INFINITY, incumbent, target);
        }
        Slimming.apply(search, target, budget);
        return search.bound() >= target && Covers.size(search).columns() <= own + spare;
    }

    /** Whether the tilted search meets the wider gap. Its incumbent comes from a descent whenever the rounds have doubled. */
    private boolean close(Search search, double[] tilt, BooleanSupplier enough, Budget budget) {
        Goal wider = new Goal(Math.max(goal.gap(), TILT_GAP), goal.split(), null, round -> {});
        Problem nearby = tilted(tilt);
        Rescaling same = units.identityOn(nearby);
        Incumbent best = new Incumbent(nearby, same, wider.gap(), budget.stop());
        PrimalHeuristic heuristic = new PrimalHeuristic(nearby, same, best, null, budget.stop());
        best.offer(start);
        for (int round = 1; search.bound() < wider.target(best.value()); round++) {
            if (search.isExhausted() || enough.getAsBoolean()) {
                return false;
            }
            search.refine(Double.POSITIVE_INFINITY, best.value(), wider.target(best.value()));
            if (search.bound() < wider.target(best.value())) {
                best.offer(search.point(search.best()));
                if (Integer.bitCount(round) == 1) {
                    heuristic.fromBest(search);
                }
            }
        }
        return true;
    }

    private Problem tilted(double[] tilt) {
        Polynomial.Sum cost =
                new Polynomial.Sum().add(units.problem().objective().minimand());
        for (int j = 0; j < tilt.length; j++) {
            cost.add(Rational.exactly(tilt[j]), Monomial.of(j));
        }
        return units.problem()
                .withObjective(new Objective("", Objective.Sense.MINIMIZE, cost.build(), Origin.NONE))
                .withStart(Map.of());
    }
}
