package org.treelift.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;

/** Makes Ctrl-C act like a time limit: the run gets a few seconds to clean up and report what it has. */
final class Interruption {
    private static final int GRACE_SECONDS = 5;
    private static final int KILLED_BY_INTERRUPT = 130;

    private Interruption() {}

    /** Gives the run a flag to poll, and returns its exit code. */
    static int around(ToIntFunction<BooleanSupplier> run) {
        AtomicBoolean interrupted = new AtomicBoolean();
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!exitCode.isDone()) {
                interrupted.set(true);
                Runtime.getRuntime()
                        .halt(exitCode.completeOnTimeout(KILLED_BY_INTERRUPT, GRACE_SECONDS, TimeUnit.SECONDS)
                                .join());
            }
        }));
        try {
            exitCode.complete(run.applyAsInt(interrupted::get));
        } finally {
            exitCode.complete(Outcome.INTERNAL_ERROR.exitCode);
        }
        return exitCode.join();
    }
}
