package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two launchers' own logic, in a small checkout where scripts stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void layOutCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Main.java");
        Files.createFile(source);
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("cli/pom.xml"));
        Files.copy(Outside.ROOT.resolve("treelift"), checkout.resolve("treelift"), StandardCopyOption.COPY_ATTRIBUTES);
        PathUtils.copyDirectory(
                Path.of("src/main/dist"), source.resolveSibling("dist"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/treelift"));
        script("mvn", "echo chatter; echo >>builds; sleep 0.2; mkdir -p cli/target; touch cli/target/treelift.jar");
        java("17.0.15");
    }

    @Test
    void twoFirstUsesBuildOnceAndPassOnArgumentsAndExitCode() throws Exception {
        FutureTask<Run> other = new FutureTask<>(this::launch);
        new Thread(other).start();
        for (Run run : new Run[] {launch(), other.get()}) {
            assertTrue(run.expect(3).out().matches("\\[@.*\\[-Xmx1g]\\[-jar].*\\[solve]\\[a b.npo]\\[\\*]"), run.out());
        }
        assertEquals(1, builds());
    }

    @Test
    void onlyAnEditBringsANewBuild() throws Exception {
        assertTrue(launch().err().contains("building"));
        assertEquals("", launch().err());
        Files.writeString(source, "edited");
        launch();
        assertEquals(2, builds());
    }

    @Test
    void aFailedBuildRunsNothing() throws Exception {
        script("mvn", "echo the cause; exit 1");
        Run run = launch().expect(70);
        assertEquals("", run.out());
        assertTrue(run.err().contains("the cause\ntreelift: the build failed"), run.err());
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_452, 8", "11.0.2, 11", "16, 16"})
    void anOldJavaIsNamed(String version, int release) throws Exception {
        java(version);
        Run run = launch().expect(70);
        assertTrue(run.err().contains("is Java " + release + "; install Java 17 or later"), run.err());
    }

    @Test
    void aMissingJavaIsNamed() throws Exception {
        Files.delete(folder.resolve("bin/java"));
        assertTrue(launch().expect(70).err().contains("cannot find " + folder.resolve("bin/java")));
    }

    @Test
    void aJavaThatMakesNoClassArchiveIsAskedOnce() throws Exception {
        launch();
        Files.delete(folder.resolve("calls"));
        assertFalse(launch().expect(3).out().contains("SharedArchiveFile"));
        assertEquals(1, Files.readAllLines(folder.resolve("calls")).size());
    }

    @ParameterizedTest
    @CsvSource({
        "solve m.npo, true",
        "solve m.npo --time-limit 10, false",
        "solve m.nl --time-limit=2.5, false",
        "m -AMPL time_limit=5, false",
        "solve m.npo --time-limit 300, true",
        "solve grid.m --time-limit 10, true",
        "sweep m.npo --time-limit 10, true",
        "check m.npo, false"
    })
    void onlyARunThatMayBeLongGetsTheOptimizingCompiler(String line, boolean optimizing) throws Exception {
        assertEquals(!optimizing, launch(line.split(" ", -1)).out().contains("[-XX:TieredStopAtLevel=1]"));
    }

    private void java(String version) throws IOException {
        script("java", """
                echo >>calls
                [ "$1" != -version ] || { echo 'openjdk version "%s" 2025-04-15' >&2; exit; }
                printf '[%%s]' "$@"; exit 3""".formatted(version));
    }

    private Run launch() throws IOException, InterruptedException {
        return launch(new String[] {"solve", "a b.npo", "*"});
    }

    private Run launch(String[] arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(arguments);
        builder.command().add(0, folder.resolve("bin/link").toString());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g");
        return Outside.execute(builder.directory(folder.toFile()));
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
