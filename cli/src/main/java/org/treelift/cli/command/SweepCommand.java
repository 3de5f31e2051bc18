package org.treelift.cli.command;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.html.Invocation;
import org.treelift.cli.html.Page;
import org.treelift.cli.report.CaseResult;
import org.treelift.cli.report.Json;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.Summary;
import org.treelift.cli.sweep.Slurm;
import org.treelift.cli.sweep.Sweep;
import org.treelift.cli.sweep.Sweep.Shard;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.Inputs;
import org.treelift.language.data.Cases;
import org.treelift.problem.Assertion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(
        name = "sweep",
        description = "Solve a model once for each row of a table of parameter values.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "The time limit counts for each case anew. The same command goes on where it stopped.",
            "",
            "Examples:",
            "  treelift sweep gas.npo --cases days.csv -o year",
            "  treelift sweep gas.npo --cases days.csv -o year --slurm --shards 20"
        })
final class SweepCommand implements Action {
    private static final int DEFAULT_SHARDS = 4;
    private static final int MAX_SHARDS = 1000;

    /** No case's values can mend these. */
    private static final List<String> FATAL = List.of("unknown-parameter", "syntax-error", "unknown-format");

    @Mixin
    ModelArgument model;

    @Option(
            names = "--cases",
            required = true,
            paramLabel = "FILE",
            description = "A CSV file with a column for each parameter, and a row for each case.")
    Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for results.csv, results.html and the journal.")
    Path folder = Path.of("");

    @Option(names = "--shard", paramLabel = "K/N", description = "Solve only part K of N.")
    @Nullable
    String part;

    @Option(names = "--slurm", description = "Submit the unfinished shards as a job array, wait, and gather them.")
    boolean slurm;

    @Option(names = "--shards", paramLabel = "N", description = "How many shards --slurm makes (default: 4).")
    @Nullable
    Integer shards;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "An option for sbatch, as in --sbatch=--time=2:00:00. It may be repeated.")
    List<String> sbatch = new ArrayList<>();

    @Mixin
    SettingsFlags flags;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        flags.settings(flags.deadline(context));
        Shard shard = shard();
        Cases cases = Cases.read(file);
        CaseSolver solver = new CaseSolver(model, flags, context);
        refuseHopeless(solver.load(cases.values(0)).diagnostics(), context);
        List<String> question = new ArrayList<>(List.of(
                RootCommand.Version.text(),
                model.file.toAbsolutePath().normalize().toString()));
        question.addAll(solving());
        Sweep sweep = new Sweep(cases, question, folder);
        List.of(sweep.table(), sweep.page()).forEach(Inputs::requireOther);
        try {
            if (slurm) {
                submit(sweep, context);
            } else {
                sweep.run(
                        shard,
                        flags.threads,
                        solver,
                        context.interrupted(),
                        all -> context.console().tell(words(counts(Sweep.within(shard, all)))));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Invocation invocation = new Invocation(model.file, model.overrides, arguments());
        return report(
                sweep, Sweep.within(shard, sweep.gather(all -> Page.sweeping(model.stem(), invocation, cases, all))));
    }

    private Shard shard() {
        require(
                slurm ? part == null : shards == null && sbatch.isEmpty(),
                "--shards and --sbatch need --slurm, which makes its own --shard");
        require(shards == null || (shards >= 1 && shards <= MAX_SHARDS), "--shards must be from 1 to " + MAX_SHARDS);
        String text = Objects.requireNonNullElse(part, "1/1");
        String rule = "--shard must be K/N with 1 <= K <= N, as in 2/4";
        require(text.matches("[1-9]\\d{0,5}/\\d{1,6}"), rule);
        String[] numbers = text.split("/", 2);
        Shard shard = new Shard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
        require(shard.number() <= shard.count(), rule);
        return shard;
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ParameterException(flags.command.commandLine(), otherwise);
        }
    }

    private void refuseHopeless(List<Diagnostic> found, Context context) {
        Origin whole = Origin.ofFile(model.file.toString());
        if (found.stream()
                .anyMatch(each -> FATAL.contains(each.code())
                        || (each.code().equals("missing-file") && each.origin().equals(whole)))) {
            throw new TreeliftException(Status.INVALID, found);
        }
        context.console()
                .diagnose(found.stream().filter(each -> !each.isError()).toList());
    }

    /** The flags that a result depends on, in a fixed order. */
    private List<String> solving() {
        List<String> words = new ArrayList<>(flags.words());
        new TreeMap<>(model.overrides).forEach((name, value) -> words.addAll(List.of("-D", name + "=" + value)));
        return words;
    }

    private List<String> arguments() {
        List<String> words = new ArrayList<>(
                List.of("sweep", model.file.toString(), "--cases", file.toString(), "-o", folder.toString()));
        words.addAll(solving());
        return words;
    }

    private void submit(Sweep sweep, Context context) throws InterruptedException {
        int count = Objects.requireNonNullElse(shards, DEFAULT_SHARDS);
        List<Integer> open = IntStream.rangeClosed(1, count)
                .filter(k -> !sweep.open(new Shard(k, count)).isEmpty())
                .boxed()
                .toList();
        if (!open.isEmpty()) {
            new Slurm(folder, arguments(), count).run(open, sbatch, context.interrupted(), context.console()::tell);
        }
    }

    private static Map<String, Long> counts(List<CaseResult> results) {
        return results.stream().collect(Collectors.groupingBy(CaseResult::status, TreeMap::new, Collectors.counting()));
    }

    private static String words(Map<String, Long> counts) {
        return counts.isEmpty()
                ? "none"
                : counts.entrySet().stream()
                        .map(each -> each.getValue() + " " + each.getKey())
                        .collect(Collectors.joining(", "));
    }

    private Report report(Sweep sweep, List<CaseResult> results) {
        JsonObject json = new JsonObject();
        JsonObject counts = new JsonObject();
        counts(results).forEach(counts::addProperty);
        json.add("cases", counts);
        json.add("files", Json.paths(List.of(sweep.table(), sweep.page())));
        String text = new Summary()
                .add("Cases", words(counts(results)))
                .add("Wrote", sweep.table() + "\n" + sweep.page())
                .toString();
        Origin origin = Origin.ofFile(sweep.table().toString());
        Map<Integer, CaseResult> failures = new LinkedHashMap<>();
        results.stream()
                .filter(each -> each.exitCode() != 0)
                .forEach(each -> failures.putIfAbsent(each.exitCode(), each));
        List<Diagnostic> diagnostics = failures.values().stream()
                .map(first -> diagnostic(first, origin))
                .toList();
        Outcome outcome = results.stream().anyMatch(CaseResult::isFaulty)
                ? Outcome.INVALID
                : failures.containsKey(Outcome.LIMIT.exitCode) ? Outcome.LIMIT : Outcome.WRITTEN;
        return new Report(outcome, text, json, diagnostics);
    }

    private static Diagnostic diagnostic(CaseResult failure, Origin origin) {
        if (failure.equals(CaseResult.PENDING)) {
            return Diagnostic.warning(
                    "sweep-unfinished", origin, "some cases are still pending", "run the same command again");
        }
        String message = "a case has the status " + failure.status()
                + (failure.message().isEmpty() ? "" : ": " + failure.message());
        String hint = "the column message has each cause";
        return failure.isFaulty() || failure.exitCode() == Outcome.LIMIT.exitCode
                ? Diagnostic.error("case-failed", origin, message, hint)
                : Diagnostic.error(Assertion.CODE, origin, message, hint);
    }

    @Override
    public List<String> keys() {
        return List.of("cases", "files");
    }
}
