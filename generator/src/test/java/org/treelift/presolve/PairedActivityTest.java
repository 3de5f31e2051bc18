package org.treelift.presolve;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;

class PairedActivityTest {

    /** Tied binary variables span a polytope with whole corners, so the test is exact for them. */
    @Test
    void aRowIsRefutedExactlyIfEnumerationFindsNoPoint() {
        int refuted = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            ProblemBuilder builder = Problem.builder("pairs");
            Polynomial sum = Polynomial.ZERO;
            for (int k = 0; k < 3; k++) {
                Polynomial x = builder.binary("x" + k);
                Polynomial y = builder.binary("y" + k);
                boolean clique = random.nextBoolean();
                builder.between("tie" + k, random.nextInt(2) - 1, clique ? x.plus(y) : x.minus(y), clique ? 1 : 0);
                sum = sum.plus(x.times((random.nextInt(4) + 1) * (random.nextBoolean() ? 1 : -1)))
                        .plus(y.times(random.nextInt(4) + 1));
            }
            Problem problem = (seed % 2 == 0
                            ? builder.atLeast("sum", sum, random.nextInt(14))
                            : builder.atMost("sum", sum, -random.nextInt(5)))
                    .build();
            boolean feasible = IntStream.range(0, 64)
                    .anyMatch(bits -> problem.rows().stream()
                            .allMatch(row -> row.admits(row.body().evaluate(j -> Rational.of((bits >> j) & 1)))));
            if (feasible) {
                PairedActivity.check(problem);
            } else {
                assertThrows(Infeasible.class, () -> PairedActivity.check(problem), "seed " + seed);
                refuted++;
            }
        }
        assertTrue(refuted > 50 && refuted < 250, refuted + " refuted");
    }

    @Test
    void coefficientsMaySpanMoreDigitsThanADouble() {
        ProblemBuilder builder = Problem.builder("digits");
        Polynomial difference = Polynomial.ZERO;
        for (int k = 0; k < 70; k++) {
            Polynomial digit = builder.binary("b" + k).minus(builder.binary("c" + k));
            builder.atMost("each" + k, digit, 0);
            difference = difference.plus(digit.times(Rational.of(2).pow(k)));
        }
        Problem problem = builder.atLeast("more", difference, 1).build();
        assertThrows(Infeasible.class, () -> Presolve.of(problem));
    }
}
