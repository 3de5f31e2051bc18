package org.treelift.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;

class MultipliedEquationsTest {
    /** Streams of some mass and temperature mix, and the mixture is split again. */
    @Test
    void theNewRowsHoldAtAFeasiblePoint() {
        for (long seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            ProblemBuilder model = Problem.builder("mixer");
            List<Rational> point = new ArrayList<>();
            Function<Rational, Polynomial> variable = value -> {
                point.add(value);
                return model.real("x" + point.size(), 0.125, 100);
            };
            Polynomial mass = Polynomial.ZERO;
            Polynomial energy = Polynomial.ZERO;
            for (int k = 2 + random.nextInt(3); k > 0; k--) {
                Polynomial stream = variable.apply(Rational.of(1 + random.nextInt(9)));
                mass = mass.plus(stream);
                energy = energy.plus(stream.times(variable.apply(Rational.of(10 + random.nextInt(80)))));
            }
            Rational total = mass.evaluate(point::get);
            Polynomial mixed = variable.apply(energy.evaluate(point::get).divide(total));
            Polynomial copy = variable.apply(mixed.evaluate(point::get).multiply(Rational.of(1, 2)));
            Polynomial first = variable.apply(total.multiply(Rational.of(1, 4)));
            Polynomial second = variable.apply(total.multiply(Rational.of(3, 4)));
            Problem problem = model.equal("mass", mass.minus(first).minus(second), 0)
                    .equal("energy", energy.minus(mass.times(mixed)), 0)
                    .equal("copy", mixed.minus(copy.times(2)), 0)
                    .minimize(first.times(copy).plus(second.times(mixed)))
                    .build();

            Problem multiplied = MultipliedEquations.of(problem, 1000).orElseThrow();
            assertTrue(multiplied.rows().size() > problem.rows().size(), "seed " + seed);
            multiplied.rows().forEach(row -> assertTrue(row.admits(row.body().evaluate(point::get)), row.toString()));
            assertEquals(
                    problem.objective().minimand().evaluate(point::get),
                    multiplied.objective().minimand().evaluate(point::get));
        }
    }
}
