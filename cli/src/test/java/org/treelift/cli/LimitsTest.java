package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.cli.command.Action;
import org.treelift.cli.process.Watchdog;

/** Runs that are stopped early, on a dense indefinite quadratic that is far too wide to close. */
@Timeout(120)
class LimitsTest {
    @TempDir
    Path folder;

    private Path dense;

    @BeforeEach
    void writeModel() throws IOException {
        dense = Files.writeString(folder.resolve("dense.npo"), """
                model dense;
                param n = 40;
                var x[i in 1..n] in [-1, 1];
                minimize f: sum(i in 1..n, j in 1..n where i <= j) (mod(37*i^2 + 101*i*j + 17*j^2, 199) - 99) * x[i] * x[j];
                """);
    }

    @Test
    void aTimeLimitIsNamedBesideTheBound() {
        Run text = treelift("solve --time-limit 0.5", dense).expect(4);
        assertTrue(text.out().contains("Status     limit\nStopped    by the time limit"), text.out());
        assertTrue(text.out().contains("(proven: "), text.out());
    }

    @Test
    void theTimeLimitCountsFromTheStartOfTheCommand() {
        long aMinuteAgo = System.nanoTime() - TimeUnit.MINUTES.toNanos(1);
        Action.Context context = new Action.Context(null, () -> false, aMinuteAgo, new Watchdog());
        assertTrue(context.deadline(59).getAsBoolean());
        assertFalse(context.deadline(600).getAsBoolean());
    }

    @Test
    void aLimitBeforeFixedTablesAreCompleteLeavesNoResult() {
        Run run = treelift("solve --json --time-limit 1e-6", Outside.EXAMPLE5, "--epsilon 0.1");
        assertStopped("time", run);
        assertEquals("time-limit", run.firstError().get("code").getAsString());
        assertTrue(run.json().get("bound").isJsonNull());
    }

    @Test
    void aSizeLimitStillWritesTheLpOfItsBound() throws Exception {
        Run run = treelift("generate --json --max-columns 10 -D n=14", dense, "-o", folder);
        assertStopped("size", run);
        assertLpHasTheBound(run);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "generate"})
    @EnabledOnOs(OS.LINUX)
    void ctrlCGivesTheBoundAndPointSoFar(String command) throws Exception {
        Run run = interruptAtFirstProgress(command + " --json");
        assertStopped("interrupt", run);
        assertTrue(run.number("bound") < run.number("objective") && run.number("gap") > 1e-4, run.out());
        if (command.equals("solve")) {
            assertEquals(40, run.json().getAsJsonObject("values").size());
        } else {
            assertLpHasTheBound(run);
            try (Stream<Path> files = Files.list(folder)) {
                assertFalse(files.anyMatch(file -> file.getFileName().toString().startsWith(".treelift")));
            }
        }
    }

    private Run interruptAtFirstProgress(String command) throws Exception {
        Path out = folder.resolve("out.json");
        Path err = folder.resolve("err.txt");
        ProcessBuilder builder = Outside.newJvm("-XX:TieredStopAtLevel=1", command, dense);
        // A build that runs in the background hands down an ignored SIGINT.
        builder.command().addAll(0, List.of("env", "--default-signal=INT"));
        Process process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            while (!Files.readString(err).contains("round ")) {
                assertFalse(process.waitFor(50, TimeUnit.MILLISECONDS), Files.readString(err));
            }
            Outside.execute(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).directory(folder.toFile()))
                    .expect(0);
            return new Run(process.waitFor(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    private void assertLpHasTheBound(Run run) throws Exception {
        double value = RealSolver.BUNDLED_HIGHS.solve(folder.resolve(run.file("lp")), folder.resolve("highs.sol"));
        assertEquals(run.number("bound"), value, 1e-6 * Math.abs(value));
    }

    private static void assertStopped(String limit, Run run) {
        assertEquals("limit", run.expect(4).status());
        assertEquals(limit, run.json().get("limit").getAsString());
    }
}
