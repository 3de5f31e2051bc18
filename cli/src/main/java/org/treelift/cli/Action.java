package org.treelift.cli;

import java.util.List;
import java.util.function.BooleanSupplier;

/** A command. It ends with a report, or throws an exception that {@link Failures} turns into one. */
interface Action {
    Report run(Context context);

    /** The JSON keys that are present whatever the outcome; null where a failure leaves them unknown. */
    List<String> keys();

    /** {@code started} is the {@link System#nanoTime} at which the command began. */
    record Context(Console console, BooleanSupplier interrupted, long started, Watchdog watchdog) {
        double elapsedSeconds() {
            return (System.nanoTime() - started) / 1e9;
        }
    }
}
