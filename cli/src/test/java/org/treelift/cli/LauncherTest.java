package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own logic, in a small checkout where scripts stand in for Maven and Java. */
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
        Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/treelift"));
        script("mvn", "echo chatter; echo >>builds; sleep 0.2; mkdir -p cli/target; touch cli/target/treelift.jar");
        script("java", "printf '[%s]' \"$@\"; exit 3");
    }

    @Test
    void twoFirstUsesBuildOnceAndPassOnArgumentsAndExitCode() throws Exception {
        FutureTask<Run> other = new FutureTask<>(this::launch);
        new Thread(other).start();
        for (Run run : new Run[] {launch(), other.get()}) {
            assertTrue(
                    run.expect(3).out().matches("\\[-XX.*\\[-Xmx1g]\\[-jar].*\\[solve]\\[a b.npo]\\[\\*]"), run.out());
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

    private Run launch() throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("bin/link").toString(), "solve", "a b.npo", "*");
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
