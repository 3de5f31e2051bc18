package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.lift.splitting.Split;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Constraint;
import org.treelift.problem.Incidence;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.tables.Bag;

/**
 * A problem as a path of stages, such as hours or scenarios, of which each shares only a few variables with the next: the state.
 * A variable that many stages read is part of the state all along, and a row that spans them becomes a running sum.
 *
 * @param split the problem, with the running sums after its own variables
 */
public record Chain(Split split, List<Bag> bags) {
    /** Of a state, in which a binary counts 1 and any other variable 2. */
    private static final int MAX_WEIGHT = 7;

    private static final int LEAST_STAGES = 4;

    /** A larger stage is too slow to be solved again and again. */
    private static final int MAX_SCOPES = 400;

    /** A row with this many variables may span stages, and so may a variable with this many readers. */
    private static final int WIDE = 8;

    private static final int MAX_SPANNING = 3;

    /** Empty if the problem has no such form. */
    public static Optional<Chain> of(Problem problem, BooleanSupplier stop) {
        Interval cost = Interval.of(problem.objective().minimand(), Box.of(problem.variables()));
        if (!problem.oracles().isEmpty() || !(Math.max(-cost.lower, cost.upper) < 1e100)) {
            return Optional.empty();
        }
        int[][] scopes = problem.constraints().stream()
                .map(c -> moving(problem, c.scope()))
                .toArray(int[][]::new);
        List<Integer> rows = widest(scopes);
        List<Integer> hubs =
                widest(Incidence.transpose(scopes, problem.variables().size()));
        for (int spanning = 0; spanning <= MAX_SPANNING; spanning++) {
            for (int r = Math.min(spanning, rows.size()); r >= 0 && spanning - r <= hubs.size(); r--) {
                Optional<Chain> found =
                        new Slicing(problem, rows.subList(0, r), hubs.subList(0, spanning - r)).chain(stop);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private static int[] moving(Problem problem, int[] scope) {
        return Arrays.stream(scope).filter(j -> !problem.variable(j).isFixed()).toArray();
    }

    private static List<Integer> widest(int[][] lists) {
        return IntStream.range(0, lists.length)
                .filter(k -> lists[k].length >= WIDE)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -lists[k].length))
                .limit(MAX_SPANNING)
                .toList();
    }

    /** The variables that stage t shares with the one before. There are none for the first, and none after the last. */
    int[] state(int t) {
        return t == 0 || t == bags.size()
                ? new int[0]
                : Arrays.stream(moving(split.problem(), bags.get(t).variables()))
                        .filter(j -> Arrays.binarySearch(bags.get(t - 1).variables(), j) >= 0)
                        .toArray();
    }

    /** The stages as a path of bags. A fixed variable is in all those between its readers. */
    public TreeDecomposition decomposition() {
        int[][] holders = Incidence.transpose(
                bags.stream().map(Bag::variables).toArray(int[][]::new),
                split.problem().variables().size());
        Arrays.setAll(
                holders,
                j -> holders[j].length == 0
                        ? holders[j]
                        : IntStream.rangeClosed(holders[j][0], holders[j][holders[j].length - 1])
                                .toArray());
        return new TreeDecomposition(
                Incidence.transpose(holders, bags.size()),
                IntStream.range(-1, bags.size() - 1).toArray());
    }

    private static int weight(Variable variable) {
        return variable.isBinary() ? 1 : 2;
    }

    /** One attempt, in which certain rows and variables span the stages. */
    private static final class Slicing {
        private final Problem problem;
        private final List<Integer> hubs;
        private final List<Row> longRows = new ArrayList<>();
        private final List<Constraint> constraints = new ArrayList<>();

        /** Those of the constraints, and then of the terms of the objective and the long rows that need a place. */
        private final List<int[]> scopes = new ArrayList<>();

        private final int[] weights;

        Slicing(Problem problem, List<Integer> rows, List<Integer> hubs) {
            this.problem = problem;
            this.hubs = hubs;
            for (int c = 0; c < problem.constraints().size(); c++) {
                Constraint constraint = problem.constraints().get(c);
                constraint.visitFlat(
                        rows.contains(c) ? longRows::add : constraints::add, constraints::add, constraints::add);
            }
            constraints.forEach(constraint -> scopes.add(moving(problem, constraint.scope())));
            Stream.concat(
                            Stream.of(problem.objective().minimand()),
                            longRows.stream().map(Row::body))
                    .flatMap(body -> body.terms().stream())
                    .filter(term -> term.monomial().size() > 1)
                    .forEach(term -> scopes.add(moving(problem, term.monomial().variables())));
            BitSet read = new BitSet();
            scopes.forEach(scope -> Arrays.stream(scope).forEach(read::set));
            weights = problem.variables().stream().mapToInt(Chain::weight).toArray();
            IntStream.range(0, weights.length)
                    .filter(j -> !read.get(j) && !problem.variable(j).isFixed())
                    .forEach(j -> scopes.add(new int[] {j}));
        }

        /** With the lightest states that leave the stages small. */
        Optional<Chain> chain(BooleanSupplier stop) {
            int room = MAX_WEIGHT
                    - 2 * longRows.size()
                    - hubs.stream().mapToInt(j -> weights[j]).sum();
            int[][] apart = scopes.stream()
                    .map(scope ->
                            Arrays.stream(scope).filter(j -> !hubs.contains(j)).toArray())
                    .toArray(int[][]::new);
            int most = Math.min(MAX_SCOPES, scopes.size() / (LEAST_STAGES - 1));
            int[] slices = new Necks(apart, weights, room, most).slices(stop).orElse(null);
            if (slices == null) {
                return Optional.empty();
            }
            int[] cuts = cuts(apart, slices);
            for (int weight = 0; weight <= room; weight++) {
                int[] stages = merged(apart, slices, cuts, weight);
                if (largest(stages) <= most && count(stages) >= LEAST_STAGES) {
                    return Optional.of(build(stages));
                }
            }
            return Optional.empty();
        }

        /** The weight of the cut before each slice. */
        private int[] cuts(int[][] apart, int[] slices) {
            int[] cuts = new int[count(slices)];
            int[][] readers = Incidence.transpose(apart, weights.length);
            for (int j = 0; j < readers.length; j++) {
                IntSummaryStatistics span =
                        Arrays.stream(readers[j]).map(c -> slices[c]).summaryStatistics();
                for (long t = span.getMin() + 1L; t <= span.getMax(); t++) {
                    cuts[(int) t] += weights[j];
                }
            }
            return cuts;
        }

        /** The stage of each scope, if only cuts up to this weight are made. A scope with nothing of its own starts no stage. */
        private static int[] merged(int[][] apart, int[] slices, int[] cuts, int weight) {
            BitSet filled = new BitSet();
            IntStream.range(0, apart.length).filter(c -> apart[c].length > 0).forEach(c -> filled.set(slices[c]));
            int[] stages = new int[cuts.length];
            for (int t = filled.nextSetBit(0) + 1; t > 0 && t < cuts.length; t++) {
                stages[t] = stages[t - 1] + (cuts[t] <= weight && filled.get(t) ? 1 : 0);
            }
            return Arrays.stream(slices).map(t -> stages[t]).toArray();
        }

        private static int count(int[] stages) {
            return Arrays.stream(stages).max().orElse(-1) + 1;
        }

        private static int largest(int[] stages) {
            int[] sizes = new int[count(stages)];
            Arrays.stream(stages).forEach(t -> sizes[t]++);
            return Arrays.stream(sizes).max().orElse(0);
        }

        private Chain build(int[] stages) {
            StageParts parts = new StageParts(problem, count(stages));
            IntStream.range(0, stages.length).forEach(c -> parts.read(stages[c], scopes.get(c)));
            IntStream.range(0, constraints.size()).forEach(c -> parts.add(stages[c], constraints.get(c)));
            longRows.forEach(parts::addAsRunningSum);
            return parts.chain();
        }
    }
}
