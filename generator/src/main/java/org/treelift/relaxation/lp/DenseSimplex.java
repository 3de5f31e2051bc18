package org.treelift.relaxation.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * A dense dual simplex method for LPs of a few dozen columns, where it is several times faster than {@link Simplex}.
 *
 * <p>A basis is one tight row per column, and its inverse is kept whole. Since every column is bounded, the method can start at
 * once from the best corner, and cuts can be added at any time.
 */
public final class DenseSimplex implements LinearSolver {
    private static final double FEASIBLE = 1e-9;
    private static final double PIVOT = 1e-9;
    private static final double PERTURBATION = 1e-9;

    private final Inequalities rows;
    /** {@code inverse[j][k]} is how column j moves when the k-th tight row is raised by 1. */
    private double[][] inverse = new double[0][];

    private final int[] basis;
    /** +1 if a tight row is at its lower side, −1 at its upper, 0 if the two are the same. */
    private final int[] sides;

    private final double[] multipliers;
    private final double[] point;
    private final double[] alpha;
    
    private final double[] reduced;
    private double[] costs = new double[0];
    private int n;
    private double tolerance;
    private long work;

    public DenseSimplex(Inequalities rows, int maxColumns) {
        this.rows = rows;
        basis = new int[maxColumns];
        sides = new int[maxColumns];
        multipliers = new double[maxColumns];
        point = new double[maxColumns];
        alpha = new double[maxColumns];
        
        reduced = new double[maxColumns];
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public double[] reducedCosts() {
        return reduced;
    }

    @Override
    public long work() {
        return work;
    }

    /** Starts at the corner that is best for these costs. */
    @Override
    public void start(int columns, double[] newCosts) {
        n = columns;
        if (inverse.length < n) {
            inverse = new double[n][n];
        }
        setCosts(newCosts);
        for (int j = 0; j < n; j++) {
            Arrays.fill(inverse[j], 0, n, 0);
            inverse[j][j] = 1;
            basis[j] = j;
            sides[j] = costs[j] >= 0 ? 1 : -1;
            multipliers[j] = costs[j];
            point[j] = sides[j] > 0 ? rows.lower[j] : rows.upper[j];
        }
        work += (long) n * n / 8;
    }

    private void setCosts(double[] newCosts) {
        costs = newCosts;
        double largest = 0;
        for (int j = 0; j < n; j++) {
            largest = Math.max(largest, Math.abs(costs[j]));
        }
        tolerance = (largest > 0 ? largest : 1e-30) * PERTURBATION / 100;
    }

    @Override
    public double value() {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += costs[j] * point[j];
        }
        return sum;
    }

    
    @Override
    public boolean solve(double enough, BooleanSupplier stop) {
        for (int iteration = 0; iteration < 100 + 10 * n; iteration++) {
            if (iteration % 64 == 0) {
                perturb();
            }
            int entering = mostViolated();
            if (entering < 0
                    || (iteration % 8 == 7 && (stop.getAsBoolean() || (value() > enough && bound() > enough)))) {
                break;
            }
            double activity = rows.activity(entering, point);
            int side = activity < rows.lower[entering] ? 1 : -1;
            express(entering);
            int leaving = dualRatio(side);
            if (leaving < 0) {
                return !provesInfeasible(entering, side);
            }
            pivot(
                    entering,
                    side,
                    leaving,
                    activity,
                    Math.max(0, multipliers[leaving] / (side * alpha[leaving])) * side);
        }
        return true;
    }

    /** Distinct nonzero multipliers keep the dual method from cycling. */
    private void perturb() {
        for (int k = 0; k < n; k++) {
            if (sides[k] != 0 && sides[k] * multipliers[k] < 10 * tolerance) {
                multipliers[k] = sides[k] * 100 * tolerance * (1 + (k * 0.6180339887 % 1));
            }
        }
    }

