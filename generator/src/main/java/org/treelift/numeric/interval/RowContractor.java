package org.treelift.numeric.interval;

import java.util.Arrays;
import org.treelift.problem.Row;

/**
 * Narrows a box to what one row allows, losing no feasible point.
 *
 * <p>For each variable x the row is read as a·x² + b·x + (the rest), with a, b and the rest enclosed over the box, and
 * solved for x. Higher powers are solved term by term. All variables of a row take time linear in its length. An
 * instance is not thread-safe.
 */
public final class RowContractor implements Contractor {
    private final FloatPolynomial body;
    private final int[] scope;
    /** For each variable of the scope, its occurrences as pairs of a term and a factor. */
    private final int[][] occurrences;

    private final double[] termLower;
    private final double[] termUpper;
    private final Tally lowerSum = new Tally();
    private final Tally upperSum = new Tally();
    private final Interval term = new Interval();
    private final Interval square = new Interval();
    private final Interval linear = new Interval();
    private final Interval half = new Interval();
    private final boolean checked;
    private double lower;
    private double upper;

    /** A sum from which terms can be taken out again, even infinite ones. */
    private static final class Tally {
        double sum;
        double magnitude;
        int infinities;

        void clear() {
            sum = 0;
            magnitude = 0;
            infinities = 0;
        }

        void add(double value) {
            if (Double.isFinite(value)) {
                sum += value;
                magnitude += Math.abs(value);
            } else {
                infinities++;
            }
        }
    }

    public RowContractor(Row row) {
        this(row, false);
    }

