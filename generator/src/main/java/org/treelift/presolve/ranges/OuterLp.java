package org.treelift.presolve.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.lp.Inequalities;
import org.treelift.numeric.lp.Simplex;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.Infeasible;
import org.treelift.problem.Problem;

/**
 * Bounds from LPs over a {@link Linearization}.
 *
 * <p>A safe bound needs finite columns, so the missing sides get a far wall. If the polyhedron has a point inside the walls
 * and is proven to reach none of them, then, being convex, it has no point beyond them either. Columns that do reach a
 * wall are replaced by their ranges, and the rest is tried again.
 */
final class OuterLp {
    /** The walls, in multiples of the sizes that the rows suggest. A nearer one keeps more digits. */
    private static final double[] WALLS = {1e4, 1e8};

    /** A proven end must stay this far from a wall, which is at 1. */
    private static final double CLEAR = 0.99;

    /** Each of the many LPs takes about the square of this. */
    private static final int MAX_COLUMNS = 2500;

    private static final int SHORT_ROW = 8;

    /** Operations, which take a second or two. */
    private static final long EFFORT = 4_000_000_000L;

    private final List<Linearization.Inequality> rows;
    private final Box ranges;
    private final BooleanSupplier stop;
    private long work;

    private OuterLp(Linearization linear, BooleanSupplier stop) {
        rows = linear.rows;
        ranges = linear.ranges();
        this.stop = stop;
    }

    static void narrow(Problem problem, Box box, BooleanSupplier stop) {
        OuterLp lp = new OuterLp(new Linearization(problem, box), stop);
        for (double wall : WALLS) {
            int[] open = lp.hopeful();
            while (open.length > 0 && open.length <= MAX_COLUMNS) {
                open = lp.new Attempt(open, wall).run();
            }
        }
        lp.rows.forEach(lp::propagate);
        IntStream.range(0, box.size())
                .forEach(j -> box.set(
                        j,
                        Math.max(box.lower()[j], lp.ranges.lower()[j]),
                        Math.min(box.upper()[j], lp.ranges.upper()[j])));
        if (!Bounds.narrow(problem, box)) {
            throw new Infeasible();
        }
    }

    /** A product that has got a range may now keep one of its factors from zero, which then bounds the other. */
    private void propagate(Linearization.Inequality row) {
        int[] columns = row.columns();
        for (int e = 0; e < columns.length && columns.length <= SHORT_ROW; e++) {
            double lower = row.lower();
            double upper = row.upper();
            for (int other = 0; other < columns.length; other++) {
                lower = other == e
                        ? lower
                        : Rounding.addDown(lower, ranges.least(columns[other], -row.values()[other]));
                upper = other == e ? upper : Rounding.addUp(upper, -ranges.least(columns[other], row.values()[other]));
            }
            double value = row.values()[e];
            int j = columns[e];
            ranges.set(
                    j,
                    Math.max(ranges.lower()[j], Rounding.divideDown(value > 0 ? lower : upper, value)),
                    Math.min(ranges.upper()[j], Rounding.divideUp(value > 0 ? upper : lower, value)));
        }
    }

    /** The open columns, without those that no row holds back on an open side. */
    private int[] hopeful() {
        BitSet[] held = {new BitSet(), new BitSet()};
        for (Linearization.Inequality row : rows) {
            for (int e = 0; e < row.columns().length; e++) {
                int rising = row.values()[e] > 0 ? 1 : 0;
                if (Double.isFinite(row.upper())) {
                    held[rising].set(row.columns()[e]);
                }
                if (Double.isFinite(row.lower())) {
                    held[1 - rising].set(row.columns()[e]);
                }
            }
        }
        return IntStream.range(0, ranges.size())
                .filter(j -> Double.isInfinite(ranges.width(j))
                        && (held[0].get(j) || Double.isFinite(ranges.lower()[j]))
                        && (held[1].get(j) || Double.isFinite(ranges.upper()[j])))
                .toArray();
    }

    /** One LP on some of the open columns. Each is z = x/wall, and so lies in [−1, 1]. */
    private final class Attempt {
        private final int[] open;
        private final double wall;
        private final List<Linearization.Inequality> kept = new ArrayList<>();

