package org.treelift.bounding.prices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.Settings;
import org.treelift.diagnostic.Status;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.BruteForce;
import org.treelift.testing.Certified;
import org.treelift.testing.RandomProblems;

class LagrangianTest {
    @Test
    void anyMultipliersGiveABound() {
        int bounded = 0;
        for (long seed = 0; seed < 400; seed++) {
            Problem problem = RandomProblems.of(RandomProblems.Kind.REAL, seed);
            Lagrangian lagrangian = Lagrangian.of(problem).orElse(null);
            OptionalDouble feasible = lagrangian == null ? OptionalDouble.empty() : BruteForce.minimum(problem, 2);
            if (feasible.isPresent()) {
                Random random = new Random(seed);
                Box box = Box.of(problem.variables());
                double[] at = IntStream.range(0, box.size())
                        .mapToDouble(j -> box.lower()[j] + random.nextDouble() * box.width(j))
                        .toArray();
                double[] multipliers = lagrangian.usable(
                        random.doubles(problem.rows().size(), -1, 1).toArray());
                double bound = lagrangian
                        .on(box, multipliers, new BitSet(), at, 1e-6, () -> false)
                        .value();
                assertTrue(bound <= feasible.getAsDouble(), "seed " + seed + ": " + bound + " for " + feasible);
                bounded += Double.isFinite(bound) ? 1 : 0;
            }
        }
        assertTrue(bounded > 80, bounded + " bounds");
    }

    /** A stock is built up to n by steps that cost w·step². The least cost is n² / Σ 1/w. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLongConvexChainClosesAtItsOptimum(boolean withBounds) {
        int n = 1500;
        ProblemBuilder model = Problem.builder("ramp");
        Polynomial stock = Polynomial.ZERO;
        Polynomial.Sum cost = new Polynomial.Sum();
        double room = withBounds ? 2 * n : Double.POSITIVE_INFINITY;
        double inverses = 0;
        for (int t = 0; t < n; t++) {
            Polynomial step = model.real("step" + t, -room, room);
            Polynomial next = model.real("stock" + t, -room, room);
            model.equal("kept" + t, next.minus(stock).minus(step), 0);
            cost.add(step.pow(2).times(1 + t % 7));
            inverses += 1.0 / (1 + t % 7);
            stock = next;
        }
        Answer answer = Certified.solve(
                model.equal("end", stock, n).minimize(cost.build()).build(),
                Settings.defaults().withGap(1e-6));
        double optimum = n * n / inverses;
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(optimum, answer.objective(), 1e-6 * optimum);
        assertTrue(answer.bound() <= optimum * (1 + 1e-12), answer.bound() + " for " + optimum);
    }
}
