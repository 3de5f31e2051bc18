package org.treelift.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * Seeded problems small enough to enumerate. Among them are infeasible ones, disconnected ones, fixed and unused
 * variables, empty rows, and problems without an objective.
 */
public final class RandomProblems {
    public enum Kind {
        BINARY,
        INTEGER,
        ORACLE,
        REAL
    }

    private final Random random;
    private final Kind kind;
    private final ProblemBuilder model;
    private final List<Polynomial> variables = new ArrayList<>();
    /** Most rows hold at this point, or nearly every problem would be infeasible. */
    private final List<Rational> anchor = new ArrayList<>();

    private RandomProblems(Kind kind, long seed) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L + kind.name().hashCode());
        this.kind = kind;
        this.model = Problem.builder("random" + seed);
    }

    public static Problem of(Kind kind, long seed) {
        return new RandomProblems(kind, seed).build();
    }

    private Problem build() {
        for (int left = 1 + random.nextInt(kind == Kind.BINARY ? 9 : 5); left > 0; left--) {
            addVariable("x[" + variables.size() + "]");
        }
        for (int k = random.nextInt(5); k > 0; k--) {
            if (kind == Kind.ORACLE && random.nextInt(3) > 0) {
                addOracle("oracle" + k);
            } else {
                addRow("row" + k);
            }
        }
        int sense = random.nextInt(7);
        Polynomial objective = polynomial(2 + variables.size()).plus(random.nextInt(5));
        return (sense == 0 ? model : sense < 4 ? model.minimize(objective) : model.maximize(objective)).build();
    }

    private void addVariable(String name) {
        int lower = kind == Kind.BINARY ? 0 : random.nextInt(5) - 3;
        int range = kind == Kind.BINARY ? 1 : random.nextInt(5);
        boolean real = kind == Kind.REAL && random.nextInt(4) > 0;
        variables.add(real ? model.real(name, lower, lower + range) : model.integer(name, lower, lower + range));
        anchor.add(Rational.of(lower)
                .add(real ? Rational.of((long) range * random.nextInt(5), 4) : Rational.of(random.nextInt(range + 1))));
    }

    private void addRow(String name) {
        Polynomial body = polynomial(1 + random.nextInt(4));
        Rational level = body.evaluate(anchor::get).add(Rational.of(random.nextInt(6) == 0 ? 3 : 0));
        int shape = random.nextInt(6);
        Rational lower = shape < 2 ? null : level;
        Rational upper = shape < 2 || shape == 4 ? level : shape == 5 ? level.add(Rational.of(2)) : null;
        model.add(new Row(name, lower, body, upper, Origin.NONE));
    }

    private void addOracle(String name) {
        List<Polynomial> scope = new ArrayList<>(variables);
        Collections.shuffle(scope, random);
        long salt = random.nextLong();
        model.oracle(
                name,
                scope.subList(0, 1 + random.nextInt(Math.min(3, scope.size()))),
                values -> new Random((salt + Arrays.hashCode(values)) * 0x9E3779B97F4A7C15L).nextInt(5) < 3);
    }

    private Polynomial polynomial(int terms) {
        Polynomial sum = Polynomial.ZERO;
        for (int k = 0; k < terms; k++) {
            Polynomial term = Polynomial.constant(Rational.of(random.nextInt(13) - 6, 2));
            int near = random.nextInt(variables.size());
            for (int degree = 1 + random.nextInt(3); degree > 0; degree--) {
                term = term.times(variables.get((near + random.nextInt(2)) % variables.size()));
            }
            sum = sum.plus(term);
        }
        return sum;
    }
}
