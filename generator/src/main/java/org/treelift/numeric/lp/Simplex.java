package org.treelift.numeric.lp;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.treelift.proof.Reason;

/**
 * A sparse simplex method for LPs in inequality form, whose first rows are the bounds of the columns.
 *
 * <p>The dual method, with steepest-edge pricing and bound flips (Koberstein, 2005), starts from any guess at the tight rows,
 * and goes on after cuts. The primal method serves a change of objective.
 */
public final class Simplex implements BasisSolver {
    private static final double FEASIBLE = 1e-9;
    private static final double PIVOT = 1e-9;
    private static final double PERTURBATION = 1e-9;

    /** A reduced cost has the wrong sign only beyond this many tolerances. */
    private static final double WRONG_SIGN = 1000;
    /** A pivot that its row and its column disagree on by more than this share comes from worn factors. */
    private static final double DISAGREEMENT = 1e-6;

    /** Among the steps that are about as long, a pivot must be this share of the largest. */
    private static final double STABLE = 0.01;

    private final Inequalities rows;
    private final Tableau tableau;

    /** For each variable, about the squared length of the edge that pricing it would follow. */
    private double[] weights = {};

    private double[] edge = {};
    private int[] candidates = {};
    private int[] flips = {};
    private double[] reduced = {};
    private double[] costs = {};
    private double tolerance;
    private boolean factorized;
    private List<Reason.Use> uses = List.of();

    public Simplex(Inequalities rows) {
        this.rows = rows;
        tableau = new Tableau(rows);
    }

    @Override
    public double[] point() {
        return tableau.values;
    }

    @Override
    public double[] reducedCosts() {
        return reduced;
    }

    @Override
    public long work() {
        return tableau.work + tableau.factors.work();
    }

    @Override
    public void start(int columns, double[] newCosts, @Nullable ActiveSet guess) {
        tableau.start(columns, guess);
        reduced = reduced.length < columns ? new double[columns] : reduced;
        setCosts(newCosts);
        Arrays.fill(weights, 1);
        factorized = false;
    }

    @Override
    public double[] corner() {
        return tableau.values;
    }

    @Override
    public ActiveSet basis() {
        ActiveSet basis = new ActiveSet();
        for (int row = 0; row < tableau.n + tableau.m; row++) {
            if (!tableau.basic[row]) {
                basis.tight().set(row);
                basis.upper().set(row, tableau.side(row) < 0);
            }
        }
        return basis;
    }

    @Override
    public double[] rowOfInverse(int column) {
        double[] multipliers = new double[tableau.n + tableau.m];
        for (int place = 0; place < tableau.m; place++) {
            if (tableau.holders[place] == column) {
                tableau.computeRow(place);
                System.arraycopy(tableau.rho, 0, multipliers, tableau.n, tableau.m);
            }
        }
        return multipliers;
    }

    private void setCosts(double[] newCosts) {
        costs = newCosts;
        double largest = 0;
        for (int j = 0; j < tableau.n; j++) {
            largest = Math.max(largest, Math.abs(costs[j]));
        }
        tolerance = (largest > 0 ? largest : 1e-30) * PERTURBATION / 100;
        System.arraycopy(costs, 0, tableau.costs, 0, tableau.n);
        Arrays.fill(tableau.costs, tableau.n, tableau.n + tableau.m, 0);
    }

    @Override
    public double value() {
        double sum = 0;
        for (int j = 0; j < tableau.n; j++) {
            sum += costs[j] * tableau.values[j];
        }
        return sum;
    }

    /** Takes in the rows that were added or dropped. False if there were none. */
    private boolean catchUp() {
        if (factorized && !tableau.hasNewRows()) {
            return false;
        }
        int before = tableau.n + tableau.m;
        tableau.takeNewRows();
        if (weights.length < rows.count) {
            weights = new double[2 * rows.count];
            edge = new double[2 * rows.count];
            candidates = new int[2 * rows.count];
            flips = new int[2 * rows.count];
            before = 0;
        }
        Arrays.fill(weights, Math.min(before, rows.count), rows.count, 1);
        tableau.factorize();
        factorized = true;
        return true;
    }

    /** Puts each variable at the bound that its reduced cost asks for. Distinct nonzero ones keep the method from cycling. */
    private void makeDualFeasible() {
        for (int j = 0; j < rows.count; j++) {
            if (!tableau.basic[j] && !tableau.isFixed(j)) {
                double push = tableau.side(j) * tableau.reduced[j];
                if (push < -WRONG_SIGN * tolerance) {
                    tableau.values[j] = tableau.side(j) > 0 ? tableau.upper[j] : tableau.lower[j];
                } else if (push < 10 * tolerance) {
                    tableau.shiftCost(j, tableau.side(j) * 100 * tolerance * (1 + (j * 0.6180339887 % 1)));
                }
            }
        }
        tableau.computeValues();
    }

