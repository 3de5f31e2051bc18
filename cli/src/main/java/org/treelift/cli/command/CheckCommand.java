package org.treelift.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.report.Examination;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormats;
import org.treelift.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Validate models, or all models in folders.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  treelift check water.npo",
            "  treelift check models --strict --max-columns 1000000 --format github"
        })
final class CheckCommand implements Action {
    @Mixin
    ModelBatch models;

    @Option(names = "--max-columns", paramLabel = "N", description = "Fail a model whose LP may have more columns.")
    @Nullable
    Long maxColumns;

    @Spec
    CommandSpec command;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        if (maxColumns != null && maxColumns < 1) {
            throw new ParameterException(command.commandLine(), "--max-columns must be positive");
        }
        List<Examination> examinations =
                models.examine(context, common.json, (file, model) -> check(file, model, context));
        return models.report(examinations, "Checked " + models.count());
    }

    private Examination check(Path file, LoadedModel model, Context context) {
        List<Diagnostic> found = new ArrayList<>(model.diagnostics());
        Problem problem = model.problem();
        try {
            if (problem != null && found.stream().noneMatch(Diagnostic::isError)) {
                found.addAll(ModelFormats.of(file).orElseThrow().warnings(problem));
                if (maxColumns != null) {
                    found.addAll(new SizeBudget(maxColumns, context.interrupted())
                            .check(problem, Origin.ofFile(file.toString())));
                }
            }
        } catch (TreeliftException e) {
            found.addAll(ModelBatch.placed(e.diagnostics(), file));
        }
        return models.read(file, found);
    }

    @Override
    public List<String> keys() {
        return ModelBatch.KEYS;
    }
}
