package org.treelift.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.pip.PipWriter;
import org.treelift.format.text.AtomicFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description = "Write the same problem as a PIP file, which SCIP reads.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {"", "Example:", "  treelift convert ring.npo --to pip -o ring.pip"})
final class ConvertCommand implements Action {
    enum Target {
        PIP
    }

    @Mixin
    ModelArgument model;

    @Option(names = "--to", required = true, paramLabel = "pip", description = "The format to write.")
    Target target = Target.PIP;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write (default: standard output).")
    @Nullable
    Path output;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        try {
            StringBuilder converted = new StringBuilder();
            List<Diagnostic> notes = PipWriter.write(model.load(context.console()), converted);
            String text = converted.toString();
            if (output != null) {
                save(text, output);
            }
            JsonObject json = new JsonObject();
            json.addProperty("file", Objects.toString(output, null));
            json.addProperty("text", output == null ? text : null);
            return new Report(Outcome.WRITTEN, output == null ? text : "Wrote " + output + "\n", json, notes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void save(String text, Path file) throws IOException {
        if (Files.exists(file) && Files.isSameFile(file, model.file)) {
            throw TreeliftException.invalid(
                    "output-is-input",
                    Origin.ofFile(file.toString()),
                    "this would overwrite the model",
                    "give -o another file");
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            // A pipe or a device must be written to, not replaced.
            Files.write(file, bytes);
            return;
        }
        try (AtomicFiles files = new AtomicFiles()) {
            files.write(file, out -> out.write(bytes));
            files.commit();
        }
    }

    @Override
    public List<String> keys() {
        return List.of("file", "text");
    }
}
