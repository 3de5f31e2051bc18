package org.treelift.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.matpower.MatpowerReader;
import org.treelift.format.pip.PipReader;
import org.treelift.language.ModelLoader;
import org.treelift.power.OptimalPowerFlow;
import org.treelift.power.PowerCase;
import org.treelift.presolve.Inspection;
import org.treelift.problem.Problem;

/** Reads model files of every kind, which it tells by their extension. */
public final class Models {
    private static final List<String> EXTENSIONS = List.of("npo", "pip", "m");

    /** Made on first use: starting Xtext takes longer than most commands on other input. */
    private @Nullable ModelLoader language;

    /** The problem is null if the file could not be read. */
    public record Model(@Nullable Problem problem, List<Diagnostic> diagnostics) {}

    public static boolean isModel(Path file) {
        return EXTENSIONS.contains(extension(file));
    }

    public Model load(Path file, Map<String, String> overrides) {
        try {
            return switch (extension(file)) {
                case "npo" -> loadNpo(file, overrides);
                case "pip" -> loadPip(file, overrides);
                case "m" -> loadCase(file, overrides);
                default -> throw notAModel(file);
            };
        } catch (TreeliftException e) {
            if (e.status() != Status.INVALID) {
                throw e;
            }
            return new Model(null, e.diagnostics());
        }
    }

    private static Model loadCase(Path file, Map<String, String> overrides) {
        PowerCase grid = MatpowerReader.read(file);
        Model model = imported(OptimalPowerFlow.of(grid), file, overrides);
        return new Model(
                model.problem(),
                Stream.concat(grid.diagnostics().stream(), model.diagnostics().stream())
                        .toList());
    }

    private Model loadNpo(Path file, Map<String, String> overrides) {
        if (language == null) {
            language = new ModelLoader();
        }
        ModelLoader.Loaded loaded = language.load(file, overrides);
        return new Model(loaded.problem(), loaded.diagnostics());
    }

    private static Model loadPip(Path file, Map<String, String> overrides) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        try {
            Model model = imported(PipReader.read(file, diagnostics::add), file, overrides);
            diagnostics.addAll(model.diagnostics());
            return new Model(model.problem(), diagnostics);
        } catch (TreeliftException e) {
            // A skipped bound may be the cause of the error.
            diagnostics.addAll(e.diagnostics());
            throw new TreeliftException(e.status(), diagnostics);
        }
    }

    private static Model imported(Problem problem, Path file, Map<String, String> overrides) {
        if (!overrides.isEmpty()) {
            throw TreeliftException.invalid(
                    "unknown-parameter",
                    Origin.ofFile(file.toString()),
                    "-D sets " + String.join(", ", overrides.keySet()) + ", but only .npo models have parameters",
                    "leave -D out");
        }
        return new Model(problem, Inspection.of(problem));
    }

    private static TreeliftException notAModel(Path file) {
        Origin origin = Origin.ofFile(file.toString());
        if (!Files.exists(file)) {
            return TreeliftException.invalid(
                    "missing-file", origin, "there is no file " + file, "check the path and its spelling");
        }
        return TreeliftException.invalid(
                "unknown-format",
                origin,
                file
                        + (Files.isDirectory(file)
                                ? " is a folder, not a model"
                                : " is not a kind of model that Treelift reads"),
                "name a file that ends in ." + String.join(" or .", EXTENSIONS));
    }

    static String extension(Path file) {
        return FilenameUtils.getExtension(String.valueOf(file.getFileName())).toLowerCase(Locale.ROOT);
    }
}
