package org.treelift.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.process.Console;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormats;
import org.treelift.problem.Problem;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model that a command works on, and the values given to its parameters. */
final class ModelArgument {

    @Parameters(index = "0", paramLabel = "MODEL", description = "A ${bundle:formats} file.")
    Path file;

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Override a scalar parameter of the model.")
    Map<String, String> overrides = new LinkedHashMap<>();

    /** As it was read; null until then. The run's thread writes it. */
    volatile @Nullable LoadedModel loaded;

    /** Shows the model's warnings, and throws its errors. */
    Problem load(Console console) {
        LoadedModel model = ModelFormats.load(file, overrides);
        loaded = model;
        return accept(model, file, console);
    }

    static Problem accept(LoadedModel model, Path file, Console console) {
        if (model.problem() == null || model.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            throw new TreeliftException(Status.INVALID, model.diagnosticsOfRun(file));
        }
        console.diagnose(model.diagnostics());
        return model.problem();
    }

    String stem() {
        String name = String.valueOf(file.getFileName());
        String stem = ModelFormats.extension(name)
                .map(extension -> name.substring(0, name.length() - extension.length() - 1))
                .orElseGet(() -> FilenameUtils.removeExtension(name));
        return stem.isEmpty() ? name : stem;
    }
}
