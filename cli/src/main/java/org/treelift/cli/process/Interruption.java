package org.treelift.cli.process;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Makes Ctrl-C act like a time limit. A run that sees the flag may take as long as it needs to write what it has. A
 * second Ctrl-C, or a run that never looks, ends the program in the ordinary way, which removes unfinished files.
 */
public final class Interruption implements BooleanSupplier {
    private static final Duration TIME_TO_NOTICE = Duration.ofSeconds(5);
    /** Tools such as {@code timeout} signal both the process and its group, which is one request. */
    private static final Duration ECHO = Duration.ofMillis(500);

    private static final int KILLED_BY_INTERRUPT = 130;

    private volatile boolean requested;
    private volatile boolean noticed;
    private long requestedAt;

    private Interruption() {}

    /** Returns the flag for the run to poll. */
    public static BooleanSupplier install() {
        Interruption interruption = new Interruption();
        // That takes a tenth of a small run, which need not wait for it.
        Thread installer = new Thread(
                () -> List.of("INT", "TERM").forEach(name -> handle(name, interruption::signalled)),
                "treelift-signals");
        installer.setDaemon(true);
        installer.start();
        return interruption;
    }

    @Override
    public boolean getAsBoolean() {
        if (!requested) {
            return false;
        }
        noticed = true;
        return true;
    }

    /** Each signal arrives on a daemon thread of its own. */
    private void signalled() {
        long first = request();
        if (System.nanoTime() - first < ECHO.toNanos()) {
            while (System.nanoTime() - first < TIME_TO_NOTICE.toNanos()) {
                LockSupport.parkNanos(ECHO.toNanos());
            }
            if (noticed) {
                return;
            }
        }
        System.exit(KILLED_BY_INTERRUPT);
    }

    /** Returns the time of the first request. */
    private synchronized long request() {
        if (!requested) {
            requestedAt = System.nanoTime();
            requested = true;
        }
        return requestedAt;
    }

    /**
     * A shutdown hook would not do: it hears no second signal, and runs beside the hooks that delete drafts. The JDK
     * exports {@code sun.misc.Signal} for this, but naming it is a compiler warning that cannot be suppressed.
     */
    private static void handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException unavailable) {
            // As under -Xrs. The signal then ends the program without a report.
        }
    }
}
