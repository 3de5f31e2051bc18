package org.treelift.cli.process;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.report.Failures;
import org.treelift.cli.report.Json;
import org.treelift.cli.report.Limit;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.Summary;
import org.treelift.solution.Answer;

/**
 * Ends a command that cannot end itself: one that is in a step which does not look at the clock, or that has filled the
 * heap. The report then gives the last bound and point that the run has made known.
 */
public final class Watchdog implements Consumer<Supplier<Answer>> {
    /** A run that sees its limit gets this long to wind up. The rest of two seconds is for Java's start and the report. */
    private static final double GRACE_SECONDS = 1;

    private volatile @Nullable Supplier<Answer> soFar;
    private volatile BiFunction<Answer, Limit, Report> reporter = Watchdog::unfinished;

    @Override
    public void accept(Supplier<Answer> answer) {
        soFar = answer;
    }

    /** For a command whose result is an answer. Any other one has failed if it is ended from outside. */
    public void reportWith(BiFunction<Answer, Limit, Report> answers) {
        reporter = answers;
    }

    /** Runs the work on a thread of its own, and leaves it behind if it has not ended soon after the time limit. */
    public Report guard(Deadline deadline, Supplier<Report> work) {
        return within(deadline, work)
                .orElseGet(() -> withAnswer(deadline.missed("stopped before there was a result"), Limit.TIME));
    }

    /** Empty if the work had to be left behind. */
    public static <T> Optional<T> within(Deadline deadline, Supplier<T> work) {
        if (Double.isInfinite(deadline.secondsLeft())) {
            return Optional.of(work.get());
        }
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "treelift-command");
        thread.setDaemon(true);
        thread.start();
        try {
            return Optional.of(
                    task.get((long) (1e3 * (deadline.secondsLeft() + GRACE_SECONDS)), TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(e.getCause());
        }
    }

    /** The report of a run that the heap was too small for. */
    public Report outOfMemory() {
        Report failure = Failures.report(new OutOfMemoryError());
        Report report = withAnswer(failure, Limit.SIZE);
        return new Report(
                report.outcome(),
                report.text(),
                report.json(),
                report.outcome() == Outcome.LIMIT ? failure.diagnostics() : List.of());
    }

    private Report withAnswer(Report failure, Limit limit) {
        Supplier<Answer> answer = soFar;
        return answer == null ? failure : reporter.apply(answer.get(), limit);
    }

    private static Report unfinished(Answer answer, Limit limit) {
        Summary summary = new Summary()
                .add("Status", Outcome.LIMIT.status)
                .addLimit(limit)
                .add("Wrote", "nothing");
        if (answer.bound() != null) {
            summary.addBound(answer.sense(), answer.bound());
        }
        JsonObject json = new JsonObject();
        json.add("bound", Json.number(answer.bound()));
        json.add("objective", Json.number(answer.gap() == null ? null : answer.objective()));
        json.add("gap", Json.number(answer.gap()));
        json.addProperty("limit", Json.word(limit));
        return new Report(Outcome.LIMIT, summary.toString(), json, List.of());
    }
}
