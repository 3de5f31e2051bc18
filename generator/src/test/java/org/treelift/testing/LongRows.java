package org.treelift.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * A seeded problem with rows long enough to be split, and points that are known to be feasible in it. Ranges may be
 * negative or a single value, two rows may have the same terms, and some bounds are only implied.
 *
 * @param problem as a user would declare it
 * @param boxed the same feasible set with every bound declared, and none tighter than propagation could find
 * @param points all feasible in exact arithmetic
 */
public record LongRows(Problem problem, Problem boxed, List<List<Rational>> points) {
    public enum Kind {
        INTEGER,
        MIXED,
        REAL
    }

    private static final int SAMPLES = 200;

    public static LongRows of(Kind kind, long seed) {
        return new Draw(
                        kind,
                        new Random(seed * 0x9E3779B97F4A7C15L + kind.name().hashCode()))
                .build();
    }

    /** A random linear function of the variables. */
    public Polynomial otherObjective(long seed) {
        Random random = new Random(seed);
        Polynomial sum = Polynomial.ZERO;
        for (int j = 0; j < problem.variables().size(); j++) {
            sum = sum.plus(Polynomial.variable(j).times(random.nextInt(11) - 5));
        }
        return sum;
    }

    private static final class Draw {
        private final Kind kind;
        private final Random random;
        private final ProblemBuilder model = Problem.builder("long");
        private final List<Variable> boxes = new ArrayList<>();

        Draw(Kind kind, Random random) {
            this.kind = kind;
            this.random = random;
        }

        LongRows build() {
            int n = (kind == Kind.INTEGER ? 9 : 8) + random.nextInt(2);
            for (int j = 0; j < n; j++) {
                addVariable(j);
            }
            List<Rational> anchor = sample();
            Polynomial shared = terms(0, n);
            addRow("long", shared, anchor);
            switch (random.nextInt(4)) {
                case 0 -> addRow("same", shared.times(-2), anchor);
                case 1 -> addRow("overlap", kind == Kind.INTEGER ? shared.plus(terms(0, 2)) : terms(2, 5), anchor);
                case 2 -> addRow("short", terms(0, 2), anchor);
                default -> {}
            }
            Polynomial objective = terms(0, n);
            Problem problem = (random.nextBoolean() ? model.minimize(objective) : model.maximize(objective)).build();
            List<List<Rational>> points = new ArrayList<>(List.of(anchor));
            for (int k = 0; k < SAMPLES; k++) {
                List<Rational> point = sample();
                if (problem.rows().stream()
                        .allMatch(row -> row.admits(row.body().evaluate(point::get)))) {
                    points.add(point);
                }
            }
            return new LongRows(problem, problem.withVariables(boxes), points);
        }

        private void addVariable(int j) {
            boolean integer = kind == Kind.INTEGER || (kind == Kind.MIXED && random.nextBoolean());
            Rational lower = Rational.of(random.nextInt(5) - 3);
            Rational upper = lower.add(Rational.of(random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(2)));
            Variable variable = new Variable("x" + j, integer, lower, upper, Origin.NONE);
            boxes.add(variable);
            if (random.nextInt(6) > 0) {
                model.add(variable);
            } else {
                Polynomial x = model.add(variable.within(random.nextBoolean() ? lower : null, null));
                Rational three = Rational.of(3);
                model.add(new Row("range" + j, lower.multiply(three), x.times(3), upper.multiply(three), Origin.NONE));
            }
        }

        private Polynomial terms(int from, int to) {
            Polynomial sum = Polynomial.ZERO;
            for (int j = from; j < to; j++) {
                Rational size = Rational.of(1 + random.nextInt(3), kind == Kind.INTEGER ? 2 : 3);
                Polynomial term = Polynomial.variable(j).times(size).times(random.nextBoolean() ? 1 : -1);
                int shape = random.nextInt(8);
                sum = sum.plus(shape > 1 ? term : term.times(Polynomial.variable(Math.max(from, j - shape))));
            }
            return sum;
        }

        private void addRow(String name, Polynomial body, List<Rational> anchor) {
            Rational level = body.evaluate(anchor::get);
            int shape = random.nextInt(4);
            Rational upper = shape == 1 ? null : shape == 2 ? level.add(Rational.ONE) : level;
            model.add(new Row(name, shape == 0 ? null : level, body, upper, Origin.NONE));
        }

        /** Twelfths lie both on the borders of cells and inside them. */
        private List<Rational> sample() {
            List<Rational> point = new ArrayList<>();
            for (Variable variable : boxes) {
                int range = (int) variable.max().subtract(variable.min()).longValueExact();
                int parts = variable.integer() ? 1 : 12;
                point.add(variable.min().add(Rational.of(random.nextInt(range * parts + 1), parts)));
            }
            return point;
        }
    }
}