    private int mostViolated() {
        int worst = -1;
        double largest = FEASIBLE;
        for (int row = 0; row < rows.count; row++) {
            double activity = row < n ? point[row] : rows.activity(row, point);
            double violation = Math.max(rows.lower[row] - activity, activity - rows.upper[row]);
            // Equations never leave the basis, so taking them first saves pivots.
            violation *= violation > FEASIBLE && isEquation(row) ? 10 : 1;
            if (violation > largest) {
                largest = violation;
                worst = row;
            }
        }
        work += rows.nonzeros() + 2L * rows.count;
        return worst;
    }

    private boolean isEquation(int row) {
        return rows.upper[row] - rows.lower[row] < FEASIBLE / 4;
    }

    /** Writes a row as a combination {@code alpha} of the tight rows. */
    private void express(int row) {
        Arrays.fill(alpha, 0, n, 0);
        for (int e = rows.starts[row]; e < rows.starts[row + 1]; e++) {
            addMultiple(alpha, rows.values[e], inverse[rows.columns[e]]);
        }
    }

    private void addMultiple(double[] target, double factor, double[] source) {
        for (int k = 0, length = n; k < length; k++) {
            target[k] += factor * source[k];
        }
        work += 4 + n / 6;
    }

    /** Harris's ratio test: the largest pivot among the rows whose multipliers reach zero about first. */
    private int dualRatio(int side) {
        double limit = Double.POSITIVE_INFINITY;
        for (int k = 0; k < n; k++) {
            double rate = sides[k] * side * alpha[k];
            if (rate > PIVOT) {
                limit = Math.min(limit, (Math.max(0, sides[k] * multipliers[k]) + tolerance) / rate);
            }
        }
        int leaving = -1;
        double largest = PIVOT;
        for (int k = 0; k < n; k++) {
            double rate = sides[k] * side * alpha[k];
            if (rate > largest && sides[k] * multipliers[k] <= limit * rate) {
                largest = rate;
                leaving = k;
            }
        }
        return leaving;
    }

    private void pivot(int entering, int side, int leaving, double activity, double multiplier) {
        double move = (side > 0 ? rows.lower[entering] : rows.upper[entering]) - activity;
        double pivot = alpha[leaving];
        for (int j = 0; j < n; j++) {
            double[] row = inverse[j];
            if (Math.abs(row[leaving]) > 1e-15) {
                double ratio = row[leaving] / pivot;
                point[j] += ratio * move;
                addMultiple(row, -ratio, alpha);
                row[leaving] = ratio;
            } else {
                row[leaving] = 0;
            }
        }
        addMultiple(multipliers, -multiplier, alpha);
        multipliers[leaving] = multiplier;
        basis[leaving] = entering;
        sides[leaving] = isEquation(entering) ? 0 : side;
        work += 6L * n;
    }

    @Override
    public void dropLooseRows(int first) {
        BitSet tight = new BitSet();
        Arrays.stream(basis, 0, n).forEach(tight::set);
        int[] numbers = rows.retain(first, tight::get);
        for (int k = 0; k < n; k++) {
            basis[k] = basis[k] < first ? basis[k] : numbers[basis[k] - first];
        }
    }

    

    @Override
    public double bound() {
        System.arraycopy(costs, 0, reduced, 0, n);
        return bound(multipliers, 1, -1, 0);
    }

    private boolean provesInfeasible(int entering, int side) {
        Arrays.fill(reduced, 0, n, 0);
        return bound(alpha, -side, entering, side) > 0;
    }

    /** Subtracts a combination of the tight rows and one extra row from {@code reduced}, and bounds what is left. */
    private double bound(double[] weights, int sign, int extraRow, int extraWeight) {
        SafeBound safe = new SafeBound(rows, n, reduced);
        for (int k = 0; k < n; k++) {
            safe.subtract(basis[k], sign * weights[k]);
        }
        safe.subtract(extraRow, extraWeight);
        work += 12L * n;
        return safe.value();
    }

    @Override
    public double[] multipliers() {
        double[] all = new double[rows.count];
        for (int k = 0; k < n; k++) {
            all[basis[k]] = multipliers[k];
        }
        return all;
    }
}
