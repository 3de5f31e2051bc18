package org.treelift.decomposition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.decomposition.OrderSearch.Effort;

class OrderSearchTest {
    private final Random random = new Random(1);

    @Test
    void theWidthIsTheTreeWidthOnSmallGraphs() {
        for (int trial = 0; trial < 20; trial++) {
            int n = 6 + random.nextInt(9);
            Graph graph = Families.random(n, n + random.nextInt(3 * n), random);
            assertEquals(
                    BruteForce.treeWidth(graph),
                    verified(graph, OrderSearch.smallWidth(graph, Effort.QUICK)).width());
        }
    }

    @Test
    void theTablesAreTheSmallestOfAllOrdersOnSmallGraphs() {
        int greedyMisses = 0;
        for (int trial = 0; trial < 40; trial++) {
            Graph graph = Families.random(7, 9 + random.nextInt(10), random);
            int[] cells = random.ints(7, 3, 40).toArray();
            double[] logs = Arrays.stream(cells).mapToDouble(Math::log).toArray();
            TreeDecomposition quick = verified(graph, OrderSearch.smallTables(graph, logs, Effort.QUICK));
            TreeDecomposition thorough = verified(graph, OrderSearch.smallTables(graph, logs, Effort.THOROUGH));
            long least = BruteForce.leastTables(graph, cells, quick.width());
            assertTrue(tuples(thorough, cells) <= least, "trial " + trial);
            greedyMisses += tuples(quick, cells) > least ? 1 : 0;
        }
        assertTrue(greedyMisses > 0, "the cases must need more than the greedy pass");
    }

    @Test
    void aThoroughSearchIsRepeatableAndNeverWorseThanAQuickOne() {
        for (int trial = 0; trial < 3; trial++) {
            Graph graph = Families.random(150, 170, random);
            int[] cells = random.ints(150, 3, 5).toArray();
            double[] logs = Arrays.stream(cells).mapToDouble(Math::log).toArray();
            int[] thorough = OrderSearch.smallTables(graph, logs, Effort.THOROUGH);
            int[] quick = OrderSearch.smallTables(graph, logs, Effort.QUICK);
            assertArrayEquals(thorough, OrderSearch.smallTables(graph, logs, Effort.THOROUGH));
            assertTrue(tuples(verified(graph, thorough), cells) <= tuples(verified(graph, quick), cells));
        }
    }

    @Test
    void annealingFindsTheWidthOfAGridWhereMinimumFillDoesNot() {
        Graph grid = Families.grid(10, 10);
        assertTrue(width(grid, new double[100], Effort.QUICK) > 10);
        assertEquals(10, verified(grid, OrderSearch.smallWidth(grid)).width());
    }

    @Test
    void thePapersFigureFiveHasWidthThreeAtEverySize() {
        for (int k : new int[] {5, 10, 20, 40}) {
            Graph graph = Families.shuffled(Families.figure5(k), random);
            for (Effort effort : Effort.values()) {
                assertEquals(3, width(graph, new double[graph.vertices()], effort));
                assertEquals(
                        3,
                        verified(graph, OrderSearch.smallWidth(graph, effort)).width());
            }
        }
    }

    @Test
    void seriesParallelFlowModelsHaveWidthTwoAtEverySize() {
        for (int n : new int[] {30, 300, 3000}) {
            Graph graph = Families.shuffled(Families.withRowVertices(Families.seriesParallel(n, random)), random);
            for (Effort effort : Effort.values()) {
                assertEquals(2, width(graph, new double[graph.vertices()], effort));
            }
        }
    }

    @Test
    void aLargeStarAndALongChainHaveWidthOne() {
        for (Graph graph : List.of(Families.star(100_000), Families.chain(100_000))) {
            assertEquals(1, width(graph, new double[graph.vertices()], Effort.THOROUGH));
        }
    }

    @Test
    void graphsOfHopelessWidthStillGetAnOrder() {
        for (Graph graph : List.of(Families.clique(2000), Families.random(5000, 25_000, random))) {
            assertPermutation(graph, OrderSearch.smallTables(graph, new double[graph.vertices()], Effort.THOROUGH));
            assertPermutation(graph, OrderSearch.smallWidth(graph, Effort.QUICK));
        }
    }

    @Test
    void emptyGraphsAndExtremeWeightsAreHarmless() {
        double[] extremes = {0, -1, 1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
        for (int n = 0; n < 9; n++) {
            Graph graph = Families.random(n, 2 * n, random);
            double[] logs =
                    IntStream.range(0, n).mapToDouble(v -> extremes[v % 6]).toArray();
            verified(graph, OrderSearch.smallTables(graph, logs, Effort.THOROUGH));
            verified(graph, OrderSearch.smallWidth(graph));
        }
    }

    @Test
    void minimumDegreeFillsAMeshFarLessThanItsBandDoes() {
        Graph grid = Families.shuffled(Families.grid(60, 60), random);
        double[] logs = new double[3600];
        Arrays.fill(logs, 1);
        int[] order = MinimumDegree.order(grid, logs);
        assertPermutation(grid, order);
        assertTrue(RatedOrder.of(grid, logs, order).entries() < 3600 * 60 / 3);
    }

    @Test
    void theFillKeptUnderEliminationIsTheFillCountedAfresh() {
        for (int trial = 0; trial < 30; trial++) {
            Graph graph = Families.random(25, 60, random);
            int[] weights = random.ints(25, 1, 50).toArray();
            FillGraph filled = new FillGraph(graph, weights, new Work(0));
            long[] adjacent = BruteForce.adjacency(graph);
            for (int next = 0; next < 25; next++) {
                for (int vertex = next; vertex < 25; vertex++) {
                    assertEquals(BruteForce.fill(adjacent, weights, vertex), filled.fill(vertex));
                }
                filled.eliminate(next, changed -> {});
                BruteForce.eliminate(adjacent, next);
            }
        }
    }

    private static int width(Graph graph, double[] logs, Effort effort) {
        return verified(graph, OrderSearch.smallTables(graph, logs, effort)).width();
    }

    private static TreeDecomposition verified(Graph graph, int[] order) {
        assertPermutation(graph, order);
        TreeDecomposition decomposition = TreeDecomposition.ofOrder(graph, order);
        assertEquals(Optional.empty(), DecompositionCheck.violation(graph, decomposition));
        return decomposition;
    }

    private static void assertPermutation(Graph graph, int[] order) {
        assertArrayEquals(
                IntStream.range(0, graph.vertices()).toArray(),
                Arrays.stream(order).sorted().toArray());
    }

    private static long tuples(TreeDecomposition decomposition, int[] cells) {
        return Arrays.stream(decomposition.bags())
                .mapToLong(bag -> Arrays.stream(bag).mapToLong(v -> cells[v]).reduce(1, Math::multiplyExact))
                .sum();
    }
}
