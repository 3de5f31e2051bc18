package org.treelift.decomposition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CentringTest {
    @Test
    void theTreeStaysADecompositionAndNoBranchHasMoreThanHalf() {
        Random random = new Random(3);
        for (int n = 4; n < 80; n++) {
            Graph graph = n % 2 == 0 ? Families.chain(n) : Families.seriesParallel(n, random);
            TreeDecomposition tree =
                    TreeDecomposition.ofOrder(graph, OrderSearch.smallWidth(graph, OrderSearch.Effort.QUICK));
            TreeDecomposition centred = tree.centred();
            assertEquals(Optional.empty(), DecompositionCheck.violation(graph, centred));
            assertEquals(tree.size(), centred.size());
            int[] sizes = new int[tree.size()];
            for (int bag = sizes.length - 1; bag > 0; bag--) {
                assertTrue(centred.parents()[bag] < bag);
                sizes[centred.parents()[bag]] += ++sizes[bag];
                assertTrue(2 * sizes[bag] <= sizes.length, n + " vertices");
            }
        }
    }
}