    /** Runs the dual method. */
    @Override
    public boolean solve(double enough, BooleanSupplier stop) {
        catchUp();
        makeDualFeasible();
        for (int iteration = 0; iteration < 100 + 10 * tableau.n; iteration++) {
            int place = mostViolated();
            if (place < 0 || (iteration % 8 == 7 && (stop.getAsBoolean() || (value() > enough && bound() > enough)))) {
                break;
            }
            int leaving = tableau.holders[place];
            int sign = tableau.values[leaving] > tableau.upper[leaving] ? 1 : -1;
            double bound = sign > 0 ? tableau.upper[leaving] : tableau.lower[leaving];
            tableau.computeRow(place);
            int entering = dualRatio(sign, sign * (tableau.values[leaving] - bound));
            if (entering < 0 && provesInfeasible(sign)) {
                return false;
            }
            boolean sound = entering >= 0 && isSound(place, entering);
            if (sound) {
                updateWeights(place, entering);
                tableau.pivot(place, entering, bound);
            } else if (tableau.factors.isFresh()) {
                break;
            }
            if (!sound || tableau.factors.isStale()) {
                tableau.factorize();
                makeDualFeasible();
            }
        }
        return true;
    }

    private boolean isSound(int place, int entering) {
        tableau.computeColumn(entering);
        double pivot = tableau.column[place];
        return Math.abs(pivot - tableau.alpha[entering])
                <= (tableau.factors.isFresh() ? 0.1 : DISAGREEMENT) * Math.abs(pivot);
    }

    private int mostViolated() {
        int worst = -1;
        double largest = 0;
        int[] holders = tableau.holders;
        double[] values = tableau.values;
        double[] lower = tableau.lower;
        double[] upper = tableau.upper;
        for (int i = 0, size = tableau.m; i < size; i++) {
            int j = holders[i];
            double below = lower[j] - values[j];
            double violation = below > 0 ? below : values[j] - upper[j];
            if (violation > FEASIBLE && violation * violation > largest * weights[j]) {
                largest = violation * violation / weights[j];
                worst = i;
            }
        }
        tableau.work += 2L * tableau.m;
        return worst;
    }

