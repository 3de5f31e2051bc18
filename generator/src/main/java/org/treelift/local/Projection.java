package org.treelift.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.algebra.SparseLdl;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Application;
import org.treelift.problem.Row;

/**
 * Moves a nearly feasible point onto its rows, to the last digits of a double, by Newton steps of least length.
 * Integers stay as they are. Not thread-safe.
 */
final class Projection {
    /** An error that only the rounding of the coordinates accounts for. */
    static final double EXACT = 1e-15;

    /** A larger error is more than rounding in the steps. */
    static final double ROUNDING = 1e-13;

    /** Well above the rounding of the coordinates, and still within that of the steps if two inequalities leave no room. */
    private static final double INSET = 3e-14;

    /** Over this many times its distance from a point, a flat row keeps its slopes to a tenth. */
    private static final double FLAT_REACH = 1e4;

    /** From further than this share of the variables' sizes, a point is work for the local solver. */
    private static final double NEAR = 1e-4;

    /** Propagation may pin a variable to a few digits, all of which are near. This share of its value is its least size. */
    private static final double LEAST_ROOM = 1e-3;

    /** At a double root each step only halves the distance. */
    private static final int MAX_STEPS = 50;

    /** A step that brings in more rows may gain nothing, and the next one still succeed. */
    private static final int MAX_IDLE_STEPS = 4;

    /** Keeps the system regular where rows are dependent. */
    private static final double REGULARIZATION = 1e-10;

    /** A step that leaves less than this share of a variable was aimed at zero. */
    private static final double CANCELLED = 1e-7;

    private final Rescaling units;
    private final List<Row> rows;
    private final List<Application> applications;
    private final Box box;
    private final BooleanSupplier stop;

    /** Made on first use: most points fail at an early row. */
    private final @Nullable Residual[] residuals;

    private Optional<SparseLdl> system = Optional.empty();
    private boolean analysed;

    /** Points stay within {@code box}. */
    Projection(Rescaling units, Box box, BooleanSupplier stop) {
        this.units = units;
        this.stop = stop;
        rows = units.problem().rows();
        this.box = box;
        applications = units.problem().applications();
        residuals = new Residual[rows.size() + applications.size()];
    }

    boolean isNear(double[] x) {
        return largestRatio(x, j -> unit(j, x), NEAR) <= NEAR;
    }

    /** The least share of their values by which the variables would have to move to meet each row. */
    double error(double[] x) {
        return largestRatio(x, j -> Math.abs(x[j]), 1);
    }

    /**
     * Whether each row that the point misses is about linear over many times the missing distance. If not, that
     * distance is small only beside a large offset, and says nothing about a feasible point being near.
     */
    boolean missesOnlyFlatRows(double[] x) {
        double[] moved = x.clone();
        for (int i = 0; i < residuals.length; i++) {
            Residual row = residual(i);
            double excess = Math.abs(row.excess(x));
            double slope = excess == 0 ? 0 : row.sensitivity(x, j -> Math.abs(x[j]));
            if (excess > ROUNDING * slope) {
                // Uneven moves, since even ones would leave a difference of variables as it is.
                Arrays.stream(row.variables())
                        .forEach(j -> moved[j] *= 1 + FLAT_REACH * excess / slope * StrictMath.cos(j));
                double change = 0;
                for (int k = 0; k < row.variables().length; k++) {
                    change += Math.abs((row.slopes()[k].preciseValue(moved) - row.slopes()[k].preciseValue(x))
                            * x[row.variables()[k]]);
                }
                if (!(change <= 0.1 * slope)) {
                    return false;
                }
                Arrays.stream(row.variables()).forEach(j -> moved[j] = x[j]);
            }
        }
        return true;
    }

    /** Gives up once it has passed {@code enough}. */
    private double largestRatio(double[] x, IntToDoubleFunction moves, double enough) {
        double largest = 0;
        for (int i = 0; i < residuals.length && largest <= enough; i++) {
            double excess = Math.abs(residual(i).excess(x));
            largest = excess == 0
                    ? largest
                    : Math.max(largest, excess / residual(i).sensitivity(x, moves));
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    /**
     * The end of the steps, which need not be feasible.
     *
     * @param snap a variable within this share of its size from zero or a bound is put there, and stays
     */
    double[] from(double[] start, double snap) {
        double[] x = start.clone();
        double[] weights = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double unit = unit(j, x);
            double end = x[j] - box.lower()[j] < box.upper()[j] - x[j] ? box.lower()[j] : box.upper()[j];
            double rest = box.lower()[j] <= 0 && box.upper()[j] >= 0 && Math.abs(x[j]) < snap * unit ? 0 : end;
            boolean stays = Math.abs(x[j] - rest) < snap * Math.min(unit, box.width(j));
            x[j] = stays ? rest : x[j];
            weights[j] = stays ? 0 : unit;
        }
        BitSet active = new BitSet();
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0; step < MAX_STEPS && idle < MAX_IDLE_STEPS && error(x) > EXACT; step++) {
            double distance = step(x, weights, active);
            if (!(distance <= 100 * NEAR) || stop.getAsBoolean()) {
                break;
            }
            idle += distance < 0.7 * least ? 0 : 1;
            least = Math.min(least, distance);
        }
        return x;
    }

