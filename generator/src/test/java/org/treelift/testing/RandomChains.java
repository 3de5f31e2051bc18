package org.treelift.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;

/**
 * Seeded chains of stages in which a few switches decide every real state. Trying all settings in exact arithmetic therefore
 * gives every feasible point.
 */
public final class RandomChains {
    public enum Kind {
        ONE_STATE,
        TWO_STATES,
        /** A row limits the number of stages that are switched on. */
        BUDGET,
        /** All stages read one more binary. */
        SHARED
    }

    private final Random random;
    private final ProblemBuilder model = Problem.builder("chain");

    /** For each variable, its value in terms of the earlier ones; null for a switch. */
    private final List<Polynomial> definitions = new ArrayList<>();

    private final Problem problem;

    public RandomChains(Kind kind, int stages, long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L + kind.name().hashCode());
        Polynomial size = kind == Kind.SHARED ? choice("size") : Polynomial.ONE;
        Polynomial level = Polynomial.ONE.times(0.5);
        Polynomial heat = Polynomial.ZERO;
        Polynomial cost = size.times(draw(0, 1));
        Polynomial used = Polynomial.ZERO;
        for (int t = 0; t < stages; t++) {
            Polynomial on = choice("on[" + t + "]");
            Polynomial gain = Polynomial.ONE
                    .times(draw(0.3, 0.5))
                    .minus(level.times(0.25))
                    .plus(size.times(0.125));
            Polynomial flow = defined("flow[" + t + "]", on.times(gain));
            cost = cost.plus(flow.times(Polynomial.ONE.times(2).minus(flow)).times(draw(1, 4)))
                    .plus(level.times(flow.plus(heat)).times(draw(-1, 1)));
            level = defined("level[" + t + "]", level.plus(flow).plus(-draw(0.05, 0.3)));
            heat = kind == Kind.TWO_STATES
                    ? defined("heat[" + t + "]", heat.times(0.5).plus(flow.times(0.75)))
                    : heat;
            used = used.plus(on);
        }
        if (kind == Kind.BUDGET) {
            model.atMost("budget", used, Math.floorDiv(stages, 2));
        }
        problem = model.atLeast("end", level, 0.375).minimize(cost).build();
    }

    private double draw(double from, double to) {
        return Math.rint(64 * (from + (to - from) * random.nextDouble())) / 64;
    }

    private Polynomial choice(String name) {
        definitions.add(null);
        return model.binary(name);
    }

    private Polynomial defined(String name, Polynomial value) {
        definitions.add(value);
        Polynomial variable = model.real(name, 0, 1);
        model.equal("law of " + name, variable.minus(value), 0);
        return variable;
    }

    public Problem problem() {
        return problem;
    }

    /** All feasible points. */
    public List<List<Rational>> points() {
        return extended(List.of())
                .filter(point -> problem.rows().stream()
                        .allMatch(row -> row.admits(row.body().evaluate(point::get))))
                .toList();
    }

    private Stream<List<Rational>> extended(List<Rational> known) {
        if (known.size() == definitions.size()) {
            return Stream.of(known);
        }
        Polynomial definition = definitions.get(known.size());
        Stream<Rational> values = definition == null
                ? Stream.of(Rational.ZERO, Rational.ONE)
                : Stream.of(definition.evaluate(known::get));
        return values.filter(value -> value.signum() >= 0 && value.compareTo(Rational.ONE) <= 0)
                .flatMap(value ->
                        extended(Stream.concat(known.stream(), Stream.of(value)).toList()));
    }

    /** +∞ if no point is feasible. */
    public double optimum() {
        return points().stream()
                .mapToDouble(point ->
                        problem.objective().minimand().evaluate(point::get).doubleValue())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
