package org.treelift.cli.command;

import com.google.gson.JsonObject;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.language.ide.Connection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "lsp",
        description = "Serve an editor over standard input and output.",
        footer = {"", "Example, as the command in an editor's settings:", "  treelift lsp"})
public final class LspCommand implements Action {
    private static final Duration POLL = Duration.ofMillis(100);

    @Option(names = "--stdio", description = "Change nothing. Some editors always pass it.")
    boolean stdio;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public Report run(Context context) {
        // A line printed by any library would break the protocol.
        System.setOut(System.err);
        CompletableFuture<Boolean> shutDown =
                Connection.serve(System.in, new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        while (!shutDown.isDone() && !context.interrupted().getAsBoolean()) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        // The protocol asks for exit code 1 unless the editor shut the server down first.
        return new Report(shutDown.getNow(false) ? Outcome.VALID : Outcome.INVALID, "", new JsonObject(), List.of());
    }

    @Override
    public List<String> keys() {
        return List.of();
    }
}
