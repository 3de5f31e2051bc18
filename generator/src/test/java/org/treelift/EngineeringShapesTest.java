package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.diagnostic.Status;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.OrTools;

/** Random models of the shapes that have rules of their own, against enumeration or a closed form. */
class EngineeringShapesTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 8);
    private static final double GAP = 1e-4;

    @TempDir
    Path folder;

    @Test
    void pipesWhoseDiameterIsASumOfPicks() throws IOException {
        double[] sizes = {0.8, 1, 1.25, 1.6};
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            double[] flows = random.doubles(4, 1, 3).toArray();
            double[] prices = random.doubles(4, 1, 5).toArray();
            double head = 8 + 8 * random.nextDouble();
            ProblemBuilder builder = Problem.builder("pipes");
            Polynomial cost = Polynomial.ZERO;
            Polynomial losses = Polynomial.ZERO;
            for (int p = 0; p < flows.length; p++) {
                Polynomial diameter = builder.real("d" + p, 0.8, 1.6);
                Polynomial loss = builder.real("loss" + p, 0, 30);
                Polynomial picks = Polynomial.ZERO;
                Polynomial picked = Polynomial.ZERO;
                for (double size : sizes) {
                    Polynomial pick = builder.binary("pick" + p + "_" + size);
                    picks = picks.plus(pick);
                    picked = picked.plus(pick.times(size));
                    cost = cost.plus(pick.times(prices[p] * size * size));
                }
                builder.equal("one" + p, picks, 1).equal("size" + p, diameter.minus(picked), 0);
                Expression law = builder.real("q" + p, flows[p], 4).power(1.852);
                builder.equal("law" + p, law.minus(diameter.power(4.87).times(loss)), 0);
                losses = losses.plus(loss);
            }
            double best = Double.POSITIVE_INFINITY;
            for (int code = 0; code < 256; code++) {
                double lost = 0;
                double paid = 0;
                for (int p = 0; p < flows.length; p++) {
                    double size = sizes[(code >> (2 * p)) & 3];
                    lost += Math.pow(flows[p], 1.852) / Math.pow(size, 4.87);
                    paid += prices[p] * size * size;
                }
                best = lost <= head ? Math.min(best, paid) : best;
            }
            expect(best, builder.atMost("head", losses, head).minimize(cost).build(), seed);
        }
    }

    @Test
    void queuesThatABinarySwitchesOff() throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            double[] loads = random.doubles(5, 0.1, 0.3).toArray();
            double[] rents = random.doubles(3, 0.2, 2).toArray();
            ProblemBuilder builder = Problem.builder("queues");
            Polynomial[] served = new Polynomial[loads.length];
            Polynomial cost = Polynomial.ZERO;
            for (int s = 0; s < rents.length; s++) {
                Polynomial open = builder.binary("open" + s);
                Polynomial load = builder.real("load" + s, 0, 1);
                Polynomial waiting = builder.real("waiting" + s, 0, 50);
                Polynomial sum = Polynomial.ZERO;
                for (int c = 0; c < loads.length; c++) {
                    Polynomial goes = builder.binary("goes" + c + "_" + s);
                    served[c] = s == 0 ? goes : served[c].plus(goes);
                    sum = sum.plus(goes.times(loads[c]));
                }
                builder.equal("sum" + s, sum.minus(load), 0).atMost("off" + s, load.minus(open), 0);
                Polynomial on = seed % 2 == 0 ? open : Polynomial.ONE;
                builder.atMost("queue" + s, load.times(waiting.plus(on)).minus(waiting.times(on)), 0);
                cost = cost.plus(open.times(rents[s])).plus(waiting);
            }
            IntStream.range(0, loads.length).forEach(c -> builder.equal("served" + c, served[c], 1));
            double best = Double.POSITIVE_INFINITY;
            for (int code = 0; code < 243; code++) {
                double[] at = new double[rents.length];
                for (int c = 0, rest = code; c < loads.length; c++, rest /= 3) {
                    at[rest % 3] += loads[c];
                }
                best = Math.min(
                        best,
                        IntStream.range(0, at.length)
                                .mapToDouble(s -> at[s] == 0 ? 0 : rents[s] + at[s] / Math.max(0, 1 - at[s]))
                                .sum());
            }
            expect(best, builder.minimize(cost).build(), seed);
        }
    }

    /** On a star each angle can be the best for its own branch, and each magnitude is then at an end of its range. */
    @Test
    void wavesOfAnglesTimesMagnitudes() throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            ProblemBuilder builder = Problem.builder("polar");
            Polynomial hub = builder.real("v", 0.9, 1.1);
            Polynomial origin = builder.real("angle", -0.5, 0.5);
            Polynomial cost = Polynomial.ZERO;
            double best = 0;
            for (int k = 0; k < 4; k++) {
                double g = random.nextDouble(0.5, 2);
                double b = random.nextDouble(-1, 1);
                Polynomial both = builder.real("v" + k, 0.9, 1.1).times(hub);
                Polynomial angle = builder.real("angle" + k, -2, 2).minus(origin);
                Polynomial power = builder.real("p" + k, -9, 9);
                Expression cosine = (random.nextBoolean() ? angle : angle.negate()).apply(Elementary.COS);
                Expression sine = random.nextBoolean()
                        ? angle.apply(Elementary.SIN)
                        : angle.negate().apply(Elementary.SIN).negate();
                Expression flow =
                        cosine.times(both).times(g).plus(sine.times(both).times(b));
                builder.equal("flow" + k, flow.plus(power), 0);
                cost = cost.plus(power);
                best -= 1.21 * Math.hypot(g, b);
            }
            expect(best, builder.minimize(cost).build(), seed);
        }
    }

    /** With x² + y² ≤ v·z and v ≤ 2, the least of z − a·x − b·y is −(a² + b²)/2. */
    @Test
    void hundredsOfCones() throws IOException {
        Random random = new Random(1);
        ProblemBuilder builder = Problem.builder("cones");
        Polynomial.Sum cost = new Polynomial.Sum();
        Polynomial before = Polynomial.ZERO;
        double best = 0;
        for (int k = 0; k < 210; k++) {
            double a = random.nextDouble(-1, 1);
            double b = k % 3 == 0 ? 0 : random.nextDouble(-1, 1);
            Polynomial x = builder.real("x" + k, -2, 2);
            Polynomial y = b == 0 ? Polynomial.ZERO : builder.real("y" + k, -2, 2);
            Polynomial z = builder.real("z" + k, 0, 4);
            Polynomial room = k % 2 == 0 ? z.times(2) : z.times(builder.real("v" + k, 1, 2));
            builder.atMost("cone" + k, x.pow(2).plus(y.pow(2)).minus(room), 0);
            builder.atMost("link" + k, x.minus(before), 3);
            cost.add(z.minus(x.times(a)).minus(y.times(b)));
            before = x;
            best -= (a * a + b * b) / 2;
        }
        expect(best, builder.minimize(cost.build()).build(), 1);
    }

    /** A heat q of at least 1 over Chen's mean of two differences in temperature, which have prices. */
    @Test
    void theAreaOfAnExchanger() throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            double hot = random.nextDouble(0.05, 0.5);
            double cold = random.nextDouble(0.05, 0.5);
            ProblemBuilder builder = Problem.builder("exchanger");
            Polynomial s = builder.real("s", 0.5, 6);
            Polynomial t = builder.real("t", 0.5, 6);
            Polynomial heat = builder.real("q", 0, 3);
            Expression mean = s.times(t).times(s.plus(t)).times(0.5).power(0.33);
            builder.atLeast("duty", heat.times(s.plus(Polynomial.ONE)).minus(s), 1);
            builder.minimize(heat.over(mean).plus(s.times(hot).plus(t.times(cold))));
            expect(
                    least((u, v) -> Math.pow(u * v * (u + v) / 2, -0.33) + hot * u + cold * v, 0.5, 6),
                    builder.build(),
                    seed);
        }
    }

    private static double least(DoubleBinaryOperator cost, double from, double to) {
        double step = (to - from) / 1000;
        return IntStream.range(0, 1001 * 1001)
                .mapToDouble(k -> cost.applyAsDouble(from + step * (k % 1001), from + step * Math.floorDiv(k, 1001)))
                .min()
                .orElseThrow();
    }

    /** On one thread and on two, and in the LP that a real solver reads. */
    private void expect(double optimum, Problem problem, int seed) throws IOException {
        String which = "seed " + seed;
        double size = Math.max(1, Math.abs(optimum));
        List<Answer> answers = new ArrayList<>();
        for (int threads = 1; threads <= 2; threads++) {
            Answer answer =
                    Treelift.solve(problem, Settings.defaults().withGap(GAP).withThreads(threads));
            assertEquals(Status.OPTIMAL, answer.status(), which);
            assertEquals(optimum, answer.objective(), 2 * GAP * size, which);
            assertTrue(answer.bound() <= optimum + 1e-9 * size, which + ": " + answer.bound() + " > " + optimum);
            answers.add(answer);
        }
        assertEquals(answers.get(0).values(), answers.get(1).values(), which);
        assertEquals(answers.get(0).bound(), answers.get(1).bound(), which);
        if (seed < 2) {
            Generation files = Treelift.generate(problem, Settings.defaults().withGap(0.05), Output.to(folder, "m"));
            double value = OrTools.byHighs(files.lp());
            assertTrue(files.lpBound() <= value + 1e-6 * size && value <= optimum + 1e-6 * size, which + ": " + value);
        }
    }
}
