package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    private static final String UNTIDY = "model m; // caf\u00e9 \u20ac\n\n\n\nparam n=1;";
    private static final String TIDY = "model m; // caf\u00e9 \u20ac\n\nparam n = 1;\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void theEncodingTheMarkAndTheLineEndsAreKept(Charset charset, boolean marked) throws IOException {
        String mark = marked ? "\uFEFF" : "";
        for (String end : new String[] {"\n", "\r\n", "\r"}) {
            Path file = Files.write(folder.resolve("m.npo"), (mark + UNTIDY.replace("\n", end)).getBytes(charset));
            treelift("format", file).expect(0);
            assertArrayEquals((mark + TIDY.replace("\n", end)).getBytes(charset), Files.readAllBytes(file));
            treelift("format --check", file).expect(0);
        }
    }

    @Test
    void checkingNamesTheFirstChangeAndWritesNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("m.npo"), "model m;\nparam n=1;\n");
        String err = treelift("format --check", folder).expect(1).err();
        assertTrue(err.contains("m.npo:2:8: error[not-formatted]"), err);
        assertEquals("model m;\nparam n=1;\n", Files.readString(file));
    }

    @Test
    void aBrokenFileIsLeftAloneAndTheOthersAreFormatted() throws IOException {
        Path broken = Files.writeString(folder.resolve("a.npo"), "model  m; param = ;");
        Path fine = Files.writeString(folder.resolve("b.npo"), UNTIDY);
        Path other = Files.writeString(folder.resolve("c.pip"), UNTIDY);
        assertTrue(treelift("format", folder).expect(1).err().contains("error[syntax-error]"));
        assertTrue(treelift("format", other).expect(1).err().contains("error[unknown-format]"));
        assertEquals("model  m; param = ;", Files.readString(broken));
        assertEquals(TIDY, Files.readString(fine));
        assertEquals(UNTIDY, Files.readString(other));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkAndThePermissionsSurviveAndNoDraftRemains() throws IOException {
        Path file = Files.writeString(folder.resolve("m.npo"), UNTIDY);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.npo"), file);
        treelift("format", link).expect(0);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals(TIDY, Files.readString(file));
        assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        try (Stream<Path> entries = Files.list(folder)) {
            assertEquals(2, entries.count());
        }
    }
}
