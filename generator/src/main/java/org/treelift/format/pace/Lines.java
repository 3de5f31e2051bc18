package org.treelift.format.pace;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;

/** A cursor over the lines of a PACE file that are neither blank nor comments, each split into words. */
final class Lines implements AutoCloseable {
    private static final Pattern WORD = Pattern.compile("[^\\s\\h]+");
    private static final int SHOWN_CHARACTERS = 24;

    private record Word(String text, int column) {}

    private final String file;
    private final BufferedReader reader;
    private final List<Word> words = new ArrayList<>();
    private int line;

    Lines(Path file) {
        this.file = file.toString();
        this.reader = TextFile.openLines(file);
    }

    /** Moves on; false at the end of the file. */
    boolean next() throws IOException {
        words.clear();
        for (String text = reader.readLine(); text != null; text = reader.readLine()) {
            line++;
            Matcher matcher = WORD.matcher(text);
            if (matcher.find() && text.charAt(matcher.start()) != 'c') {
                do {
                    words.add(new Word(matcher.group(), matcher.start() + 1));
                } while (matcher.find());
                return true;
            }
        }
        return false;
    }

    /** Moves to the first line, which must be the two keywords and one word for each name in {@code counts}. */
    void header(String kind, String problem, String... counts) throws IOException {
        String expected = "the header '" + kind + " " + problem + " " + String.join(" ", counts) + "'";
        if (!next()) {
            throw syntax(Origin.ofFile(file), "the file lacks " + expected);
        }
        if (size() != 2 + counts.length || !is(0, kind) || !is(1, problem)) {
            throw syntax(origin(), "expected " + expected);
        }
    }

    int size() {
        return words.size();
    }

    boolean is(int index, String keyword) {
        return words.get(index).text.equals(keyword);
    }

    int count(int index, String what) {
        return number(index, what, 0, Integer.MAX_VALUE);
    }

    /** Reads a number from 1 to {@code count}, and returns it counted from 0. */
    int member(int index, String what, int count) {
        return number(index, what, 1, count) - 1;
    }

    private int number(int index, String what, int least, int most) {
        String text = words.get(index).text;
        long value = 0;
        for (int k = 0; k < text.length() && value <= most; k++) {
            char digit = text.charAt(k);
            value = digit >= '0' && digit <= '9' ? 10 * value + (digit - '0') : Long.MAX_VALUE;
        }
        if (value < least || value > most) {
            String shown = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
            throw syntax(
                    origin(index),
                    most < least
                            ? "the header announces none, but here is " + what + ", '" + shown + "'"
                            : "expected " + what + " from " + least + " to " + most + ", but found '" + shown + "'");
        }
        return (int) value;
    }

    Origin origin() {
        return new Origin(file, line, 0, 0);
    }

    Origin origin(int index) {
        Word word = words.get(index);
        return new Origin(file, line, word.column, word.text.length());
    }

    static TreeliftException syntax(Origin origin, String message) {
        return TreeliftException.invalid("pace-syntax", origin, message, "");
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
