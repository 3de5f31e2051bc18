package org.treelift.numeric.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.proof.Reason;

/**
 * A dense simplex method for small LPs, where it is several times faster than the sparse {@link Simplex}.
 *
 * <p>A basis is one tight row per column, and its inverse is kept whole. Since every column is bounded, the dual method can start at
 * once from the best corner, and cuts can be added at any time.
 */
public final class DenseSimplex implements BasisSolver {
    private static final double FEASIBLE = 1e-9;
    private static final double PIVOT = 1e-9;
    private static final double PERTURBATION = 1e-9;

    /** Measuring the edges of this many rows takes about as long as a pivot. */
    private static final int COLUMNS_PER_CANDIDATE = 15;

    private static final int MAX_CANDIDATES = 32;

    /** A multiplier has the wrong sign only beyond this many tolerances. */
    private static final double WRONG_SIGN = 1000;

    /** The inverse is never computed afresh, so a guessed row with a smaller pivot is left out. */
    private static final double CRASH_PIVOT = 1e-5;

    /** A row with a smaller share of nonzeros is added entry by entry. */
    private static final double SPARSE = 0.4;

    /** With so many rows for each column, most steps look only at the rows that were violated before. */
    private static final int LEAST_ROWS_PER_COLUMN = 3;

    private static final int FULL_SCAN_EVERY = 4;

    private final Inequalities rows;
    /** {@code inverse[j][k]} is how column j moves when the k-th tight row is raised by 1. */
    private double[][] inverse = new double[0][];

    private final int[] basis;
    /** +1 if a tight row is at its lower side, −1 at its upper, 0 if the two are the same. */
    private final int[] sides;

    private final double[] multipliers;
    private final double[] point;
    private final double[] alpha;

    private final int[] support;
    private final double[] direction;
    private final double[] reduced;
    private final int[] candidates = new int[MAX_CANDIDATES];
    private final double[] violations = new double[MAX_CANDIDATES];
    /** The rows that were violated when they were last looked at. */
    private int[] suspects = {};

    private int suspectCount;
    private double[] costs = new double[0];
    private int n;
    private double tolerance;
    private long work;
    private List<Reason.Use> uses = List.of();

