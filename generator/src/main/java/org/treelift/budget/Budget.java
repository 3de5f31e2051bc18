package org.treelift.budget;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;

/** What a run may spend, and the threads it spends it on. */
public record Budget(long maxColumns, int threads, BooleanSupplier stop) {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "treelift-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** One of many independent jobs. {@code worker} is below the thread count and selects scratch space. */
    @FunctionalInterface
    public interface Job {
        void run(int index, int worker);
    }

    /** Threads for work that no limit applies to. */
    public static Budget ofThreads(int threads) {
        return new Budget(Long.MAX_VALUE, threads, () -> false);
    }

    /** This budget, ending at most {@code limit} from now. */
    public Budget within(Duration limit) {
        long started = System.nanoTime();
        long nanos = limit.toDays() > 10_000 ? Long.MAX_VALUE : limit.toNanos();
        return new Budget(maxColumns, threads, () -> System.nanoTime() - started > nanos || stop.getAsBoolean());
    }

    /** This budget, ending also once {@code sooner} holds. */
    public Budget until(BooleanSupplier sooner) {
        return new Budget(maxColumns, threads, () -> stop.getAsBoolean() || sooner.getAsBoolean());
    }

    public boolean isSpent() {
        return stop.getAsBoolean();
    }

    /** Ends the run if its time is up. */
    public void check() {
        if (isSpent()) {
            throw TreeliftException.limit(
                    "time-limit",
                    Origin.NONE,
                    "stopped before the tables were complete",
                    "raise --time-limit, or ask for a coarser tolerance");
        }
    }

    /** Empty if the step reaches a limit. Deep loops unwind by an exception, which becomes a value here. */
    public static <T> Optional<T> unlessLimited(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (TreeliftException e) {
            if (e.status() != Status.LIMIT) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Starts a job on a thread of its own, or with a single thread does it now. The result waits for it, and throws what it threw. */
    public Runnable beside(Runnable job) {
        if (threads == 1) {
            job.run();
            return () -> {};
        }
        CompletableFuture<Void> running = CompletableFuture.runAsync(job, POOL);
        return () -> {
            try {
                running.join();
            } catch (CompletionException e) {
                rethrow(e.getCause());
            }
        };
    }

    /** Runs jobs 0 to {@code count} − 1 on all threads. The first failure stops the rest and is thrown. */
    public void forEach(int count, Job job) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        IntConsumer work = worker -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    job.run(index, worker);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(count);
            }
        };
        List<CompletableFuture<Void>> others = IntStream.range(1, Math.min(threads, count))
                .mapToObj(worker -> CompletableFuture.runAsync(() -> work.accept(worker), POOL))
                .toList();
        work.accept(0);
        others.forEach(CompletableFuture::join);
        rethrow(failure.get());
    }

    private static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }
}
