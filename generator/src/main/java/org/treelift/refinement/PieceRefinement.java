package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Origin;
import org.treelift.discretization.pieces.Pieces;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.solution.Answer;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;

/**
 * Refines pieces. Nothing is deleted or narrowed against the objective, which decides only where the pieces are small.
 *
 * <p>A bound for one objective leaves the pieces around its rivals just fine enough to lose. So once the gap is met,
 * the same search goes on for some nearby objectives to a wider gap, and then returns to the model's own.
 */
public final class PieceRefinement {
    /**
     * The best LP found.
     *
     * @param pieces null if only the answer was wanted
     */
    public record Result(Lift lift, @Nullable Pieces pieces, Guarantee.Refined guarantee, int width) {}

    record Tables(Lift lift, Pieces pieces) {}

    /**
     * When to give up.
     *
     * @param columns of the whole LP
     * @param work in operations
     * @param secondsLeft until the time limit, before which the files must be written too
     */
    public record Limits(long columns, long work, DoubleSupplier secondsLeft) {}

    /** Nearby objectives differ by this share of each linear cost, and are refined to this gap. */
    private static final double TILT = 0.1;

    private static final double TILT_GAP = 5e-3;

    /** They are tried until this many in a row needed no new piece, and at most that many. */
    private static final int QUIET_TILTS = 6;

    private static final int MAX_TILTS = 30;

    /** If fewer meet their gap, the new pieces would burden a solver and promise nothing. */
    private static final int LEAST_TILTS = 2;

    /** They may add this share of the columns and of the operations, and always this many. */
    private static final double TILT_SHARE = 0.25;

    private static final long TILT_COLUMNS = 10_000;
    private static final long TILT_WORK = 2_000_000_000;

    /** How many of them the cheapest pieces get tangents for. */
    private static final int TANGENT_TILTS = 8;

    /** To build a column and write it to both files, with room to spare. */
    private static final double SECONDS_PER_COLUMN = 2e-5;

    private final Problem declared;
    private final Rescaling units;
    private final Goal goal;
    private final Limits limits;
    private final Budget budget;
    private final SearchLoop loop;

    /** The columns that the pieces may take, beside the named ones and a slack for each range. */
    private final long room;

    /** Of the search that was looked at last. */
    private volatile long columns;

    public PieceRefinement(Problem declared, Rescaling units, Goal goal, Limits limits, Budget given) {
        this.declared = declared;
        this.units = units;
        this.goal = goal;
        this.limits = limits;
        room = limits.columns - Pieces.namedColumns(declared);
        budget = new Budget(
                given.maxColumns(),
                given.threads(),
                () -> given.isSpent() || limits.secondsLeft.getAsDouble() < SECONDS_PER_COLUMN * columns);
        loop = new SearchLoop(declared, units, goal, true, budget);
    }

    /** Starts from a feasible point, in the model's units. */
    public void offer(double[] point) {
        loop.incumbent().offerInModel(point);
    }

    /** The bound and the point so far. Safe to call from any thread. */
    public Answer answer() {
        return loop.answer();
    }

    /**
     * Refines until the gap is met or a limit is reached. Throws {@link Infeasible} if that is proven.
     *
     * @param wanted whether the pieces are to be built, given whether the gap was met
     */
    public Result run(Predicate<Boolean> wanted) {
        Search search = loop.run(each -> isTooLarge(each, room) || loop.work() > limits.work);
        if (search.bound() == Double.POSITIVE_INFINITY) {
            throw new Infeasible();
        }
        boolean reached = search.bound() >= loop.target();
        if (!wanted.test(reached)) {
            return new Result(
                    RefinedTables.ofBound(declared, loop.proven()), null, loop.guarantee(reached), search.width());
        }
        Slimming.apply(search, loop.target(), budget);
        List<double[]> tilts = reached ? tilts() : List.of();
        Tables tables = export(search, tilts);
        boolean single = reached
                && search.tuples() == 1
                && declared.rows().stream().anyMatch(row -> row.body().degree() == 1);
        if (single) {
            tables = SinglePiece.of(declared, units, search, loop.target(), forTangents(tilts), budget)
                    .filter(one -> one.pieces.columns() <= room)
                    .orElse(tables);
        }
        if (!tilts.isEmpty() && refineNearby(search, tilts)) {
            tables = export(search, tilts);
        }
        return new Result(tables.lift, tables.pieces, loop.guarantee(reached), search.width());
    }

    /** A round can add a quarter of the tuples, and more where regions are split. */
    private boolean isTooLarge(Search search, long most) {
        columns = search.columns();
        return columns + columns / 3 > most;
    }

    private Tables export(Search search, List<double[]> tilts) {
        return new Tables(
                RefinedTables.unmerged(declared, units, search),
                new PieceExport(declared, units, search, budget).pieces(room, forTangents(tilts)));
    }

    private static List<double[]> forTangents(List<double[]> tilts) {
        return tilts.subList(0, Math.min(tilts.size(), TANGENT_TILTS));
    }

    /** Changes of the linear costs in the new units, in opposite pairs. None if there are no such costs. */
    private List<double[]> tilts() {
        Rational[] costs = Pieces.linearCosts(declared);
        SplittableRandom random = new SplittableRandom(0);
        List<double[]> tilts = new ArrayList<>();
        while (tilts.size() < MAX_TILTS) {
            double[] tilt = IntStream.range(0, costs.length)
                    .mapToDouble(j -> units.problem().variable(j).isFixed()
                            ? 0
                            : Math.scalb(costs[j].doubleValue(), units.exponent(j)))
                    .map(cost -> cost * (random.nextBoolean() ? TILT : -TILT))
                    .toArray();
            tilts.add(tilt);
            tilts.add(Arrays.stream(tilt).map(slope -> -slope).toArray());
        }
        return Arrays.stream(tilts.get(0)).allMatch(slope -> slope == 0) ? List.of() : tilts;
    }

    /** False if that has added nothing or too much, or if the model's own gap could not be met again afterwards. */
    private boolean refineNearby(Search search, List<double[]> tilts) {
        long own = search.columns();
        long size = Math.min(room / 2 + own / 2, own + Math.max(TILT_COLUMNS, (long) (TILT_SHARE * own)));
        long effort = search.work() + Math.max(TILT_WORK, (long) (TILT_SHARE * search.work()));
        Predicate<Search> enough = each -> each.columns() > (own + size) / 2 || each.work() > effort;
        long before = search.tuples();
        Tilting tilting = new Tilting(search);
        int met = 0;
        Goal wider = new Goal(Math.max(goal.gap(), TILT_GAP), goal.split(), null, round -> {});
        double[] start = units.fromModel(Objects.requireNonNull(loop.incumbent().point()));
        for (int k = 0, quiet = 0;
                k < tilts.size() && quiet < QUIET_TILTS && !enough.test(search) && !budget.isSpent();
                k++) {
            long tuples = search.tuples();
            Problem nearby = tilted(tilts.get(k));
            SearchLoop trial = new SearchLoop(nearby, units.identityOn(nearby), wider, true, budget);
            trial.incumbent().offer(start);
            tilting.by(tilts.get(k));
            trial.resume(search, enough);
            met += trial.isClosed() ? 1 : 0;
            quiet = search.tuples() > tuples ? 0 : quiet + 1;
        }
        if (search.tuples() <= before || met < LEAST_TILTS) {
            return false;
        }
        tilting.undo();
        loop.resume(search, each -> isTooLarge(each, Math.min(room, 3 * size)) || each.work() > 3 * effort);
        Slimming.apply(search, loop.target(), budget);
        return search.bound() >= loop.target() && search.columns() <= size;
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
