package org.treelift.solution;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.Assertion;
import org.treelift.problem.Condition;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;

/**
 * Judges a model's assertions at the point of an answer.
 *
 * @hidden
 */
public final class Assertions {
    /** The share of its value by which a real variable may be off. One below this share of 1, and of its range, may be zero. */
    private static final double TOLERANCE = 1e-6;

    private final Problem model;
    private final double[] point;
    private final Evaluation evaluation;
    private final IdentityHashMap<Condition, Optional<Boolean>> truths = new IdentityHashMap<>();

    private Assertions(Problem model, Answer answer) {
        this.model = model;
        point = answer.values().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        evaluation = new Evaluation(new DecimalPoint(point), this::play, j -> play(j) > 0);
    }

    /** The answer, with an error among its warnings for each assertion that fails. */
    public static Answer judge(Problem model, Answer answer) {
        List<Assertion> assertions = model.annotations().assertions();
        if (assertions.isEmpty() || answer.verification() == null) {
            return answer;
        }
        Assertions judge = new Assertions(model, answer);
        return answer.with(assertions.stream()
                .flatMap(each -> judge.failure(each).stream())
                .toList());
    }

    private double play(int j) {
        Variable variable = model.variable(j);
        double size = Math.abs(point[j]);
        double range =
                variable.isBounded() ? variable.max().subtract(variable.min()).doubleValue() : 1;
        return variable.integer() ? 0 : size * (size <= TOLERANCE * Math.min(1, range) ? 1 + TOLERANCE : TOLERANCE);
    }

    private Optional<Diagnostic> failure(Assertion assertion) {
        List<Assertion.Instance> failed = assertion.instances().stream()
                .filter(instance -> !truth(instance.condition()).orElse(false))
                .toList();
        return failed.stream()
                .findFirst()
                .map(first -> assertion.failure(
                        first.name(),
                        failed.size(),
                        first.sides().stream().map(this::describe).toList()));
    }

    private String describe(Assertion.Side side) {
        return evaluation
                .of(side.value())
                .map(number -> number.value().doubleValue())
                .filter(Double::isFinite)
                .map(side::describe)
                .orElse(side.text() + " is undefined");
    }

    /** Empty if it is undefined. Sides that differ by noise are equal, so noise neither fails {@code x == 0} nor passes {@code x > 0}. */
    private Optional<Boolean> truth(Condition condition) {
        Optional<Boolean> known = truths.get(condition);
        if (known == null) {
            known = workOut(condition);
            truths.put(condition, known);
        }
        return known;
    }

    private Optional<Boolean> workOut(Condition condition) {
        if (condition instanceof Condition.Not not) {
            return truth(not.operand()).map(holds -> !holds);
        } else if (condition instanceof Condition.If choice) {
            return truth(choice.test()).flatMap(test -> truth(test ? choice.then() : choice.otherwise()));
        } else if (condition instanceof Condition.All all) {
            return junction(all.parts(), false);
        } else if (condition instanceof Condition.Any any) {
            return junction(any.parts(), true);
        }
        Evaluation.Truth truth = evaluation.of(condition);
        return truth.state() == Evaluation.State.UNDEFINED ? Optional.empty() : Optional.of(truth.holds());
    }

    private Optional<Boolean> junction(List<Condition> parts, boolean decisive) {
        List<Optional<Boolean>> each = parts.stream().map(this::truth).toList();
        return each.contains(Optional.of(decisive))
                ? Optional.of(decisive)
                : each.contains(Optional.<Boolean>empty()) ? Optional.empty() : Optional.of(!decisive);
    }
}
