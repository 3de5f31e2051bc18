package org.treelift.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.Settings;
import org.treelift.bounding.stages.Chain;
import org.treelift.bounding.stages.Sweep;
import org.treelift.budget.Budget;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.search.Goal;
import org.treelift.search.Node;
import org.treelift.search.Region;
import org.treelift.search.Search;
import org.treelift.search.Strategy;
import org.treelift.testing.Certified;
import org.treelift.testing.RandomChains;

/** The sweep along a chain, and its twin of pieces, against trying every setting of the switches. */
class StagesTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 4);
    private static final int STAGES = 12;

    private static Brief brief(Problem problem, boolean asPieces, int threads) {
        return new Brief(
                problem,
                new Rescaling(problem, problem),
                new Goal(1e-3, true, null, round -> {}),
                asPieces,
                Budget.ofThreads(threads),
                Optional.empty());
    }

    private static Search sweep(Brief brief) {
        Chain chain = Chain.of(brief.wholeBag(), () -> false).orElseThrow();
        return brief.alone(Stages.NAME, node -> () -> new Sweep(chain, brief.budget(), node));
    }

    /** The bound after each round. Only what costs clearly more than the optimum is deleted, so a bound could pass it. */
    private static List<Double> bounds(Search search, double optimum) {
        List<Double> bounds = new ArrayList<>();
        while (search.bound() < optimum - 1e-3 && bounds.size() < 60) {
            search.refine(optimum + 0.02, optimum + 0.02, optimum + 0.01);
            bounds.add(search.bound());
        }
        return bounds;
    }

    @ParameterizedTest
    @EnumSource(RandomChains.Kind.class)
    void theBoundReachesTheOptimumAndNeverPassesIt(RandomChains.Kind kind) {
        for (long seed = 0; seed < SEEDS; seed++) {
            RandomChains chain = new RandomChains(kind, STAGES, seed);
            double optimum = chain.optimum();
            double bound = Collections.max(bounds(sweep(brief(chain.problem(), false, 1)), optimum));
            assertTrue(bound <= optimum && bound >= optimum - 1e-3, "seed " + seed + ": " + bound + " for " + optimum);
        }
    }

    @ParameterizedTest
    @EnumSource(RandomChains.Kind.class)
    void theCheckerFollowsTheSweepToTheOptimum(RandomChains.Kind kind) {
        for (long seed = 0; seed < SEEDS; seed++) {
            RandomChains chain = new RandomChains(kind, STAGES, seed);
            Certified.Run run = Certified.run(chain.problem(), Settings.defaults(), Certified.only(StagesTest::sweep));
            assertTrue(
                    run.bound() <= chain.optimum()
                            && run.bound() >= chain.optimum() - 1e-3 * Math.max(1, Math.abs(chain.optimum())),
                    "seed " + seed + ": " + run.bound() + " for " + chain.optimum());
        }
    }

    @Test
    void aSweepThatIsStoppedAtAnyStepLeavesACertificate() {
        RandomChains chain = new RandomChains(RandomChains.Kind.TWO_STATES, STAGES, 1);
        for (int most = 1; most < 20_000; most += 1 + most / 2) {
            AtomicInteger left = new AtomicInteger(most);
            Settings settings = Settings.defaults().withCancellation(() -> left.decrementAndGet() < 0);
            assertTrue(Certified.run(chain.problem(), settings, Certified.only(StagesTest::sweep))
                            .bound()
                    <= chain.optimum());
        }
    }

    @Test
    void everyRoundIsTheSameOnAnyNumberOfThreads() {
        RandomChains chain = new RandomChains(RandomChains.Kind.TWO_STATES, 12, 1);
        List<Double> alone = bounds(sweep(brief(chain.problem(), false, 1)), chain.optimum());
        assertTrue(alone.size() > 2, alone.toString());
        assertEquals(alone, bounds(sweep(brief(chain.problem(), false, 4)), chain.optimum()));
    }

    @Test
    void aDenseProblemIsNoChain() {
        ProblemBuilder model = Problem.builder("dense");
        List<Polynomial> x =
                IntStream.range(0, 12).mapToObj(j -> model.real("x" + j, 0, 1)).toList();
        for (int i = 0; i < x.size(); i++) {
            for (int j = 0; j < i; j++) {
                model.atMost("pair" + i + "_" + j, x.get(i).times(x.get(j)), 0.5);
            }
        }
        assertTrue(Chain.of(model.minimize(x.get(0)).build(), () -> false).isEmpty());
    }

    @ParameterizedTest
    @EnumSource(
            value = RandomChains.Kind.class,
            names = {"ONE_STATE", "TWO_STATES", "SHARED"})
    void theTwinHoldsEveryFeasiblePointInTuplesThatAgree(RandomChains.Kind kind) {
        for (long seed = 0; seed < SEEDS / 2; seed++) {
            RandomChains chain = new RandomChains(kind, STAGES, seed);
            double optimum = chain.optimum();
            Brief brief = brief(chain.problem(), true, 1);
            Strategy.Aim aim = new Strategy.FixedAim(Double.POSITIVE_INFINITY, optimum, optimum - 0.1);
            Search twin = Twin.of(Stages.NAME, brief, aim, Long.MAX_VALUE, 1e5).orElseThrow();
            twin.boundAll(aim.target());
            assertTrue(twin.isTree() && twin.tuples() > twin.nodes().size() && twin.bound() <= optimum, "seed " + seed);
            for (List<Rational> point : chain.points()) {
                double[] rescaled = brief.units()
                        .fromModel(point.stream()
                                .mapToDouble(Rational::doubleValue)
                                .toArray());
                assertTrue(holds(twin.root(), twin.root().regions.get(0), rescaled), "seed " + seed + ": " + point);
            }
        }
    }

    private static boolean holds(Node node, Region region, double[] point) {
        double[] own = Box.pick(point, node.bag.variables());
        return node.tuples.stream()
                .anyMatch(tuple -> tuple.region(0) == region
                        && IntStream.range(0, own.length)
                                .allMatch(j -> Math.abs(tuple.box().clamp(j, own[j]) - own[j]) <= 2 * Math.ulp(own[j]))
                        && node.children.stream().allMatch(child -> holds(child, tuple.region(1), point)));
    }
}
