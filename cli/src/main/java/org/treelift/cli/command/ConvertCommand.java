package org.treelift.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.ModelFormat;
import org.treelift.format.ModelFormats;
import org.treelift.format.PowerCaseFormat;
import org.treelift.format.npo.NpoWriter;
import org.treelift.format.npo.PowerModelWriter;
import org.treelift.format.npo.Template;
import org.treelift.format.pip.PipWriter;
import org.treelift.format.text.AtomicFiles;
import org.treelift.language.NpoFormat;
import org.treelift.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description = "Write the same problem as a PIP file for SCIP, or an imported file as a model to edit.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  treelift convert ring.npo --to pip -o ring.pip",
            "  treelift convert case9.m --to npo -o case9.npo",
            "  treelift convert town.inp --to npo --study schedule"
        })
final class ConvertCommand implements Action {
    private static final int MAX_LISTED = 20;

    enum Target {
        PIP,
        NPO,
        INP
    }

    @Mixin
    ModelArgument model;

    @Option(names = "--to", required = true, paramLabel = "pip|npo|inp", description = "The format to write.")
    Target target = Target.PIP;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write (default: standard output, or NAME.npo for a model with tables).")
    @Nullable
    Path output;

    @Mixin
    NetworkFlags network;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        network.check(model, target);
        try {
            return convert(context);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Report convert(Context context) throws IOException {
        if (network.result != null) {
            return single(WaterResult.update(model.file, network.result), List.of());
        }
        if (NetworkFlags.isNetwork(model.file)) {
            return withTables(stem -> network.write(model.file, stem, context.console()));
        }
        ModelFormat source = ModelFormats.of(model.file).orElse(null);
        if (target == Target.NPO && source instanceof NpoFormat) {
            List<ModelFormat> imported =
                    ModelFormats.all().stream().filter(ModelFormat::isImported).toList();
            throw TreeliftException.invalid(
                    "same-format",
                    Origin.ofFile(model.file.toString()),
                    "this is a .npo model already",
                    "--to npo takes a " + ModelFormats.labels(imported) + " file");
        }
        Problem problem = model.load(context.console());
        if (target == Target.PIP) {
            StringBuilder text = new StringBuilder();
            List<Diagnostic> notes = PipWriter.write(problem, text);
            return single(text.toString(), notes);
        }
        return source instanceof PowerCaseFormat cases
                ? withTables(stem -> PowerModelWriter.write(cases.readCase(model.file), stem))
                : single(NpoWriter.write(problem), List.of());
    }

    private Report single(String text, List<Diagnostic> notes) throws IOException {
        if (output != null) {
            return save(Map.of(output, text), notes);
        }
        JsonObject json = new JsonObject();
        json.addProperty("text", text);
        return new Report(Outcome.WRITTEN, text, json, notes);
    }

    /** A model with CSV files cannot go to standard output. */
    private Report withTables(IOFunction<String, Template.Written> writer) throws IOException {
        Path file = output == null ? Path.of(model.stem() + ".npo") : output;
        if (isStream(file) || (output == null && Files.exists(file))) {
            throw TreeliftException.invalid(
                    "output-exists",
                    Origin.ofFile(file.toString()),
                    file
                            + (isStream(file)
                                    ? " is not a regular file, so no CSV files can go beside it"
                                    : " exists, and may hold your edits"),
                    "name the model to write with -o");
        }
        Template.Written written = writer.apply(FilenameUtils.removeExtension(String.valueOf(file.getFileName())));
        Map<Path, String> texts = new LinkedHashMap<>(Map.of(file, written.model()));
        written.files().forEach((name, text) -> texts.put(file.resolveSibling(name), text));
        return save(texts, List.of());
    }

    /** Writes all the files or none. The first is the model. */
    private Report save(Map<Path, String> texts, List<Diagnostic> notes) throws IOException {
        JsonArray names = new JsonArray();
        StringBuilder summary = new StringBuilder();
        try (AtomicFiles files = new AtomicFiles()) {
            for (Map.Entry<Path, String> entry : texts.entrySet()) {
                write(files, entry.getKey(), entry.getValue().getBytes(StandardCharsets.UTF_8));
                names.add(entry.getKey().toString());
                if (names.size() <= MAX_LISTED) {
                    summary.append("Wrote ").append(entry.getKey()).append('\n');
                }
            }
            files.commit();
        }
        if (names.size() > MAX_LISTED) {
            summary.append("and ")
                    .append(Summary.count(names.size() - MAX_LISTED, "more file"))
                    .append('\n');
        }
        JsonObject json = new JsonObject();
        json.add("file", names.get(0));
        json.add("files", names);
        return new Report(Outcome.WRITTEN, summary.toString(), json, notes);
    }

    private void write(AtomicFiles files, Path file, byte[] bytes) throws IOException {

        if (isStream(file)) {
            Files.write(file, bytes);
        } else {
            files.write(file, out -> out.write(bytes));
        }
    }

    /** A pipe or a device must be written to, not replaced. */
    private static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    @Override
    public List<String> keys() {
        return List.of("file", "files", "text");
    }
}
