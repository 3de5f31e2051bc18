package org.treelift.presolve.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.diagnostic.Status;
import org.treelift.presolve.Infeasible;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;

class ReciprocalsTest {
    private static final int TOP = 6;

    /** 1/x is convex and starts at 1 with a slope of at least -0.01, so x is at most 1/(1 - 0.01 i). */
    @Test
    void aChainWithConvexReciprocalsClosesWithoutBranching() {
        ProblemBuilder builder = Problem.builder("harmonic");
        List<Polynomial> x = IntStream.rangeClosed(0, 60)
                .mapToObj(i -> builder.real("x" + i, i == 0 ? 1 : 0.5, i == 0 ? 1 : 4))
                .toList();
        builder.atMost("start", x.get(1).times(0.99), 1);
        for (int i = 1; i < 60; i++) {
            Polynomial outer = x.get(i - 1).times(x.get(i + 1));
            builder.atLeast(
                    "convex" + i,
                    x.get(i).times(x.get(i - 1).plus(x.get(i + 1))).plus(outer.times(-2)),
                    0);
        }
        Problem problem = builder.maximize(x.stream().reduce(Polynomial::plus).orElseThrow())
                .build();

        Answer answer =
                Certified.solve(problem, Settings.defaults().withGap(1e-6).withMaxColumns(200));
        double optimum = IntStream.rangeClosed(0, 60)
                .mapToDouble(i -> 1 / (1 - 0.01 * i))
                .sum();
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(optimum, answer.bound(), 1e-4);
        assertTrue(answer.bound() >= optimum - 1e-12);
    }

    @Test
    void noFeasiblePointIsCutOff() {
        Random random = new Random(11);
        int tightened = 0;
        int refuted = 0;
        for (int trial = 0; trial < 300; trial++) {
            Problem problem = random(random);
            List<int[]> feasible = IntStream.range(0, TOP * TOP * TOP * TOP)
                    .mapToObj(k ->
                            new int[] {1 + k % TOP, 1 + k / TOP % TOP, 1 + k / TOP / TOP % TOP, 1 + k / TOP / TOP / TOP
                            })
                    .filter(point -> admits(problem, point))
                    .toList();
            try {
                Problem narrow = Reciprocals.tighten(problem, () -> false);
                assertTrue(feasible.stream().allMatch(point -> admits(narrow, point)), "trial " + trial);
                tightened += narrow.variables().equals(problem.variables()) ? 0 : 1;
            } catch (Infeasible e) {
                assertEquals(0, feasible.size(), "trial " + trial);
                refuted++;
            }
        }
        assertTrue(tightened > 30 && refuted > 30, tightened + " tightened, " + refuted + " refuted");
    }

    private static boolean admits(Problem problem, int[] point) {
        return IntStream.range(0, point.length)
                        .allMatch(j -> problem.variable(j).min().compareTo(Rational.of(point[j])) <= 0
                                && problem.variable(j).max().compareTo(Rational.of(point[j])) >= 0)
                && problem.rows().stream().allMatch(row -> row.admits(row.body().evaluate(j -> Rational.of(point[j]))));
    }

    /** Most rows are linear in the reciprocals. The others, with a square or a side other than 0, must be passed over. */
    private static Problem random(Random random) {
        ProblemBuilder builder = Problem.builder("random");
        List<Polynomial> x = IntStream.range(0, 4)
                .mapToObj(j -> random.nextBoolean() ? builder.integer("x" + j, 1, TOP) : builder.real("x" + j, 1, TOP))
                .toList();
        for (int row = 0; row < 3; row++) {
            Polynomial a = x.get(row);
            Polynomial b = x.get(row + 1);
            Polynomial c = random.nextInt(8) == 0 ? a : x.get((row + 2) % 4);
            Polynomial.Sum body = new Polynomial.Sum();
            for (Polynomial term : List.of(a.times(b), b.times(c), a.times(c))) {
                body.add(term.times(random.nextInt(13) - 6));
            }
            body.add(a.times(b).times(c).times(random.nextInt(3) - 1));
            int side = random.nextInt(8) == 0 ? 10 : 0;
            builder.atMost("row" + row, body.build(), side);
        }
        return builder.build();
    }
}