    /**
     * Harris's ratio test, in groups of about equal steps. While flipping a whole group leaves the row violated, it does
     * that and goes on. Returns −1 if no variable can mend the row.
     */
    private int dualRatio(int sign, double violation) {
        int count = 0;
        for (int k = 0; k < tableau.touchedCount; k++) {
            int j = tableau.touched[k];
            if (sign * tableau.side(j) * tableau.alpha[j] > PIVOT && !tableau.isFixed(j)) {
                candidates[count++] = j;
            }
        }
        int flipped = 0;
        int entering = -1;
        int flippedBefore = 0;
        while (count > 0 && violation > 0) {
            double limit = Double.POSITIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                limit = Math.min(limit, (room(candidates[k]) + tolerance) / Math.abs(tableau.alpha[candidates[k]]));
            }
            int first = flipped;
            int best = -1;
            int left = 0;
            for (int k = 0; k < count; k++) {
                int j = candidates[k];
                double rate = Math.abs(tableau.alpha[j]);
                if (room(j) / rate > limit) {
                    candidates[left++] = j;
                } else {
                    flips[flipped++] = j;
                    violation -= rate * (tableau.upper[j] - tableau.lower[j]);
                    best = best < 0 || rate > Math.abs(tableau.alpha[best]) ? j : best;
                }
            }
            if (entering < 0 || Math.abs(tableau.alpha[best]) >= STABLE * Math.abs(tableau.alpha[entering])) {
                entering = best;
                flippedBefore = first;
            }
            tableau.work += 6L * count;
            count = left;
        }
        if (violation > FEASIBLE) {
            return -1;
        }
        if (flippedBefore > 0) {
            tableau.flip(flips, flippedBefore);
        }
        if (entering >= 0 && room(entering) == 0) {
            tableau.shiftCost(entering, tableau.side(entering) * tolerance);
        }
        return entering;
    }

    private double room(int j) {
        double room = tableau.side(j) * tableau.reduced[j];
        return room > 0 ? room : 0;
    }

    private void updateWeights(int place, int entering) {
        double own = tableau.rowLength;
        System.arraycopy(tableau.rho, 0, edge, 0, tableau.m);
        tableau.factors.solve(edge);
        double inverse = 1 / tableau.column[place];
        for (int k = 0; k < tableau.supportCount; k++) {
            int i = tableau.support[k];
            double ratio = tableau.column[i] * inverse;
            double weight = weights[tableau.holders[i]] + ratio * (ratio * own - 2 * edge[i]);
            weights[tableau.holders[i]] = weight > 1e-4 ? weight : 1e-4;
        }
        weights[entering] = own * inverse * inverse;
        tableau.work += 2L * tableau.m;
    }

    @Override
    public void dropLooseRows(int first) {
        tableau.dropLooseRows(first);
        tableau.takeNewRows();
        factorized = false;
    }

    @Override
    public void reoptimize(double[] newCosts) {
        if (catchUp()) {
            tableau.computeValues();
        }
        setCosts(newCosts);
        tableau.price();
        Arrays.fill(weights, 0, rows.count, 1);
        for (int iteration = 0; iteration < 20 + 2 * tableau.n; iteration++) {
            int entering = steepestEdge();
            if (entering < 0 || !enter(entering)) {
                break;
            }
            if (tableau.factors.isStale()) {
                tableau.factorize();
                tableau.computeValues();
            }
        }
        Arrays.fill(weights, 0, rows.count, 1);
    }

    /** By Harris's Devex weights. −1 at the optimum. */
    private int steepestEdge() {
        int entering = -1;
        double steepest = 0;
        for (int j = 0; j < rows.count; j++) {
            double rate = tableau.reduced[j];
            if (rate * rate > steepest * weights[j]
                    && tableau.side(j) * rate < -WRONG_SIGN * tolerance
                    && !tableau.isFixed(j)) {
                steepest = rate * rate / weights[j];
                entering = j;
            }
        }
        tableau.work += rows.count;
        return entering;
    }

    /** Moves a variable off its bound until it reaches the other, or one of the basis blocks. */
    private boolean enter(int entering) {
        tableau.computeColumn(entering);
        int side = tableau.side(entering);
        double range = tableau.upper[entering] - tableau.lower[entering];
        double shortest = range;
        int place = -1;
        for (int k = 0; k < tableau.supportCount; k++) {
            int i = tableau.support[k];
            double rate = -side * tableau.column[i];
            if (Math.abs(rate) > 100 * PIVOT) {
                int j = tableau.holders[i];
                double room = rate > 0 ? tableau.upper[j] - tableau.values[j] : tableau.values[j] - tableau.lower[j];
                // The allowance favours large pivots among rows that block at once.
                room = (room > 0 ? room : 0) + FEASIBLE / 10;
                if (room < shortest * Math.abs(rate)) {
                    place = i;
                    shortest = room / Math.abs(rate);
                }
            }
        }
        tableau.work += 2L * tableau.m;
        if (place < 0) {
            tableau.move(entering, side * range);
            tableau.values[entering] = side > 0 ? tableau.upper[entering] : tableau.lower[entering];
            return true;
        }
        tableau.computeRow(place);
        if (!(tableau.alpha[entering] * tableau.column[place] > 0)) {
            return false;
        }
        int leaving = tableau.holders[place];
        double weight = weights[entering] / (tableau.column[place] * tableau.column[place]);
        for (int k = 0; k < tableau.touchedCount; k++) {
            int j = tableau.touched[k];
            double grown = weight * tableau.alpha[j] * tableau.alpha[j];
            weights[j] = grown > weights[j] ? grown : weights[j];
        }
        weights[leaving] = Math.max(1, weight);
        tableau.pivot(
                place, entering, side * tableau.column[place] < 0 ? tableau.upper[leaving] : tableau.lower[leaving]);
        return true;
    }

    @Override
    public double bound() {
        System.arraycopy(costs, 0, reduced, 0, tableau.n);
        return bound(tableau.reduced, tableau.n, 1);
    }

    private boolean provesInfeasible(int sign) {
        Arrays.fill(reduced, 0, tableau.n, 0);
        return bound(tableau.rho, 0, sign) > 0;
    }

    /** Subtracts a combination of the rows from {@code reduced}, and bounds what is left. */
    private double bound(double[] multipliers, int offset, int sign) {
        SafeBound safe = new SafeBound(rows, tableau.n, reduced);
        for (int i = 0; i < tableau.m; i++) {
            if (multipliers[offset + i] != 0) {
                safe.subtract(tableau.n + i, sign * multipliers[offset + i]);
            }
        }
        tableau.work += 12L * tableau.n + tableau.m;
        uses = safe.uses;
        return safe.value();
    }

    @Override
    public List<Reason.Use> uses() {
        return uses;
    }

    @Override
    public double[] multipliers() {
        double[] all = new double[rows.count];
        System.arraycopy(tableau.reduced, 0, all, 0, tableau.n + tableau.m);
        return all;
    }
}
