package org.treelift.numeric.lp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.interval.Rounding;

/**
 * Minimises a sum of maxima of planes over a box of a few variables, behind walls: planes that must not be positive.
 * It is the dual simplex method with an explicit inverse, and takes about a microsecond.
 * The answer is the plane that the multipliers combine, so it holds however rough they are. Not thread-safe.
 */
public final class PlaneLp {
    private static final double FEASIBLE = 1e-9;
    private static final double PIVOT = 1e-11;
    private static final int MAX_PIVOTS = 60;
    private static final int MAX_MAXIMA = 3;
    private static final int WALL = -1;

    /** Marks a tight row that is a side of the box, or the first guess at a maximum. */
    private static final int OWN = -1;

    /** The planes that an answer combines, by their facts. */
    public record Mix(int[] facts, double[] weights) {}

    /** The weights of a maximum are multiples of this for a certificate, so that they add up to 1 exactly. */
    private static final double GRAIN = 0x1p-50;

    private final boolean proving;
    private @Nullable Mix mix;
    private Box box = Box.empty(0);
    private int n;
    private int count;
    private int maxima;

    /** For each plane: the variables that it reads, its maximum, and what its row was multiplied by. */
    private Plane[] planes = new Plane[0];

    private int[][] places = new int[0][];
    private int[] groups = new int[0];
    private double[] scales = new double[0];

    /** Rows {@code a·y ≥ b}, with b last. The unknowns are the variables, scaled to [−1, 1], and the maxima. */
    private double[][] rows = new double[0][];

    private final int[] highest = new int[MAX_MAXIMA];
    private final double[] bases = new double[MAX_MAXIMA];
    private final int[] tight;
    private final double[] duals;
    private final double[][] edges;
    private final double[] y;
    private final double[] rates;
    private final double[] bound;
    private long work;

    public PlaneLp(int maxVariables) {
        this(maxVariables, false);
    }

    public PlaneLp(int maxVariables, boolean proving) {
        this.proving = proving;
        int size = maxVariables + MAX_MAXIMA;
        tight = new int[size];
        duals = new double[size];
        edges = new double[size][size];
        y = new double[size];
        rates = new double[size];
        bound = new double[size + 1];
    }

    /** About how many operations all calls so far took. */
    public long work() {
        return work;
    }

    /** Behind the last plane, or the last walls that left no point. Null if a maximum had no plane, and unless it is proving. */
    public @Nullable Mix mix() {
        return mix;
    }

    /** Forgets all planes. */
    public PlaneLp on(Box within) {
        box = within;
        n = within.size();
        count = 0;
        maxima = 0;
        return this;
    }

    /** Slope i of each plane belongs to variable {@code variables[i]}. */
    public PlaneLp behind(List<Plane> walls, int[] variables) {
        return add(walls, variables, WALL);
    }

    /** Adds the maximum of some planes to the objective. */
    public PlaneLp plus(List<Plane> some, int[] variables) {
        return add(some, variables, maxima++);
    }

    private PlaneLp add(List<Plane> some, int[] variables, int group) {
        if (count + some.size() > planes.length) {
            int capacity = 2 * (count + some.size());
            planes = Arrays.copyOf(planes, capacity);
            places = Arrays.copyOf(places, capacity);
            groups = Arrays.copyOf(groups, capacity);
            scales = new double[capacity];
            rows = new double[capacity][bound.length];
        }
        for (int i = 0; i < some.size(); i++, count++) {
            planes[count] = some.get(i);
            places[count] = variables;
            groups[count] = group;
        }
        return this;
    }

    /**
     * A plane that lies below the sum of the maxima wherever the walls allow, and is highest where that sum plus
     * {@code tilt·x} is least. Null if the walls leave no point, or a maximum has no plane.
     */
    public @Nullable Plane solve(double[] tilt) {
        int size = n + maxima;
        mix = null;
        if (!start(tilt)) {
            return null;
        }
        for (int pivots = 0; pivots < MAX_PIVOTS; pivots++) {
            work += 3L * size * (count + 2L * size);
            int entering = mostViolated(size);
            if (entering == count + 1) {
                break;
            }
            double[] row = entering < count ? rows[entering] : bound;
            int leaving = ratioTest(row, size);
            if (leaving >= 0) {
                pivot(row, leaving, size);
                tight[leaving] = entering < count ? entering : OWN;
            } else if (isRefuted(entering, size)) {
                return null;
            } else if (entering < count) {
                // The row is missed by a rounding only.
                rows[entering][size] = Double.NEGATIVE_INFINITY;
            } else {
                break;
            }
        }
        return combined(size);
    }

