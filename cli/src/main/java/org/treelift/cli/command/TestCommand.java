package org.treelift.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.Treelift;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.process.Watchdog;
import org.treelift.cli.report.Examination;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.problem.Assertion;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "test",
        description = "Solve models, or all models in folders, and judge their assertions.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "The time limit counts for each model anew.",
            "",
            "Examples:",
            "  treelift test water.npo",
            "  treelift test models --time-limit 300 --format junit > results.xml"
        })
final class TestCommand implements Action {
    private static final String ASSERT = "assert ";

    @Mixin
    ModelBatch models;

    @Mixin
    SettingsFlags flags;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        // Wrong flags are refused before any model is read.
        flags.settings(flags.deadline(context));
        List<Examination> examinations =
                models.examine(context, common.json, (file, model) -> test(file, model, context));
        long assertions = examinations.stream()
                .flatMap(each -> each.cases().stream())
                .filter(question -> question.name().startsWith(ASSERT) && !question.skipped())
                .count();
        Report report = models.report(
                examinations, "Tested " + models.count() + " and " + Summary.count(assertions, "assertion"));
        JsonArray tests = new JsonArray();
        examinations.forEach(each -> each.cases().forEach(question -> tests.add(json(each.file(), question))));
        report.json().add("tests", tests);
        return report;
    }

    private static JsonObject json(Path file, Examination.Case question) {
        JsonObject json = new JsonObject();
        json.addProperty("file", file.toString());
        json.addProperty("name", question.name());
        json.addProperty("result", question.result());
        return json;
    }

    private Examination test(Path file, LoadedModel model, Context context) {
        Examination checked = models.read(file, model.diagnostics());
        Problem problem = model.problem();
        if (problem == null || model.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            return checked;
        }
        double start = context.elapsedSeconds();
        Answer answer = null;
        List<Diagnostic> news = new ArrayList<>();
        try {
            answer = solve(problem, flags.deadlineFromNow(context), news);
        } catch (TreeliftException e) {
            news.addAll(e.diagnostics());
        }
        List<Diagnostic> ofRun = ModelBatch.placed(news, file);
        List<Examination.Case> cases = new ArrayList<>(checked.cases());
        cases.add(new Examination.Case(
                "solve",
                models.failures(ofRun.stream()
                        .filter(each -> !each.code().equals(Assertion.CODE))
                        .toList())));
        for (Assertion assertion : problem.annotations().assertions()) {
            cases.add(new Examination.Case(
                    ASSERT + assertion.name(),
                    ofRun.stream()
                            .filter(each -> each.origin().equals(assertion.origin()))
                            .toList(),
                    !assertion.instances().isEmpty() && (answer == null || answer.verification() == null)));
        }
        return new Examination(
                file,
                Stream.concat(checked.found().stream(), ofRun.stream()).toList(),
                cases,
                context.elapsedSeconds() - start);
    }

    /** Null if the run had to be left behind. A model that is not solved to its tolerance fails. */
    private @Nullable Answer solve(Problem problem, Deadline deadline, List<Diagnostic> found) {
        Answer answer = Watchdog.within(deadline, () -> Treelift.solve(problem, flags.settings(deadline)))
                .orElse(null);
        if (answer == null || (answer.status() != Status.OPTIMAL && answer.status() != Status.APPROXIMATE)) {
            found.add(Diagnostic.error(
                    "not-solved",
                    Origin.NONE,
                    "the run ended before the model was solved"
                            + (answer == null || answer.gap() == null
                                    ? ""
                                    : ", with a gap of " + Summary.rough(answer.gap())),
                    "'treelift solve' says why; raise --time-limit, or ask for a wider gap"));
        }
        if (answer != null) {
            found.addAll(answer.warnings());
        }
        return answer;
    }

    @Override
    public List<String> keys() {
        return Stream.concat(ModelBatch.KEYS.stream(), Stream.of("tests")).toList();
    }
}
