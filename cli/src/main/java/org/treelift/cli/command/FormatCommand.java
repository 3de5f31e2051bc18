package org.treelift.cli.command;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treelift.cli.report.Json;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.ModelFormats;
import org.treelift.language.ModelLoader;
import org.treelift.language.NpoFormat;
import org.treelift.language.formatting.ModelFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "format",
        description = "Lay out .npo models in place, keeping comments and line breaks.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {"", "Examples:", "  treelift format water.npo", "  treelift format models --check"})
final class FormatCommand implements Action {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A .npo model, or a folder to search for them.")
    List<Path> paths;

    @Option(names = "--check", description = "Write nothing, and fail if a file would change.")
    boolean check;

    @Mixin
    CommonFlags common;

    private final List<Diagnostic> found = new ArrayList<>();
    private final List<Path> changed = new ArrayList<>();

    @Override
    public Report run(Context context) {
        List<Path> files = ModelSearch.under(paths, FormatCommand::isNpo, found::add);
        for (Path file : files) {
            if (context.interrupted().getAsBoolean()) {
                throw TreeliftException.limit("interrupted", Origin.NONE, "stopped before " + file, "");
            }
            try {
                format(file);
            } catch (TreeliftException e) {
                found.addAll(e.diagnostics());
            }
        }
        return report(files);
    }

    private static boolean isNpo(Path file) {
        return ModelFormats.of(file).orElse(null) instanceof NpoFormat;
    }

    private void format(Path path) {
        if (Files.exists(path) && !(isNpo(path) && Files.isRegularFile(path))) {
            throw TreeliftException.invalid(
                    "unknown-format", Origin.ofFile(path.toString()), "only .npo files can be formatted", "");
        }
        EditedFile file = EditedFile.read(path);
        String formatted = ModelFormatter.format(file.text());
        if (formatted.equals(file.text())) {
            found.addAll(new ModelLoader().syntaxErrors(path, EditedFile.plain(file.text())));
            return;
        }
        if (check) {
            found.add(Diagnostic.error(
                    "not-formatted",
                    firstChange(path, EditedFile.plain(file.text()), EditedFile.plain(formatted)),
                    "formatting would change the file, first here",
                    "run treelift format on it"));
        } else {
            file.replace(formatted);
        }
        changed.add(path);
    }

    private static Origin firstChange(Path path, String before, String after) {
        int offset = Math.max(0, Arrays.mismatch(before.toCharArray(), after.toCharArray()));
        String same = before.substring(0, offset);
        int line = 1 + (int) same.chars().filter(each -> each == '\n').count();
        return new Origin(path.toString(), line, offset - same.lastIndexOf('\n'), 1);
    }

    private Report report(List<Path> files) {
        StringBuilder text = new StringBuilder();
        if (!check) {
            changed.forEach(file -> text.append(Summary.printable("Formatted " + file + "\n")));
        }
        text.append(changed.size() + " of " + Summary.count(files.size(), "model")
                + (check ? " would change.\n" : " changed.\n"));
        JsonObject json = new JsonObject();
        json.add("files", Json.paths(files));
        json.add("changed", Json.paths(changed));
        Outcome done = check || changed.isEmpty() ? Outcome.VALID : Outcome.WRITTEN;
        return new Report(found.isEmpty() ? done : Outcome.INVALID, text.toString(), json, found);
    }

    @Override
    public List<String> keys() {
        return List.of("files", "changed");
    }
}
