package org.treelift.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.cli.process.Console;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.process.ProgressDisplay;
import org.treelift.cli.report.AmplResult;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.LoadedModel;
import org.treelift.format.nl.Header;
import org.treelift.format.nl.NlReader;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/**
 * {@code treelift STUB -AMPL [key=value…]}: AMPL's solver protocol. Whatever happens goes into {@code STUB.sol}, and the
 * exit code is 0 once that is written, since clients read it only then.
 */
public final class AmplCommand {
    private static final String FLAG = "-AMPL";

    private final String stub;
    private final String arguments;
    private final Action.Context context;

    private volatile Header header = Header.UNKNOWN;
    private volatile @Nullable Problem problem;
    private volatile List<Diagnostic> warnings = List.of();
    private int exitCode = -1;

    /** @param args of which {@link #isCall} holds */
    public AmplCommand(List<String> args, Action.Context context) {
        List<String> words = args.stream()
                .filter(word -> !word.startsWith(FLAG) && !word.equals("--debug"))
                .toList();
        this.stub = words.get(0);
        this.arguments = String.join(" ", words.subList(1, words.size()));
        this.context = context;
    }

    public static boolean isCall(List<String> args) {
        return args.size() > 1 && !args.get(0).startsWith("-") && args.get(1).startsWith(FLAG);
    }

    /** The reply to what clients ask of any solver: {@code -v} for its version, and {@code -=} for its options. */
    public static Optional<String> reply(List<String> args) {
        if (args.equals(List.of("-v"))) {
            return Optional.of(RootCommand.Version.text() + "\n");
        }
        return args.equals(List.of("-=")) ? Optional.of(AmplOptions.listing()) : Optional.empty();
    }

    /** Ends with a report, or throws. Either is for {@link #finish}. */
    public Report run() {
        NlReader reader = NlReader.open(model());
        header = reader.header();
        AmplOptions options = new AmplOptions(
                List.of(Objects.requireNonNullElse(System.getenv(AmplOptions.VARIABLE), ""), arguments));
        Deadline deadline = context.deadline(options.seconds());
        Settings settings = options.settings().withCancellation(deadline).withClock(deadline);
        context.watchdog()
                .reportWith((soFar, cause) -> AmplResult.report(soFar, soFar.status() == Status.LIMIT ? cause : null));
        return context.watchdog().guard(deadline, () -> {
            try {
                return solve(load(reader), settings.withLastResort(context.watchdog()), deadline);
            } catch (TreeliftException failure) {
                return deadline.report(failure);
            }
        });
    }

    /** As in AMPL's library, the extension is added if that names a file. */
    private Path model() {
        Path extended = Path.of(stub + ".nl");
        return Files.exists(extended) || !stub.matches("(?is).*\\.nl(\\.gz)?") ? extended : Path.of(stub);
    }

    private Problem load(NlReader reader) {
        LoadedModel model = reader.load(Map.of());
        Problem loaded = ModelArgument.accept(model, model(), context.console());
        warnings = model.diagnostics();
        problem = loaded;
        return loaded;
    }

    private Report solve(Problem model, Settings settings, Deadline deadline) {
        try (ProgressDisplay display = context.console().showProgress(context::elapsedSeconds, deadline)) {
            Answer answer = Treelift.solve(model, settings.withListener(display));
            return AmplResult.report(answer, SolveCommand.limit(answer, deadline));
        }
    }

    /** Writes the answer, and returns the exit code. Of two threads that end the run, only the first is heard. */
    public synchronized int finish(Report report) {
        if (exitCode < 0) {
            exitCode = write(report);
        }
        return exitCode;
    }

    private int write(Report report) {
        Console console = context.console();
        if (!Files.exists(model())) {
            return console.print(report);
        }
        try {
            new AmplResult(report, problem, header.rows())
                    .file(RootCommand.Version.text(), warnings)
                    .write(NlReader.beside(model(), "sol"), header);
        } catch (TreeliftException failure) {
            return console.print(report.unwritten(failure));
        }
        console.print(report);
        return 0;
    }
}
