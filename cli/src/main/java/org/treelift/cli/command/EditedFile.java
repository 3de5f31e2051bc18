package org.treelift.cli.command;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.ExitGuard;
import org.treelift.format.text.TextFile;

/** A text file to be rewritten in its own encoding. {@code text} has the file's byte-order mark and line ends. */
record EditedFile(Path path, Charset charset, String text) {
    /** With a byte order in their names, these leave a mark in the text. */
    private static final List<Charset> CHARSETS = List.of(
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            Charset.forName("windows-1252"));

    /** Takes the encoding that reads as every other command reads the file, and that gives its bytes back. */
    static EditedFile read(Path path) {
        byte[] bytes = TextFile.readBytes(path);
        String expected = TextFile.decode(bytes, path.toString());
        for (Charset charset : CHARSETS) {
            String text = charset.decode(ByteBuffer.wrap(bytes)).toString();
            // Java's UTF-32 decoders drop the mark.
            for (String whole : List.of(text, "\uFEFF" + text)) {
                if (Arrays.equals(whole.getBytes(charset), bytes)
                        && plain(whole).equals(expected)) {
                    return new EditedFile(path, charset, whole);
                }
            }
        }
        throw TreeliftException.invalid(
                "bad-encoding",
                Origin.ofFile(path.toString()),
                "the file has bytes that would be lost if it were rewritten",
                "save it again as UTF-8");
    }

    /** Without a mark, and with {@code \n} for every line end. */
    static String plain(String text) {
        return text.replaceFirst("\\A\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** One rename, so that the file is never missing or half written. A link stays a link, and the mode is kept. */
    void replace(String newText) {
        try {
            Path target = path.toRealPath();
            if (!Files.isWritable(target)) {
                throw cannotWrite("it is read-only");
            }
            Path draft = target.resolveSibling(".treelift-" + UUID.randomUUID() + ".new");
            Runnable discard = () -> FileUtils.deleteQuietly(draft.toFile());
            ExitGuard guard = new ExitGuard(discard);
            try {
                Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
                Files.write(
                        draft,
                        newText.getBytes(charset),
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.SYNC);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                discard.run();
                guard.release();
            }
        } catch (IOException e) {
            throw cannotWrite(
                    e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage()));
        }
    }

    private TreeliftException cannotWrite(String reason) {
        return TreeliftException.invalid(
                "cannot-write",
                Origin.ofFile(path.toString()),
                "cannot write " + path + ": " + reason,
                "check the file, its folder and the free space; the file is unchanged");
    }
}
