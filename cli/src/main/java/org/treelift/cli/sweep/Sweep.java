package org.treelift.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.treelift.cli.report.CaseResult;
import org.treelift.cli.report.CsvFiles;
import org.treelift.format.text.Inputs;
import org.treelift.language.data.Cases;

/**
 * The cases in chains of neighbours. Each starts from the last point of its own chain, so no result depends on threads, shards or
 * restarts.
 */
public final class Sweep {
    private static final int CHAIN = 8;
    private static final long SECONDS_BETWEEN_TABLES = 2;

    /** {@code point} is empty if none was found. */
    public record Solved(CaseResult result, Map<String, Double> point) {}

    @FunctionalInterface
    public interface Solver {
        Solved solve(Map<String, String> values, Map<String, Double> start, int threads);
    }

    /** Part {@code number} of {@code count}, from 1. Chains are dealt in turn, since neighbours are alike in cost. */
    public record Shard(int number, int count) {
        boolean holds(int chain) {
            return chain % count == number - 1;
        }
    }

    private final Cases cases;
    private final Path folder;
    private final Journal journal;
    private final List<String> questions;

    /** {@code flags} is all but the cases and the files' contents that a result depends on. */
    public Sweep(Cases cases, List<String> flags, Path folder) {
        this.cases = cases;
        this.folder = folder;
        journal = new Journal(folder.resolve("journal"));
        questions = IntStream.range(0, (cases.rows().size() + CHAIN - 1) / CHAIN)
                .mapToObj(chain -> Journal.digestOf(List.of(
                        flags, cases.columns(), cases.rows().subList(chain * CHAIN, chain * CHAIN + length(chain)))))
                .toList();
    }

    public Path table() {
        return folder.resolve("results.csv");
    }

    public Path page() {
        return folder.resolve("results.html");
    }

    private int length(int chain) {
        return Math.min(CHAIN, cases.rows().size() - chain * CHAIN);
    }

    /** A chain with a faulty case is not kept, since a missing file may be there by now. */
    private Optional<Journal.Entry> kept(int chain) {
        return journal.read(chain, questions.get(chain))
                .filter(entry -> entry.results().stream().noneMatch(CaseResult::isFaulty));
    }

    /** The shard's chains that have cases left. */
    public List<Integer> open(Shard shard) {
        return IntStream.range(0, questions.size())
                .filter(chain -> shard.holds(chain)
                        && kept(chain).map(entry -> entry.results().size()).orElse(0) < length(chain))
                .boxed()
                .toList();
    }

    public static List<CaseResult> within(Shard shard, List<CaseResult> results) {
        return IntStream.range(0, results.size())
                .filter(row -> shard.holds(row / CHAIN))
                .mapToObj(results::get)
                .toList();
    }

    /** {@code progress} hears of the results now and then, when they have been written. */
    public void run(
            Shard shard, int threads, Solver solver, BooleanSupplier stopped, Consumer<List<CaseResult>> progress)
            throws InterruptedException {
        List<Integer> open = open(shard);
        int workers = Math.max(1, Math.min(threads, open.size()));
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            List<Future<Integer>> tasks = open.stream()
                    .map(chain ->
                            pool.submit(() -> Inputs.guarding(() -> follow(chain, solver, threads / workers, stopped))))
                    .toList();
            long due = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_BETWEEN_TABLES);
            for (int k = 0; k < tasks.size(); ) {
                try {
                    tasks.get(k).get(due - System.nanoTime(), TimeUnit.NANOSECONDS);
                    k++;
                } catch (TimeoutException e) {
                    List<CaseResult> results = results();
                    Journal.replace(table(), CsvFiles.ofSweep(cases.columns(), cases.rows(), results));
                    progress.accept(results);
                    // A long table is written less often, so that writing takes a small share of the time.
                    due = System.nanoTime()
                            + Math.max(
                                    TimeUnit.SECONDS.toNanos(SECONDS_BETWEEN_TABLES), 20 * (System.nanoTime() - due));
                }
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns how many of the chain's cases are done. One that was cut short by a stop is not kept. */
    private int follow(int chain, Solver solver, int threads, BooleanSupplier stopped) {
        Journal.Entry before =
                kept(chain).orElse(new Journal.Entry(questions.get(chain), Map.of(), List.of(), Map.of()));
        List<CaseResult> results = new ArrayList<>(before.results());
        Map<String, String> inputs = new TreeMap<>(before.inputs());
        Map<String, Double> point = before.point();
        while (results.size() < length(chain) && !stopped.getAsBoolean()) {
            Solved solved = solver.solve(cases.values(chain * CHAIN + results.size()), point, threads);
            if (!stopped.getAsBoolean()) {
                results.add(solved.result);
                point = solved.point.isEmpty() ? point : solved.point;
                Inputs.read()
                        .forEach(file ->
                                inputs.computeIfAbsent(file.toAbsolutePath().toString(), journal::digest));
                journal.write(
                        chain,
                        new Journal.Entry(
                                before.question(), inputs, results, results.size() < length(chain) ? point : Map.of()));
            }
        }
        return results.size();
    }

    private List<CaseResult> results() {
        List<CaseResult> all = new ArrayList<>();
        for (int chain = 0; chain < questions.size(); chain++) {
            List<CaseResult> done = journal.read(chain, questions.get(chain))
                    .map(Journal.Entry::results)
                    .orElse(List.of());
            all.addAll(done);
            all.addAll(Collections.nCopies(length(chain) - done.size(), CaseResult.PENDING));
        }
        return all;
    }

    /** Writes what all shards have done. It looks again afterwards, so that the last writer never leaves an older table. */
    public List<CaseResult> gather(Function<List<CaseResult>, String> drawing) {
        List<CaseResult> written = List.of();
        for (List<CaseResult> now = results(); !now.equals(written); now = results()) {
            Journal.replace(table(), CsvFiles.ofSweep(cases.columns(), cases.rows(), now));
            Journal.replace(page(), drawing.apply(now));
            written = now;
        }
        return written;
    }
}
