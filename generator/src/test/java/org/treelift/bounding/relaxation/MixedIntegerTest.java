package org.treelift.bounding.relaxation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import com.google.ortools.modelbuilder.Variable;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.Certified;

/** Cuts, warm starts and the search over integers, against SCIP on random programs with switches and knapsacks. */
class MixedIntegerTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 120);
    private static final double ANY = Double.POSITIVE_INFINITY;

    /** Flows, then their switches, then general integers. A planted point keeps it feasible. */
    private static final class Program {
        private static final int ARCS = 7;
        private static final int SIZE = 2 * ARCS + 4;

        private final ProblemBuilder builder = Problem.builder("mixed");
        private final ModelBuilder model = new ModelBuilder();
        private final Polynomial[] ours = new Polynomial[SIZE];
        private final Variable[] theirs = new Variable[SIZE];
        private final double[] planted = new double[SIZE];
        final Problem problem;

        Program(int seed) {
            Random random = new Random(seed);
            for (int j = SIZE - 1; j >= 0; j--) {
                int lower = j < 2 * ARCS ? 0 : -random.nextInt(3);
                int upper = j < ARCS ? 20 : j < 2 * ARCS ? 1 : 2 + random.nextInt(6);
                planted[j] = j < ARCS ? planted[j + ARCS] * random.nextInt(20) / 4 : random.nextInt(2);
                theirs[j] = model.newVar(lower, upper, j >= ARCS, "x" + j);
                ours[j] = j < ARCS ? builder.real("x" + j, lower, upper) : builder.integer("x" + j, lower, upper);
            }
            for (int arc = 0; arc < ARCS; arc++) {
                double[] row = new double[SIZE];
                row[arc] = 1;
                row[arc + ARCS] = -5 - random.nextInt(1 << random.nextInt(12));
                add(row, -ANY, 0);
            }
            for (int r = 0; r < 8; r++) {
                double[] row = new double[SIZE];
                boolean balance = r < 3;
                random.ints(4, 0, balance ? ARCS : SIZE)
                        .forEach(j -> row[j] = balance ? 2 * random.nextInt(2) - 1 : (random.nextInt(61) - 30) / 4.0);
                double at = IntStream.range(0, SIZE)
                        .mapToDouble(j -> row[j] * planted[j])
                        .sum();
                add(
                        row,
                        balance ? at : r % 2 == 0 ? -ANY : at - random.nextInt(3),
                        balance ? at : r % 2 == 0 ? at + random.nextInt(3) : ANY);
            }
            // Every other objective is on the integers alone, and so moves in steps.
            double[] costs = IntStream.range(0, SIZE)
                    .mapToDouble(j -> j < ARCS ? seed % 2 * (random.nextInt(7) - 2) : 1.5 * (random.nextInt(12) - 2))
                    .toArray();
            model.minimize(LinearExpr.weightedSum(theirs, costs));
            problem = builder.minimize(sum(costs)).build();
        }

        private Polynomial sum(double[] row) {
            return IntStream.range(0, SIZE)
                    .mapToObj(j -> ours[j].times(row[j]))
                    .reduce(Polynomial.ZERO, Polynomial::plus);
        }

        private void add(double[] row, double lower, double upper) {
            builder.between("row" + model.numConstraints(), lower, sum(row), upper);
            model.addLinearConstraint(LinearExpr.weightedSum(theirs, row), lower, upper);
        }

        double optimum() {
            ModelSolver scip = new ModelSolver("scip");
            scip.setSolverSpecificParameters("numerics/feastol = 1e-9");
            assertEquals(SolveStatus.OPTIMAL, scip.solve(model));
            return scip.getObjectiveValue();
        }
    }

    @BeforeAll
    static void loadScip() {
        Loader.loadNativeLibraries();
    }

    @Test
    void cutsCloseMostOfTheGapAndTheSearchTheRest() {
        double before = 0;
        double after = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Program program = new Program(seed);
            double optimum = program.optimum();
            Relaxation relaxation = new Relaxation(program.problem);
            double plain =
                    relaxation.solve(Box.of(program.problem.variables()), new double[Program.SIZE], ANY, () -> false);
            double cut = Math.max(plain, relaxation.tighten(ANY, 30, () -> false));
            assertTrue(cut <= optimum + 1e-6, "seed " + seed + ": " + cut + " passes " + optimum);
            before += optimum - plain;
            after += optimum - cut;

            Answer answer = Certified.solve(
                    program.problem, Settings.defaults().withGap(1e-7).withThreads(1));
            assertEquals(optimum, answer.objective(), 1e-4, "seed " + seed);
            assertEquals(optimum, answer.bound(), 1e-4, "seed " + seed);
        }
        assertTrue(after < 0.2 * before, after + " is left of " + before);
    }

    @Test
    void cutsThatAreHandedToASmallerBoxHoldThere() {
        int stronger = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Program program = new Program(seed);
            Box box = Box.of(program.problem.variables());
            double[] none = new double[Program.SIZE];
            Relaxation relaxation = new Relaxation(program.problem);
            relaxation.solve(box, none, ANY, () -> false);
            relaxation.tighten(ANY, 30, () -> false);
            WarmStart start = relaxation.warmStart();
            new Random(seed).ints(4, 0, Program.SIZE).forEach(j -> {
                box.upper()[Program.SIZE - 1 - j] = Math.ceil(program.planted[j]);
                program.theirs[j].setUpperBound(Math.ceil(program.planted[j]));
            });
            double warm = relaxation.solve(box, none, ANY, start, () -> false);
            double cold = relaxation.solve(box, none, ANY, () -> false);
            assertTrue(cold - 1e-5 <= warm && warm <= program.optimum() + 1e-6, "seed " + seed);
            stronger += warm > cold + 1e-3 ? 1 : 0;
        }
        assertTrue(stronger > SEEDS / 4, stronger + " were stronger");
    }
}
