package org.treelift.format.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** Turns CRLF and CR into LF, and refuses characters that no text file holds. */
final class LineEndReader extends Reader {
    private final Reader source;
    private final String fileName;
    private final Charset charset;
    private boolean afterReturn;

    LineEndReader(Reader source, String fileName, Charset charset) {
        this.source = source;
        this.fileName = fileName;
        this.charset = charset;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = fill(buffer, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int k = offset; k < offset + count; k++) {
                char next = buffer[k];
                if (next < '\b') {
                    throw TreeliftException.invalid(
                            "binary-file",
                            Origin.ofFile(fileName),
                            fileName + " is not a text file",
                            "unpack it if it is compressed, or save it as plain text");
                }
                if (next != '\n' || !afterReturn) {
                    buffer[end++] = next == '\r' ? '\n' : next;
                }
                afterReturn = next == '\r';
            }
        }
        return end - offset;
    }

    private int fill(char[] buffer, int offset, int length) throws IOException {
        try {
            return source.read(buffer, offset, length);
        } catch (CharacterCodingException e) {
            throw TreeliftException.invalid(
                    "bad-encoding",
                    Origin.ofFile(fileName),
                    fileName + " starts as " + charset + " text, but has bytes that are not " + charset,
                    "it may be cut short; save it again as UTF-8");
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
