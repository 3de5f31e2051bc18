package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archives, unpacked outside the checkout. */
@DisabledOnOs(OS.WINDOWS)
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "-Dquick makes no archive")
class DistributionIT {
    private static final String VERSION = System.getProperty("treelift.version");
    private static final Path ARCHIVE = Outside.ROOT.resolve("cli/target/treelift-" + VERSION);

    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;

    @BeforeAll
    static void unpack() throws Exception {
        Path programs = Files.createDirectory(folder.resolve("my programs"));
        Outside.execute(folder, "tar -xzf", Path.of(ARCHIVE + ".tar.gz"), "-C", programs)
                .expect(0);
        home = programs.resolve("treelift-" + VERSION);
        link = Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/treelift"));
    }

    @Test
    void itSolvesAnExample() throws Exception {
        Run run = launch(link, "", "solve --json", home.resolve("examples/fixed_charge/fixed_charge.npo"));
        assertEquals(91.5, run.number("objective"));
        assertEquals("", run.err());
    }

    @Test
    void itKnowsItsVersion() throws Exception {
        assertEquals("treelift " + VERSION + "\n", launch(link, "", "--version").out());
    }

    @Test
    void itsClassesComeFromAnArchiveInTheUsersCache() throws Exception {
        assumeTrue(sharesClasses(), "this Java shares no classes");
        // Java 17 archives no class of a jar that has a space in its path.
        Outside.execute(folder, "tar -xzf", Path.of(ARCHIVE + ".tar.gz")).expect(0);
        Path launcher = folder.resolve("treelift-" + VERSION + "/bin/treelift");
        launch(launcher, "", "--make-cache");
        String loaded = launch(launcher, "-Xlog:class+load", "--version").out();
        assertTrue(loaded.contains("org.treelift.cli.Main source: shared objects file"));
        assertTrue(Files.isDirectory(folder.resolve("cache/treelift")));
    }

    @Test
    @Timeout(120)
    void aClientsFirstCallAnswersAndLeavesAnArchiveForTheNext(@TempDir Path own) throws Exception {
        Outside.execute(own, "tar -xzf", Path.of(ARCHIVE + ".tar.gz")).expect(0);
        Path launcher = own.resolve("treelift-" + VERSION + "/bin/treelift");
        Path model = Files.copy(home.resolve("examples/pyomo/pooling.nl"), own.resolve("m.nl"));
        assertEquals("treelift " + VERSION + "\n", launch(launcher, "", "-v").out());
        assumeTrue(sharesClasses(), "this Java shares no classes");
        String loaded;
        do {
            loaded = launch(launcher, "-Xlog:class+load", model, "-AMPL").out();
            assertFalse(loaded.contains("org.eclipse."));
        } while (!loaded.contains("org.treelift.Treelift source: shared objects file"));
        assertTrue(Files.readAllLines(own.resolve("m.sol")).contains("objno 0 0"));
    }

    @Test
    void anArchiveWithItsRuntimeRunsWhereThereIsNoJava(@TempDir Path own) throws Exception {
        Path script = Outside.ROOT.resolve("cli/src/build/add-runtime");
        String archive = Outside.execute(own, script, Path.of(System.getProperty("java.home")), own)
                .expect(0)
                .out();
        Outside.execute(own, "tar -xzf", Path.of(archive.strip())).expect(0);
        Path unpacked = own.resolve("treelift-" + VERSION);
        ProcessBuilder builder = new ProcessBuilder(Run.words(
                unpacked.resolve("bin/treelift"),
                "solve --json",
                unpacked.resolve("examples/fixed_charge/fixed_charge.npo"),
                "--xlsx",
                own.resolve("plan.xlsx")));
        builder.environment().put("JAVA_HOME", own.resolve("nowhere").toString());
        builder.environment().put("TREELIFT_CACHE", "/dev/null/unwritable");
        Run run = Outside.execute(builder.directory(own.toFile())).expect(0);
        assertEquals(91.5, run.number("objective"));
        assertEquals("", run.err());
    }

    private static boolean sharesClasses() throws IOException, InterruptedException {
        return Outside.execute(folder, Path.of(System.getProperty("java.home"), "bin", "java"), "-version")
                .err()
                .contains("sharing");
    }

    @Test
    void bashCompletesCommandsFlagsAndValues() throws Exception {
        assertEquals("generate\n", complete("gen"));
        assertEquals("--epsilon\n", complete("solve --eps"));
        assertEquals("grid\n", complete("solve --method g"));
    }

    @Test
    void bothArchivesHoldTheSameFiles() throws IOException {
        try (ZipFile zip = new ZipFile(ARCHIVE + ".zip");
                Stream<Path> unpacked = Files.walk(home)) {
            assertEquals(
                    unpacked.filter(Files::isRegularFile)
                            .map(file -> home.getParent().relativize(file).toString())
                            .sorted()
                            .toList(),
                    zip.stream()
                            .filter(entry -> !entry.isDirectory())
                            .map(ZipEntry::getName)
                            .sorted()
                            .toList());
        }
        for (String name : List.of("LICENSE", "NOTICE", "licenses/EPL-2.0.md", "docs/tutorial.md")) {
            assertEquals(-1, Files.mismatch(Outside.ROOT.resolve(name), home.resolve(name)), name);
        }
        assertTrue(Files.readString(home.resolve("bin/treelift.cmd")).startsWith("@echo off\r\n"));
    }

    @Test
    void theNoticeListsExactlyTheBundledLibraries() throws IOException {
        List<String> bundled =
                coordinates(Files.readString(Path.of("target/bundled.txt")).replace(":jar:", ":"));
        assertFalse(bundled.isEmpty());
        assertEquals(bundled, coordinates(Files.readString(home.resolve("NOTICE"))));
    }

    private static List<String> coordinates(String text) {
        return Pattern.compile("(?<= )[\\w.-]+:[\\w.-]+:\\d[\\w.-]*")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
    }

    private static String complete(String typed) throws IOException, InterruptedException {
        String script = """
                source "$1"; COMP_LINE="treelift $2"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_treelift; echo "${COMPREPLY[@]}"
                """;
        String file = home.resolve("completion/treelift.bash").toString();
        return Outside.execute(new ProcessBuilder("bash", "-c", script, "bash", file, typed).directory(folder.toFile()))
                .out();
    }

    private static Run launch(Path launcher, String javaOptions, Object... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(Run.words(arguments)).directory(folder.toFile());
        builder.command().add(0, launcher.toString());
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", javaOptions);
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        return Outside.execute(builder).expect(0);
    }
}
