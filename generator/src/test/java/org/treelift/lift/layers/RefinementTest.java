package org.treelift.lift.layers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.testing.Examples.ring;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.Generation;
import org.treelift.Output;
import org.treelift.Progress;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.budget.Budget;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.OrderSearch;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.lift.Compilation;
import org.treelift.lift.splitting.Layout;
import org.treelift.lift.splitting.Split;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.Presolve;
import org.treelift.presolve.Rescaling;
import org.treelift.problem.Method;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.run.Generate;
import org.treelift.search.Goal;
import org.treelift.search.SearchLoop;
import org.treelift.solution.Answer;
import org.treelift.strategy.Brief;
import org.treelift.strategy.Strategies;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;
import org.treelift.testing.BruteForce;
import org.treelift.testing.Certified;
import org.treelift.testing.OrTools;
import org.treelift.testing.RandomProblems;

class RefinementTest {
    private static final Settings GAP = Settings.defaults().withGap(1e-4);

    /** The bound from the unsplit problem's own tree, however small its bags, and with few tuples allowed. */
    private static Lift onTree(Problem problem, long maxColumns) {
        Problem presolved = Presolve.of(Bounds.completed(problem));
        Graph graph = Graph.of(presolved);
        int[] order = OrderSearch.smallTables(graph, new double[graph.vertices()], OrderSearch.Effort.QUICK);
        TreeDecomposition tree =
                TreeDecomposition.ofOrder(graph, order).restrictedTo(presolved.relevantVariables()::get);
        Rescaling units = new Rescaling(problem, presolved);
        Budget budget = new Budget(maxColumns, 2, () -> false);
        SearchLoop loop = Brief.loop(
                problem,
                units,
                new Goal(1e-4, true, new Layout(Split.none(presolved), tree, 0), round -> {}),
                Strategies.ALL,
                budget);
        return RefinedTables.of(
                problem,
                units,
                loop,
                loop.run(search -> search.tuples() >= maxColumns).bound(),
                budget);
    }

    @ParameterizedTest
    @EnumSource(RandomProblems.Kind.class)
    void noBoundPassesAFeasiblePointFoundByBruteForce(RandomProblems.Kind kind) {
        int feasible = 0;
        for (long seed = 0; seed < 40; seed++) {
            Problem problem = RandomProblems.of(kind, seed);
            OptionalDouble sampled = BruteForce.minimum(problem, 2);
            if (sampled.isPresent()) {
                feasible++;
                double slack = 1e-6 * Math.max(1, Math.abs(sampled.getAsDouble()));
                Answer answer = Certified.solve(problem, GAP);
                assertEquals(Status.OPTIMAL, answer.status(), "seed " + seed);
                assertTrue(answer.sense().orient(answer.bound()) <= sampled.getAsDouble() + slack, "seed " + seed);
                double treeBound = new MinSum(onTree(problem, 2000)).value();
                assertTrue(treeBound <= answer.sense().orient(answer.objective()) + slack, "seed " + seed);
                assertTrue(!problem.isDiscrete() || treeBound >= sampled.getAsDouble() - 100 * slack, "seed " + seed);
            }
        }
        assertTrue(feasible >= 10, "only " + feasible + " problems were feasible");
    }

    @Test
    void theRingClosesAtItsKnownValueAndASolverFindsTheSameBoundInTheLp(@TempDir Path folder) throws IOException {
        Generation generation = Treelift.generate(ring(30), GAP.withMethod(Method.CELLS), Output.to(folder, "ring"));
        OrTools.Optimum optimum = OrTools.solve(folder.resolve("ring.lp.mps")).orElseThrow();
        assertEquals(generation.bound(), optimum.value(), 1e-6);
        Answer answer =
                Treelift.decode(folder.resolve("ring.map.json"), optimum.write(folder.resolve("ring.sol")), true);
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(-23.407684, answer.objective(), 1e-4 * 23.5);
        assertTrue(answer.bound() <= -23.407684);
    }

    @Test
    void mergingRegionsToFitAColumnLimitKeepsTheBound() {
        List<Progress> rounds = new ArrayList<>();
        Compilation compilation = Generate.run(
                ring(40),
                GAP.withMethod(Method.CELLS)
                        .withMaxColumns(1500)
                        .withListener(rounds::add)
                        .start(Objective.Sense.MINIMIZE),
                Generate.Programs.ANY);
        assertTrue(compilation.lift().tuples() <= 1500);
        assertEquals(rounds.get(rounds.size() - 1).bound(), compilation.bound(), 1e-9);
        assertFalse(((Guarantee.Refined) compilation.guarantee()).reached());
    }

    @Test
    void everyRoundIsTheSameOnAnyNumberOfThreads() {
        List<Progress> alone = new ArrayList<>();
        List<Progress> together = new ArrayList<>();
        Answer first = Treelift.solve(ring(16), GAP.withThreads(1).withListener(alone::add));
        Answer second = Treelift.solve(ring(16), GAP.withThreads(5).withListener(together::add));
        assertTrue(alone.size() > 5);
        assertEquals(alone, together);
        assertEquals(first.values(), second.values());
    }

    @Test
    void aCancelledRunReportsItsBoundAndItsBestPoint() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Answer answer = Treelift.solve(
                ring(30), GAP.withCancellation(cancelled::get).withListener(round -> cancelled.set(round.round() > 3)));
        assertEquals(Status.LIMIT, answer.status());
        assertTrue(answer.bound() < -23.407684 && answer.objective() > -23.4083 && answer.violation() <= 1e-6);
    }

    @Test
    void infeasibilityThatPropagationCannotSeeIsProvenAndItsCauseNamed() {
        ProblemBuilder builder = Problem.builder("apart");
        Polynomial x = builder.real("x", -3, 3);
        Polynomial y = builder.real("y", -3, 3);
        builder.atLeast("far", x.minus(y).pow(2), 1)
                .atMost("idle", x.times(y), 5)
                .atMost("near", x.minus(y).pow(4), 0.5);
        TreeliftException failure = assertThrows(
                TreeliftException.class,
                () -> Treelift.solve(builder.minimize(x).build(), GAP));
        assertEquals(Status.INFEASIBLE, failure.status());
        assertTrue(failure.getMessage().contains("far, near cannot hold together"), failure.getMessage());
    }
}