    /** The last solution. */
    public double[] point() {
        double[] point = new double[n];
        for (int j = 0; j < n; j++) {
            double x = box.middle(j) + y[j] * box.width(j) / 2;
            point[j] = x > box.lower()[j] ? Math.min(x, box.upper()[j]) : box.lower()[j];
        }
        return point;
    }

    private boolean start(double[] tilt) {
        int size = n + maxima;
        work += 200 + 8L * count * size;
        Arrays.fill(highest, -1);
        for (int i = 0; i < count; i++) {
            double least = expand(i, size);
            if (groups[i] != WALL && (highest[groups[i]] < 0 || least > bases[groups[i]])) {
                highest[groups[i]] = i;
                bases[groups[i]] = least;
            }
        }
        double unit = 0;
        for (int g = 0; g < maxima; g++) {
            if (highest[g] < 0) {
                return false;
            }
            unit += scales[highest[g]] + 1e-6 * Math.abs(bases[g]);
        }
        for (int j = 0; j < n; j++) {
            unit += Math.abs(tilt[j]) * box.width(j) / 2;
        }
        unit = unit > 0 ? unit : 1;
        for (int i = 0; i < count; i++) {
            normalize(i, unit, size);
        }
        for (int k = 0; k < size; k++) {
            double sign = k < n && tilt[k] < 0 ? -1 : 1;
            Arrays.fill(edges[k], 0);
            edges[k][k] = sign;
            y[k] = -sign;
            duals[k] = k < n ? sign * tilt[k] * box.width(k) / 2 : unit;
            tight[k] = OWN;
        }
        return true;
    }

    /** Writes plane i about the middle of the box, with its swing as its scale. Returns about its least value. */
    private double expand(int i, int size) {
        double[] row = rows[i];
        double[] slopes = planes[i].slopes();
        Arrays.fill(row, 0);
        row[size] = planes[i].constant();
        scales[i] = 0;
        for (int k = 0; k < slopes.length; k++) {
            int j = places[i][k];
            row[j] = -slopes[k] * box.width(j) / 2;
            row[size] += slopes[k] * box.middle(j);
            scales[i] += Math.abs(row[j]);
        }
        return row[size] - scales[i];
    }

    private void normalize(int i, double unit, int size) {
        double[] row = rows[i];
        if (groups[i] != WALL) {
            row[n + groups[i]] = unit;
            row[size] -= bases[groups[i]];
        }
        double norm = scales[i] + (groups[i] == WALL ? Math.abs(row[size]) : unit);
        scales[i] = norm > 0 ? 1 / norm : 0;
        for (int k = 0; k <= size; k++) {
            row[k] *= scales[i];
        }
    }

    /** {@code count} for a side of the box, which is then in {@code bound}, and one more if all rows hold. */
    private int mostViolated(int size) {
        int worst = count + 1;
        double most = FEASIBLE;
        for (int j = 0; j < n; j++) {
            if (Math.abs(y[j]) - 1 > most) {
                most = Math.abs(y[j]) - 1;
                worst = count;
                Arrays.fill(bound, 0);
                bound[j] = -Math.signum(y[j]);
                bound[size] = -1;
            }
        }
        for (int i = 0; i < count; i++) {
            double violation = rows[i][size] - dot(rows[i], y, size);
            if (violation > most) {
                most = violation;
                worst = i;
            }
        }
        return worst;
    }

    private int ratioTest(double[] row, int size) {
        int leaving = -1;
        for (int k = 0; k < size; k++) {
            rates[k] = dot(row, edges[k], size);
            if (rates[k] > PIVOT) {
                double lead = leaving < 0 ? 1 : duals[leaving] * rates[k] - duals[k] * rates[leaving];
                leaving = lead > 0 || (lead == 0 && rates[k] > rates[leaving]) ? k : leaving;
            }
        }
        return leaving;
    }

