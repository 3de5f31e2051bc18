package org.treelift.local;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Finds local optima of one problem, with its integers held fixed. Oracles are ignored. Not thread-safe. */
public final class LocalSolver {
    /** How a solve begins. No one mode suits all problems, and each leads to other local optima. */
    public enum Mode {
        /** Moves well into the interior first. */
        BOLD(1e-2, 1e-3),
        /** Stays near the start. */
        GENTLE(1e-4, 1e-3),
        /** Holds to the constraints from the first step, which long chains of them need. */
        STRICT(1e-3, 1e-9),
        /** Goes on from the end of a slow solve. The scaling is chosen afresh there, which often ends a crawl. */
        RESUMED(1e-7, 1e-6),
        /** Takes Newton's steps without a line search, as MATPOWER does. */
        UNGUARDED(1, 1e-10),
        /** The same to more digits, since the barrier's errors add up over the variables of a long problem. */
        SHARP(1, 1e-10),
        /** The same to fewer, for rows that leave no interior. */
        ROUGH(1, 1e-10);

        final double mu;
        final double sigma;

        Mode(double mu, double sigma) {
            this.mu = mu;
            this.sigma = sigma;
        }
    }

    private static final int SLOW_ITERATIONS = 250;
    /** A descent that still crawls after this many fresh starts is given up. */
    private static final int MAX_RESUMPTIONS = 2;

    private final List<Variable> variables;
    private final @Nullable NewtonSystem system;
    private final Box sides;
    private long work;
    private int iterations;
    private double[] multipliers;
    private double violation = Double.POSITIVE_INFINITY;

    public LocalSolver(Problem problem) {
        variables = problem.variables();
        List<Row> rows = problem.rows();
        Derivatives derivatives = new Derivatives(problem);
        system = NewtonSystem.of(variables.size(), derivatives).orElse(null);
        multipliers = new double[derivatives.functions.length - 1];
        sides = new Box(new double[derivatives.functions.length - 1], new double[derivatives.functions.length - 1]);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            Rational lower = row.isThin() ? row.middle() : row.lower();
            Rational upper = row.isThin() ? lower : row.upper();
            sides.set(
                    i,
                    lower == null ? Double.NEGATIVE_INFINITY : lower.doubleValue(),
                    upper == null ? Double.POSITIVE_INFINITY : upper.doubleValue());
        }
    }

    /** About how many operations all solves so far took. */
    public long work() {
        return work;
    }

    /**
     * Of the last solve, for each row and then each application y = f(x), in the Lagrangian objective + Σ multiplier·body. The body of an
     * application is f(x) − y. If the solve ended far from feasible, they are large and tend to show why.
     */
    public double[] multipliers() {
        return multipliers;
    }

    /** Of the last solve: the most by which a row is missed, relative to its slopes. */
    public double violation() {
        return violation;
    }

    /** Hands over the end of a solve and, while that took so long that it may be short of an optimum, those of fresh starts from there. */
    public void descend(Box box, double[] start, Mode mode, Consumer<double[]> ends, BooleanSupplier stop) {
        double[] end = solve(box, start, mode, stop);
        ends.accept(end);
        for (int resumed = 0;
                resumed < MAX_RESUMPTIONS && iterations > SLOW_ITERATIONS && !stop.getAsBoolean();
                resumed++) {
            end = solve(box, end, Mode.RESUMED, stop);
            ends.accept(end);
        }
    }

    /** Descends from {@code start} within a bounded box. Integers keep their starting values, rounded. The end need not be feasible. */
    public double[] solve(Box box, double[] start, Mode mode, BooleanSupplier stop) {
        if (system == null) {
            return start;
        }
        Box fixed = box.copy();
        for (int j = 0; j < start.length; j++) {
            if (variables.get(j).integer()) {
                double value = Math.max(box.lower()[j], Math.min(box.upper()[j], Math.rint(start[j])));
                fixed.set(j, value, value);
            }
        }
        InteriorPoint method = new InteriorPoint(system, fixed, sides, start, mode);
        iterations = mode == Mode.UNGUARDED || mode == Mode.SHARP || mode == Mode.ROUGH
                ? method.runUnguarded(stop)
                : method.run(stop);
        work += iterations * system.work();

        multipliers = method.multipliers();
        violation = method.violation();
        return method.point();
    }
}
