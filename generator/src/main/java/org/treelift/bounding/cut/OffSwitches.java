package org.treelift.bounding.cut;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.proof.Form;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;
import org.treelift.proof.Terms;

/** For a variable that is never negative, some binary ones that hold it at zero while they all are. */
record OffSwitches(Map<Integer, Switch> binaries) {
    /** The row {@code body ≤ 0}, which holds the variable x at zero while the binary variables {@code on} all are. */
    record Switch(int x, int[] on, Polynomial body) {
        /** At least the most that one of them allows x. */
        double reach() {
            Rational most = body.terms().stream()
                    .map(term -> term.coefficient().negate())
                    .reduce(Rational::max)
                    .orElseThrow();
            return Rounding.multiplyUp(most.doubleValue(), 1 / own());
        }

        private double own() {
            return body.terms().stream()
                    .map(Polynomial.Term::coefficient)
                    .reduce(Rational::max)
                    .orElseThrow()
                    .doubleValue();
        }

        /** The case of a {@link Log#round} that all are off, in which a multiple of −x is not negative. It is added to more terms. */
        Log.Half whileOff(Log log, double weight, Terms more) {
            Reason.of(new Row("", null, body, Rational.ZERO, Origin.NONE)).cite(log, more, -weight / own());
            return new Log.Half(Rounding.multiplyUp(weight, reach()), more);
        }

        Form count(Log log) {
            Form count = log.plain();
            Arrays.stream(on).forEach(z -> count.plus(1, z));
            return count;
        }
    }

    static final OffSwitches NONE = new OffSwitches(Map.of());

    /** From the rows a·x − Σ b·z ≤ 0. */
    static OffSwitches of(Problem problem) {
        Map<Integer, Switch> found = new HashMap<>();
        for (Row row : problem.rows()) {
            Rational upper = row.upper();
            Rational lower = row.lower();
            if (row.body().degree() == 1 && upper != null && upper.signum() <= 0) {
                find(problem, row.body(), found);
            }
            if (row.body().degree() == 1 && lower != null && lower.signum() >= 0) {
                find(problem, row.body().negate(), found);
            }
        }
        return new OffSwitches(found);
    }

    private static void find(Problem problem, Polynomial body, Map<Integer, Switch> found) {
        int[] held = withSign(body, 1);
        int[] switches = withSign(body, -1);
        if (held.length == 1
                && switches.length > 0
                && problem.variable(held[0]).min().signum() >= 0
                && Arrays.stream(switches).allMatch(z -> problem.variable(z).isBinary())) {
            found.merge(
                    held[0],
                    new Switch(held[0], switches, body),
                    (known, other) -> known.on.length < other.on.length ? known : other);
        }
    }

    private static int[] withSign(Polynomial body, int sign) {
        return body.terms().stream()
                .filter(term -> term.coefficient().signum() == sign)
                .mapToInt(term -> term.monomial().variable(0))
                .toArray();
    }

    /** None if there are no such variables. */
    int[] of(int variable) {
        return binaries.containsKey(variable) ? switchOf(variable).on : new int[0];
    }

    /** Of a variable that has some. */
    Switch switchOf(int variable) {
        return Objects.requireNonNull(binaries.get(variable));
    }
}
