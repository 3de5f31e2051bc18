package org.treelift.local;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;

/**
 * One run of a primal-dual interior-point method on an augmented Lagrangian.
 *
 * <p>Each row gets a slack s within its sides and a residual r = body − s. Newton steps with a line search minimise
 * objective + μ·barrier + ŷ·r + |r|²/2σ; then ŷ takes the new multipliers, and μ and σ shrink. The penalty keeps the
 * Newton matrix regular where constraints are dependent or complementary, as they are in pooling and bilevel models,
 * and makes a restoration phase unnecessary. All quantities here are scaled.
 */
final class InteriorPoint {
    /** A problem with more than a thousand variables and rows gets twice as many. */
    private static final int MAX_ITERATIONS = 300;

    private static final int UNGUARDED_ITERATIONS = 160;

    private static final int UNDAMPED_ITERATIONS = 120;
    /** Without a line search, μ is this share of the mean complementarity. */
    private static final double CENTRING = 0.1;

    private static final double LEAST_SHIFT = 1e-10;
    /** Newton steps on one subproblem. */
    private static final int MAX_STEPS = 50;

    private static final double FEASIBLE = 1e-9;
    private static final double LEAST_SIGMA = 1e-15;
    private static final double MOST_SIGMA = 0.1;
    /** If the line search leaves less than this share of a step, the penalty is too steep for the rows' curvature, and is eased. */
    private static final double SHORT_STEP = 0.05;
    /** After this share of the iterations it is not, so that the end is at least feasible. */
    private static final double EASING = 0.7;

    /**
     * The multipliers take at least this share of their step. While they are near zero the Hessian lacks the rows'
     * curvature, which keeps the steps short, and so would keep the multipliers near zero.
     */
    private static final double LEAST_DUAL_STEP = 0.1;

    private final NewtonSystem system;
    private final Derivatives derivatives;
    private final int n;
    private final int m;
    private final Box box;
    /** A variable is origin + unit·u. A fixed one has unit 0. */
    private final double[] origins;

    private final double[] units;
    /** For each row, then the objective. */
    private final double[] weights;

    private final Barrier barrier;
    private final double[] x;
    private final double[] y;
    private final double[] anchor;
    private final double[] residuals;
    private final double[] gradients;
    private final double[] slopes;
    /** The variables, then the slacks. */
    private double[] u;

    /** The μ at which it may end. */
    private final double finest;

    private final boolean rough;

    private double objective;
    private double mu;
    private double sigma;
    private double shift;
    private double lastMerit;
    private double lastResidual = Double.POSITIVE_INFINITY;

    InteriorPoint(NewtonSystem system, Box box, Box sides, double[] start, LocalSolver.Mode mode) {
        this.system = system;
        mu = mode.mu;
        rough = mode == LocalSolver.Mode.ROUGH;
        finest = mode == LocalSolver.Mode.SHARP ? 1e-12 : 1e-9;
        sigma = mode.sigma;
        this.box = box;
        derivatives = system.derivatives;
        n = system.variables;
        m = system.rows;
        origins = new double[n];
        units = new double[n];
        weights = new double[m + 1];
        y = new double[m];
        anchor = new double[m];
        residuals = new double[m];
        gradients = new double[derivatives.gradients.length];
        slopes = new double[n + m];
        u = new double[n + m];
        x = new double[n];
        Box bounds = new Box(new double[n + m], new double[n + m]);
        barrier = new Barrier(bounds);
        for (int j = 0; j < n; j++) {
            origins[j] = Math.max(box.lower()[j], Math.min(box.upper()[j], start[j]));
            double size = Math.max(1, Math.abs(origins[j]));
            if (box.width(j) > 1e-11 * size) {
                units[j] = Math.min(box.width(j), Math.max(size, Math.min(100, 0.01 * box.width(j))));
                bounds.set(j, (box.lower()[j] - origins[j]) / units[j], (box.upper()[j] - origins[j]) / units[j]);
            }
            u[j] = barrier.enter(j, 0, mu);
            x[j] = origins[j] + units[j] * u[j];
        }
        chooseWeights();
        for (int i = 0; i < m; i++) {
            // A little room gives an interior to rows that can only hold with equality.
            double room = sides.width(i) > 0 ? FEASIBLE : 0;
            bounds.set(n + i, weights[i] * (sides.lower()[i] - room), weights[i] * (sides.upper()[i] + room));
            u[n + i] = barrier.enter(n + i, weights[i] * derivatives.functions[i].value(x), mu);
        }
    }

