package org.treelift.cli.command;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.treelift.cli.report.DiagnosticText;
import org.treelift.cli.report.Examination;
import org.treelift.cli.report.GithubAnnotations;
import org.treelift.cli.report.Json;
import org.treelift.cli.report.JunitXml;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.SarifLog;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormats;
import org.treelift.problem.Objective;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The models that {@code check} and {@code test} go through, and the forms in which they report on them. */
final class ModelBatch {
    enum Format {
        TEXT,
        JSON,
        SARIF,
        GITHUB,
        JUNIT
    }

    /** What a command does with one file that has been read. */
    interface Examiner {
        Examination examine(Path file, LoadedModel model);
    }

    static final List<String> KEYS = List.of("files", "errors", "warnings");

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A model, or a folder to search for models.")
    List<Path> paths;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Print text (default), json, sarif, junit, or github annotations.")
    Format format = Format.TEXT;

    @Option(names = "--strict", description = "Fail on warnings too.")
    boolean strict;

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Override a scalar parameter of each model.")
    Map<String, String> overrides = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    private List<Path> files = List.of();

    /** A file without an objective waits for the others. If one of them imports it, it is judged as a part of that. */
    List<Examination> examine(Action.Context context, boolean json, Examiner examiner) {
        if (json && format != Format.TEXT && format != Format.JSON) {
            throw new ParameterException(command.commandLine(), "Give only one of --json and --format");
        }
        List<Examination> all = new ArrayList<>();
        files = ModelSearch.under(
                paths,
                ModelFormats::isFoundInFolders,
                error -> all.add(read(Path.of(error.origin().file()), List.of(error))));
        Map<Path, Examination> done = new HashMap<>();
        Map<Path, LoadedModel> waiting = new LinkedHashMap<>();
        Set<Path> imported = new HashSet<>();
        for (Path file : files) {
            LoadedModel model = load(file);
            model.imports().forEach(part -> imported.add(whole(part)));
            if (mayBePart(file, model)) {
                waiting.put(file, model);
            } else {
                done.put(file, examiner.examine(file, model));
            }
            requireRunning(context, file);
        }
        waiting.forEach((file, model) -> {
            done.put(
                    file,
                    imported.contains(whole(file))
                            ? read(
                                    file,
                                    model.diagnostics().stream()
                                            .filter(each -> each.isError()
                                                    && !each.code().equals("missing-header"))
                                            .toList())
                            : examiner.examine(file, model));
            requireRunning(context, file);
        });
        files.forEach(file -> all.add(Objects.requireNonNull(done.get(file))));
        return all;
    }

    private LoadedModel load(Path file) {
        try {
            LoadedModel model = ModelFormats.load(file, overrides);
            return new LoadedModel(model.problem(), placed(model.diagnostics(), file), model.legend(), model.imports());
        } catch (TreeliftException e) {
            return new LoadedModel(null, placed(e.diagnostics(), file));
        }
    }

    private static boolean mayBePart(Path file, LoadedModel model) {
        return ModelFormats.of(file).filter(kind -> !kind.isImported()).isPresent()
                && (model.problem() == null || model.problem().objective().equals(Objective.NONE));
    }

    private static Path whole(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static void requireRunning(Action.Context context, Path file) {
        if (context.interrupted().getAsBoolean()) {
            throw TreeliftException.limit("interrupted", Origin.NONE, "stopped at " + file, "");
        }
    }

    /** Among many files, a finding must name its own. */
    static List<Diagnostic> placed(List<Diagnostic> found, Path file) {
        return found.stream()
                .map(each -> each.origin().file().isEmpty()
                        ? new Diagnostic(
                                each.severity(),
                                each.code(),
                                Origin.ofFile(file.toString()),
                                each.message(),
                                each.hint())
                        : each)
                .toList();
    }

    /** The examination of a file that is only checked. */
    Examination read(Path file, List<Diagnostic> found) {
        return new Examination(file, found, List.of(new Examination.Case("check", failures(found))), 0);
    }

    List<Diagnostic> failures(List<Diagnostic> found) {
        return found.stream()
                .filter(each -> each.isError() || (strict && each.severity() == Diagnostic.Severity.WARNING))
                .toList();
    }

    /** The diagnostics are the command's result, so they go to standard output. {@code counts} opens the last line. */
    Report report(List<Examination> examinations, String counts) {
        // Models that share a file would each repeat its faults.
        Set<Object> seen = new HashSet<>();
        List<Diagnostic> found = examinations.stream()
                .flatMap(each -> each.found().stream())
                .filter(each -> seen.add(List.of(
                        whole(Path.of(each.origin().file())),
                        each.origin().line(),
                        each.origin().column(),
                        each.code(),
                        each.message())))
                .toList();
        long errors = found.stream().filter(Diagnostic::isError).count();
        long warnings = found.stream()
                .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
                .count();
        boolean failed = !failures(found).isEmpty();
        String summary = counts + ": " + Summary.count(errors, "error") + ", " + Summary.count(warnings, "warning")
                + (failed && errors == 0 ? ", which --strict does not allow.\n" : ".\n");
        String text = switch (format) {
            case TEXT, JSON -> DiagnosticText.of(found) + summary;
            case GITHUB -> GithubAnnotations.of(found) + summary;
            case SARIF -> SarifLog.of(found);
            case JUNIT -> JunitXml.of(command.name(), examinations);
        };
        JsonObject json = new JsonObject();
        json.add("files", Json.paths(files));
        json.addProperty("errors", errors);
        json.addProperty("warnings", warnings);
        json.add("diagnostics", Json.diagnostics(found));
        return new Report(failed ? Outcome.INVALID : Outcome.VALID, text, json, List.of());
    }

    String count() {
        return Summary.count(files.size(), "model");
    }
}
