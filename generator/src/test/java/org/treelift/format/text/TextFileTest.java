package org.treelift.format.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.TreeliftException;

class TextFileTest {
    /** Longer than any buffer, and plain ASCII until its last line. */
    private static final String TEXT = "a,1\n\n".repeat(5000) + "Zürich,5 €";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false", "UTF-8,true", "UTF-16LE,false", "UTF-16LE,true",
        "UTF-16BE,false", "UTF-16BE,true", "UTF-32LE,true", "windows-1252,false"
    })
    void everyEncodingAndLineEndGivesTheSameText(String charset, boolean mark) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String saved = (mark ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);
            Path file = Files.write(folder.resolve("data.csv"), saved.getBytes(Charset.forName(charset)));
            assertEquals(TEXT, TextFile.read(file));
            try (Reader reader = TextFile.open(file)) {
                assertEquals(TEXT, IOUtils.toString(reader));
            }
        }
    }

    @Test
    void aStrayByteInUtf8IsFoundButWindowsTextIsNotTakenForIt() {
        byte[] mixed = "Zürich\r\nGen?ve\n".getBytes(UTF_8);
        mixed[12] = (byte) 'è';
        TreeliftException refusal = assertThrows(TreeliftException.class, () -> TextFile.decode(mixed, "f"));
        assertEquals("bad-encoding", refusal.diagnostics().get(0).code());
        assertEquals(2, refusal.diagnostics().get(0).origin().line());
        assertEquals("„groß“", TextFile.decode("„groß“".getBytes(Charset.forName("windows-1252")), "f"));
    }

    @Test
    void tinyFilesAreText() {
        assertEquals("", TextFile.decode(new byte[0], "f"));
        assertEquals("x", TextFile.decode("x".getBytes(UTF_8), "f"));
    }

    @Test
    void whatIsNotATextFileIsRefusedWithItsCause() throws IOException {
        Path huge = folder.resolve("huge");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(TextFile.MAX_BYTES + 1L);
        }
        byte[] cutShort = Arrays.copyOf("\uFEFFmodel".getBytes(UTF_16LE), 7);
        assertRefused("file-too-large", () -> TextFile.read(huge));
        assertRefused("missing-file", () -> TextFile.read(folder.resolve("absent")));
        assertRefused("missing-file", () -> TextFile.open(folder.resolve("absent")));
        assertRefused("unreadable-file", () -> TextFile.read(folder));
        assertRefused("binary-file", () -> TextFile.decode(new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0}, "f"));
        assertRefused("bad-encoding", () -> TextFile.decode(cutShort, "f"));
    }

    private static void assertRefused(String code, Executable reading) {
        assertEquals(
                code,
                assertThrows(TreeliftException.class, reading)
                        .diagnostics()
                        .get(0)
                        .code());
    }
}
