package org.treelift.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.interval.Box;
import org.treelift.interval.Contractor;
import org.treelift.interval.Interval;
import org.treelift.interval.Propagator;
import org.treelift.interval.Rounding;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.relaxation.Relaxation;

/** Narrows and bounds the tuples of one bag. An instance is not thread-safe. */
final class Bounder {
    /** A bag with a larger LP is bounded by intervals, since each of its tuples would need that LP solved. */
    static final int MAX_LP_COLUMNS = 40_000;

    /** As a number of variables to narrow. */
    static final int ALL = Integer.MAX_VALUE;

    /** A box that loses this much of a side is bounded again before it is split. */
    private static final double SHRUNK = 0.3;
    /** So is one whose cost has just closed this much of its gap, while there are few tuples. */
    private static final double GAINED = 0.03;

    private final Problem problem;
    private final Branching branching;
    private final Propagator propagator;
    private final Contractor objective;
    private final List<OracleConstraint> oracles;
    private final @Nullable Relaxation relaxation;
    private final boolean[] nonlinear;
    private final BooleanSupplier stop;

    Bounder(Problem problem, Branching branching, BooleanSupplier stop) {
        this.branching = branching;
        this.problem = problem;
        this.stop = stop;

        List<Row> rows = new ArrayList<>(problem.rows());
        rows.add(new Row("", null, problem.objective().body(), null, Origin.NONE));
        propagator = new Propagator(problem.variables(), rows);
        objective = propagator.row(rows.size() - 1);
        oracles = problem.oracles();
        relaxation = relaxation(problem, MAX_LP_COLUMNS);
        nonlinear = new boolean[problem.variables().size()];
        rows.stream()
                .flatMap(row -> row.body().terms().stream())
                .filter(term -> term.monomial().degree() > 1)
                .forEach(term -> Arrays.stream(term.monomial().variables()).forEach(j -> nonlinear[j] = true));
    }

    /** Null if it would be too large. */
    static @Nullable Relaxation relaxation(Problem problem, int maxColumns) {
        Relaxation candidate = problem.variables().size() <= maxColumns ? new Relaxation(problem) : null;
        return candidate != null && candidate.size() <= maxColumns ? candidate : null;
    }

    /** The size of the bag's LP; more than {@link #MAX_LP_COLUMNS} if it has none. */
    int columns() {
        return relaxation == null ? Integer.MAX_VALUE : relaxation.size();
    }

    long work() {
        return 150 * propagator.work() + (relaxation == null ? 0 : relaxation.work());
    }

    /**
     * Raises a tuple's cost as far as its box allows, and cuts from the box what costs more than {@code limit}.
     *
     * @param enough a cost at which the tuple no longer matters to the gap
     * @param optimized how many variables to narrow by LPs of their own
     */
    void bound(Tuple tuple, Shift shift, double limit, double enough, int optimized) {
        Box box = tuple.box;
        tuple.stale = false;
        double cutoff = Rounding.addUp(limit, shift.error());
        double before = tuple.cost;
        tuple.cost = Math.max(tuple.cost, Tuple.plus(least(box, shift.slopes(), cutoff, enough), -shift.error()));
        if (tuple.cost > cutoff || tuple.cost == Double.POSITIVE_INFINITY) {
            tuple.cost = Double.POSITIVE_INFINITY;
            return;
        }
        double[] errors = new double[box.size()];
        if (relaxation == null) {
            tuple.point =
                    IntStream.range(0, box.size()).mapToDouble(box::middle).toArray();
            Arrays.setAll(errors, j -> 1e100 * branching.relativeWidth(box, j));
        } else {
            tuple.point = relaxation.point(box);
            double missing = tuple.cost < enough && Double.isFinite(enough)
                    ? enough - tuple.cost
                    : Math.max(1, Math.abs(tuple.cost));
            errors = relaxation.errors(missing / 2);
            if (!narrow(relaxation, tuple, errors, cutoff, tuple.cost < enough ? optimized : 0)) {
                tuple.cost = Double.POSITIVE_INFINITY;
                return;
            }
        }
        // While narrowing alone keeps closing the gap, a split would only double the work.
        tuple.stale |= optimized == ALL
                && Double.isFinite(enough)
                && tuple.cost < enough
                && tuple.cost - before > GAINED * (enough - before);
        branching.choose(tuple, errors);
    }

    /** A lower bound of the shifted cost on a box, which is narrowed on the way; +∞ if nothing is below the cutoff. */
    private double least(Box box, double[] shift, double cutoff, double enough) {
        double rest = Rounding.addDown(
                Shift.least(shift, box),
                problem.objective().body().constantTerm().roundedDown());
        objective.setSides(Double.NEGATIVE_INFINITY, Rounding.addUp(cutoff, -rest));
        if (!propagate(box)) {
            return Double.POSITIVE_INFINITY;
        }
        Interval range = new Interval();
        objective.body().enclose(box, range);
        double enclosed = Rounding.addDown(range.lower, rest);
        return relaxation == null ? enclosed : Math.max(enclosed, relaxation.solve(box, shift, enough, stop));
    }

    private boolean propagate(Box box) {
        if (!propagator.narrow(box, 0.1, 6)) {
            return false;
        }
        for (OracleConstraint oracle : oracles) {
            int[] scope = oracle.scope();
            if (Arrays.stream(scope).allMatch(j -> box.width(j) == 0)
                    && !oracle.oracle()
                            .accepts(Arrays.stream(scope)
                                    .mapToLong(j -> (long) box.lower()[j])
                                    .toArray())) {
                return false;
            }
        }
        return true;
    }

    private boolean narrow(Relaxation lp, Tuple tuple, double[] errors, double cutoff, int optimized) {
        Box box = tuple.box;
        Box before = box.copy();
        lp.narrowByReducedCosts(box, cutoff);
        int[] chosen = IntStream.range(0, box.size())
                .filter(j -> nonlinear[j] && branching.isSplittable(box, j))
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -errors[j]))
                .limit(optimized)
                .mapToInt(Integer::intValue)
                .toArray();
        if (chosen.length > 0 && !lp.narrowByOptimizing(box, chosen, cutoff, stop)) {
            return false;
        }
        double total = 0;
        double left = 0;
        for (int j = 0; j < box.size(); j++) {
            if (problem.variable(j).integer()) {
                box.set(j, Math.ceil(box.lower()[j]) + 0.0, Math.floor(box.upper()[j]));
                tuple.stale |= Math.abs(tuple.coordinate(j) - tuple.point[j]) > Branching.FRACTIONAL;
            }
            if (box.width(j) < 0) {
                return false;
            }
            total += errors[j];
            errors[j] *= before.width(j) > 0 ? box.width(j) / before.width(j) : 0;
            left += errors[j];
        }
        tuple.stale |=
                left < (1 - SHRUNK) * total && branching.relativeWidth(before, Branching.indexOfLargest(errors)) > 1e-7;
        return true;
    }
}
