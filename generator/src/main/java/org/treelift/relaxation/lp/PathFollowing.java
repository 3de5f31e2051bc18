package org.treelift.relaxation.lp;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Solves the LPs that are too large for {@link Simplex}, each time from nothing, along the {@link CentralPath}. */
public final class PathFollowing implements LinearSolver {
    private static final int MAX_STEPS = 100;
    /** Near the optimum rounding takes over, and this many steps without a better bound show it. */
    private static final int MAX_IDLE_STEPS = 5;
    /** A row with less than this share of the largest multiplier counts as loose. */
    private static final double LOOSE = 1e-7;

    private final Inequalities rows;
    private double[] costs = new double[0];
    private double[] point = new double[0];
    private double[] multipliers = new double[0];
    private double[] reduced = new double[0];
    private double bound;
    private long work;

    public PathFollowing(Inequalities rows) {
        this.rows = rows;
    }

    @Override
    public void start(int columns, double[] newCosts) {
        costs = Arrays.copyOf(newCosts, columns);
        point = new double[columns];
        multipliers = new double[0];
        reduced = costs.clone();
        bound = new SafeBound(rows, columns, reduced).value();
    }

    @Override
    public boolean solve(double enough, BooleanSupplier stop) {
        CentralPath path = CentralPath.of(rows, costs).orElse(null);
        work += 2000L * rows.nonzeros();
        if (path == null) {
            return true;
        }
        // No point costs more than this, so a higher bound proves that there is none.
        double most = 2 * Arrays.stream(costs).map(Math::abs).sum();
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0, idle = 0;
                step < MAX_STEPS && idle < MAX_IDLE_STEPS && !stop.getAsBoolean() && path.step();
                step++) {
            work += path.work();
            double proven = offer(path.multipliers());
            idle = proven > best || !path.isNearItsEnd() ? 0 : idle + 1;
            best = Math.max(best, proven);
            point = path.point();
            if (bound > Math.min(enough, most) || path.isAtItsEnd()) {
                break;
            }
        }
        multipliers = path.multipliers();
        return bound <= most;
    }

    /** Returns what the multipliers prove, and keeps it if no earlier solve of this LP proved more. */
    private double offer(double[] weights) {
        double[] rest = costs.clone();
        SafeBound safe = new SafeBound(rows, costs.length, rest);
        for (int row = costs.length; row < weights.length; row++) {
            safe.subtract(row, weights[row]);
        }
        double proven = safe.value();
        if (proven > bound) {
            bound = proven;
            reduced = rest;
        }
        return proven;
    }

    @Override
    public double[] point() {
        return point;
    }

    /** Until the point is optimal its cost says little, and the bound is the safer guess. */
    @Override
    public double value() {
        return bound;
    }

    @Override
    public double bound() {
        return bound;
    }

    @Override
    public double[] reducedCosts() {
        return reduced;
    }

    @Override
    public double[] multipliers() {
        return Arrays.copyOf(multipliers, rows.count);
    }

    @Override
    public void dropLooseRows(int first) {
        double[] all = multipliers();
        double least = LOOSE * Arrays.stream(all).map(Math::abs).max().orElse(0);
        rows.retain(first, row -> Math.abs(all[row]) > least);
        multipliers = Arrays.copyOf(all, first);
    }

    @Override
    public long work() {
        return work;
    }
}
