package org.treelift.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.budget.Budget;
import org.treelift.presolve.Presolve;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.search.Goal;
import org.treelift.search.Search;
import org.treelift.testing.Certified;

/** A tank that one pump fills over some hours, against dynamic programming on a grid of flows. */
class BlocksTest {

    private static final int HOURS = 7;

    /** Flows, demands and levels are multiples of one in so many, on the grid. */
    private static final int GRID = 100;

    private static final class Plant {
        private final int[] demands;
        private final double[] prices;
        final Problem problem;

        /** The model names its products and copies its variables, as modelling systems do. */
        Plant(int seed) {
            Random random = new Random(seed);
            demands = random.ints(HOURS, 20, 60).toArray();
            prices = random.ints(HOURS, 4, 12).asDoubleStream().toArray();
            ProblemBuilder builder = Problem.builder("plant");
            Polynomial level = Polynomial.ONE.times(0.5);
            Polynomial cost = Polynomial.ONE;
            for (int t = 0; t < HOURS; t++) {
                Polynomial on = builder.binary("on" + t);
                Polynomial flow = builder.real("flow" + t, 0, 1);
                Polynomial square = builder.real("square" + t, 0, 0.81);
                Polynomial litres = builder.real("litres" + t, 0, 1000);
                Polynomial power = builder.real("power" + t, 0, 10);
                Polynomial next = builder.real("level" + t, t == HOURS - 1 ? 0.5 : 0, 1);
                builder.atMost("off" + t, flow.minus(on), 0)
                        .atLeast("least" + t, flow.minus(on.times(0.3)), 0)
                        .equal("square" + t, square.minus(flow.pow(2)), 0)
                        .equal("units" + t, litres.minus(flow.times(1000)), 0)
                        .atLeast(
                                "curve" + t,
                                power.minus(on.times(0.2))
                                        .minus(square.times(3))
                                        .plus(square.times(flow).times(2))
                                        .minus(flow.times(level)),
                                0)
                        .equal("tank" + t, next.minus(level).minus(litres.times(0.001)), -demands[t] / (double) GRID);
                cost = cost.plus(power.times(prices[t])).plus(flow.times(on));
                level = next;
            }
            problem = builder.minimize(cost).build();
        }

        /** The cost of a feasible schedule, which is optimal up to the grid. */
        double onGrid() {
            double[] rest = new double[GRID + 1];
            Arrays.fill(rest, 0, GRID / 2, Double.POSITIVE_INFINITY);
            for (int t = HOURS - 1; t >= 0; t--) {
                double[] before = new double[GRID + 1];
                Arrays.fill(before, Double.POSITIVE_INFINITY);
                for (int level = 0; level <= GRID; level++) {
                    for (int flow = 0; flow <= 90; flow = Math.max(30, flow + 1)) {
                        int next = level + flow - demands[t];
                        double q = flow / (double) GRID;
                        double power = flow == 0 ? 0 : 0.2 + 3 * q * q - 2 * q * q * q + q * level / GRID;
                        if (next >= 0 && next <= GRID) {
                            before[level] = Math.min(before[level], prices[t] * power + q + rest[next]);
                        }
                    }
                }
                rest = before;
            }
            return 1 + rest[GRID / 2];
        }
    }

    /** The bound after each round of a search by blocks, which ends within 0.1% of the cutoff. */
    private static List<Double> bounds(Problem problem, double cutoff, int threads) {
        Search search = new BlockTrial(new Brief(
                        problem,
                        new Rescaling(problem, Presolve.of(problem)),
                        new Goal(1e-3, true, null, round -> {}),
                        false,
                        Budget.ofThreads(threads),
                        Optional.empty()))
                .search()
                .orElseThrow();
        List<Double> bounds = new ArrayList<>();
        while (search.bound() < 0.999 * cutoff && bounds.size() < 100) {
            search.refine(cutoff + 1e-9, cutoff, 0.999 * cutoff);
            bounds.add(search.bound());
        }
        return bounds;
    }

    @Test
    void theBoundReachesTheOptimumOnTheGridAndNeverPassesIt() {
        for (int seed = 0; seed < 25; seed++) {
            Plant plant = new Plant(seed);
            double feasible = plant.onGrid();
            double bound = Collections.max(bounds(plant.problem, feasible, 1));
            assertTrue(
                    bound <= feasible + 1e-9 && bound >= 0.999 * feasible,
                    "seed " + seed + ": " + bound + " for " + feasible);
        }
    }

    @Test
    void theCheckerFollowsTheBlocksToTheOptimum() {
        for (int seed = 0; seed < Integer.getInteger("treelift.seeds", 6); seed++) {
            Plant plant = new Plant(seed);
            double bound = Certified.run(
                            plant.problem,
                            Settings.defaults().withGap(1e-3),
                            Certified.only(
                                    brief -> new BlockTrial(brief).search().orElseThrow()))
                    .bound();
            assertTrue(bound <= plant.onGrid() + 1e-9 && bound >= 0.99 * plant.onGrid(), "seed " + seed + ": " + bound);
        }
    }

    @Test
    void everyRoundIsTheSameOnAnyNumberOfThreads() {
        Plant plant = new Plant(3);
        List<Double> alone = bounds(plant.problem, plant.onGrid(), 1);
        assertTrue(alone.size() > 2, alone.toString());
        assertEquals(alone, bounds(plant.problem, plant.onGrid(), 4));
    }
}
