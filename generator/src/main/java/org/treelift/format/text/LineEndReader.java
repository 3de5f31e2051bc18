package org.treelift.format.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** Turns CRLF and CR into LF, and refuses overlong lines and characters that no text file holds. */
final class LineEndReader extends Reader {
    private final Reader source;
    private final String fileName;
    private final Charset charset;
    private final long maxLine;
    private int line = 1;
    private long lineLength;
    private boolean afterReturn;

    LineEndReader(Reader source, String fileName, Charset charset, long maxLine) {
        this.maxLine = maxLine;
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
                    buffer[end] = next == '\r' ? '\n' : next;
                    count(buffer[end++]);
                }
                afterReturn = next == '\r';
            }
        }
        return end - offset;
    }

    private void count(char next) {
        if (next == '\n') {
            line++;
            lineLength = 0;
        } else if (++lineLength > maxLine) {
            throw TreeliftException.invalid(
                    "line-too-long",
                    new Origin(fileName, line, 0, 0),
                    "this line has more than " + maxLine + " characters",
                    "check that this is the file you meant");
        }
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