        Attempt(int[] open, double multiple) {
            this.open = open;
            rows.forEach(this::keep);
            DoubleStream ends = Arrays.stream(open)
                    .mapToObj(j -> DoubleStream.of(ranges.lower()[j], ranges.upper()[j]))
                    .flatMapToDouble(each -> each);
            double[] sides = kept.stream()
                    .flatMapToDouble(row -> DoubleStream.of(row.lower(), row.upper()))
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .sorted()
                    .toArray();
            double size = ends.filter(Double::isFinite)
                    .map(Math::abs)
                    .reduce(sides.length == 0 ? 1 : Math.max(1, sides[sides.length / 2]), Math::max);
            wall = Math.scalb(1.0, Math.getExponent(multiple * size));
        }

        /** With the other columns moved into the sides. */
        private void keep(Linearization.Inequality row) {
            double lower = row.lower();
            double upper = row.upper();
            int[] columns = new int[row.columns().length];
            for (int e = 0; e < columns.length; e++) {
                columns[e] = Arrays.binarySearch(open, row.columns()[e]);
                if (columns[e] < 0) {
                    lower = Rounding.addDown(lower, ranges.least(row.columns()[e], -row.values()[e]));
                    upper = Rounding.addUp(upper, -ranges.least(row.columns()[e], row.values()[e]));
                }
            }
            if ((Double.isFinite(lower) || Double.isFinite(upper))
                    && Arrays.stream(columns).anyMatch(column -> column >= 0)) {
                kept.add(new Linearization.Inequality(columns, row.values(), lower, upper));
            }
        }

        /** The LP, widened to hold a point if one is given. */
        private Simplex build(double @Nullable [] held, double[] costs) {
            Inequalities lp = new Inequalities();
            for (int k = 0; k < open.length; k++) {
                lp.entry(k, 1);
                double at = held == null ? Double.NaN : held[k];
                double from = Math.max(-1, ranges.lower()[open[k]] / wall);
                double to = Math.min(1, ranges.upper()[open[k]] / wall);
                lp.finish(at < from ? at : from, at > to ? at : to);
            }
            for (Linearization.Inequality row : kept) {
                double activity = 0;
                for (int e = 0; e < row.columns().length; e++) {
                    lp.entry(row.columns()[e], row.values()[e]);
                    activity += held == null || row.columns()[e] < 0 ? 0 : row.values()[e] * held[row.columns()[e]];
                }
                double error = Rounding.error(
                        row.columns().length,
                        Arrays.stream(row.values()).map(Math::abs).sum());
                double from = row.lower() / wall;
                double to = row.upper() / wall;
                lp.finish(
                        held == null ? from : Math.min(from, activity - error),
                        held == null ? to : Math.max(to, activity + error));
            }
            Simplex simplex = new Simplex(lp);
            simplex.start(open.length, costs);
            return simplex;
        }

        /** Narrows the ranges, or returns the columns to try again with. */
        int[] run() {
            double[] costs = new double[open.length];
            Simplex first = build(null, costs);
            if (!first.solve(Double.POSITIVE_INFINITY, stop)) {
                return new int[0];
            }
            double[] held = Arrays.stream(first.point(), 0, open.length)
                    .map(z -> z >= -1 ? Math.min(1, z) : -1)
                    .toArray();
            Simplex simplex = build(held, costs);
            simplex.solve(Double.POSITIVE_INFINITY, stop);
            Box found = new Box(new double[open.length], new double[open.length]);
            BitSet reaching = new BitSet();
            for (int k = 0; k < open.length; k++) {
                if (stop.getAsBoolean() || work + simplex.work() > EFFORT) {
                    return new int[0];
                }
                found.set(k, least(simplex, costs, k, 1, reaching), -least(simplex, costs, k, -1, reaching));
            }
            work += first.work() + simplex.work();
            if (reaching.isEmpty()) {
                IntStream.range(0, open.length).forEach(k -> ranges.set(open[k], found.lower()[k], found.upper()[k]));
                return new int[0];
            }
            return IntStream.range(0, open.length)
                    .filter(k -> !reaching.get(k))
                    .map(k -> open[k])
                    .toArray();
        }

        /** A lower bound of sign·x within the walls. Notes the column if that does not stay clear of them. */
        private double least(Simplex simplex, double[] costs, int k, int sign, BitSet reaching) {
            double known = sign > 0 ? ranges.lower()[open[k]] : -ranges.upper()[open[k]];
            if (Double.isFinite(known) || reaching.get(k)) {
                return known;
            }
            costs[k] = sign;
            simplex.reoptimize(costs);
            simplex.solve(Double.POSITIVE_INFINITY, stop);
            double least = simplex.bound();
            costs[k] = 0;
            reaching.set(k, !(least > -CLEAR));
            return wall * least;
        }
    }
}
