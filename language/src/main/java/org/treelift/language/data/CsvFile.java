package org.treelift.language.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Grid.Line;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;

/** Splits a CSV file into cells, whatever its delimiter. */
final class CsvFile {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("\"?sep=(.)\"?[,;\\t ]*\\n", Pattern.CASE_INSENSITIVE);

    private CsvFile() {}

    /** The {@code expected} headers settle the delimiter and which line is the header. */
    static Grid parse(String file, String text, Predicate<String> expected) {
        Matcher declared = SEPARATOR_LINE.matcher(text);
        boolean isDeclared = declared.lookingAt() && !declared.group(1).equals("\"");
        String body = isDeclared ? text.substring(declared.end() - 1) : text;
        char delimiter = isDeclared ? declared.group(1).charAt(0) : delimiter(file, body, expected);
        List<Line> lines = new ArrayList<>();
        split(file, body, delimiter, Grid.MAX_LINES, lines);
        return Grid.of(file, delimiter, lines, expected);
    }

    private static char delimiter(String file, String text, Predicate<String> expected) {
        char best = ',';
        long bestScore = -1;
        for (char delimiter : DELIMITERS) {
            List<Line> head = new ArrayList<>();
            try {
                split(file, text, delimiter, Grid.MAX_TITLE_LINES, head);
            } catch (Fault fault) {
                // Quotes only make sense under the right delimiter, so the lines read so far decide.
                if (head.isEmpty()) {
                    continue;
                }
            }
            long score = head.isEmpty() ? 0 : score(head, expected);
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        return best;
    }

    /** Known headers count first, and then the number of columns. */
    private static long score(List<Line> lines, Predicate<String> expected) {
        Line header = lines.get(Grid.header(lines, expected));
        return ((long) header.matches(expected) << 32) + header.filled();
    }

    private static void split(String file, String text, char delimiter, int limit, List<Line> lines) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        int number = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); lines.size() < limit && records.hasNext(); ) {
                String[] cells = records.next().values();
                Arrays.setAll(cells, k -> Grid.tidy(cells[k]));
                Line line = new Line(number, List.of(cells), List.of());
                if (!line.cell(0).isEmpty() || line.filled() > 0) {
                    lines.add(line);
                }
                number = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw Code.BAD_CSV
                    .fault(
                            "a quoted cell is not closed, or has text after its closing quote",
                            "write a quote inside a quoted cell twice")
                    .at(new Origin(file, number, 0, 0));
        }
    }
}
