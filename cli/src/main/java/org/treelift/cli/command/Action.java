package org.treelift.cli.command;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.treelift.cli.process.Console;
import org.treelift.cli.process.Deadline;
import org.treelift.cli.process.Watchdog;
import org.treelift.cli.report.Report;

/** A command. It ends with a report, or throws an exception that {@code Failures} turns into one. */
public interface Action {
    Report run(Context context);

    /** The JSON keys that are present whatever the outcome; null where a failure leaves them unknown. */
    List<String> keys();

    /** {@code started} is the {@link System#nanoTime} at which the command began. */
    record Context(Console console, BooleanSupplier interrupted, long started, Watchdog watchdog) {
        double elapsedSeconds() {
            return (System.nanoTime() - started) / 1e9;
        }

        public Deadline deadline(double seconds) {
            return new Deadline(interrupted, this::elapsedSeconds, seconds);
        }
    }
}
