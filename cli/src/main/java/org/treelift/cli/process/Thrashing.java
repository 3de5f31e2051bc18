package org.treelift.cli.process;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Notices a heap so full that the program does little but collect it. The JVM takes minutes to admit that. */
public final class Thrashing {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int LEAST_COLLECTIONS = 3;
    private static final double FULL = 0.95;
    private static final double COLLECTING = 0.8;

    /** The collectors' totals at one moment. */
    private record Reading(long nanos, long collections, long pausedMillis) {
        static Reading now() {
            long collections = 0;
            long paused = 0;
            for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
                collections += collector.getCollectionCount();
                paused += collector.getCollectionTime();
            }
            return new Reading(System.nanoTime(), collections, paused);
        }
    }

    private Thrashing() {}

    /** Runs {@code giveUp} on a thread of its own if it comes to that. */
    public static void watch(Runnable giveUp) {
        Thread thread = new Thread(
                () -> {
                    try {
                        await();
                        giveUp.run();
                    } catch (OutOfMemoryError e) {
                        // The run itself is about to get the same error, and reports it.
                    }
                },
                "treelift-heap-watch");
        thread.setDaemon(true);
        thread.start();
    }

    private static void await() {
        Reading since = null;
        while (true) {
            LockSupport.parkNanos(POLL.toNanos());
            if (!isFull()) {
                since = null;
                continue;
            }
            Reading now = Reading.now();
            if (since == null
                    || (now.pausedMillis - since.pausedMillis) * 1e6 < COLLECTING * (now.nanos - since.nanos)) {
                since = now;
            } else if (now.nanos - since.nanos >= PATIENCE.toNanos()
                    && now.collections - since.collections >= LEAST_COLLECTIONS) {
                return;
            }
        }
    }

    /** Whether the last collection left the old generation full. That is the one heap pool with a usage threshold. */
    private static boolean isFull() {
        Runtime runtime = Runtime.getRuntime();
        // Asked first, because loading the management classes would slow every short run.
        if (runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / 2) {
            return false;
        }
        return ManagementFactory.getMemoryPoolMXBeans().stream().anyMatch(pool -> {
            MemoryUsage left = pool.getCollectionUsage();
            return pool.isUsageThresholdSupported()
                    && left != null
                    && left.getMax() > 0
                    && left.getUsed() > FULL * left.getMax();
        });
    }
}
