package org.treelift.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.treelift.cli.report.ShellWords;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** Runs shards as a job array, with this Java and this program, which every node must see under the same paths. */
public final class Slurm {
    private final Path folder;
    private final List<String> arguments;
    private final int count;

    /** {@code arguments} are those of a sweep without a shard. */
    public Slurm(Path folder, List<String> arguments, int count) {
        this.folder = folder.resolve("slurm");
        this.arguments = arguments;
        this.count = count;
    }

    private String script() {
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("-(Xmx|Xss|XX:MaxRAM|XX:\\+Use\\w+GC|Dguice).*"))
                .forEach(words::add);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.treelift.cli.Main"));
        words.addAll(arguments);
        return words.stream()
                .map(ShellWords::quoted)
                .collect(Collectors.joining(
                        " ",
                        "#!/bin/sh\nexec ",
                        " --threads \"${SLURM_CPUS_PER_TASK:-1}\" --shard \"$SLURM_ARRAY_TASK_ID/" + count + "\"\n"));
    }

    /** Waits until the array has ended, well or not. A stop leaves it running. */
    public void run(List<Integer> shards, List<String> options, BooleanSupplier stopped, Consumer<String> news)
            throws InterruptedException {
        Path script = folder.resolve("shard.sh");
        Journal.replace(script, script());
        List<String> command = new ArrayList<>(List.of(
                "sbatch",
                "--parsable",
                "--wait",
                "--job-name=treelift",
                "--output=" + folder.toString().replace("%", "%%") + "/%A_%a.log",
                shards.stream().map(String::valueOf).collect(Collectors.joining(",", "--array=", ""))));
        command.addAll(options);
        command.add(script.toString());
        try {
            await(new ProcessBuilder(command).redirectErrorStream(true).start(), stopped, news);
        } catch (IOException e) {
            throw failure("cannot run sbatch: " + e.getMessage());
        }
    }

    private static void await(Process sbatch, BooleanSupplier stopped, Consumer<String> news)
            throws IOException, InterruptedException {
        try (BufferedReader out = sbatch.inputReader(UTF_8)) {
            StringBuilder said = new StringBuilder();
            String line = out.readLine();
            for (; line != null && !line.matches("\\d+(;.*)?"); line = out.readLine()) {
                said.append(' ').append(line);
            }
            if (line == null) {
                throw failure("Slurm did not take the job:" + said);
            }
            news.accept("Submitted job " + line + "; waiting for it");
            while (!sbatch.waitFor(200, TimeUnit.MILLISECONDS)) {
                if (stopped.getAsBoolean()) {
                    news.accept("Job " + line + " goes on, and writes its results; scancel ends it");
                    return;
                }
            }
        } finally {
            sbatch.destroy();
        }
    }

    private static TreeliftException failure(String message) {
        return TreeliftException.invalid(
                "slurm-failed",
                Origin.NONE,
                message,
                "run this where sbatch works, and pass its options with --sbatch");
    }
}
