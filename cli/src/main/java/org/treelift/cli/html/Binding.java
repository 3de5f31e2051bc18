package org.treelift.cli.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.problem.Condition;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;
import org.treelift.problem.Statement;
import org.treelift.problem.Variable;
import org.treelift.solution.Answer;

/**
 * A limit that the point has reached.
 *
 * @param limit which one, in words
 * @param dual what one more unit of it changes the objective by, if that is known
 * @param variables the reals that it holds back
 */
record Binding(String name, String limit, @Nullable Double dual, int[] variables) {
    /** A limit is reached within this share of the numbers that it compares. */
    private static final double NEAR = 1e-6;

    /** The dearest first. */
    static List<Binding> sorted(Stream<Binding> bindings) {
        return bindings.sorted(
                        Comparator.comparingDouble(binding -> binding.dual == null ? 0 : -Math.abs(binding.dual)))
                .toList();
    }

    /** Equations always bind, and so does much at zero. They are left out. */
    static List<Binding> of(Problem model, Answer answer) {
        double[] point = model.variables().stream()
                .mapToDouble(variable -> answer.values().getOrDefault(variable.name(), 0.0))
                .toArray();
        return sorted(Stream.concat(
                IntStream.range(0, point.length)
                        .boxed()
                        .flatMap(j -> ofBound(model.variable(j), j, point[j], answer).stream()),
                model.constraints().stream()
                        .flatMap(constraint -> constraint
                                .match(
                                        row -> side(row, point),
                                        oracle -> Optional.<String>empty(),
                                        statement -> side(statement, answer))
                                .stream()
                                .map(side -> new Binding(
                                        constraint.name(),
                                        side,
                                        answer.duals().get(constraint.name()),
                                        Arrays.stream(constraint.scope())
                                                .filter(j -> !model.variable(j).isBinary())
                                                .toArray())))));
    }

    static Family.Limits limits(Variable variable) {
        return new Family.Limits(
                variable.lower() == null
                        ? Double.NEGATIVE_INFINITY
                        : variable.min().doubleValue(),
                variable.upper() == null
                        ? Double.POSITIVE_INFINITY
                        : variable.max().doubleValue());
    }

    /** Such as "at most 45"; empty if the value is at neither limit. */
    static Optional<String> reached(double value, Family.Limits limits) {
        return DoubleStream.of(limits.lower(), limits.upper())
                .filter(limit -> limits.lower() < limits.upper()
                        && Double.isFinite(limit)
                        && limit != 0
                        && Math.abs(value - limit) <= NEAR * Math.abs(limit))
                .mapToObj(limit -> (limit == limits.lower() ? "at least " : "at most ") + Numbers.rounded(limit, 7))
                .findFirst();
    }

    private static Optional<Binding> ofBound(Variable variable, int j, double value, Answer answer) {
        return reached(value, limits(variable))
                .filter(side -> !variable.isBinary())
                .map(side ->
                        new Binding(variable.name(), side, answer.reducedCosts().get(variable.name()), new int[] {j}));
    }

    private static Optional<String> side(Row row, double[] point) {
        if (row.isThin()) {
            return Optional.empty();
        }
        FloatPolynomial body = new FloatPolynomial(row.body());
        double sum = body.value(point);
        double size = body.magnitude(new Box(point, point));
        double scale = row.body().terms().stream()
                .mapToDouble(term -> Math.abs(term.coefficient().doubleValue()))
                .sum();
        boolean met = Math.min(Math.abs(sum - row.lowerOutward()), Math.abs(sum - row.upperOutward())) <= NEAR * size;
        return met && size > NEAR * scale ? Optional.of("no slack") : Optional.empty();
    }

    private static Optional<String> side(Statement statement, Answer answer) {
        boolean inequality = statement.condition() instanceof Condition.Comparison sides
                && (sides.lower() == null || sides.upper() == null);
        return inequality && answer.duals().getOrDefault(statement.name(), 0.0) != 0
                ? Optional.of("no slack")
                : Optional.empty();
    }
}