    public DenseSimplex(Inequalities rows, int maxColumns) {
        this.rows = rows;
        basis = new int[maxColumns];
        sides = new int[maxColumns];
        multipliers = new double[maxColumns];
        point = new double[maxColumns];
        alpha = new double[maxColumns];

        support = new int[maxColumns];
        direction = new double[maxColumns];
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

    @Override
    public void start(int columns, double[] newCosts, @Nullable ActiveSet guess) {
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
        if (guess != null) {
            adopt(guess);
        }
    }

    /** Pivots the guessed rows in, and puts each tight row at the side that its multiplier asks for. */
    private void adopt(ActiveSet guess) {
        for (int row = guess.tight().nextSetBit(n);
                row >= 0;
                row = guess.tight().nextSetBit(row + 1)) {
            express(row);
            int leaving = -1;
            double largest = CRASH_PIVOT;
            for (int k = 0; k < n; k++) {
                if (Math.abs(alpha[k]) > largest && !guess.tight().get(basis[k])) {
                    largest = Math.abs(alpha[k]);
                    leaving = k;
                }
            }
            if (leaving >= 0) {
                exchange(row, leaving, 0, multipliers[leaving] / alpha[leaving]);
            }
        }
        for (int k = 0; k < n; k++) {
            int row = basis[k];
            boolean upper = Math.abs(multipliers[k]) > WRONG_SIGN * tolerance
                    ? multipliers[k] < 0
                    : guess.upper().get(row) || rows.lower[row] == Double.NEGATIVE_INFINITY;
            sides[k] = isEquation(row) ? 0 : upper ? -1 : 1;
            alpha[k] = upper ? rows.reachableUpper(row) : rows.reachableLower(row);
        }
        for (int j = 0; j < n; j++) {
            double sum = 0;
            double[] line = inverse[j];
            for (int k = 0; k < n; k++) {
                sum += line[k] * alpha[k];
            }
            point[j] = sum;
        }
        work += 2L * n * n;
    }

    @Override
    public ActiveSet basis() {
        ActiveSet tight = new ActiveSet();
        for (int k = 0; k < n; k++) {
            tight.tight().set(basis[k]);
            tight.upper().set(basis[k], sides[k] < 0);
        }
        return tight;
    }

    @Override
    public double[] corner() {
        return IntStream.range(0, rows.count)
                .mapToDouble(row -> rows.activity(row, point))
                .toArray();
    }

    @Override
    public double[] rowOfInverse(int column) {
        return byRow(inverse[column]);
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
            int entering = iteration % FULL_SCAN_EVERY == 0 || rows.count < LEAST_ROWS_PER_COLUMN * n
                    ? -1
                    : mostViolated(false);
            entering = entering < 0 ? mostViolated(true) : entering;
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

    /** Among the most violated rows, the one whose violation is largest for the length of its edge (Forrest and Goldfarb, 1992). */
    private int mostViolated(boolean ofAll) {
        int wanted = Math.min(candidates.length, 1 + n / COLUMNS_PER_CANDIDATE);
        int count = 0;
        int scanned = ofAll ? rows.count : suspectCount;
        suspects = suspects.length < rows.count ? new int[2 * rows.count] : suspects;
        suspectCount = 0;
        for (int k = 0; k < scanned; k++) {
            int row = ofAll ? k : suspects[k];
            double activity = row < n ? point[row] : rows.activity(row, point);
            double below = rows.lower[row] - activity;
            double violation = below > 0 ? below : activity - rows.upper[row];
            if (violation > FEASIBLE) {
                suspects[suspectCount++] = row;
                // Equations never leave the basis, so taking them first saves pivots.
                violation *= isEquation(row) ? 10 : 1;
                if (count < wanted || violation > violations[count - 1]) {
                    count = Math.min(wanted, count + 1);
                    rank(row, violation, count - 1);
                }
            }
        }
        work += (rows.nonzeros() + 2L * rows.count) * scanned / Math.max(1, rows.count);
        int best = count == 0 ? -1 : candidates[0];
        double steepest = 0;
        for (int c = 0; c < count && count > 1; c++) {
            express(candidates[c]);
            double length = 1;
            for (int k = 0; k < n; k++) {
                length += sides[k] == 0 ? 0 : alpha[k] * alpha[k];
            }
            if (violations[c] * violations[c] > steepest * length) {
                steepest = violations[c] * violations[c] / length;
                best = candidates[c];
            }
            work += n;
        }
        return best;
    }

    private void rank(int row, double violation, int last) {
        int place = last;
        for (; place > 0 && violations[place - 1] < violation; place--) {
            violations[place] = violations[place - 1];
            candidates[place] = candidates[place - 1];
        }
        violations[place] = violation;
        candidates[place] = row;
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

    /** Adds a multiple of {@code alpha}, of whose entries only so many are not zero. */
    private void addSparse(double[] target, double factor, int count) {
        int[] places = support;
        double[] source = alpha;
        for (int e = 0; e < count; e++) {
            target[places[e]] += factor * source[places[e]];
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
        exchange(entering, leaving, (side > 0 ? rows.lower[entering] : rows.upper[entering]) - activity, multiplier);
        sides[leaving] = isEquation(entering) ? 0 : side;
    }

    /** Makes the row of {@code alpha} tight in place of another, and changes its activity by {@code move}. */
    private void exchange(int entering, int leaving, double move, double multiplier) {
        double pivot = alpha[leaving];
        int count = 0;
        for (int k = 0; k < n; k++) {
            support[count] = k;
            count += alpha[k] == 0 ? 0 : 1;
        }
        for (int j = 0; j < n; j++) {
            double[] row = inverse[j];
            if (Math.abs(row[leaving]) > 1e-15) {
                double ratio = row[leaving] / pivot;
                point[j] += ratio * move;
                if (count < SPARSE * n) {
                    addSparse(row, -ratio, count);
                } else {
                    addMultiple(row, -ratio, alpha);
                }
                row[leaving] = ratio;
            } else {
                row[leaving] = 0;
            }
        }
        addMultiple(multipliers, -multiplier, alpha);
        multipliers[leaving] = multiplier;
        basis[leaving] = entering;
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
    public void reoptimize(double[] newCosts) {
        setCosts(newCosts);
        Arrays.fill(multipliers, 0, n, 0);
        for (int j = 0; j < n; j++) {
            if (costs[j] != 0) {
                addMultiple(multipliers, costs[j], inverse[j]);
            }
        }
        for (int iteration = 0; iteration < 20 + 2 * n; iteration++) {
            int leaving = -1;
            double steepest = WRONG_SIGN * tolerance;
            for (int k = 0; k < n; k++) {
                if (-sides[k] * multipliers[k] > steepest) {
                    steepest = -sides[k] * multipliers[k];
                    leaving = k;
                }
            }
            if (leaving < 0 || !leave(leaving)) {
                return;
            }
        }
    }

    /** Moves off a tight row until another one blocks. */
    private boolean leave(int leaving) {
        for (int j = 0; j < n; j++) {
            direction[j] = sides[leaving] * inverse[j][leaving];
        }
        int entering = -1;
        double shortest = Double.POSITIVE_INFINITY;
        double enteringRate = 0;
        for (int row = 0; row < rows.count; row++) {
            double rate = row < n ? direction[row] : rows.activity(row, direction);
            if (Math.abs(rate) > 100 * PIVOT) {
                double activity = rows.activity(row, point);
                double room = rate > 0 ? rows.upper[row] - activity : activity - rows.lower[row];
                // The allowance favours large pivots among rows that block at once.
                double step = (Math.max(0, room) + FEASIBLE / 10) / Math.abs(rate);
                if (step < shortest) {
                    shortest = step;
                    entering = row;
                    enteringRate = rate;
                }
            }
        }
        work += 2L * rows.nonzeros() + 2L * rows.count;
        if (entering >= 0) {
            express(entering);
            pivot(
                    entering,
                    enteringRate > 0 ? -1 : 1,
                    leaving,
                    rows.activity(entering, point),
                    multipliers[leaving] / alpha[leaving]);
        }
        return entering >= 0;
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
        uses = safe.uses;
        return safe.value();
    }

    @Override
    public List<Reason.Use> uses() {
        return uses;
    }

    @Override
    public double[] multipliers() {
        return byRow(multipliers);
    }

    private double[] byRow(double[] weights) {
        double[] all = new double[rows.count];
        for (int k = 0; k < n; k++) {
            all[basis[k]] = weights[k];
        }
        return all;
    }
}
