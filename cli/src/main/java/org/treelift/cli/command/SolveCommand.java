package org.treelift.cli.command;

import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.treelift.Settings;
import org.treelift.Solver;
import org.treelift.Treelift;
import org.treelift.cli.html.Page;
import org.treelift.cli.html.Rounds;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.process.ProgressDisplay;
import org.treelift.cli.process.Watchdog;
import org.treelift.cli.report.AnswerReport;
import org.treelift.cli.report.Limit;
import org.treelift.cli.report.PowerFlowReport;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.explain.Explanation;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import org.treelift.solution.Mending;
import org.treelift.tables.Guarantee;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Go from a model to its answer in one step.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  treelift solve ring.npo -D n=100 --gap 1e-3",
            "  treelift solve pooling.pip --solver highs --json",
            "  treelift solve day.npo --start yesterday.json --csv results"
        })
final class SolveCommand implements Action {
    @Mixin
    ModelArgument model;

    @Mixin
    SettingsFlags flags;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "builtin (default), or highs, cbc, clp, glpk or scip from the PATH.")
    Solver solver = Solver.BUILTIN;

    @Option(names = "--no-polish", description = "Report the decoded point as it is, without local improvement.")
    boolean noPolish;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Also write a proof of the bound, which verify checks.")
    @Nullable
    Path certificate;

    @Mixin
    StartFlag start;

    @Mixin
    TableFlags tables;

    @Mixin
    HtmlFlag html;

    @Mixin
    CommonFlags common;

    private record Ending(
            Problem problem, Answer answer, @Nullable Limit limit) {}

    /** The most time that the page's section on structure may take. */
    private static final double SECONDS_TO_EXPLAIN = 4;

    private final Rounds rounds = new Rounds();
    private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();

    @Override
    public Report run(Context context) {
        return html.around(
                model,
                context.console(),
                () -> withPage(
                        flags.run(
                                context,
                                (settings, deadline) -> run(context, settings.withPolish(!noPolish), deadline)),
                        context));
    }

    private Report run(Context context, Settings settings, Deadline deadline) {
        Problem problem = start.apply(model.load(context.console()), context.console());
        html.requireNoInput();
        tables.requireNoInput();
        context.watchdog().reportWith((soFar, cause) -> {
            Report report = end(problem, soFar, soFar.status() == Status.LIMIT ? cause : null);
            return cause == Limit.SIZE ? html.omit(report) : report;
        });
        Answer answer;
        try (ProgressDisplay display = context.console().showProgress(context::elapsedSeconds, deadline)) {
            Settings followed = settings.withListener(display.andThen(rounds));
            answer = Treelift.solve(
                    problem, certificate == null ? followed : followed.withCertificate(certificate), solver);
        }
        return tables.write(end(problem, answer, limit(answer, deadline)), problem, answer);
    }

    /** The first ending counts, since a run that the watchdog has left behind may still come to one. */
    private Report end(Problem problem, Answer answer, @Nullable Limit limit) {
        Ending first = ending.updateAndGet(known -> known == null ? new Ending(problem, answer, limit) : known);
        Report report = report(problem, Objects.requireNonNull(first).answer, first.limit);
        return certificate == null
                ? report
                : report.written("certificate", new JsonPrimitive(certificate.toString()), certificate.toString());
    }

    /** The page is drawn after the run, so that no limit comes between an answer and its page. */
    private Report withPage(Report report, Context context) {
        Ending last = ending.get();
        if (last == null) {
            return html.ofFailure(report, model, List.of());
        }
        String verdict = AnswerReport.summary(last.answer, last.problem.annotations(), last.limit)
                .toString();
        return html.write(
                report,
                () -> Page.solving(
                        html.invocation(model),
                        Objects.requireNonNull(model.loaded),
                        last.answer,
                        verdict,
                        rounds,
                        explain(last.problem, context)));
    }

    /** What cut a refinement short; null if nothing did. */
    static @Nullable Limit limit(Answer answer, Deadline deadline) {
        if (answer.status() != Status.LIMIT || !(answer.guarantee() instanceof Guarantee.Refined)) {
            return null;
        }
        if (deadline.cause() != Limit.SIZE) {
            return deadline.cause();
        }
        return answer.warns("unbounded-variable")
                ? Limit.BOUNDS
                : answer.warns(Mending.CODE) ? Limit.TOLERANCE : Limit.SIZE;
    }

    private static Report report(Problem problem, Answer answer, @Nullable Limit limit) {
        return PowerFlowReport.extend(AnswerReport.of(answer, problem.annotations(), limit), problem, answer);
    }

    /** Null if it fails, or if no time is left. The answer stands without it. */
    private @Nullable Explanation explain(Problem problem, Context context) {
        double left = Math.min(SECONDS_TO_EXPLAIN, flags.deadline(context).secondsLeft());
        Deadline deadline = context.deadline(context.elapsedSeconds() + left);
        try {
            return deadline.getAsBoolean()
                    ? null
                    : Watchdog.within(deadline, () -> Treelift.explain(problem, flags.settings(deadline)))
                            .orElse(null);
        } catch (TreeliftException failure) {
            return null;
        }
    }

    @Override
    public List<String> keys() {
        return AnswerReport.KEYS;
    }
}
