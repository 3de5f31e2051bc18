package org.treelift.cli.report;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Status;
import org.treelift.duality.Duals;
import org.treelift.problem.Annotations;
import org.treelift.problem.Assertion;
import org.treelift.problem.Objective;
import org.treelift.solution.Answer;
import org.treelift.solution.Mending;
import org.treelift.solution.Verification;
import org.treelift.tables.Guarantee;

/** What {@code solve} and {@code decode} print. The values come first, so that the verdict stays on the screen. */
public final class AnswerReport {
    public static final List<String> KEYS =
            List.of("objective", "bound", "gap", "violation", "values", "expressions", "duals", "reducedCosts");

    private static final int MAX_LISTED_WITH_ZEROS = 30;
    private static final int MAX_NAME_WIDTH = 40;

    private AnswerReport() {}

    public static Report of(Answer answer, Annotations notes, @Nullable Limit limit) {
        JsonObject json = json(answer);
        json.addProperty("limit", limit == null ? null : Json.word(limit));
        if (!notes.units().isEmpty() || !notes.objectiveUnit().isEmpty()) {
            JsonObject units = new JsonObject();
            notes.units().forEach(units::addProperty);
            json.add("units", units);
            json.addProperty("objectiveUnit", notes.objectiveUnit().isEmpty() ? null : notes.objectiveUnit());
        }
        return new Report(
                Outcome.of(answer.status()),
                list(answer.values(), notes, "variable")
                        + list(answer.expressions(), notes, "expression")
                        + summary(answer, notes, limit),
                json,
                answer.warnings());
    }

    private static JsonObject json(Answer answer) {
        Verification verification = answer.verification();
        JsonObject json = new JsonObject();
        json.add("objective", Json.number(answer.objective()));
        json.add("bound", Json.number(answer.bound()));
        json.add("gap", Json.number(answer.gap()));
        json.add("violation", Json.number(answer.violation()));
        json.add("scaledViolation", Json.number(verification == null ? null : verification.scaledViolation()));
        json.addProperty("worst", verification == null || verification.worst().isEmpty() ? null : verification.worst());
        Json.describeRun(json, answer.sense(), answer.method(), answer.guarantee());
        json.add("values", verification == null ? JsonNull.INSTANCE : numbers(answer.values()));
        json.add("expressions", verification == null ? JsonNull.INSTANCE : numbers(answer.expressions()));
        boolean priced = verification != null && verification.isFeasible() && !answer.warns(Duals.MISSING);
        json.add("duals", priced ? numbers(answer.duals()) : JsonNull.INSTANCE);
        json.add("reducedCosts", priced ? numbers(answer.reducedCosts()) : JsonNull.INSTANCE);
        return json;
    }

    private static JsonObject numbers(Map<String, Double> byName) {
        JsonObject numbers = new JsonObject();
        byName.forEach((name, value) -> numbers.add(name, Json.number(value)));
        return numbers;
    }

    private static String list(Map<String, Double> values, Annotations notes, String noun) {
        List<Map.Entry<String, Double>> listed = values.entrySet().stream()
                .filter(entry -> values.size() <= MAX_LISTED_WITH_ZEROS || entry.getValue() != 0)
                .toList();
        int width = listed.stream()
                .mapToInt(entry -> Math.min(entry.getKey().length(), MAX_NAME_WIDTH))
                .max()
                .orElse(0);
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, Double> entry : listed) {
            text.append(entry.getKey())
                    .append(" ".repeat(Math.max(0, width - entry.getKey().length())));
            text.append(" = ")
                    .append(Summary.measure(Summary.number(entry.getValue()), notes.unitOf(entry.getKey())))
                    .append('\n');
        }
        if (listed.size() < values.size()) {
            text.append("Not listed: ")
                    .append(Summary.count(values.size() - listed.size(), noun))
                    .append(" at 0.\n");
        }
        return text.isEmpty() ? "" : Summary.printable(text + "\n");
    }

    public static Summary summary(Answer answer, Annotations notes, @Nullable Limit limit) {
        String unit = notes.objectiveUnit();
        Verification verification = answer.verification();
        Summary summary =
                new Summary().add("Status", Outcome.of(answer.status()).status).addLimit(limit);
        if (verification != null) {
            String sense = answer.sense() == Objective.Sense.MINIMIZE ? " (minimized)" : " (maximized)";
            summary.add("Objective", Summary.measure(Summary.number(verification.objective()), unit) + sense);
        }
        if (answer.bound() != null) {
            summary.addBound(answer.sense(), answer.bound(), unit);
        }
        if (answer.gap() != null) {
            summary.add("Gap", Summary.rough(answer.gap()));
        }
        if (verification != null) {
            summary.add("Violation", violation(verification));
        }
        int asserted = notes.open().assertions().size();
        if (verification != null && asserted > 0) {
            long failed = answer.warnings().stream()
                    .filter(each -> each.code().equals(Assertion.CODE))
                    .count();
            summary.add("Assertions", (asserted - failed) + " of " + asserted + " on the answer hold");
        }
        return summary.addMethod(answer.method(), answer.guarantee()).add("Guarantee", promise(answer));
    }

    private static String violation(Verification verification) {
        if (verification.violation() == 0) {
            return "none";
        }
        return Summary.rough(verification.violation()) + " in " + verification.worst()
                + "; the largest scaled violation is " + Summary.rough(verification.scaledViolation());
    }

    private static String promise(Answer answer) {
        Verification verification = answer.verification();
        boolean feasible = verification != null && verification.isFeasible();
        if (answer.status() == Status.OPTIMAL) {
            return answer.guarantee() instanceof Guarantee.Exact
                    ? "This point is a global optimum."
                    : "This point is feasible, and within the gap of the global optimum.";
        }
        if (answer.status() == Status.APPROXIMATE) {
            return feasible
                    ? "This point is feasible, and the optimum lies between it and the bound.\nUse --gap to close the distance."
                    : "This point is not feasible, but its scaled violation is at most epsilon.\nUse --gap for a feasible point with a proven gap.";
        }
        if (feasible && answer.warns(Mending.CODE)) {
            return "This point meets the constraints within the tolerance, and the bound is proven.\nThe optimum depends on more digits than a point has; see the warning.";
        }
        if (feasible && answer.bound() != null) {
            return "This point is feasible, and the optimum lies between it and the bound.\nThey may be further apart than the tolerance.";
        }
        if (feasible && answer.guarantee() instanceof Guarantee.Refined) {
            return "This point is feasible, but no bound is proven, so a better one may exist.";
        }
        if (feasible) {
            return "This point is feasible, but is not proven to be within the tolerance.";
        }
        return "No feasible point is known" + (answer.bound() == null ? "." : "; only the bound is proven.");
    }
}
