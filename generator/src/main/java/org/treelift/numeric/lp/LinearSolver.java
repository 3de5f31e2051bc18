package org.treelift.numeric.lp;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.proof.Reason;

/**
 * Minimises over {@link Inequalities} whose first rows are the bounds of the columns. Rows may be added between solves.
 * A solver need not be accurate, or even finish: its bound is a {@link SafeBound}.
 */
public sealed interface LinearSolver permits BasisSolver, PathFollowing {
    /** Begins a new LP. The costs stay the caller's array. */
    void start(int columns, double[] costs);

    /** Goes on until the optimum, or until the bound passes {@code enough}. False if the LP is proven infeasible. */
    boolean solve(double enough, BooleanSupplier stop);

    double[] point();

    /** An estimate of the optimum, which tells whether more cuts pay. */
    double value();

    /** A proven lower bound of the LP. */
    double bound();

    /** The reduced costs behind the last {@link #bound}. */
    double[] reducedCosts();

    /** One for each row. */
    double[] multipliers();

    /** The multipliers behind {@link #bound}. */
    default double[] proof() {
        return multipliers();
    }

    /** The combination behind the last {@link #bound} or the last proof of infeasibility, if the rows have reasons. */
    List<Reason.Use> uses();

    /** Deletes the rows from {@code first} on that are not tight, since every step pays for every row. */
    void dropLooseRows(int first);

    /** About how many operations all calls so far took. */
    long work();
}
