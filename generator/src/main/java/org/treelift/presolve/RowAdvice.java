package org.treelift.presolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Constraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;

/** Warnings about rows that are legal but seldom meant. Each declaration gets at most one of each kind. */
final class RowAdvice {
    /** A solver's feasibility tolerance hides a term that is this much smaller than its neighbour. */
    private static final double MAX_SPREAD = 1e9;

    private final Problem problem;
    private final RowRanges ranges;
    private final List<Diagnostic> found = new ArrayList<>();

    private RowAdvice(Problem problem) {
        this.problem = problem;
        ranges = new RowRanges(problem.variables());
    }

    static List<Diagnostic> on(Problem problem) {
        Map<Object, List<Constraint>> declarations = new LinkedHashMap<>();
        for (Constraint constraint : problem.rows().isEmpty() ? List.<Constraint>of() : problem.constraints()) {
            Object place = constraint.origin().line() > 0 ? constraint.origin() : constraint.name();
            declarations.computeIfAbsent(place, unused -> new ArrayList<>()).add(constraint);
        }
        RowAdvice advice = new RowAdvice(problem);
        advice.warnOfSpread(
                "the objective", problem.objective().body(), problem.objective().origin());
        declarations.values().forEach(advice::review);
        return advice.found;
    }

    /** Data often makes a few instances of a constraint slack, so only a declaration that is idle throughout counts. */
    private void review(List<Constraint> instances) {
        List<Row> rows = new ArrayList<>();
        instances.forEach(instance -> instance.visit(rows::add, oracle -> {}, statement -> {}));
        if (rows.isEmpty()) {
            return;
        }
        List<Row> impossible = rows.stream().filter(ranges::neverHolds).toList();
        if (!impossible.isEmpty()) {
            warnImpossible(impossible);
        } else if (rows.size() == instances.size() && rows.stream().allMatch(ranges::alwaysHolds)) {
            found.add(Diagnostic.warning(
                    "always-true",
                    rows.get(0).origin(),
                    subject(rows) + (rows.size() == 1 ? " holds" : " hold") + " at every point within the bounds",
                    "check its direction and its numbers, or remove it"));
        }
        for (Row row : rows) {
            if (warnOfSpread(row.name(), row.body(), row.origin())) {
                break;
            }
        }
    }

    private void warnImpossible(List<Row> rows) {
        Row first = rows.get(0);
        String reason = first.body().isConstant()
                ? (rows.size() == 1 ? " is" : " are") + " false on the data alone"
                : " cannot hold within the bounds";
        found.add(Diagnostic.warning(
                "always-false",
                first.origin(),
                subject(rows) + reason + ", so the model is infeasible",
                "check its direction and its numbers, and the bounds of its variables"));
    }

    private static String subject(List<Row> rows) {
        return rows.get(0).name() + (rows.size() == 1 ? "" : " and " + (rows.size() - 1) + " more");
    }

    private boolean warnOfSpread(String name, Polynomial body, Origin origin) {
        Polynomial.Term least = null;
        Polynomial.Term most = null;
        for (Polynomial.Term term : body.withoutConstant().terms()) {
            least = least == null || size(term) < size(least) ? term : least;
            most = most == null || size(term) > size(most) ? term : most;
        }
        if (least == null || most == null || size(most) <= MAX_SPREAD * size(least)) {
            return false;
        }
        return found.add(
                Diagnostic.warning(
                        "badly-scaled",
                        origin,
                        "the coefficients of " + name + " differ by a factor above 1e9, from " + show(least) + " to "
                                + show(most),
                        "change the units of the variables; drop the small term only if it is negligible over their whole range"));
    }

    private static double size(Polynomial.Term term) {
        return Math.abs(term.coefficient().doubleValue());
    }

    private String show(Polynomial.Term term) {
        BigDecimal rough = new BigDecimal(term.coefficient().doubleValue(), new MathContext(3)).stripTrailingZeros();
        String number = size(term) >= 1e-3 && size(term) < 1e6 ? rough.toPlainString() : rough.toString();
        return number.replace("E+", "e").replace('E', 'e') + "*"
                + term.monomial().toString(j -> problem.variable(j).name());
    }
}
