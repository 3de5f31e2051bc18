package org.treelift.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;

class CrossoverTest {
    /** Five variables in a row, of which neighbours share a constraint. The cost is their sum. */
    private static Crossover chain() {
        ProblemBuilder builder = Problem.builder("chain");
        List<Polynomial> x =
                IntStream.range(0, 5).mapToObj(j -> builder.real("x" + j, 0, 9)).toList();
        IntStream.range(1, 5)
                .forEach(j -> builder.atLeast("pair" + j, x.get(j - 1).plus(x.get(j)), 3));
        return new Crossover(
                builder.minimize(x.stream().reduce(Polynomial::plus).orElseThrow())
                        .build());
    }

    @Test
    void eachSideOfAnAgreementComesFromThePointThatIsCheaperThere() {
        assertArrayEquals(
                new double[] {1, 2, 3, 3, 0},
                chain().of(new double[] {1, 2, 3, 0, 5}, new double[] {0, 4, 3, 3, 0})
                        .orElseThrow());
    }

    @Test
    void pointsThatDifferThroughoutAreNotMixed() {
        assertTrue(chain().of(new double[] {1, 2, 3, 0, 5}, new double[] {0, 4, 2, 3, 0})
                .isEmpty());
    }
}
