package org.treelift.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * A seeded chain of nonconvex rows with a point that is known to meet them, and its twins in other units.
 *
 * @param point meets every row exactly, unless the problem was spoiled
 */
public record PlantedProblem(Problem problem, List<Rational> point) {
    /** The same problem in the variables x = scale·(u + shift), with each row multiplied by a constant. */
    public record Twin(Problem problem, List<Rational> scales, List<Rational> shifts) {
        public Rational original(int j, double x) {
            return Rational.decimal(x).divide(scales.get(j)).subtract(shifts.get(j));
        }
    }

    /** With {@code spoiled}, one row is moved off the point, which often leaves no feasible one. */
    public static PlantedProblem of(long seed, int variables, boolean spoiled) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        ProblemBuilder builder = Problem.builder("planted" + seed);
        List<Rational> point = new ArrayList<>();
        Polynomial cost = Polynomial.ZERO;
        for (int j = 0; j < variables; j++) {
            int lower = random.nextInt(4) - 3;
            int range = 1 + random.nextInt(4);
            boolean integer = random.nextInt(4) == 0;
            builder.add(new Variable("x" + j, integer, Rational.of(lower), Rational.of(lower + range), Origin.NONE));
            point.add(Rational.of(lower)
                    .add(
                            integer
                                    ? Rational.of(random.nextInt(range + 1))
                                    : Rational.of(range * (1L + random.nextInt(20)), 22)));
            cost = cost.plus(polynomial(random, j, 2));
        }
        for (int j = 1; j < variables; j++) {
            // The linear term keeps the rows regular, so that the optimum is well conditioned.
            Polynomial body =
                    polynomial(random, j, 2).plus(Polynomial.variable(j).times(0.37));
            Rational level = body.evaluate(point::get).add(Rational.of(spoiled && j == 1 ? 3 : 0));
            int shape = random.nextInt(3);
            builder.add(new Row("r" + j, shape == 0 ? null : level, body, shape == 1 ? null : level, Origin.NONE));
        }
        return new PlantedProblem(builder.minimize(cost).build(), point);
    }

    private static Polynomial polynomial(Random random, int last, int terms) {
        Polynomial sum = Polynomial.ZERO;
        for (int k = 0; k < terms; k++) {
            Polynomial term = Polynomial.constant(Rational.of(random.nextInt(41) - 20, 10));
            for (int degree = 1 + random.nextInt(3); degree > 0; degree--) {
                term = term.times(Polynomial.variable(Math.max(0, last - random.nextInt(2))));
            }
            sum = sum.plus(term);
        }
        return sum;
    }

    public double value() {
        return problem.objective().body().evaluate(point::get).doubleValue();
    }

    /** Scales lie between 1e-12 and 1e12, and shifts reach 1e7. */
    public Twin twin(long seed) {
        Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
        List<Rational> scales = new ArrayList<>();
        List<Rational> shifts = new ArrayList<>();
        ProblemBuilder builder = Problem.builder(problem.name());
        for (Variable v : problem.variables()) {
            Rational scale = v.integer() ? Rational.ONE : factor(random);
            Rational shift = Rational.of(random.nextBoolean() ? 0 : random.nextInt(21) - 10)
                    .multiply(Rational.of(10).pow(random.nextInt(7)));
            scales.add(scale);
            shifts.add(shift);
            builder.add(v.within(
                    v.min().add(shift).multiply(scale), v.max().add(shift).multiply(scale)));
        }
        IntFunction<Polynomial> original = j -> Polynomial.of(Rational.ONE.divide(scales.get(j)), Monomial.of(j))
                .minus(Polynomial.constant(shifts.get(j)));
        for (Row row : problem.rows()) {
            Rational factor = factor(random);
            builder.add(new Row(
                    row.name(),
                    row.lower() == null ? null : row.lower().multiply(factor),
                    row.body().substitute(original).times(factor),
                    row.upper() == null ? null : row.upper().multiply(factor),
                    Origin.NONE));
        }
        return new Twin(
                builder.minimize(problem.objective().body().substitute(original))
                        .build(),
                scales,
                shifts);
    }

    private static Rational factor(Random random) {
        return Rational.of(1 + random.nextInt(9)).multiply(Rational.of(10).pow(random.nextInt(24) - 12));
    }
}
