package org.treelift.checker;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Shows that each point of a PIP file extends to a point of a certificate's problem with the same objective, so that a bound for
 * that problem is one for the file. The problem may be marginally looser. Doubles decide only what is marginal.
 */
final class PipComparison {
    private static final double MARGIN = 1e-9;

    private final Problem problem;
    private final Monomial.Pool pool;
    private final PipReader file;

    /** The auxiliary variables so far, in those of the file. */
    private final Map<Integer, Exact> definitions = new HashMap<>();

    private PipComparison(Problem problem, String text) {
        this.problem = problem;
        pool = problem.cost().pool;
        Map<String, Integer> names = new HashMap<>();
        IntStream.range(0, problem.variables().size()).forEach(j -> names.putIfAbsent(name(j), j));
        file = new PipReader(text, names, pool);
    }

    static void require(Problem certified, String pipText) {
        new PipComparison(certified, pipText).compare();
    }

    private static void check(boolean holds, String cause) {
        Refusal.unless(holds, "the certificate's problem is not the PIP file's: " + cause);
    }

    private String name(int j) {
        return problem.variables().get(j).name();
    }

    private void compare() {
        check(problem.maximizes() == file.maximizes, "the objective has the other sense");
        IntStream.range(0, problem.variables().size()).forEach(this::variable);
        Iterator<PipReader.Inequality> given = file.inequalities.iterator();
        for (int k = 0; k < problem.constraints().size(); k++) {
            String place = "row " + problem.names().get(k);
            check(problem.constraints().get(k) instanceof Constraint.Row, place + " is a function or a table");
            Constraint.Row row = (Constraint.Row) problem.constraints().get(k);
            for (int sign : defines(row, place) ? List.<Integer>of() : List.of(1, -1)) {
                if (row.side(sign).isFinite()) {
                    check(given.hasNext(), place + " is not in the file");
                    PipReader.Inequality next = given.next();
                    inequality(expanded(row.slack(sign), place), next.slack(), place + " (" + next.place() + ")");
                }
            }
        }
        given.forEachRemaining(left -> check(false, "the row on " + left.place() + " is missing"));
        Exact excess = expanded(problem.cost().exactly(), "the objective");
        excess.add(Fraction.of(file.maximizes ? 1 : -1), file.objective);
        check(excess.terms.isEmpty(), "the objective differs");
    }

    private void variable(int j) {
        Problem.Variable own = problem.variables().get(j);
        PipReader.Declared declared = file.variables.get(j);
        if (declared == null) {
            boolean bounded = own.lower().isFinite() || own.upper().isFinite();
            check(!own.integer() && !bounded, own.name() + " is not in the file");
            return;
        }
        check(own.integer() == (file.general.get(j) || file.binary.get(j)), own.name() + " is an integer in only one");
        for (int sign : List.of(1, -1)) {
            Value mine = sign > 0 ? own.lower() : own.upper();
            Value given = declared.bounds().getOrDefault(sign, sign > 0 ? Value.ZERO : Value.NO_UPPER);
            Value unit = sign > 0 ? Value.ZERO : Value.ONE;
            boolean beyond = !given.isFinite() || sign * given.exactly().compareTo(unit.exactly()) < 0;
            given = file.binary.get(j) && beyond ? unit : given;
            String place = "the " + (sign > 0 ? "lower" : "upper") + " bound of " + own.name();
            check(mine.isFinite() == given.isFinite(), place + " is infinite in only one");
            if (given.isFinite()) {
                // An upper bound is mirrored to a lower one.
                Fraction end = mine.exactly().times(Fraction.of(sign));
                Fraction least = given.exactly().times(Fraction.of(sign));
                check(end.compareTo(own.integer() ? least.ceiling() : least) <= 0, place + " is tighter");
                Fraction gap = least.minus(own.integer() ? end.ceiling() : end);
                check(gap.signum() <= 0 || size(gap) <= MARGIN * Math.max(1, size(least)), place + " is looser");
            }
        }
    }

    /** A row with a new variable must be an equation that gives it a value at every point, and so restricts nothing. */
    private boolean defines(Constraint.Row row, String place) {
        for (int j : row.body().places().keySet()) {
            if (!file.variables.containsKey(j) && !definitions.containsKey(j)) {
                check(row.isEquation(), place + " has " + name(j) + ", which is not in the file");
                Exact rest = row.slack(1);
                Fraction factor = rest.terms.getOrDefault(pool.power(j, 1), Fraction.ZERO);
                check(factor.signum() != 0, place + " does not define " + name(j));
                rest.add(factor.negate(), pool.power(j, 1));
                definitions.put(j, new Exact().add(Fraction.of(-1).over(factor), expanded(rest, place)));
                return true;
            }
        }
        return false;
    }

    /** In the file's variables alone. */
    private Exact expanded(Exact polynomial, String place) {
        Exact sum = new Exact();
        polynomial.terms.forEach((monomial, coefficient) -> {
            Exact product = new Exact().add(coefficient, pool.one);
            for (int j : monomial.variables) {
                int power = monomial.powerOf(j);
                boolean plain = file.variables.containsKey(j);
                boolean known = plain || (definitions.containsKey(j) && power <= 1000);
                check(known, place + " has " + name(j) + ", which it cannot expand");
                Exact factor = definitions.getOrDefault(j, new Exact().add(Fraction.ONE, pool.power(j, power)));
                for (int k = 0; k < (plain ? 1 : power); k++) {
                    product = product.times(factor);
                }
            }
            sum.add(Fraction.ONE, product);
        });
        return sum;
    }

    /** Term by term, {@code own} must be at least a positive multiple of {@code given} within the bounds, and hardly more. */
    private void inequality(Exact own, Exact given, String place) {
        // A writer scales a row exactly, so the ratio of any one term will do.
        Fraction multiple = given.terms.entrySet().stream()
                .filter(it -> it.getKey() != pool.one)
                .map(it -> own.terms.getOrDefault(it.getKey(), Fraction.ZERO).over(it.getValue()))
                .findFirst()
                .filter(ratio -> ratio.signum() > 0 && size(ratio.minus(Fraction.ONE)) > MARGIN)
                .orElse(Fraction.ONE);
        Exact scaled = new Exact().add(multiple, given);
        double reach = 0;
        for (Map.Entry<Monomial, Fraction> term : scaled.terms.entrySet()) {
            // Rounded coefficients move a side by a small share of what their terms may add up to.
            double most = range(term.getKey()).size();
            reach += size(term.getValue()) * (Double.isFinite(most) ? Math.max(1, 1e-4 * most) : 1);
        }
        for (Map.Entry<Monomial, Fraction> term : own.subtract(scaled).terms.entrySet()) {
            Monomial monomial = term.getKey();
            String part = (monomial == pool.one ? "the side of " : "a coefficient of ") + place;
            check(range(monomial).times(term.getValue().signum()).lower() >= 0, part + " cuts off points");
            double scale = monomial == pool.one ? reach : size(scaled.terms.getOrDefault(monomial, Fraction.ZERO));
            check(size(term.getValue()) <= MARGIN * scale, part + " is looser");
        }
    }

    /** On the certificate's bounds, which hold those of the file. */
    private Interval range(Monomial monomial) {
        return monomial.enclose(j -> problem.variables().get(j).range());
    }

    private static double size(Fraction x) {
        return x.enclosure().size();
    }
}