    /** Scales each function so that its largest slope or curvature is about 1. Constant rows get weight 0. */
    private void chooseWeights() {
        for (Derivatives.Entry entry : derivatives.gradients) {
            double slope = Math.abs(entry.value().value(x)) * units[entry.first()];
            weights[entry.function()] = Math.max(weights[entry.function()], slope);
        }
        for (Derivatives.Entry entry : derivatives.hessians) {
            double curvature = Math.abs(entry.value().value(x)) * units[entry.first()] * units[entry.second()];
            weights[entry.function()] = Math.max(weights[entry.function()], 0.1 * curvature);
        }
        for (int i = 0; i <= m; i++) {
            weights[i] = 1 / Math.max(weights[i], weights[i] == 0 ? 1 : 1e-6);
        }
    }

    /** Returns the number of iterations. */
    int run(BooleanSupplier stop) {
        int stalls = 0;
        int steps = 0;
        int limit = n + m > 1000 ? 2 * MAX_ITERATIONS : MAX_ITERATIONS;
        for (int iteration = 1; iteration < limit; iteration++) {
            double before = merit(u);
            differentiate();
            if (stalls > 1 || ++steps > MAX_STEPS || error() <= 10 * mu) {
                if (!tighten()) {
                    return iteration;
                }
                before = merit(u);
                stalls = 0;
                steps = 0;
            }
            if (stop.getAsBoolean() || !Double.isFinite(before) || !factorize(LEAST_SHIFT, stop)) {
                return iteration;
            }
            stalls = step(before, iteration < EASING * limit) && before - lastMerit > 1e-14 * Math.abs(before)
                    ? 0
                    : stalls + 1;
        }
        return limit;
    }

    /**
     * In place of {@link #run}: Newton steps that only the bounds shorten, with μ following the complementarity (Wang and others,
     * 2007). Nothing makes that converge, but on a regular problem it takes a tenth of the iterations.
     */
    int runUnguarded(BooleanSupplier stop) {
        for (int iteration = 1; iteration < UNGUARDED_ITERATIONS; iteration++) {
            System.arraycopy(y, 0, anchor, 0, m);
            double merit = merit(u);
            differentiate();
            double residual = largestResidual();
            // The room of a row that can only hold with equality is taken up very slowly.
            boolean stuck = rough && residual < 2 * FEASIBLE && Math.abs(residual - lastResidual) < 0.01 * residual;
            boolean done = mu <= leastMu() && (residual < FEASIBLE / 100 || stuck);
            lastResidual = residual;
            // Where the optimum is not unique the steps would wander, so the last ones are damped more and more.
            if (done
                    || stop.getAsBoolean()
                    || !Double.isFinite(merit)
                    || !factorize(
                            LEAST_SHIFT * Interval.raise(2, Math.max(0, iteration - UNDAMPED_ITERATIONS)), stop)) {
                return iteration;
            }
            double[] direction = direction(residuals.clone());
            double length = barrier.longestStep(u, direction);
            barrier.followTogether(u, direction, mu);
            Arrays.setAll(u, i -> u[i] + length * direction[i]);
            Arrays.setAll(y, i -> y[i] + length * direction[n + m + i]);
            mu = Math.max(leastMu(), CENTRING * barrier.complementarity(u));
        }
        return UNGUARDED_ITERATIONS;
    }

    private double leastMu() {
        return Math.max(
                1e-14,
                Math.min(finest, finest * weights[m] * Math.max(1, Math.abs(objective)) / Math.sqrt(n + m + 1.0)));
    }

    /** In the problem's units, for the Lagrangian objective + y·functions. */
    double[] multipliers() {
        return IntStream.range(0, m)
                .mapToDouble(i -> y[i] * weights[i] / weights[m])
                .toArray();
    }

