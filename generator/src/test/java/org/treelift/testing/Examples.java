package org.treelift.testing;

import java.util.List;
import org.treelift.Settings;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;

/** Small problems with known answers. */
public final class Examples {
    private Examples() {}

    /** Example 5 of the paper, with an objective added. */
    public static Problem example5() {
        ProblemBuilder model = Problem.builder("example5");
        Polynomial x1 = model.real("x1", 0, 1);
        Polynomial x2 = model.real("x2", 0, 1);
        Polynomial x3 = model.real("x3", 0, 1);
        Polynomial x4 = model.binary("x4");
        Polynomial x5 = model.real("x5", 0, 1);
        Polynomial x6 = model.real("x6", 0, 1);
        return model.minimize(x5.minus(x1)
                        .minus(x2)
                        .minus(x3.times(2))
                        .plus(x4.times(0.5))
                        .minus(x6.times(0.25)))
                .atMost("ball", x1.pow(2).plus(x2.pow(2)).plus(x3.pow(2).times(2)), 1)
                .atLeast("gate", x1.pow(2).minus(x3.pow(2)).plus(x4), 0)
                .atLeast("mix", x3.times(x4).plus(x5.pow(3)).minus(x6), 0.5)
                .build();
    }

    /** A nonconvex chain with very many local optima. */
    public static Problem ring(int n) {
        ProblemBuilder builder = Problem.builder("ring");
        Polynomial.Sum energy = new Polynomial.Sum();
        Polynomial v = builder.real("x1", -1, 1);
        for (long i = 1; i < n; i++) {
            Polynomial u = v;
            v = builder.real("x" + (i + 1), -1, 1);
            List<Polynomial> terms = List.of(u, u.times(v), u.pow(2).times(v), u.pow(3), u.times(v.pow(3)), u.pow(4));
            for (int k = 1; k <= terms.size(); k++) {
                energy.add(terms.get(k - 1)
                        .times(Rational.of((37 * i * i + 101 * i * k + 17L * k * k) % 199 - 99, 100)));
            }
            builder.between(
                    "ring" + i, 0.3, u.pow(2).plus(u.times(v).times(0.5)).plus(v.pow(2)), 1.1);
        }
        return builder.minimize(energy.build()).build();
    }

    /** Max-cut on a path. Its two optima, of value {@code vertices − 1}, are each other's complement. */
    public static Problem pathCut(int vertices) {
        ProblemBuilder model = Problem.builder("cut");
        Polynomial cut = Polynomial.ZERO;
        Polynomial previous = model.binary("side[0]");
        for (int k = 1; k < vertices; k++) {
            Polynomial next = model.binary("side[" + k + "]");
            cut = cut.plus(previous).plus(next).minus(previous.times(next).times(2));
            previous = next;
        }
        return model.maximize(cut).build();
    }

    public static Settings grid(int bits) {
        return Settings.defaults().withMethod(Method.GRID).withBits(bits).withSplit(false);
    }
}
