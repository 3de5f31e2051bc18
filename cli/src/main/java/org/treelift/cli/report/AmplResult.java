package org.treelift.cli.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.format.nl.SolFile;
import org.treelift.problem.Annotations;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;
import org.treelift.problem.Variable;
import org.treelift.solution.Answer;
import org.treelift.solution.Verification;

/**
 * A report in the terms of AMPL's protocol.
 *
 * @param problem null if it was not read
 * @param rows how many of its constraints are the file's rows
 */
public record AmplResult(Report report, @Nullable Problem problem, int rows) {
    private static final int MAX_DIAGNOSTICS = 10;

    /** What the code of a limit gains if there is no feasible point, as in AMPL's own drivers. */
    private static final int WITHOUT_POINT = 70;

    private record Ending(int code, String words) {}

    /** The report of an answer. It has no point unless that is feasible, since clients load any that they get. */
    public static Report report(Answer answer, @Nullable Limit limit) {
        Report full = AnswerReport.of(answer, Annotations.NONE, limit);
        Verification verification = answer.verification();
        if (verification == null || !verification.isFeasible()) {
            List.of("objective", "values").forEach(full.json()::remove);
        }
        return new Report(
                full.outcome(),
                AnswerReport.summary(answer, Annotations.NONE, limit).toString(),
                full.json(),
                full.diagnostics());
    }

    /** Its message repeats the warnings about the model, which the user of a client sees nowhere else. */
    public SolFile file(String solver, List<Diagnostic> warnings) {
        Ending ending = ending();
        List<String> message = new ArrayList<>(List.of(solver + ": " + ending.words + figures()));
        Stream.concat(report.diagnostics().stream(), warnings.stream())
                .limit(MAX_DIAGNOSTICS)
                .forEach(diagnostic -> message.add(diagnostic.toString()));
        List<Double> duals = List.of();
        List<Double> values = List.of();
        Map<Integer, Double> reducedCosts = new TreeMap<>();
        if (problem != null) {
            duals = numbers("duals", problem.constraints().stream().limit(rows).map(Constraint::name));
            values = numbers("values", problem.variables().stream().map(Variable::name));
            JsonObject byName =
                    field("reducedCosts").map(JsonElement::getAsJsonObject).orElseGet(JsonObject::new);
            for (int j = 0; j < values.size(); j++) {
                JsonElement cost = byName.get(problem.variable(j).name());
                if (cost != null) {
                    reducedCosts.put(j, cost.getAsDouble());
                }
            }
        }
        return new SolFile(
                message,
                ending.code,
                duals,
                values,
                reducedCosts,
                field("bound").map(JsonElement::getAsDouble).orElse(null));
    }

    private Ending ending() {
        // To a client, bounds that cross are an infeasible model and not a slip.
        boolean emptyRange =
                report.diagnostics().stream().anyMatch(each -> each.code().equals("empty-range"));
        return switch (emptyRange ? Outcome.INFEASIBLE : report.outcome()) {
            case OPTIMAL -> new Ending(0, "optimal solution");
            case INFEASIBLE -> new Ending(200, "infeasible problem");
            case UNBOUNDED -> new Ending(300, "unbounded problem");
            case LIMIT, APPROXIMATE -> limit();
            default -> new Ending(500, "failure");
        };
    }

    /** JuMP looks for the words "time limit, feasible solution". */
    private Ending limit() {
        Ending cause = switch (field("limit").map(JsonElement::getAsString).orElse("")) {
            case "interrupt" -> new Ending(401, "interrupted");
            case "time" -> new Ending(402, "time limit");
            default -> new Ending(400, "limit");
        };
        return field("values").isPresent()
                ? new Ending(cause.code, cause.words + ", feasible solution")
                : new Ending(cause.code + WITHOUT_POINT, cause.words + ", without a feasible solution");
    }

    /** JuMP reads no suffix, so this is its only way to the bound. */
    private String figures() {
        return Stream.of("objective", "bound", "gap")
                .flatMap(key -> field(key).map(number -> "; " + key + " " + number.getAsString()).stream())
                .collect(Collectors.joining());
    }

    private List<Double> numbers(String key, Stream<String> names) {
        JsonObject byName = field(key).map(JsonElement::getAsJsonObject).orElseGet(JsonObject::new);
        return byName.isEmpty()
                ? List.of()
                : names.map(name -> byName.get(name).getAsDouble()).toList();
    }

    private Optional<JsonElement> field(String key) {
        return Optional.ofNullable(report.json().get(key)).filter(value -> !value.isJsonNull());
    }
}
