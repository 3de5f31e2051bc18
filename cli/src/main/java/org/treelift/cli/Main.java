package org.treelift.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.treelift.cli.command.Action;
import org.treelift.cli.command.AmplCommand;
import org.treelift.cli.command.LspCommand;
import org.treelift.cli.command.RootCommand;
import org.treelift.cli.process.Console;
import org.treelift.cli.process.Interruption;
import org.treelift.cli.process.Thrashing;
import org.treelift.cli.process.Watchdog;
import org.treelift.cli.report.Failures;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.format.text.Inputs;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses the command line, runs one command, and prints its report, whatever the outcome. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(run(
                List.of(args),
                utf8(FileDescriptor.out),
                utf8(FileDescriptor.err),
                Interruption.install(),
                Thrashing::watch));
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
    }

    /** Returns the exit code. */
    static int run(List<String> args, PrintWriter out, PrintWriter err, BooleanSupplier interrupted) {
        return run(args, out, err, interrupted, exit -> {});
    }

    /** {@code heapWatch} is given the way to end the program for lack of memory. */
    static int run(
            List<String> args,
            PrintWriter out,
            PrintWriter err,
            BooleanSupplier interrupted,
            Consumer<Runnable> heapWatch) {
        long started = System.nanoTime();
        // Read from the raw words, because these two must also work on a line that does not parse.
        List<String> flags = args.contains("--") ? args.subList(0, args.indexOf("--")) : args;
        Watchdog watchdog = new Watchdog();
        Console console = new Console(out, err, asksForJson(flags), flags.contains("--debug"));
        Action.Context context = new Action.Context(console, interrupted, started, watchdog);
        // AMPL's protocol has a syntax of its own, and its clients should not wait for the parser to be built.
        Optional<String> reply = AmplCommand.reply(args);
        if (reply.isPresent()) {
            out.append(reply.get()).flush();
            return 0;
        }
        if (AmplCommand.isCall(args)) {
            return answer(new AmplCommand(args, context), context, heapWatch);
        }
        CommandLine parser = RootCommand.parser(args)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(32)
                .setOut(out)
                .setErr(err);
        try {
            ParseResult parsed = parser.parseArgs(args.toArray(String[]::new));
            if (CommandLine.printHelpIfRequested(parsed)) {
                out.flush();
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                throw new ParameterException(
                        parser,
                        "Give a command: "
                                + String.join(", ", parser.getSubcommands().keySet()));
            }
            Action action = (Action) parsed.subcommand().commandSpec().userObject();
            if (!(action instanceof LspCommand)) {
                heapWatch.accept(
                        () -> System.exit(console.print(watchdog.outOfMemory().withKeys(action.keys()))));
            }
            // A server reads files for as long as it runs, and writes none.
            Report report =
                    action instanceof LspCommand ? action.run(context) : Inputs.guarding(() -> action.run(context));
            return console.print(report.outcome() == Outcome.LIMIT ? report.withKeys(action.keys()) : report);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
            return console.print(reportOf(failure, context).withKeys(keysOfCommand(parser, flags)));
        }
    }

    private static int answer(AmplCommand call, Action.Context context, Consumer<Runnable> heapWatch) {
        heapWatch.accept(() -> System.exit(call.finish(context.watchdog().outOfMemory())));
        try {
            return Inputs.guarding(() -> call.finish(call.run()));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
            return call.finish(reportOf(failure, context));
        }
    }

    private static Report reportOf(Throwable failure, Action.Context context) {
        context.console().trace(failure);
        return failure instanceof OutOfMemoryError ? context.watchdog().outOfMemory() : Failures.report(failure);
    }

    private static List<String> keysOfCommand(CommandLine parser, List<String> flags) {
        for (String word : flags) {
            CommandLine command = parser.getSubcommands().get(word);
            if (command != null && command.getCommandSpec().userObject() instanceof Action action) {
                return action.keys();
            }
        }
        return List.of();
    }

    private static boolean asksForJson(List<String> flags) {
        for (int k = 0; k < flags.size(); k++) {
            String flag = flags.get(k);
            String withValue = k + 1 < flags.size() ? flag + "=" + flags.get(k + 1) : flag;
            if (flag.equals("--json")
                    || flag.equalsIgnoreCase("--format=json")
                    || withValue.equalsIgnoreCase("--format=json")) {
                return true;
            }
        }
        return false;
    }
}
