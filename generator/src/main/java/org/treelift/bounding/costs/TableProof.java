package org.treelift.bounding.costs;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Constraint;
import org.treelift.problem.Incidence;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;

/** The step of a certificate in which the checker fills the tables of costs for itself. */
final class TableProof {
    /** The checker's own series and sums may fall short of ours by this share of the terms. */
    private static final double ROOM = 1e-12;

    private final Problem problem;
    private final Ledger.View view;

    /** For each real that can move, the equation that gives it from the integers and the reals before it. */
    private final Map<Integer, Constraint> sources = new LinkedHashMap<>();

    private TableProof(Problem problem, Ledger.View view) {
        this.problem = problem;
        this.view = view;
    }

    /** Empty if some real does not follow by substitution, or if the certificate lacks an oracle. */
    static Optional<TableProof> of(Problem problem, Ledger.View view) {
        TableProof proof = new TableProof(problem, view);
        List<Constraint> constraints = problem.constraints();
        int[][] readers = Incidence.transpose(
                constraints.stream().map(Constraint::scope).toArray(int[][]::new),
                problem.variables().size());
        Deque<Constraint> waiting = new ArrayDeque<>(constraints);
        for (Constraint constraint = waiting.poll(); constraint != null; constraint = waiting.poll()) {
            int[] open = Arrays.stream(constraint.scope()).filter(proof::isOpen).toArray();
            if (open.length == 1 && gives(constraint, open[0])) {
                proof.sources.put(open[0], constraint);
                Arrays.stream(readers[open[0]]).mapToObj(constraints::get).forEach(waiting::add);
            }
        }
        boolean whole = IntStream.range(0, readers.length).noneMatch(proof::isOpen)
                && problem.oracles().stream().allMatch(oracle -> view.log().premise(oracle) >= 0);
        return whole ? Optional.of(proof) : Optional.empty();
    }

    private boolean isOpen(int j) {
        return !problem.variable(j).integer() && !problem.variable(j).isFixed() && !sources.containsKey(j);
    }

    private static boolean gives(Constraint constraint, int x) {
        return constraint.matchFlat(
                row -> row.isThin()
                        && row.body().terms().stream()
                                .map(Polynomial.Term::monomial)
                                .allMatch(monomial ->
                                        monomial.equals(Monomial.of(x)) || monomial.degree(j -> j == x) == 0),
                oracle -> false,
                application -> application.result() == x);
    }

    /** Returns what it shows of a cost that our tables have found in this order. */
    double write(int number, int[] order, double cost) {
        Log log = view.visit(number);
        log.table(
                Arrays.stream(order).filter(j -> problem.variable(j).integer()).toArray(), sources);
        log.flush();
        Polynomial objective = problem.objective().body();
        double size = new FloatPolynomial(objective).magnitude(Box.of(problem.variables()));
        double room = Rounding.error(2.0 * objective.terms().size() + objective.degree() + 8, size)
                + (sources.isEmpty() ? 0 : ROOM * size);
        return cost == Double.POSITIVE_INFINITY ? cost : Rounding.addDown(cost, -room);
    }
}