    /** The most by which a row is missed, relative to its slopes. */
    double violation() {
        merit(u);
        return largestResidual();
    }

    private double largestResidual() {
        return Arrays.stream(residuals).map(Math::abs).max().orElse(0);
    }

    double[] point() {
        double[] point = new double[n];
        Arrays.setAll(point, j -> Math.max(box.lower()[j], Math.min(box.upper()[j], origins[j] + units[j] * u[j])));
        return point;
    }

    /** The function that the line search lowers. Leaves {@code x} and the residuals at this point. */
    private double merit(double[] at) {
        Arrays.setAll(x, j -> origins[j] + units[j] * at[j]);
        objective = derivatives.functions[m].value(x);
        double sum = weights[m] * objective + barrier.value(at, mu);
        for (int i = 0; i < m; i++) {
            residuals[i] = weights[i] * derivatives.functions[i].value(x) - at[n + i];
            sum += residuals[i] * (anchor[i] + residuals[i] / (2 * sigma));
        }
        return sum;
    }

    private void differentiate() {
        Arrays.setAll(slopes, i -> i < n ? 0 : -y[i - n]);
        for (int e = 0; e < gradients.length; e++) {
            Derivatives.Entry entry = derivatives.gradients[e];
            gradients[e] = weights[entry.function()]
                    * units[entry.first()]
                    * entry.value().value(x);
            slopes[entry.first()] += multiplier(entry.function()) * gradients[e];
        }
    }

    private double multiplier(int function) {
        return function == m ? 1 : y[function];
    }

    private double error() {
        double error = 0;
        double largest = 100;
        for (int i = 0; i < m; i++) {
            largest = Math.max(largest, Math.abs(y[i]));
            error = Math.max(error, Math.abs(residuals[i] + sigma * (anchor[i] - y[i])));
        }
        for (int i = 0; i < n + m; i++) {
            error = barrier.isFree(i) ? Math.max(error, barrier.error(i, u[i], slopes[i], mu) * 100 / largest) : error;
        }
        return error;
    }

    /** Moves on to the next subproblem. False if the point is a local optimum, or cannot be made feasible. */
    private boolean tighten() {
        double residual = 0;
        double violation = 0;
        for (int i = 0; i < m; i++) {
            residual = Math.max(residual, Math.abs(residuals[i]));
            violation = Math.max(violation, Math.abs(residuals[i]) / weights[i]);
        }
        double leastMu = leastMu();
        boolean feasible = violation <= FEASIBLE || residual < 1e-14;
        boolean slow = !feasible && residual > 0.2 * lastResidual;
        if ((feasible && mu <= 1.5 * leastMu) || (slow && sigma <= LEAST_SIGMA) || (slow && residual > 1e8 * sigma)) {
            return false;
        }
        System.arraycopy(y, 0, anchor, 0, m);
        lastResidual = residual;
        // A small μ pins the point to its bounds, so it waits until the residuals are falling fast.
        mu = slow
                ? mu
                : Math.max(leastMu, Math.max(Math.min(0.2 * mu, mu * Math.sqrt(mu)), Math.min(mu, 0.1 * residual)));
        sigma = Math.max(LEAST_SIGMA, slow ? sigma / 30 : Math.min(sigma / 2, Math.max(mu, 1e-8)));
        return true;
    }

    /** Adds as little as it can to the Hessian's diagonal to get the inertia of a minimum. */
    private boolean factorize(double leastShift, BooleanSupplier stop) {
        double[] hessians = new double[derivatives.hessians.length];
        for (int e = 0; e < hessians.length; e++) {
            Derivatives.Entry entry = derivatives.hessians[e];
            double scale = weights[entry.function()] * units[entry.first()] * units[entry.second()];
            hessians[e] = multiplier(entry.function()) * scale * entry.value().value(x);
        }
        double[] diagonal = new double[n + m];
        for (int i = 0; i < n + m; i++) {
            double curvature = barrier.isFree(i) ? barrier.curvature(i, u[i]) : 0;
            diagonal[i] = i < n ? (barrier.isFree(i) ? curvature : 1) : -sigma - (curvature > 0 ? 1 / curvature : 0);
        }
        if (system.factorize(gradients, hessians, diagonal, leastShift)) {
            return true;
        }
        for (shift = Math.max(shift / 4, 1e-7); shift < 1e20 && !stop.getAsBoolean(); shift *= 6) {
            if (system.factorize(gradients, hessians, diagonal, shift)) {
                return true;
            }
        }
        return false;
    }