    private void pivot(double[] row, int leaving, int size) {
        double[] edge = edges[leaving];
        double violation = row[size] - dot(row, y, size);
        double step = duals[leaving] / rates[leaving];
        for (int j = 0; j < size; j++) {
            edge[j] /= rates[leaving];
            y[j] += violation * edge[j];
        }
        for (int k = 0; k < size; k++) {
            for (int j = 0; k != leaving && j < size; j++) {
                edges[k][j] -= rates[k] * edge[j];
            }
            duals[k] = k == leaving ? step : Math.max(0, duals[k] - step * rates[k]);
        }
    }

    private static double dot(double[] a, double[] b, int size) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** Whether a row that cannot enter adds up with the tight walls to one that no point of the box is behind. */
    private boolean isRefuted(int entering, int size) {
        Mixture sum = new Mixture();
        if (entering < count && groups[entering] == WALL) {
            sum.add(entering, scales[entering]);
        }
        for (int k = 0; k < size; k++) {
            if (tight[k] != OWN && groups[tight[k]] == WALL && rates[k] < 0) {
                sum.add(tight[k], -rates[k] * scales[tight[k]]);
            }
        }
        return sum.plane(size).least(box) > 0;
    }

    /** The weights within each maximum are made to add up to 1. */
    private Plane combined(int size) {
        double[] totals = new double[maxima];
        for (int k = 0; k < size; k++) {
            if (tight[k] != OWN && groups[tight[k]] != WALL) {
                totals[groups[tight[k]]] += duals[k] * scales[tight[k]];
            }
        }
        Mixture sum = new Mixture();
        double[] weights = new double[size];
        for (int k = 0; k < size; k++) {
            int i = tight[k];
            if (i != OWN && duals[k] * scales[i] > 0) {
                weights[k] = duals[k] * scales[i] / (groups[i] == WALL ? 1 : totals[groups[i]]);
            }
        }
        for (int g = 0; g < maxima && proving; g++) {
            addUpToOne(weights, g);
        }
        for (int k = 0; k < size; k++) {
            if (weights[k] > 0) {
                sum.add(tight[k], weights[k]);
            }
        }
        for (int g = 0; g < maxima; g++) {
            if (totals[g] == 0) {
                sum.add(highest[g], 1);
            }
        }
        Plane plane = sum.plane(size);
        return Double.isFinite(plane.constant()) ? plane : new Plane(Double.NEGATIVE_INFINITY, new double[n]);
    }

    /** The largest weight of a maximum takes what rounding the others leaves. */
    private void addUpToOne(double[] weights, int group) {
        int largest = -1;
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0 && groups[tight[k]] == group) {
                largest = largest < 0 || weights[k] > weights[largest] ? k : largest;
                weights[k] = GRAIN * Math.rint(weights[k] / GRAIN);
                total += weights[k];
            }
        }
        if (largest >= 0) {
            weights[largest] += 1 - total;
        }
    }

    /** A weighted sum of planes, lowered by all that rounding may have added on the box. */
    private final class Mixture {
        private final double[] slopes = new double[n];
        private double constant;
        private final int[] facts = new int[proving ? tight.length + MAX_MAXIMA : 0];
        private final double[] weights = new double[facts.length];
        private double magnitude;
        private int added;

        void add(int i, double weight) {
            if (proving && planes[i].fact() != 0) {
                facts[added] = planes[i].fact();
                weights[added++] = weight;
            }
            constant += weight * planes[i].constant();
            magnitude += weight * Math.abs(planes[i].constant());
            for (int k = 0; k < places[i].length; k++) {
                int j = places[i][k];
                double slope = weight * planes[i].slopes()[k];
                slopes[j] += slope;
                magnitude += Math.abs(slope) * Math.max(-box.lower()[j], box.upper()[j]);
            }
        }

        Plane plane(int size) {
            mix = proving ? new Mix(Arrays.copyOf(facts, added), Arrays.copyOf(weights, added)) : null;
            return new Plane(constant, slopes).lowered(Rounding.error(3.0 * size + 8, magnitude));
        }
    }
}
