package org.treelift.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.html.Invocation;
import org.treelift.cli.html.Page;
import org.treelift.cli.process.Console;
import org.treelift.cli.report.Failures;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.Summary;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.AtomicFiles;
import org.treelift.format.text.Inputs;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --html} flag of {@code explain} and {@code solve}. */
final class HtmlFlag {
    @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with pictures, for any browser.")
    @Nullable
    Path file;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    /** Enough of a file to tell a page by. */
    private static final int HEAD_BYTES = 8192;

    /** Whether the file is something else that the user may need: it is no page, and is not known to be no input. */
    private volatile boolean doubtful;

    Invocation invocation(ModelArgument model) {
        return new Invocation(
                model.file,
                model.overrides,
                command.commandLine().getParseResult().originalArgs());
    }

    /** Runs a command. An earlier page goes first, so that no ending leaves it in place. A failure gets a page too. */
    Report around(ModelArgument model, Console console, Supplier<Report> work) {
        if (file == null) {
            return work.get();
        }
        removeEarlier(file);
        try {
            return work.get();
        } catch (TreeliftException failure) {
            console.trace(failure);
            return ofFailure(Failures.report(failure), model, failure.conflict())
                    .withKeys(((Action) command.userObject()).keys());
        }
    }

    private void removeEarlier(Path page) {
        if (Files.isRegularFile(page)) {
            try (InputStream stream = Files.newInputStream(page)) {
                doubtful = !Page.isOwn(new String(stream.readNBytes(HEAD_BYTES), UTF_8));
            } catch (IOException e) {
                doubtful = true;
            }
            if (!doubtful) {
                FileUtils.deleteQuietly(Files.isSymbolicLink(page) ? null : page.toFile());
            }
        }
    }

    Report ofFailure(Report report, ModelArgument model, List<String> conflict) {
        if (doubtful) {
            return report;
        }
        Report written = write(report, () -> Page.failing(invocation(model), model.loaded, report, conflict));
        return new Report(report.outcome(), written.text(), written.json(), written.diagnostics());
    }

    /** Refuses a page that would replace an input, before the work begins. */
    void requireNoInput() {
        if (file != null) {
            Inputs.requireOther(file, "cannot-write", "give --html another file");
            doubtful = false;
        }
    }

    /** Writes the page, if one was asked for. */
    Report write(Report report, Supplier<String> page) {
        if (file == null) {
            return report;
        }
        try (AtomicFiles files = new AtomicFiles()) {
            byte[] bytes = page.get().getBytes(UTF_8);
            files.write(file, stream -> stream.write(bytes));
            files.commit();
        } catch (TreeliftException failure) {
            return report.unwritten(failure);
        }
        return report.written("html", new JsonPrimitive(file.toString()), file.toString());
    }

    /** For a run that has no memory left to draw with. */
    Report omit(Report report) {
        return file == null
                ? report
                : new Report(
                        report.outcome(),
                        report.text() + new Summary().add("Wrote", "no page"),
                        report.json(),
                        report.diagnostics());
    }
}