    /** The Newton step for given residuals: in the unknowns, and then in the multipliers. */
    private double[] direction(double[] offsets) {
        double[] pulls = new double[n + m];
        double[] vector = new double[n + m];
        for (int i = 0; i < n + m; i++) {
            pulls[i] = barrier.isFree(i) ? -slopes[i] - barrier.slope(i, u[i], mu) : 0;
            vector[i] = i < n ? pulls[i] : -offsets[i - n] - sigma * (anchor[i - n] - y[i - n]);
            vector[i] += i >= n && barrier.isFree(i) ? pulls[i] / barrier.curvature(i, u[i]) : 0;
        }
        system.solve(vector);
        double[] direction = Arrays.copyOf(vector, n + 2 * m);
        for (int i = n; i < n + m; i++) {
            direction[i + m] = vector[i];
            direction[i] = barrier.isFree(i) ? (pulls[i] + vector[i]) / barrier.curvature(i, u[i]) : 0;
        }
        return direction;
    }

    /** Backtracks along the Newton step. False if it makes no headway. */
    private boolean step(double before, boolean mayEase) {
        double[] offsets = residuals.clone();
        double[] direction = direction(offsets);
        double allowed = before + 1e-14 * (1 + Math.abs(before));
        double longest = barrier.longestStep(u, direction);
        // One unknown near its bound would hold back all the others, so first let each stop on its own.
        for (double length = 1; length > 2 * longest && length > 0.01; length /= 3) {
            if (tryStep(direction, length, allowed)) {
                return true;
            }
        }
        if (tryStep(direction, longest, allowed)) {
            return longest > 1e-8;
        }
        // Curved constraints spoil a good step (the Maratos effect), so first correct it for their curvature.
        double[] corrected = offsets.clone();
        for (int correction = 0; correction < 2 && m > 0; correction++) {
            double length = longest;
            Arrays.setAll(corrected, i -> length * corrected[i] + residuals[i] + length * sigma * (anchor[i] - y[i]));
            double[] bent = direction(corrected);
            longest = barrier.longestStep(u, bent);
            if (tryStep(bent, longest, allowed)) {
                return true;
            }
        }
        double first = barrier.longestStep(u, direction);
        for (double length = first / 2; length > 1e-9; length /= 2) {
            if (tryStep(direction, length, allowed)) {
                sigma = mayEase && length < SHORT_STEP * first ? Math.min(MOST_SIGMA, 10 * sigma) : sigma;
                return true;
            }
        }
        return false;
    }

    /** Lets each slack follow its row's curvature where that lowers the merit, and returns by how much. */
    private double resetSlacks(double[] at) {
        double saved = 0;
        for (int i = 0; i < m; i++) {
            if (barrier.isFree(n + i)) {
                double s = at[n + i];
                double moved = barrier.move(n + i, s, residuals[i] + sigma * (anchor[i] - y[i]));
                double r = residuals[i] - (moved - s);
                double gain = (moved - s) * (anchor[i] + (residuals[i] + r) / (2 * sigma))
                        + mu * (barrier.value(n + i, s) - barrier.value(n + i, moved));
                if (gain > 0) {
                    saved += gain;
                    at[n + i] = moved;
                    residuals[i] = r;
                }
            }
        }
        return saved;
    }

    private boolean tryStep(double[] direction, double length, double allowed) {
        double[] next = new double[n + m];
        Arrays.setAll(next, i -> barrier.move(i, u[i], length * direction[i]));
        double merit = merit(next) - resetSlacks(next);
        if (merit <= allowed && Double.isFinite(merit)) {
            barrier.follow(u, next, mu);
            u = next;
            lastMerit = merit;
            Arrays.setAll(y, i -> y[i] + Math.max(length, LEAST_DUAL_STEP) * direction[n + m + i]);
            return true;
        }
        return false;
    }
}
