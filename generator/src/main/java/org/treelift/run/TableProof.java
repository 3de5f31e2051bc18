package org.treelift.run;

import java.util.ArrayList;
import java.util.Arrays;
import org.treelift.numeric.interval.Box;
import org.treelift.proof.Certificate;
import org.treelift.problem.Constraint;
import java.util.function.Consumer;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.decomposition.Graph;
import java.util.HashMap;
import org.treelift.proof.Header;
import java.util.stream.IntStream;
import java.util.List;
import org.treelift.proof.Log;
import java.util.Map;
import java.util.Optional;
import org.treelift.decomposition.OrderSearch;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.numeric.interval.Rounding;
import org.treelift.budget.Rule;
import java.util.stream.Stream;


/** Proves the optimum of a problem on integers by one step, in which the checker fills tables of its own. */
final class TableProof {
    /** The checker's tables are dense, and it computes about this many costs in a few seconds. */
    private static final double MAX_COSTS = 5e7;

    private TableProof() {}

    /** The variables that can move, in an order whose tables are small enough. Empty if none is found. */
    static Optional<int[]> order(Problem problem) {
        if (!problem.isDiscrete() || !Header.isWhole(problem) || !Rule.EXACT_TABLES.isOn()) {
            return Optional.empty();
        }
        Box box = Box.of(problem.variables());
        List<int[]> scopes = Stream.concat(
                        problem.constraints().stream().map(Constraint::scope),
                        problem.objective().body().terms().stream().map(term -> term.monomial().variables()))
                .map(scope -> Arrays.stream(scope).filter(j -> box.width(j) > 0).toArray())
                .toList();
        double[] logs = IntStream.range(0, box.size()).mapToDouble(j -> StrictMath.log1p(box.width(j))).toArray();
        if (scopes.stream().anyMatch(scope -> Arrays.stream(scope).mapToDouble(j -> logs[j]).sum() > StrictMath.log(MAX_COSTS))) {
            return Optional.empty();
        }
        int[] order = Arrays.stream(OrderSearch.smallTables(Graph.ofCliques(box.size(), scopes), logs, OrderSearch.Effort.QUICK))
                .filter(j -> box.width(j) > 0)
                .toArray();
        return Optional.of(order).filter(found -> fits(found, scopes, box));
    }

    /** Follows the checker's elimination, in which each part waits for the first of its variables to go. */
    private static boolean fits(int[] order, List<int[]> scopes, Box box) {
        int[] places = new int[box.size()];
        IntStream.range(0, order.length).forEach(k -> places[order[k]] = k);
        Map<Integer, List<int[]>> buckets = new HashMap<>();
        Consumer<int[]> add = scope -> Arrays.stream(scope).map(j -> places[j]).min()
                .ifPresent(first -> buckets.computeIfAbsent(first, key -> new ArrayList<>()).add(scope));
        scopes.forEach(add);
        double costs = 0;
        for (int k = 0; k < order.length && costs <= MAX_COSTS; k++) {
            int gone = order[k];
            List<int[]> parts = buckets.getOrDefault(k, List.of());
            int[] rest = parts.stream().flatMapToInt(Arrays::stream).filter(j -> j != gone).distinct().toArray();
            double points = Arrays.stream(rest).mapToDouble(j -> box.width(j) + 1).reduce(box.width(gone) + 1, (a, b) -> a * b);
            costs += points * (1 + parts.stream().mapToDouble(part -> 1 + part.length / 4.0).sum());
            add.accept(rest);
        }
        return costs <= MAX_COSTS;
    }

    /** {@code optimum} is the least cost on the problem's box, or +∞. The checker's sums may fall short of it by their rounding. */
    static void write(Certificate certificate, Problem problem, int[] order, double optimum) {
        Polynomial cost = problem.objective().minimand();
        double size = new FloatPolynomial(cost).magnitude(Box.of(problem.variables()));
        Log log = certificate.root().visit(Certificate.ROOT);
        log.table(order);
        log.flush();
        certificate.root().ledger().reach(Rounding.addDown(optimum, -Rounding.error(2.0 * cost.terms().size() + cost.degree() + 8, size)));
    }
}
