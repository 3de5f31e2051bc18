package org.treelift.cli.report;

import java.io.UncheckedIOException;
import java.util.List;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.ModelFormats;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command early into a report. */
public final class Failures {
    private Failures() {}

    public static Report report(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof TreeliftException known) {
                return Report.failure(Outcome.of(known.status()), known.diagnostics());
            } else if (cause instanceof ParameterException usage) {
                return report(Outcome.WRONG_USAGE, "usage", String.valueOf(usage.getMessage()), hint(usage));
            } else if (cause instanceof OutOfMemoryError) {
                return report(
                        Outcome.LIMIT,
                        "out-of-memory",
                        "the run needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                                + " MB that Java may use",
                        "allow more, as with JAVA_OPTS=-Xmx16g, or use a smaller input or a coarser tolerance");
            } else if (cause instanceof UncheckedIOException io) {
                return report(
                        Outcome.INVALID,
                        "io-error",
                        String.valueOf(io.getMessage()),
                        "check the path and the free disk space");
            }
        }
        return report(
                Outcome.INTERNAL_ERROR,
                "internal-error",
                "Treelift failed: " + failure,
                "this is a bug; please report it with the model and the output of --debug");
    }

    private static String hint(ParameterException usage) {
        String help = "see '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (usage instanceof UnmatchedArgumentException unmatched
                && usage.getCommandLine().getParent() == null
                && ModelFormats.extension(unmatched.getUnmatched().get(0)).isPresent()) {
            return "a command comes first, as in 'treelift solve "
                    + unmatched.getUnmatched().get(0) + "'";
        }
        List<String> close =
                usage instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return close.isEmpty() ? help : "did you mean " + String.join(" or ", close) + "? Otherwise " + help;
    }

    private static Report report(Outcome outcome, String code, String message, String hint) {
        return Report.failure(outcome, List.of(Diagnostic.error(code, Origin.NONE, message, hint)));
    }
}
