package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treelift.bounding.relaxation.LeanForm;
import org.treelift.bounding.relaxation.Relaxation;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.semidefinite.SemidefiniteForm;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;

/** Small networks with discrete choices, against the enumeration of those choices. */
class DiscreteNetworksTest {

    private static final Settings GAP = Settings.defaults().withGap(1e-6);
    private static final double[] RESISTANCES = {40, 9, 3, 1};
    private static final int PIPES = 4;

    private static void assertCloses(double optimum, Problem problem, int seed) {
        Answer answer = Certified.solve(problem, GAP);
        assertEquals(Status.OPTIMAL, answer.status(), "seed " + seed);
        assertEquals(optimum, answer.objective(), 1e-5 * Math.abs(optimum), "seed " + seed);
        assertTrue(answer.bound() <= optimum + 1e-8 * Math.abs(optimum), "seed " + seed);
    }

    /** One loop from a reservoir at head 10, where pipe p leads from node p to the next, and loses r·q·|q|. */
    @Test
    void theSizesOfALoopAreThoseThatEnumerationFinds() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            double[] demands =
                    random.ints(PIPES, 3, 12).mapToDouble(d -> d / 10.0).toArray();
            double[] lengths = random.ints(PIPES, 1, 5).asDoubleStream().toArray();
            double best = IntStream.range(0, 1 << (2 * PIPES))
                    .mapToDouble(sizes -> costIfFeasible(sizes, demands, lengths))
                    .min()
                    .orElseThrow();
            assertCloses(best, loop(demands, lengths), seed);
        }
    }

    private static Problem loop(double[] demands, double[] lengths) {
        ProblemBuilder builder = Problem.builder("loop");
        List<Polynomial> heads = IntStream.range(0, PIPES)
                .mapToObj(n -> builder.real("h" + n, n == 0 ? 10 : -10, 10))
                .toList();
        List<Polynomial> flows = IntStream.range(0, PIPES)
                .mapToObj(p -> builder.real("q" + p, -4, 4))
                .toList();
        Polynomial cost = Polynomial.ZERO;
        for (int p = 0; p < PIPES; p++) {
            Polynomial chosen = Polynomial.ZERO;
            Polynomial resistance = Polynomial.ZERO;
            for (int s = 0; s < RESISTANCES.length; s++) {
                Polynomial pick = builder.binary("pick" + p + "_" + s);
                chosen = chosen.plus(pick);
                resistance = resistance.plus(pick.times(lengths[p] * RESISTANCES[s]));
                cost = cost.plus(pick.times(lengths[p] * (1 + s * s)));
            }
            Expression law = new Expression.Call(Elementary.signedPower(Rational.of(2)), flows.get(p), Origin.NONE);
            builder.equal("one" + p, chosen, 1)
                    .equal("loss" + p, law.times(resistance).minus(heads.get(p).minus(heads.get((p + 1) % PIPES))), 0);
            if (p > 0) {
                builder.equal("balance" + p, flows.get(p - 1).minus(flows.get(p)), demands[p]);
            }
        }
        return builder.minimize(cost).build();
    }

    /** Bisection finds the flow at which the losses around the loop add up to zero. */
    private static double costIfFeasible(int sizes, double[] demands, double[] lengths) {
        double low = -4;
        double high = 4;
        double lowest = 0;
        for (int step = 0; step < 60; step++) {
            double flow = (low + high) / 2;
            double head = 10;
            lowest = head;
            for (int p = 0; p < PIPES; p++) {
                flow -= p > 0 ? demands[p] : 0;
                head -= lengths[p] * RESISTANCES[(sizes >> (2 * p)) & 3] * flow * Math.abs(flow);
                lowest = Math.min(lowest, head);
            }
            if (head > 10) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
        return lowest < -10
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, PIPES)
                        .mapToDouble(p -> lengths[p] * (1 + Math.pow((sizes >> (2 * p)) & 3, 2)))
                        .sum();
    }

    /** Parallel lines with a charge each. A closed one takes the source's voltage 1.1, and they share the load by their conductances. */
    @Test
    void theLinesToCloseAreThoseThatEnumerationFinds() {
        int lines = 7;
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            double[] resistances = random.ints(lines, 1, 9).asDoubleStream().toArray();
            double[] charges = random.ints(lines, 1, 20)
                    .mapToDouble(charge -> charge / 10.0)
                    .toArray();
            ProblemBuilder builder = Problem.builder("lines");
            Polynomial source = builder.real("source", 0.9, 1.1);
            Polynomial load = Polynomial.ZERO;
            Polynomial cost = Polynomial.ZERO;
            for (int e = 0; e < lines; e++) {
                Polynomial closed = builder.binary("closed" + e);
                Polynomial voltage = builder.real("w" + e, 0.8, 1.3);
                Polynomial power = builder.real("p" + e, -3, 3);
                Polynomial current = builder.real("l" + e, 0, 20);
                builder.equal("cone" + e, current.times(voltage).minus(power.pow(2)), 0)
                        .equal("on" + e, closed.times(voltage.minus(source)), 0)
                        .equal("off" + e, current.minus(closed.times(current)), 0);
                load = load.plus(power);
                cost = cost.plus(current.times(resistances[e])).plus(closed.times(charges[e]));
            }
            Problem problem = builder.equal("load", load, 2).minimize(cost).build();
            assertTrue(LeanForm.of(problem).isPresent());
            double best = Double.POSITIVE_INFINITY;
            for (int set = 1; set < 1 << lines; set++) {
                int[] closed = BitSet.valueOf(new long[] {set}).stream().toArray();
                best = Math.min(
                        best,
                        4
                                        / 1.1
                                        / Arrays.stream(closed)
                                                .mapToDouble(e -> 1 / resistances[e])
                                                .sum()
                                + Arrays.stream(closed)
                                        .mapToDouble(e -> charges[e])
                                        .sum());
            }
            assertCloses(best, problem, seed);
        }
    }

    /** Each edge of a ring may be switched on to earn a prize, and then pays the squared distance of its ends. */
    @Test
    void theMatricesOfSwitchedSquaresProveWhatEnvelopesCannot() {
        ProblemBuilder builder = Problem.builder("switched");
        List<Polynomial> x = IntStream.range(0, 5)
                .mapToObj(j -> builder.real("x" + j, -1, 1))
                .toList();
        Polynomial cost = Polynomial.ZERO;
        for (int j = 0; j < x.size(); j++) {
            cost = cost.plus(builder.binary("on" + j)
                    .times(x.get(j).minus(x.get((j + 1) % x.size())).pow(2).plus(-1)));
        }
        Problem problem = builder.minimize(cost).build();
        SemidefiniteForm form = SemidefiniteForm.ofMoments(problem).orElseThrow();
        Box box = Box.of(problem.variables());
        double[] none = new double[box.size()];
        double bound =
                new Relaxation(form.problem(), form.matrices()).solve(box, none, Double.POSITIVE_INFINITY, () -> false);
        assertTrue(bound <= -5 && bound > -5.001, "the bound is " + bound);
        assertTrue(new Relaxation(problem).solve(box, none, Double.POSITIVE_INFINITY, () -> false) < -5.5);
    }
}
