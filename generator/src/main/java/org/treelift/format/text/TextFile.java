package org.treelift.format.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BOMInputStream;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/**
 * The one way that bytes become text. A byte-order mark decides the encoding; without one it is UTF-16 if every other
 * byte is zero, else UTF-8 if that is valid, else Windows-1252. Every line end becomes {@code \n}.
 *
 * <p>Failures are {@link TreeliftException}s with the codes {@code missing-file}, {@code unreadable-file},
 * {@code binary-file}, {@code bad-encoding} and {@code file-too-large}.
 */
public final class TextFile {
    /** The most that is read into memory at once. {@link #open} has no limit on a regular file. */
    public static final int MAX_BYTES = 256 << 20;

    private static final int SAMPLE_BYTES = 4096;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private TextFile() {}

    public static String read(Path file) {
        try {
            return decode(bytes(file), file.toString());
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    public static String decode(byte[] bytes, String fileName) {
        try (Reader reader = reader(() -> new ByteArrayInputStream(bytes), fileName)) {
            return IOUtils.toString(reader);
        } catch (IOException e) {
            throw unreadable(fileName, String.valueOf(e.getMessage()));
        }
    }

    /** Streams a file of any size. Reading from the result may throw a {@link TreeliftException} too. */
    public static Reader open(Path file) {
        try {
            if (Files.isRegularFile(file)) {
                return reader(() -> Files.newInputStream(file), file.toString());
            }
            // A pipe can be read only once, and finding the encoding takes a pass of its own.
            byte[] bytes = bytes(file);
            return reader(() -> new ByteArrayInputStream(bytes), file.toString());
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static byte[] bytes(Path file) throws IOException {
        if (Files.size(file) <= MAX_BYTES) {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(MAX_BYTES + 1);
                if (bytes.length <= MAX_BYTES) {
                    return bytes;
                }
            }
        }
        throw TreeliftException.invalid(
                "file-too-large",
                Origin.ofFile(file.toString()),
                "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB",
                "check that this is the file you meant");
    }

    private static Reader reader(IOSupplier<InputStream> source, String fileName) throws IOException {
        Charset charset = encoding(source);
        CharsetDecoder decoder = charset.newDecoder();
        if (charset.equals(WINDOWS_1252)) {
            decoder.onUnmappableCharacter(CodingErrorAction.REPLACE);
        }
        return new BufferedReader(
                new LineEndReader(new InputStreamReader(withoutMark(source), decoder), fileName, charset));
    }

    private static BOMInputStream withoutMark(IOSupplier<InputStream> source) throws IOException {
        return BOMInputStream.builder()
                .setInputStream(source.get())
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
    }

    private static Charset encoding(IOSupplier<InputStream> source) throws IOException {
        byte[] sample;
        try (BOMInputStream in = withoutMark(source)) {
            if (in.hasBOM()) {
                return Charset.forName(in.getBOMCharsetName());
            }
            sample = in.readNBytes(SAMPLE_BYTES);
        }
        if (mostlyZero(sample, 0) != mostlyZero(sample, 1)) {
            return mostlyZero(sample, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try (Reader utf8 = new InputStreamReader(source.get(), StandardCharsets.UTF_8.newDecoder())) {
            utf8.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return WINDOWS_1252;
        }
    }

    private static boolean mostlyZero(byte[] sample, int parity) {
        int zeros = 0;
        for (int k = parity; k < sample.length; k += 2) {
            zeros += sample[k] == 0 ? 1 : 0;
        }
        return sample.length >= 2 && zeros > sample.length / 4;
    }

    private static TreeliftException failure(Path file, IOException cause) {
        String name = file.toString();
        if (cause instanceof NoSuchFileException) {
            return TreeliftException.invalid(
                    "missing-file", Origin.ofFile(name), "there is no file " + name, "check the path and its spelling");
        }
        if (Files.isDirectory(file)) {
            return unreadable(name, "it is a folder");
        }
        return unreadable(
                name,
                cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage()));
    }

    private static TreeliftException unreadable(String name, String reason) {
        return TreeliftException.invalid(
                "unreadable-file", Origin.ofFile(name), "cannot read " + name + ": " + reason, "");
    }
}
