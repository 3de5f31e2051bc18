package org.treelift.bounding.relaxation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import com.google.ortools.modelbuilder.Variable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.treelift.Settings;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.testing.Certified;

/** Cut-set inequalities, against SCIP on random networks. */
class FixedChargeTest {

    private static final int NODES = 9;
    private static final int ARCS = 26;
    private static final double ANY = Double.POSITIVE_INFINITY;

    /** A ring keeps it feasible. Some arcs are always open, some balances are negated, and a supply may lack its balance. */
    private static final class Network {
        final Problem problem;
        final double optimum;

        Network(int seed) {
            Random random = new Random(seed);
            ProblemBuilder builder = Problem.builder("network");
            ModelBuilder model = new ModelBuilder();
            Polynomial[] ours =
                    Stream.generate(() -> Polynomial.ZERO).limit(NODES + 1).toArray(Polynomial[]::new);
            LinearExprBuilder[] theirs =
                    Stream.generate(LinearExpr::newBuilder).limit(NODES + 1).toArray(LinearExprBuilder[]::new);
            for (int a = 0; a < ARCS; a++) {
                int from = a < NODES ? a : random.nextInt(NODES);
                int to = (from + 1 + (a < NODES ? 0 : random.nextInt(NODES - 1))) % NODES;
                Polynomial flow = builder.real("flow" + a, 0, 100);
                Variable theirFlow = model.newNumVar(0, 100, "flow" + a);
                int[] places = {from, to, NODES};
                double[] weights = {-1, 1, random.nextInt(3)};
                for (int k = 0; k < places.length; k++) {
                    ours[places[k]] = ours[places[k]].plus(flow.times(weights[k]));
                    theirs[places[k]].addTerm(theirFlow, weights[k]);
                }
                if (a % 9 != 8) {
                    Polynomial open = builder.binary("open" + a);
                    Variable theirOpen = model.newBoolVar("open" + a);
                    builder.atMost("closed" + a, flow.minus(open.times(100)), 0);
                    model.addLessOrEqual(theirFlow, LinearExpr.term(theirOpen, 100));
                    int charge = 20 + random.nextInt(60);
                    ours[NODES] = ours[NODES].plus(open.times(charge));
                    theirs[NODES].addTerm(theirOpen, charge);
                }
            }
            double[] demands =
                    random.ints(NODES, -8, 13).mapToDouble(d -> d / 2.0).toArray();
            demands[0] -= Arrays.stream(demands).sum();
            for (int node = seed % 2; node < NODES; node++) {
                int sign = random.nextBoolean() ? 1 : -1;
                builder.equal("balance" + node, ours[node].times(sign), sign * demands[node]);
                model.addEquality(theirs[node], demands[node]);
            }
            problem = builder.minimize(ours[NODES]).build();
            model.minimize(theirs[NODES]);
            ModelSolver scip = new ModelSolver("scip");
            assertEquals(SolveStatus.OPTIMAL, scip.solve(model));
            optimum = scip.getObjectiveValue();
        }
    }

    @Test
    void cutSetsAloneCloseMostOfTheGapAndNeverPassTheOptimum() {
        Loader.loadNativeLibraries();
        double plainGap = 0;
        double gap = 0;
        for (int seed = 0; seed < 40; seed++) {
            Network network = new Network(seed);
            Box box = Box.of(network.problem.variables());
            Relaxation relaxation = new Relaxation(network.problem);
            plainGap += network.optimum - relaxation.solvePlain(box, new double[box.size()], () -> false);
            double bound = relaxation.solve(box, new double[box.size()], ANY, () -> false);
            assertTrue(bound <= network.optimum + 1e-6, "seed " + seed + ": " + bound + " passes " + network.optimum);
            gap += network.optimum - bound;
            assertEquals(
                    network.optimum,
                    Certified.solve(network.problem, Settings.defaults().withGap(1e-7))
                            .bound(),
                    1e-3,
                    "seed " + seed);
        }
        assertTrue(gap < 0.2 * plainGap, gap + " is left of " + plainGap);
    }
}
