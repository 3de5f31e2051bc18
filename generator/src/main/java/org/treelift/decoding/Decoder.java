package org.treelift.decoding;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.format.solution.SolutionReader;
import org.treelift.format.solution.Verdict;
import org.treelift.formulation.BitLayout;
import org.treelift.problem.Rational;
import org.treelift.solution.Answer;
import org.treelift.solution.Verification;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;

/** Turns a solver's solution of either program into an answer in the model's terms. */
public final class Decoder {
    /** The relative gap at which MIP solvers stop by default. */
    private static final double SOLVER_GAP = 1e-4;

    private Decoder() {}

    public static Answer decode(Codebook codebook, Path solution, boolean polish) {
        ColumnValues values = new ColumnValues(codebook, Origin.ofFile(solution.toString()));
        Verdict verdict = SolutionReader.read(solution, values);
        values.requireComplete();
        Lift lift = codebook.lift();
        double[] point;
        double cost;
        if (values.areBits()) {
            Rational[] exact = fromBits(Objects.requireNonNull(codebook.layouts()), values);
            point = Arrays.stream(exact).mapToDouble(Rational::doubleValue).toArray();
            cost = codebook.problem()
                    .objective()
                    .minimand()
                    .evaluate(j -> exact[j])
                    .doubleValue();
        } else {
            int[] tuples = lift == null ? null : TreeWalk.heaviest(lift, values.weights());
            if (lift == null || tuples == null) {
                throw values.inconsistent("no tuples of positive weight agree with each other");
            }
            point = lift.centre(tuples);
            cost = cost(lift, tuples);
        }
        Answer answer =
                Answer.of(codebook.problem(), codebook.method(), codebook.guarantee(), codebook.bound(), point, polish);
        // Only without tables is the solver's word taken, and then for neither a bound nor an exact optimum.
        boolean solved = lift == null ? verdict != Verdict.STOPPED : isOptimal(lift, cost);
        if (!solved && answer.status() == Status.APPROXIMATE) {
            // The ε guarantee speaks of the program's optimum, which this point is not.
            return answer.withStatus(Status.LIMIT);
        }
        Verification verification = answer.verification();
        boolean feasible = verification != null && verification.isFeasible();
        return solved && lift == null && feasible ? answer.withStatus(Status.APPROXIMATE) : answer;
    }

    private static Rational[] fromBits(List<BitLayout> layouts, ColumnValues values) {
        Rational[] point = new Rational[layouts.size()];
        Arrays.setAll(
                point, j -> layouts.get(j).value(values.steps(j, layouts.get(j).top())));
        return point;
    }

    private static boolean isOptimal(Lift lift, double cost) {
        double optimum = new MinSum(lift).value();
        return cost <= optimum + SOLVER_GAP * Math.max(1, Math.abs(optimum));
    }

    private static double cost(Lift lift, int[] tuples) {
        double cost = lift.constant();
        for (int bag = 0; bag < tuples.length; bag++) {
            cost += lift.table(bag).costs()[tuples[bag]];
        }
        for (int variable = 0; variable < lift.modelVariables(); variable++) {
            int bag = lift.home(variable);
            int cell = bag < 0
                    ? 0
                    : lift.table(bag).cell(tuples[bag], lift.table(bag).position(variable));
            double price = lift.linearCost(variable);
            if (price != 0) {
                cost += price
                        * (price > 0
                                ? lift.cells(variable).lower(cell)
                                : lift.cells(variable).upper(cell));
            }
        }
        return cost;
    }
}
