package org.treelift.bounding.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.frame.Frame;
import org.treelift.budget.Rule;
import org.treelift.numeric.lp.BasisSolver;
import org.treelift.problem.Problem;

/** Chooses among Gomory's cuts, the roundings of an {@link Aggregation} and a {@link Lifting}. Not thread-safe. */
public final class IntegerCuts {
    /** A cut must pass the solution by this much, in a box of radius 1. */
    static final double LEAST_DEPTH = 1e-4;

    /** A round looks at this many rows of the tableau, and takes this many cuts. */
    private static final int MAX_TRIED = 100;

    private static final int MAX_TAKEN = 100;
    /** Of two cuts with a greater cosine, only the better is taken. */
    private static final double PARALLEL = 0.9;
    /** A cut may have this many entries, and this share of the columns more. Longer ones slow every pivot. */
    private static final int SHORT = 30;

    private static final double DENSITY = 0.2;
    /** An integer with more steps from its middle to an end is added up like a real flow. */
    private static final double WIDE = 5;
    /** A smaller multiplier is what rounding leaves of a zero. */
    private static final double NOISE = 1e-11;

    private final Problem problem;
    private final int[] integers;
    /** Each thread finds its own, so that is not counted as work. */
    private @Nullable List<Implications.Case> implications;

    private long work;

    public IntegerCuts(Problem problem) {
        this.problem = problem;
        integers = IntStream.range(0, problem.variables().size())
                .filter(j -> problem.variable(j).integer())
                .toArray();
    }

    public long work() {
        return work;
    }

    /** Whether the solution gives some integer a fraction. */
    public boolean isFractional(Frame frame) {
        return Arrays.stream(integers).anyMatch(j -> Corner.fractionOf(frame.x(j)) > 0);
    }

    /** Adds the best cuts. The rows of the problem lie from {@code columns} to {@code end}. */
    public void separate(Frame frame, BasisSolver simplex, int columns, int end, BooleanSupplier stop) {
        double[] steps = new double[columns];
        Arrays.stream(integers)
                .filter(j -> frame.columns[j] >= 0)
                .forEach(j -> steps[frame.columns[j]] = frame.steps(j));
        Corner corner = new Corner(frame.rows, simplex.corner(), steps);
        Rounder rounder = new Rounder(corner);
        implications =
                frame.isProving() ? List.of() : implications == null ? Implications.of(problem, stop) : implications;
        List<Cut> found = new ArrayList<>();
        Lifting lifting = new Lifting(frame, corner);
        implications.stream().filter(given -> Rule.LIFTED_CUTS.isOn()).forEach(given -> lifting.lift(given, found));
        Corner flows = new Corner(
                frame.rows,
                simplex.corner(),
                Arrays.stream(steps).map(count -> count > WIDE ? 0 : count).toArray());
        Rounder ofFlows = new Rounder(flows);
        Aggregation aggregation = new Aggregation(flows, end, ofFlows);
        Arrays.stream(aggregation.starts())
                .takeWhile(row -> Rule.ROUNDING_CUTS.isOn() && !stop.getAsBoolean())
                .mapToObj(aggregation::from)
                .filter(Objects::nonNull)
                .forEach(found::add);
        IntStream.range(0, columns)
                .filter(column -> corner.fraction(column) > 0 && Rule.GOMORY_CUTS.isOn())
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -corner.fraction(column)))
                .limit(MAX_TRIED)
                .map(column -> gomory(corner, simplex.rowOfInverse(column), steps[column], rounder))
                .filter(Objects::nonNull)
                .forEach(found::add);
        work += rounder.work + ofFlows.work + aggregation.work + lifting.work;
        take(found, frame, SHORT + DENSITY * columns);
    }

    private @Nullable Cut gomory(Corner corner, double[] multipliers, double steps, Rounder rounder) {
        int[] combined = IntStream.range(corner.columns(), multipliers.length)
                .filter(row -> Math.abs(multipliers[row]) > NOISE && Double.isFinite(corner.slack(row)))
                .toArray();
        work += 4L * multipliers.length;
        return rounder.round(
                combined,
                Arrays.stream(combined)
                        .mapToDouble(row -> steps * multipliers[row])
                        .toArray());
    }

    private void take(List<Cut> found, Frame frame, double longest) {
        found.removeIf(cut -> cut.depth() < LEAST_DEPTH || cut.columns().length > longest);
        found.sort(Comparator.comparingDouble(cut -> -cut.depth()));
        List<Cut> taken = new ArrayList<>();
        for (Cut cut : found) {
            if (taken.size() < MAX_TAKEN && taken.stream().allMatch(other -> other.alignment(cut) < PARALLEL)) {
                work += 4L * taken.size() * cut.columns().length;
                taken.add(cut);
                cut.addTo(frame);
            }
        }
    }
}