    /** The end of steps that aim a little inside each inequality, so that no rounding takes a test to its other branch. */
    double[] inside(double[] start) {
        Residual[] plain =
                IntStream.range(0, residuals.length).mapToObj(this::residual).toArray(Residual[]::new);
        Arrays.setAll(
                residuals,
                i -> plain[i].thin()
                        ? plain[i]
                        : plain[i].inset(INSET * plain[i].sensitivity(start, j -> Math.abs(start[j]))));
        double[] end = from(start, 0);
        System.arraycopy(plain, 0, residuals, 0, plain.length);
        return end;
    }

    /** Each real variable moved away from its nearer bound, by uneven shares of its size up to this one. */
    double[] nudged(double[] x, double share) {
        double[] moved = new double[x.length];
        Arrays.setAll(
                moved,
                j -> box.clamp(
                        j,
                        x[j]
                                + Math.signum(box.middle(j) - x[j] + Double.MIN_VALUE)
                                        * share
                                        * unit(j, x)
                                        * (0.6 + 0.4 * StrictMath.cos(j))));
        return moved;
    }

    /** Meets the violated rows and holds those met before. Returns the distance before the step; +∞ if there is none. */
    private double step(double[] x, double[] weights, BitSet active) {
        SparseLdl ldl = system().orElse(null);
        if (ldl == null) {
            return Double.POSITIVE_INFINITY;
        }
        int n = x.length;
        double[] matrix = ldl.matrix();
        double[] vector = new double[n + residuals.length];
        Arrays.fill(matrix, 0);
        double distance = 0;
        for (int i = 0; i < vector.length; i++) {
            matrix[ldl.place(i, i)] = i < n ? 1 : -REGULARIZATION;
        }
        for (int i = 0; i < residuals.length; i++) {
            Residual row = residual(i);
            double excess = row.excess(x);
            // Thin ranges may conflict at their middles, so one that is met is not held there.
            active.set(i, (active.get(i) && !row.thin()) || excess != 0 || row.from() == row.to());
            double length = active.get(i) ? row.sensitivity(x, j -> weights[j]) : 0;
            for (int k = 0; k < row.variables().length && length > 0; k++) {
                int j = row.variables()[k];
                matrix[ldl.place(j, n + i)] = row.slopes()[k].preciseValue(x) * weights[j] / length;
            }
            vector[n + i] = excess == 0 ? 0 : -excess / length;
            distance = Math.max(distance, Math.abs(vector[n + i]));
        }
        if (!Double.isFinite(distance) || ldl.factorize() < 0) {
            return Double.POSITIVE_INFINITY;
        }
        ldl.solve(vector);
        for (int j = 0; j < n; j++) {
            double moved = Double.isFinite(vector[j]) ? x[j] + weights[j] * vector[j] : x[j];
            double aimed = Math.abs(moved) < CANCELLED * Math.abs(x[j]) ? 0 : moved;
            x[j] = Math.max(box.lower()[j], Math.min(box.upper()[j], aimed));
            weights[j] = x[j] == moved ? weights[j] : 0;
        }
        return distance;
    }

    private double unit(int j, double[] x) {
        double room = box.width(j) > 0 ? Math.max(box.width(j), LEAST_ROOM * Math.abs(x[j])) : 0;
        return units.problem().variable(j).integer() ? 0 : Math.min(room, Math.max(Math.abs(x[j]), units.size(j)));
    }

    private Residual residual(int i) {
        Residual known = residuals[i];
        if (known == null) {
            known = i < rows.size()
                    ? Residual.of(rows.get(i), units.problem())
                    : Residual.of(applications.get(i - rows.size()));
            residuals[i] = known;
        }
        return known;
    }

    private Optional<SparseLdl> system() {
        if (!analysed) {
            List<int[]> pattern = new ArrayList<>();
            for (int i = 0; i < residuals.length; i++) {
                for (int j : residual(i).variables()) {
                    pattern.add(new int[] {j, box.size() + i});
                }
            }
            system = SparseLdl.of(box.size() + residuals.length, pattern);
            analysed = true;
        }
        return system;
    }
}
