package org.treelift.cli.command;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.treelift.Treelift;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.process.Watchdog;
import org.treelift.cli.report.CaseResult;
import org.treelift.cli.report.IndexedName;
import org.treelift.cli.report.Summary;
import org.treelift.cli.sweep.Sweep;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormats;
import org.treelift.problem.Objective;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** Solves one case of a sweep. Whatever goes wrong becomes that case's result. */
record CaseSolver(ModelArgument model, SettingsFlags flags, Action.Context context) implements Sweep.Solver {
    /** One at a time, since the language's services are shared. */
    synchronized LoadedModel load(Map<String, String> values) {
        Map<String, String> overrides = new LinkedHashMap<>(model.overrides);
        overrides.putAll(values);
        return ModelFormats.load(model.file, overrides);
    }

    @Override
    public Sweep.Solved solve(Map<String, String> values, Map<String, Double> start, int threads) {
        try {
            LoadedModel loaded = load(values);
            Problem problem = loaded.problem();
            if (problem == null || loaded.diagnostics().stream().anyMatch(Diagnostic::isError)) {
                throw new TreeliftException(Status.INVALID, loaded.diagnosticsOfRun(model.file));
            }
            // Where any feasible point is optimal, improving it would only take time.
            boolean hasCost = !problem.objective().equals(Objective.NONE);
            Deadline deadline = flags.deadlineFromNow(context);
            Optional<Answer> answer = Watchdog.within(
                    deadline,
                    () -> Treelift.solve(
                            started(problem, start),
                            flags.settings(deadline).withThreads(threads).withPolish(hasCost)));
            return solved(
                    problem,
                    answer.orElseThrow(() -> TreeliftException.limit(
                            "time-limit", Origin.NONE, "the time limit passed before there was a result", "")));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            context.console().trace(failure);
            return new Sweep.Solved(CaseResult.of(failure), Map.of());
        }
    }

    private static Problem started(Problem problem, Map<String, Double> point) {
        List<StartFile.Entry> entries = point.entrySet().stream()
                .map(entry -> new StartFile.Entry(entry.getKey(), entry.getValue(), Origin.NONE))
                .toList();
        Map<Integer, Double> values = new HashMap<>(problem.start());
        values.putAll(new StartingPoint(problem, new StartFile(Origin.NONE, entries)).values());
        return problem.withStart(values);
    }

    private static Sweep.Solved solved(Problem problem, Answer answer) {
        Map<String, Double> reports = new LinkedHashMap<>();
        answer.expressions().forEach((name, value) -> {
            if (Double.isFinite(value)) {
                reports.put(
                        Summary.heading(
                                name,
                                problem.annotations()
                                        .unitOf(IndexedName.of(name).family())),
                        value);
            }
        });
        return new Sweep.Solved(CaseResult.of(answer, reports), answer.values());
    }
}