    /** If it is to be {@code checked}, each end moves for a single reason. */
    public RowContractor(Row row, boolean checked) {
        this.checked = checked;
        body = new FloatPolynomial(row.body());
        scope = row.scope();
        lower = row.lowerOutward();
        upper = row.upperOutward();
        termLower = new double[body.terms()];
        termUpper = new double[body.terms()];
        int[] counts = new int[scope.length];
        for (int variable : body.variables) {
            counts[Arrays.binarySearch(scope, variable)] += 2;
        }
        occurrences = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int t = 0; t < body.terms(); t++) {
            for (int f = body.starts[t]; f < body.starts[t + 1]; f++) {
                int k = Arrays.binarySearch(scope, body.variables[f]);
                occurrences[k][--counts[k]] = f;
                occurrences[k][--counts[k]] = t;
            }
        }
    }

    @Override
    public int terms() {
        return body.terms();
    }

    @Override
    public int[] scope() {
        return scope;
    }

    public void setSides(double newLower, double newUpper) {
        lower = newLower;
        upper = newUpper;
    }

    @Override
    public boolean load(Box box) {
        lowerSum.clear();
        upperSum.clear();
        for (int t = 0; t < termLower.length; t++) {
            body.encloseTerm(t, -1, box, term);
            termLower[t] = term.lower;
            termUpper[t] = term.upper;
            lowerSum.add(term.lower);
            upperSum.add(term.upper);
        }
        return !(without(lowerSum, termLower, -1, -1) > upper || without(upperSum, termUpper, -1, 1) < lower);
    }

    @Override
    public boolean isRedundant() {
        return without(lowerSum, termLower, -1, -1) >= lower && without(upperSum, termUpper, -1, 1) <= upper;
    }

    @Override
    public void narrow(int k, Box box, Interval x) {
        int[] uses = occurrences[k];
        double from = Rounding.addDown(lower, -without(upperSum, termUpper, k, 1));
        double to = Rounding.addUp(upper, -without(lowerSum, termLower, k, -1));
        square.set(0, 0);
        linear.set(0, 0);
        int highest = -1;
        for (int u = 0; u < uses.length; u += 2) {
            int power = body.powers[uses[u + 1]];
            body.encloseTerm(uses[u], power <= 2 ? uses[u + 1] : -1, box, term);
            widenTerm();
            if (power <= 2) {
                Interval sum = power == 1 ? linear : square;
                sum.set(Rounding.addDown(sum.lower, term.lower), Rounding.addUp(sum.upper, term.upper));
            } else {
                from = Rounding.addDown(from, -term.upper);
                to = Rounding.addUp(to, -term.lower);
                highest = highest < 0 || power > body.powers[uses[highest + 1]] ? u : highest;
            }
        }
        solveParabola(x, from, to);
        if (highest >= 0 && checked) {
            solvePowerApart(uses[highest], uses[highest + 1], box, x);
        } else if (highest >= 0) {
            solvePower(uses[highest], uses[highest + 1], box, x);
        }
    }

    /** From the range in the box, and not from what the parabola has left of it. */
    private void solvePowerApart(int t, int factor, Box box, Interval x) {
        Interval own = new Interval();
        own.set(box.lower()[body.variables[factor]], box.upper()[body.variables[factor]]);
        solvePower(t, factor, box, own);
        if (own.isEmpty() || (own.lower <= x.upper && x.lower <= own.upper)) {
            x.intersect(own.lower, own.upper);
        }
    }

    private void widenTerm() {
        term.set(
                term.lower - Rounding.error(body.operations, Math.abs(term.lower)),
                term.upper + Rounding.error(body.operations, Math.abs(term.upper)));
    }

    private void solveParabola(Interval x, double from, double to) {
        half.set(Math.max(-x.upper, 0), -x.lower);
        Parabola.narrow(half, square, linear, -1, from, to);
        x.intersect(0, x.upper);
        Parabola.narrow(x, square, linear, 1, from, to);
        if (!half.isEmpty()) {
            x.set(0.0 - half.upper, x.isEmpty() ? 0.0 - half.lower : x.upper);
        }
    }

    /** Solves for the factor of one term, if the rest of that term keeps its sign. */
    private void solvePower(int t, int factor, Box box, Interval x) {
        double from = Rounding.addDown(lower, -withoutTerm(upperSum, termUpper[t], 1));
        double to = Rounding.addUp(upper, -withoutTerm(lowerSum, termLower[t], -1));
        body.encloseTerm(t, factor, box, term);
        widenTerm();
        if (!(term.lower > 0 || term.upper < 0)) {
            return;
        }
        half.set(from, to);
        half.timesPower(Rounding.divideDown(1, term.upper), Rounding.divideUp(1, term.lower), 1);
        int power = body.powers[factor];
        double low = root(half.lower, power, -1);
        double high = root(half.upper, power, 1);
        if (power % 2 == 1) {
            x.intersect(low, high);
        } else {
            x.intersect(-high, high);
            Parabola.exclude(x, -low, low);
        }
    }

    /** The signed root, rounded in a direction. The exponent is inexact, which can cost a rounding for each e-fold. */
    private static double root(double value, int power, int direction) {
        double root = Math.copySign(StrictMath.pow(Math.abs(value), 1.0 / power), value);
        return Double.isFinite(root) ? root + direction * Rounding.error(1000, Math.abs(root)) : root;
    }

    /** One end of the sum of the terms that lack the k-th variable, rounded in the given direction. */
    private double without(Tally tally, double[] ends, int k, int direction) {
        double sum = tally.sum;
        int infinities = tally.infinities;
        for (int u = 0; k >= 0 && u < occurrences[k].length; u += 2) {
            double end = ends[occurrences[k][u]];
            if (Double.isFinite(end)) {
                sum -= end;
            } else {
                infinities--;
            }
        }
        return outward(tally, sum, infinities, direction);
    }

    private double withoutTerm(Tally tally, double end, int direction) {
        return Double.isFinite(end)
                ? outward(tally, tally.sum - end, tally.infinities, direction)
                : outward(tally, tally.sum, tally.infinities - 1, direction);
    }

    private double outward(Tally tally, double sum, int infinities, int direction) {
        return infinities > 0 || Double.isInfinite(tally.magnitude)
                ? direction * Double.POSITIVE_INFINITY
                : sum + direction * Rounding.error(2.0 * body.operations, tally.magnitude);
    }
}
