package org.treelift.testing;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.treelift.problem.Constraint;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/** Optima by trying every point in exact arithmetic. It shares nothing with the compiler but polynomials. */
public final class BruteForce {
    private final Problem problem;
    private final List<List<Rational>> domains;

    private BruteForce(Problem problem, int bits, boolean withUpperEnd) {
        this.problem = problem;
        this.domains = problem.variables().stream()
                .map(v -> domain(v, bits, withUpperEnd))
                .toList();
    }

    /** The least minimand at a feasible point, where real variables take 2^bits + 1 equally spaced values. */
    public static OptionalDouble minimum(Problem problem, int bits) {
        return least(problem, points(problem, bits));
    }

    /** All those feasible points. */
    public static List<List<Rational>> points(Problem problem, int bits) {
        return new BruteForce(problem, bits, true).feasible();
    }

    /** The optimum of the paper's GB(2^−bits), for the minimand. */
    public static OptionalDouble gridMinimum(Problem problem, int bits) {
        List<Constraint> relaxed = problem.constraints().stream()
                .map(constraint -> constraint instanceof Row row ? relax(problem, row, bits) : constraint)
                .toList();
        return least(problem, new BruteForce(problem.withConstraints(relaxed), bits, false).feasible());
    }

    private static OptionalDouble least(Problem problem, List<List<Rational>> points) {
        Polynomial cost = problem.objective().minimand();
        return points.stream()
                .mapToDouble(point -> cost.evaluate(point::get).doubleValue())
                .min();
    }

    /** The 1-norm of {@code body − side} once every range is mapped to [0, 1]. */
    public static Rational norm(Problem problem, Polynomial body, Rational side) {
        return body.minus(Polynomial.constant(side))
                .substitute(j -> Polynomial.variable(j)
                        .times(problem.variable(j)
                                .max()
                                .subtract(problem.variable(j).min()))
                        .plus(Polynomial.constant(problem.variable(j).min())))
                .norm();
    }

    private static Row relax(Problem problem, Row row, int bits) {
        int degree = row.body()
                .degree(j ->
                        !problem.variable(j).integer() && !problem.variable(j).isFixed());
        Rational delta = Rational.ONE.subtract(
                Rational.ONE.subtract(Rational.of(1, 1L << bits)).pow(degree));
        Rational lower = row.lower();
        Rational upper = row.upper();
        return new Row(
                row.name(),
                lower == null ? null : lower.subtract(delta.multiply(norm(problem, row.body(), lower))),
                row.body(),
                upper == null ? null : upper.add(delta.multiply(norm(problem, row.body(), upper))),
                row.origin());
    }

    private static List<Rational> domain(Variable variable, int bits, boolean withUpperEnd) {
        Rational range = variable.max().subtract(variable.min());
        boolean whole = variable.integer() || variable.isFixed();
        Rational step = whole ? Rational.ONE : range.divide(Rational.of(1L << bits));
        long count = whole ? range.longValueExact() + 1 : (1L << bits) + (withUpperEnd ? 1 : 0);
        return LongStream.range(0, count)
                .mapToObj(k -> variable.min().add(step.multiply(Rational.of(k))))
                .toList();
    }

    private List<List<Rational>> feasible() {
        return search(new Rational[problem.variables().size()], 0).toList();
    }

    private Stream<List<Rational>> search(Rational[] point, int next) {
        if (next < point.length) {
            return domains.get(next).stream().flatMap(value -> {
                point[next] = value;
                return search(point, next + 1);
            });
        }
        return problem.constraints().stream().allMatch(constraint -> holds(constraint, point))
                ? Stream.of(List.of(point))
                : Stream.empty();
    }

    private static boolean holds(Constraint constraint, Rational[] point) {
        if (constraint instanceof Row row) {
            return row.admits(row.body().evaluate(j -> point[j]));
        }
        long[] values = Arrays.stream(constraint.scope())
                .mapToLong(j -> point[j].longValueExact())
                .toArray();
        return ((OracleConstraint) constraint).oracle().accepts(values);
    }
}
