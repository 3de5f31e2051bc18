package org.treelift.lift.decoding;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.treelift.budget.Budget;
import org.treelift.diagnostic.Origin;
import org.treelift.duality.Duals;
import org.treelift.duality.Mover;
import org.treelift.format.solution.SolutionReader;
import org.treelift.format.solution.Termination;
import org.treelift.lift.formulation.BitLayout;
import org.treelift.local.Polish;
import org.treelift.numeric.interval.Box;
import org.treelift.presolve.Presolve;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.solution.Answer;
import org.treelift.solution.Assertions;
import org.treelift.solution.Verdict;
import org.treelift.solution.Verification;
import org.treelift.tables.ExactOptimum;
import org.treelift.tables.Guarantee;
import org.treelift.tables.Lift;
import org.treelift.tables.MinSum;

/** Turns a solver's solution of either program into an answer in the model's terms. */
public final class Decoder {
    /** The relative gap at which MIP solvers stop by default. */
    private static final double SOLVER_GAP = 1e-4;

    private Decoder() {}

    /** As {@link #decode}, with the duals of the model that the map holds. */
    public static Answer decodeWithDuals(Codebook codebook, Path solution, boolean polish, BooleanSupplier stop) {
        Verdict verdict = new Verdict(codebook.problem(), codebook.method(), codebook.guarantee(), codebook.bound());
        Problem model = codebook.problem().model();
        return Assertions.judge(
                model,
                Duals.add(
                        decode(codebook, solution, polish, stop),
                        model,
                        polish ? new Mover(verdict, null, stop) : null,
                        stop));
    }

    public static Answer decode(Codebook codebook, Path solution, boolean polish, BooleanSupplier stop) {
        ColumnValues values = new ColumnValues(codebook, Origin.ofFile(solution.toString()));
        Termination termination = SolutionReader.read(solution, values);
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
            point = codebook.method() == Method.PIECES
                    ? inPieces(codebook, lift, tuples, values.named())
                    : lift.centre(tuples);
            cost = cost(lift, tuples);
        }
        Verdict verdict = new Verdict(codebook.problem(), codebook.method(), codebook.guarantee(), codebook.bound());
        if (lift != null && codebook.guarantee() instanceof Guarantee.Exact) {
            return exactly(verdict, lift, point, polish);
        }
        // The tables of pieces know their LP's optimum only from below.
        boolean solved = (lift == null || codebook.method() == Method.PIECES)
                ? termination != Termination.STOPPED
                : isOptimal(lift, cost);
        return Polish.answer(verdict, point, solved, polish, stop);
    }

    /** The solver's own point, moved into the chosen boxes. Their centre has the ε guarantee, so it wins if it violates less. */
    private static double[] inPieces(Codebook codebook, Lift lift, int[] tuples, double[] named) {
        Problem problem = codebook.problem();
        Box box = lift.box(tuples);
        double[] point = new double[named.length];
        Arrays.setAll(point, j -> box.clamp(j, problem.variable(j).integer() ? Math.rint(named[j]) : named[j]));
        double[] centre = lift.centre(tuples);
        boolean nearer = codebook.guarantee() instanceof Guarantee.Refined
                || Verification.of(problem, point).scaledViolation()
                        <= Verification.of(problem, centre).scaledViolation();
        return nearer ? point : centre;
    }

    /** A solver cannot tell costs apart in their last digits, so polishing settles such a tie. */
    private static Answer exactly(Verdict stored, Lift lift, double[] point, boolean polish) {
        Polynomial cost = Presolve.of(stored.problem()).objective().minimand();
        ExactOptimum optimum = ExactOptimum.of(cost, lift, Budget.ofThreads(1));
        Verdict verdict = new Verdict(stored.problem(), stored.method(), stored.guarantee(), optimum.bound());
        Rational excess = ExactOptimum.valueAt(cost, point).subtract(optimum.value());
        boolean tie = excess.doubleValue() <= Verdict.LEAST_GAP * Math.max(1, Math.abs(optimum.bound()));
        return excess.signum() > 0 && tie && polish
                ? verdict.on(optimum.point(), true)
                : verdict.on(point, excess.signum() <= 0);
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
