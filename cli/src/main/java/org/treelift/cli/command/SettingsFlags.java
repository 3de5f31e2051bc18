package org.treelift.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.Settings;
import org.treelift.budget.Rule;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Method;
import org.treelift.problem.Options;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags that choose a method, a tolerance and limits. */
final class SettingsFlags {
    enum Split {
        AUTO,
        NONE
    }

    /** How Python, Julia and C print a time without a limit. */
    static final Pattern ENDLESS = Pattern.compile("(?i)\\+?inf(inity)?");

    static final class Seconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return ENDLESS.matcher(text).matches() ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
            } catch (NumberFormatException e) {
                throw new TypeConversionException("'" + text + "' is not a number");
            }
        }
    }

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "--gap",
            paramLabel = "G",
            description = "Refine until the objective is within G * max(1, |objective|) of the bound."
                    + " Give at most one of --gap, --epsilon and --bits. With none, here or in the model,"
                    + " a discrete model is solved exactly if it fits, and any other to a gap of 1e-4."
                    + " Pieces are then small where this objective needs them.")
    @Nullable
    Double gap;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "Let a constraint be violated by E times the sum of its scaled coefficients."
                    + " The cells or pieces are even, and suit every objective alike.")
    @Nullable
    Double epsilon;

    @Option(
            names = "--bits",
            paramLabel = "L",
            description = "Give each real variable 2^L cells, pieces or grid points.")
    @Nullable
    Integer bits;

    @Option(
            names = "--method",
            paramLabel = "pieces|cells|grid",
            description =
                    "pieces: polytopes, an LP whose costs and rows you may change. cells: boxes. grid: the paper's points."
                            + " By default an LP that is refined to a gap has pieces, with reasonable effort, and any other has cells.")
    @Nullable
    Method method;

    @Option(
            names = "--split",
            paramLabel = "auto|none",
            description = "Split long rows when that makes the LP smaller (default: auto).")
    Split split = Split.AUTO;

    @Option(
            names = "--decomposition",
            paramLabel = "FILE.td",
            description = "Use this tree decomposition of the graph that explain --graph writes.")
    @Nullable
    Path decomposition;

    @Option(
            names = "--max-columns",
            paramLabel = "N",
            description = "Stop refining at, or refuse, an LP with more columns (default: ${DEFAULT-VALUE}).")
    long maxColumns = Settings.DEFAULT_MAX_COLUMNS;

    @Option(
            names = "--time-limit",
            converter = Seconds.class,
            paramLabel = "S",
            description = "Stop S seconds after the start, with the best bound and point so far.")
    @Nullable
    Double seconds;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Use N threads (default: all cores). Results do not depend on it.")
    int threads = Settings.defaults().threads();

    @Option(names = "--without", hidden = true, split = ",", paramLabel = "RULE")
    List<Rule> without = new ArrayList<>();

    /** Runs a command's work with these settings, and reports for it if the time limit leaves it without a result. */
    Report run(Action.Context context, BiFunction<Settings, Deadline, Report> work) {
        Rule.switchOff(without);
        Deadline deadline = deadline(context);
        return context.watchdog().guard(deadline, () -> {
            try {
                return work.apply(settings(deadline).withLastResort(context.watchdog()), deadline);
            } catch (TreeliftException failure) {
                return deadline.report(failure);
            }
        });
    }

    /** Those that an answer depends on, as a command line gives them. */
    List<String> words() {
        return Stream.of(
                        "--gap",
                        "--epsilon",
                        "--bits",
                        "--method",
                        "--split",
                        "--decomposition",
                        "--max-columns",
                        "--time-limit",
                        "--without")
                .flatMap(name ->
                        command.findOption(name).originalStringValues().stream().map(value -> name + "=" + value))
                .toList();
    }

    Deadline deadline(Action.Context context) {
        if (seconds != null && !(seconds > 0)) {
            throw new ParameterException(command.commandLine(), "the time limit must be positive");
        }
        return context.deadline(Objects.requireNonNullElse(seconds, Double.POSITIVE_INFINITY));
    }

    /** For a command that gives each of several runs the whole limit. */
    Deadline deadlineFromNow(Action.Context context) {
        return context.deadline(
                context.elapsedSeconds() + Objects.requireNonNullElse(seconds, Double.POSITIVE_INFINITY));
    }

    Settings settings(Deadline deadline) {
        if (Stream.of(gap, epsilon, bits).filter(Objects::nonNull).count() > 1) {
            throw new ParameterException(command.commandLine(), "Give only one of --gap, --epsilon and --bits");
        }
        try {
            Settings settings = Settings.defaults()
                    .withOptions(new Options(method, epsilon, bits, gap))
                    .withSplit(split == Split.AUTO)
                    .withMaxColumns(maxColumns)
                    .withThreads(threads)
                    .withCancellation(deadline)
                    .withClock(deadline);
            return decomposition == null ? settings : settings.withDecomposition(decomposition);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()), e);
        }
    }
}
