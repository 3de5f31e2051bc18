package org.treelift.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.cli.html.Page;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.report.ExplanationJson;
import org.treelift.cli.report.ExplanationText;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.explain.Explanation;
import org.treelift.format.pace.PaceWriter;
import org.treelift.format.text.AtomicFiles;
import org.treelift.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "explain",
        description = "Show the width, what causes it, and the size of the LP before it is written.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  treelift explain gas.npo --epsilon 0.05 --html gas.html",
            "  treelift explain cut.pip --graph cut.gr"
        })
final class ExplainCommand implements Action {
    @Mixin
    ModelArgument model;

    @Mixin
    SettingsFlags flags;

    @Option(
            names = "--graph",
            paramLabel = "FILE.gr",
            description = "Write the graph that --decomposition refers to, in PACE's format.")
    @Nullable
    Path graph;

    @Mixin
    HtmlFlag html;

    @Mixin
    CommonFlags common;

    private volatile @Nullable Explanation explained;

    @Override
    public Report run(Context context) {
        Deadline deadline = flags.deadline(context);
        return html.around(model, context.console(), () -> {
            Report report = context.watchdog().guard(deadline, () -> run(context, flags.settings(deadline)));
            Explanation found = explained;
            return found == null || report.outcome() != Outcome.EXPLAINED
                    ? html.ofFailure(report, model, List.of())
                    : html.write(
                            report,
                            () -> Page.explaining(html.invocation(model), Objects.requireNonNull(model.loaded), found));
        });
    }

    private Report run(Context context, Settings settings) {

        Problem problem = model.load(context.console());
        html.requireNoInput();
        Explanation explanation = Treelift.explain(problem, settings);
        if (graph != null) {
            writeGraph(explanation, graph);
        }
        explained = explanation;
        return new Report(
                Outcome.EXPLAINED,
                ExplanationText.of(explanation, settings.maxColumns(), graph),
                ExplanationJson.of(explanation, graph),
                List.of());
    }

    private static void writeGraph(Explanation explanation, Path file) {
        List<String> names =
                explanation.variables().stream().map(Explanation.Member::name).toList();
        try (AtomicFiles files = new AtomicFiles()) {
            files.write(file, stream -> {
                Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
                PaceWriter.write(explanation.graph(), names, out);
                out.flush();
            });
            files.commit();
        }
    }

    @Override
    public List<String> keys() {
        return ExplanationJson.KEYS;
    }
}
