package org.treelift.cli.report;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;

/** Shows a diagnostic as a compiler does: its place and message, the source line with a caret, and a hint. */
public final class DiagnosticText {
    private static final int WINDOW = 110;
    private static final int LEAD = 40;
    /** A larger file is not read again for an excerpt, which could exhaust the memory that is left. */
    private static final int MAX_SOURCE_BYTES = 8 << 20;

    /** Held softly, since the lines of all the files that one run reports on may not fit together. */
    private final Map<String, SoftReference<List<String>>> sources = new HashMap<>();

    private Origin last = Origin.NONE;

    /** Each with a blank line after it. */
    public static String of(List<Diagnostic> found) {
        DiagnosticText renderer = new DiagnosticText();
        return found.stream().map(each -> renderer.render(each) + "\n").collect(Collectors.joining());
    }

    public String render(Diagnostic diagnostic) {
        Origin origin = diagnostic.origin();
        String place = origin.file().isEmpty() ? "" : origin + ": ";
        String heading =
                place + Json.word(diagnostic.severity()) + "[" + diagnostic.code() + "]: " + diagnostic.message();
        String hint = diagnostic.hint().isEmpty() ? "" : "  hint: " + diagnostic.hint() + "\n";
        boolean shown = diagnostic.severity() == Diagnostic.Severity.NOTE && origin.equals(last);
        last = origin;
        return Summary.printable(heading + "\n" + (shown ? "" : excerpt(origin)) + hint);
    }

    private String excerpt(Origin origin) {
        List<String> lines = origin.line() > 0 ? lines(origin.file()) : List.of();
        if (origin.line() < 1 || origin.line() > lines.size()) {
            return "";
        }
        String line = lines.get(origin.line() - 1).replace('\t', ' ');
        int caret = Math.min(Math.max(origin.column() - 1, 0), line.length());
        int from = line.length() <= WINDOW ? 0 : Math.max(0, caret - LEAD);
        int to = Math.min(line.length(), from + WINDOW);
        String before = from > 0 ? "..." : "";
        String number = "  " + origin.line();
        String excerpt = number + " | " + before + line.substring(from, to) + (to < line.length() ? "..." : "") + "\n";
        if (origin.column() < 1) {
            return excerpt;
        }
        return excerpt + " ".repeat(number.length()) + " | "
                + " ".repeat(before.length() + line.codePointCount(from, caret))
                + "^".repeat(Math.max(1, Math.min(origin.length(), to - caret))) + "\n";
    }

    private List<String> lines(String file) {
        SoftReference<List<String>> kept = sources.get(file);
        List<String> lines = kept == null ? null : kept.get();
        if (lines == null) {
            lines = read(file);
            sources.put(file, new SoftReference<>(lines));
        }
        return lines;
    }

    private static List<String> read(String file) {
        try {
            Path path = Path.of(file);
            if (!Files.isRegularFile(path) || path.toFile().length() > MAX_SOURCE_BYTES) {
                return List.of();
            }
            // A small file may unpack to a large text.
            try (Reader text = TextFile.open(path)) {
                StringWriter head = new StringWriter();
                IOUtils.copyLarge(text, head, 0, MAX_SOURCE_BYTES);
                return head.toString().lines().toList();
            }
        } catch (TreeliftException | IOException | InvalidPathException e) {
            // The message stands without its excerpt.
            return List.of();
        }
    }
}
