package org.treelift.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How and where a file was saved changes no result. */
class SavedFormsTest {
    @TempDir
    static Path folder;

    static List<Sample> samples;

    @BeforeAll
    static void writeSamples() throws Exception {
        samples = Sample.all(folder);
    }

    @ParameterizedTest
    @FieldSource("samples")
    void everySavedFormGivesTheCleanResult(Sample sample) throws IOException {
        String text = sample.text();
        Run clean = sample.runOn(text.getBytes(UTF_8)).expect(0);
        assertTrue(clean.out().contains(sample.expected()), clean.out());
        List<byte[]> forms = new ArrayList<>(List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
                text.getBytes(UTF_16BE),
                text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")),
                text.replace("\n", "\r").getBytes(UTF_8),
                text.replace("\n", " \n\n").getBytes(UTF_8),
                text.stripTrailing().getBytes(UTF_8)));
        // A map's checksum covers the very letters of its names.
        if (!sample.toString().endsWith(".json")) {
            forms.add(Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8));
        }
        for (byte[] form : forms) {
            assertEquals(clean, sample.runOn(form), "form " + forms.indexOf(form));
        }
    }

    /** Turkish has a dotless i and a decimal comma, German the comma alone, and Egyptian Arabic other digits. */
    @ParameterizedTest
    @ValueSource(strings = {"tr -Duser.country=TR", "de -Duser.country=DE", "ar -Duser.country=EG"})
    void theLocaleOfTheLibrarysHostChangesNoOutput(String locale) throws Exception {
        Path out = folder.resolve("out");
        Path model = folder.resolve("m.npo");
        List<List<String>> commands = Stream.concat(
                        samples.stream().map(sample -> sample.command().toArray()),
                        Stream.of(
                                new Object[] {"generate --method GRID --bits 2 --format LP", Outside.EXAMPLE5, "-o", out
                                },
                                new Object[] {"generate --bits 20 --max-columns 99", Outside.EXAMPLE5, "-o", out},
                                new Object[] {"generate --gap 1e-2 --emit lp,basis", Outside.EXAMPLE5, "-o", out},
                                new Object[] {"explain --bits 1", model, "--html", out.resolve("page.html")},
                                new Object[] {"check --json", model, "-D GRÖSSE=1"}))
                .map(Run::words)
                .toList();
        StringBuilder printed = new StringBuilder();
        commands.forEach(command -> printed.append(Host.run(command)));
        List<String> written = takeFiles(out);

        ProcessBuilder host = Outside.newJvm("-XX:TieredStopAtLevel=1 -Duser.language=" + locale);
        host.command().set(host.command().size() - 1, Host.class.getName());
        host.command()
                .add(Files.write(
                                folder.resolve("commands"),
                                commands.stream()
                                        .map(words -> String.join("\t", words))
                                        .toList())
                        .toString());
        assertEquals(
                printed.toString(),
                Outside.execute(host.directory(folder.toFile())).expect(0).out());
        assertEquals(written, takeFiles(out));
    }

    private static List<String> takeFiles(Path out) throws IOException {
        List<String> contents = new ArrayList<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.sorted().toList()) {
                contents.add(Files.readString(file));
                Files.delete(file);
            }
        }
        return contents;
    }

    /** Runs the commands in a file as a program that embeds the library would: without setting the default locale. */
    static final class Host {
        public static void main(String[] args) throws IOException {
            PrintWriter out = new PrintWriter(System.out, false, UTF_8);
            Files.readAllLines(Path.of(args[0])).forEach(line -> out.print(run(List.of(line.split("\t", -1)))));
            out.flush();
        }

        static String run(List<String> words) {
            Run run = Run.of(words);
            // A run that fails at once prints no progress, whose lines depend on the clock.
            return run.exitCode() + run.out() + (run.exitCode() == 0 ? "" : run.err());
        }
    }
}
