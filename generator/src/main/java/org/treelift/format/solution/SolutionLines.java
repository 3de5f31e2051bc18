package org.treelift.format.solution;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** The lines of a solution file that are not blank, trimmed, with errors that point at the current one. */
final class SolutionLines {
    private static final Pattern NO_POINT = Pattern.compile(
            "infeasible|unbounded|undefined|empty|error|no integer|no solution|not set|difficulties|failed");
    private static final Pattern EARLY = Pattern.compile("non-optimal|sub-?optimal|stopped|limit|interrupt");

    private final BufferedReader reader;
    private final String file;
    private @Nullable String ahead;
    private int aheadNumber;
    private int number;

    SolutionLines(BufferedReader reader, String file) throws IOException {
        this.reader = reader;
        this.file = file;
        advance();
    }

    boolean hasNext() {
        return ahead != null;
    }

    /** The next line, not yet taken; empty at the end. */
    String peek() {
        return ahead == null ? "" : ahead;
    }

    String next() throws IOException {
        String line = ahead;
        if (line == null) {
            throw cutOff();
        }
        number = aheadNumber;
        advance();
        return line;
    }

    /** Takes lines up to the first with this beginning, and returns the rest of that one. */
    String after(String beginning) throws IOException {
        String line = next();
        while (!line.startsWith(beginning)) {
            line = next();
        }
        return line.substring(beginning.length()).strip();
    }

    /** The words of the next line, which must be at least so many. */
    List<String> words(int least) throws IOException {
        List<String> words = split(next());
        if (words.size() < least) {
            throw hasNext() ? malformed("this line has too few fields") : cutOff();
        }
        return words;
    }

    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || line.charAt(end) <= ' ') {
                if (end > start) {
                    words.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return words;
    }

    double number(String word) {
        return number(word, origin());
    }

    static double number(String word, Origin origin) {
        try {
            double value = Double.parseDouble(word);
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Reported below, like an infinity.
        }
        throw malformed("'" + word + "' is not a finite number", origin);
    }

    int count(String word) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw malformed("'" + word + "' is not a whole number");
        }
    }

    Termination termination(String status) {
        return termination(status, origin());
    }

    /** Reads a status in any solver's words. */
    static Termination termination(String status, Origin origin) {
        String words = status.toLowerCase(Locale.ROOT);
        if (NO_POINT.matcher(words).find()) {
            throw TreeliftException.invalid(
                    "no-solution",
                    origin,
                    "the solver reports no solution: " + status,
                    "see the solver's log; treelift solve checks feasibility in the model itself");
        }
        return words.contains("optimal") && !EARLY.matcher(words).find() ? Termination.OPTIMAL : Termination.STOPPED;
    }

    TreeliftException malformed(String message) {
        return malformed(message, origin());
    }

    static TreeliftException malformed(String message, Origin origin) {
        return TreeliftException.invalid("bad-solution", origin, message, "give the file as the solver wrote it");
    }

    TreeliftException cutOff() {
        return TreeliftException.invalid(
                "incomplete-solution", origin(), "the solution file ends too early", "let the solver write it again");
    }

    Origin origin() {
        return new Origin(file, number, 0, 0);
    }

    private void advance() throws IOException {
        String line;
        do {
            line = reader.readLine();
            aheadNumber++;
        } while (line != null && line.isBlank());
        ahead = line == null ? null : line.replace('\u00A0', ' ').strip();
    }
}
