package org.treelift.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.Settings;
import org.treelift.bounding.costs.CostTables;
import org.treelift.budget.Budget;
import org.treelift.lift.splitting.Split;
import org.treelift.presolve.Infeasible;
import org.treelift.presolve.Presolve;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.search.Goal;
import org.treelift.search.Search;
import org.treelift.search.Strategy;
import org.treelift.testing.BruteForce;
import org.treelift.testing.Certified;
import org.treelift.testing.RandomProblems;

/** Min-sum over tables of costs, against enumeration. */
class CostTablesTest {
    private static double bound(Problem problem) {
        Problem presolved;
        try {
            presolved = Presolve.of(problem);
        } catch (Infeasible e) {
            return Double.POSITIVE_INFINITY;
        }
        Brief brief = new Brief(
                problem,
                new Rescaling(problem, presolved),
                new Goal(1e-9, true, null, round -> {}),
                false,
                Budget.ofThreads(2),
                Optional.empty());
        CostTables tables = CostTables.of(brief.wholeBag(), brief.budget()).orElse(null);
        if (tables == null) {
            return Double.NaN;
        }
        Search search = brief.alone(CostTrial.NAME, node -> () -> tables);
        search.boundAll(Double.POSITIVE_INFINITY);
        return search.bound();
    }

    @ParameterizedTest
    @EnumSource(
            value = RandomProblems.Kind.class,
            names = {"BINARY", "INTEGER", "ORACLE"})
    void theBoundOfADiscreteProblemIsItsOptimum(RandomProblems.Kind kind) {
        int tabled = 0;
        for (long seed = 0; seed < 60; seed++) {
            Problem problem = RandomProblems.of(kind, seed);
            double bound = bound(problem);
            if (!Double.isNaN(bound)) {
                tabled++;
                double optimum = BruteForce.minimum(problem, 0).orElse(Double.POSITIVE_INFINITY);
                assertTrue(
                        bound <= optimum && bound >= optimum - 1e-9, "seed " + seed + ": " + bound + " for " + optimum);
            }
        }
        assertTrue(tabled > 40, tabled + " had tables");
    }

    @ParameterizedTest
    @EnumSource(
            value = RandomProblems.Kind.class,
            names = {"BINARY", "INTEGER", "ORACLE"})
    void theCheckerFillsTheSameTables(RandomProblems.Kind kind) {
        for (long seed = 0; seed < 40; seed++) {
            Problem problem = RandomProblems.of(kind, seed);
            Certified.Run run = Certified.run(problem, Settings.defaults(), Certified.only(brief -> {
                CostTrial trial = new CostTrial(brief);
                trial.isDue(Long.MAX_VALUE / 8, new Strategy.FixedAim(0, 0, 0));
                return trial.search().orElseGet(() -> brief.linear(Split.none(brief.problem()), brief.oneBag()));
            }));
            assertEquals(
                    BruteForce.minimum(problem, 0).orElse(Double.POSITIVE_INFINITY), run.bound(), 1e-9, "seed " + seed);
        }
    }

    /** Each stage of a line pays the root of the time that it covers from stock. */
    @Test
    void aRealThatItsIntegersSettleIsPartOfTheirTable() {
        for (long seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            ProblemBuilder model = Problem.builder("line");
            Polynomial wait = Polynomial.ZERO;
            Polynomial cost = Polynomial.ZERO;
            double[] least = {0};
            for (int s = 0; s < 6; s++) {
                int days = 1 + random.nextInt(5);
                int price = 1 + random.nextInt(9);
                double[] next = new double[s == 5 ? 1 : least.length + days];
                Polynomial quote = model.integer("quote" + s, 0, next.length - 1);
                Polynomial root = model.real("root" + s, 0, 10);
                model.equal("cover" + s, root.pow(2).minus(wait).plus(quote), days);
                cost = cost.plus(root.times(price));
                wait = quote;
                double[] before = least;
                Arrays.setAll(
                        next,
                        q -> IntStream.range(Math.max(0, q - days), before.length)
                                .mapToDouble(w -> before[w] + price * Math.sqrt(w + days - q))
                                .min()
                                .orElseThrow());
                least = next;
            }
            assertEquals(least[0], bound(model.minimize(cost).build()), 1e-6, "seed " + seed);
        }
    }
}
