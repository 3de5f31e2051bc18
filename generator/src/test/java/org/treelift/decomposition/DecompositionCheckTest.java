package org.treelift.decomposition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecompositionCheckTest {
    private static final Graph PATH = Graph.ofCliques(4, List.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 3}));

    private static String violation(int[]... bags) {
        int[] chain = IntStream.range(-1, bags.length - 1).toArray();
        return DecompositionCheck.violation(PATH, new TreeDecomposition(bags, chain))
                .orElse("");
    }

    @Test
    void eachConditionOfTheDefinitionIsNamedWhenItFails() {
        assertEquals("", violation(new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 3}));
        assertEquals("no bag holds vertex 4", violation(new int[] {0, 1}, new int[] {1, 2}));
        assertEquals("no bag holds both ends of the edge 2 3", violation(new int[] {0, 1}, new int[] {2, 3}));
        assertEquals(
                "the bags that hold vertex 2 are not connected",
                violation(new int[] {0, 1}, new int[] {2, 3}, new int[] {1, 2}));
    }

    @Test
    void everyEliminationOrderGivesAValidDecomposition() {
        Random random = new Random(4);
        for (int trial = 0; trial < 500; trial++) {
            int n = 1 + random.nextInt(25);
            List<int[]> edges = Stream.generate(() -> random.ints(2, 0, n).toArray())
                    .limit(random.nextInt(2 * n))
                    .toList();
            Graph graph = Graph.ofCliques(n, edges);
            List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
            Collections.shuffle(order, random);
            TreeDecomposition decomposition = TreeDecomposition.ofOrder(
                    graph, order.stream().mapToInt(v -> v).toArray());
            assertEquals(Optional.empty(), DecompositionCheck.violation(graph, decomposition), "trial " + trial);
        }
    }
}
