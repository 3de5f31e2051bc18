package org.treelift.numeric.lp;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.algebra.ComplexMatrix;
import org.treelift.numeric.algebra.SparseLdl;
import org.treelift.proof.Reason;

/** Solves the LPs that are too large for {@link Simplex} and those with matrix inequalities, each time from nothing, along the {@link CentralPath}. */
public final class PathFollowing implements LinearSolver {
    private static final int MAX_STEPS = 100;
    /** Near the optimum rounding takes over, and this many steps without a better bound show it. */
    private static final int MAX_IDLE_STEPS = 5;
    /** A row with less than this share of the largest multiplier counts as loose. */
    private static final double LOOSE = 1e-7;
    /** With matrix inequalities, steps are dear, and stop once they could close only this share of what the bound lacks. */
    private static final double PRECISION = 0.02;
    /** The operations that one of their factorizations may take. */
    private static final long MAX_CONIC_WORK = 4_000_000_000L;

    private final Inequalities rows;
    private double[] costs = new double[0];
    private double[] point = new double[0];
    private double[] multipliers = new double[0];

    /** Those of the best step, which may belong to an earlier solve. */
    private double[] proof = new double[0];

    private double[] reduced = new double[0];
    private double bound;
    private List<Reason.Use> uses = List.of();
    private List<MatrixInequality> matrices = List.of();

    /** For each matrix inequality, the factor of the cut that the bound rests on. Empty if it rests on none. */
    private List<ComplexMatrix> factors = List.of();
    /** The last system, which the next LP often shares. */
    private List<int[]> pattern = List.of();

    private @Nullable SparseLdl system;
    private long work;

    public PathFollowing(Inequalities rows) {
        this.rows = rows;
    }

    /** Makes these hold too, from the next start on. */
    public void require(List<MatrixInequality> inequalities) {
        matrices = inequalities;
    }

    /**
     * Shows the rows vᴴ·G·v ≥ 0 that prove as much as the matrix inequalities G did, one for each column v of their
     * multipliers' factors. Each has the multiplier 1 before it is scaled, and is gone after the call.
     */
    public void forEachCut(IntConsumer visitor) {
        int end = rows.count;
        for (int k = 0; k < factors.size(); k++) {
            for (int column = 0; column < factors.get(k).size; column++) {
                visitor.accept(matrices.get(k).addCut(factors.get(k).onlyColumn(column), rows));
                rows.retain(end, row -> false);
            }
        }
    }

    @Override
    public void start(int columns, double[] newCosts) {
        costs = Arrays.copyOf(newCosts, columns);
        point = new double[columns];
        multipliers = new double[0];
        proof = multipliers;
        factors = List.of();
        uses = List.of();
        reduced = costs.clone();
        bound = new SafeBound(rows, columns, reduced).value();
    }

    @Override
    public boolean solve(double enough, BooleanSupplier stop) {
        SparseLdl ldl = system();
        work += 2000L * rows.nonzeros();
        if (ldl == null) {
            return true;
        }
        CentralPath path = new CentralPath(rows, matrices, costs, ldl);
        // No point costs more than this, so a higher bound proves that there is none.
        double most = 2 * Arrays.stream(costs).map(Math::abs).sum();
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0, idle = 0;
                step < MAX_STEPS && idle < MAX_IDLE_STEPS && !stop.getAsBoolean() && path.step();
                step++) {
            work += path.work();
            double proven = offer(path.multipliers(), path.factors());
            idle = proven > best || !path.isNearItsEnd() ? 0 : idle + 1;
            best = Math.max(best, proven);
            point = path.point();
            if (bound > Math.min(enough, most)
                    || path.isAtItsEnd()
                    || (!matrices.isEmpty() && Double.isFinite(enough) && path.gap() < PRECISION * (enough - bound))) {
                break;
            }
        }
        multipliers = path.multipliers();
        return bound <= most;
    }

    private @Nullable SparseLdl system() {
        List<int[]> wanted = CentralPath.pattern(rows, costs.length, matrices);
        if (system == null || system.size() != rows.count || !Arrays.deepEquals(wanted.toArray(), pattern.toArray())) {
            pattern = wanted;
            system = (matrices.isEmpty()
                            ? SparseLdl.of(rows.count, wanted)
                            : SparseLdl.of(rows.count, wanted, MAX_CONIC_WORK))
                    .orElse(null);
        }
        return system;
    }

    /** Returns what the multipliers prove, and keeps it if no earlier solve of this LP proved more. */
    private double offer(double[] weights, List<ComplexMatrix> roots) {
        double[] rest = costs.clone();
        SafeBound safe = new SafeBound(rows, costs.length, rest);
        for (int row = costs.length; row < weights.length; row++) {
            safe.subtract(row, weights[row]);
        }
        for (int k = 0; k < roots.size(); k++) {
            int cut = matrices.get(k).addCut(roots.get(k), rows);
            safe.subtract(cut, 1 / rows.scale(cut));
        }
        rows.retain(weights.length, row -> false);
        double proven = safe.value();
        if (proven > bound) {
            bound = proven;
            reduced = rest;
            proof = weights;
            factors = roots;
            uses = safe.uses;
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
    public double[] proof() {
        return Arrays.copyOf(proof, rows.count);
    }

    @Override
    public List<Reason.Use> uses() {
        return uses;
    }

    @Override
    public void dropLooseRows(int first) {
        double[] all = multipliers();
        double least = LOOSE * Arrays.stream(all).map(Math::abs).max().orElse(0);
        double[] proving = proof();
        IntPredicate kept = row -> row < first || Math.abs(all[row]) > least;
        proof = IntStream.range(0, rows.count)
                .filter(kept)
                .mapToDouble(row -> proving[row])
                .toArray();
        rows.retain(first, kept);
        multipliers = Arrays.copyOf(all, first);
    }

    @Override
    public long work() {
        return work;
    }
}
