package org.treelift.language.data;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.syntax.NameConverters;

/** A CSV file split into cells, whatever its delimiter, and with any title above the header left out. */
record CsvFile(String file, char delimiter, Line header, List<Line> lines) {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("\"?sep=(.)\"?[,;\\t ]*\\n", Pattern.CASE_INSENSITIVE);
    private static final CharMatcher SPACE = CharMatcher.whitespace().or(CharMatcher.anyOf("\u200B\uFEFF"));

    /** How far down the header is looked for, below the title and notes that a spreadsheet may have. */
    private static final int MAX_TITLE_LINES = 20;

    /** A record, with the line on which it starts. Its cells are trimmed. */
    record Line(int number, List<String> cells) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        int matches(Set<String> expected) {
            return (int)
                    cells.stream().map(CsvFile::fold).filter(expected::contains).count();
        }
    }

    /** Headers match attributes in this form. */
    static String fold(String header) {
        return header.toLowerCase(Locale.ROOT).replace("i\u0307", "i");
    }

    /** Splits the text. The folded headers in {@code expected} settle the delimiter and which line is the header. */
    static CsvFile parse(String file, String text, Set<String> expected) {
        Matcher declared = SEPARATOR_LINE.matcher(text);
        boolean isDeclared = declared.lookingAt() && !declared.group(1).equals("\"");
        String body = isDeclared ? text.substring(declared.end() - 1) : text;
        char delimiter = isDeclared ? declared.group(1).charAt(0) : delimiter(file, body, expected);
        List<Line> lines = new ArrayList<>();
        split(file, body, delimiter, Limits.SET_SIZE + MAX_TITLE_LINES + 2, lines);
        if (lines.isEmpty()) {
            throw Code.BAD_CSV
                    .fault("the file is empty", "its first line must name the columns")
                    .at(Origin.ofFile(file));
        }
        int header = header(lines, expected);
        if (lines.size() - header - 1 > Limits.SET_SIZE) {
            throw Code.SET_TOO_LARGE
                    .fault("the file has more than " + Limits.SET_SIZE + " rows", "")
                    .at(Origin.ofFile(file));
        }
        return new CsvFile(file, delimiter, lines.get(header), lines.subList(header + 1, lines.size()));
    }

    /** The first column that holds anything: a spreadsheet's table need not start in column A. */
    int firstColumn() {
        return IntStream.range(0, header.cells().size())
                .filter(k -> !header.cell(k).isEmpty()
                        || lines.stream().anyMatch(line -> !line.cell(k).isEmpty()))
                .findFirst()
                .orElse(0);
    }

    Origin origin(Line line) {
        return new Origin(file, line.number(), 0, 0);
    }

    /** The position of a header, or -1. A header in the same case wins, so that 'p' and 'P' can both be columns. */
    int column(String name) {
        int[] found = columns(name::equals);
        if (found.length == 0) {
            found = columns(cell -> fold(cell).equals(fold(name)));
        }
        if (found.length > 1) {
            throw Code.DUPLICATE_NAME
                    .fault("two columns are headed '" + name + "'", "rename or remove one")
                    .at(origin(header));
        }
        return found.length == 0 ? -1 : found[0];
    }

    private int[] columns(Predicate<String> wanted) {
        return IntStream.range(0, header.cells().size())
                .filter(k -> wanted.test(header.cell(k)))
                .toArray();
    }

    private static char delimiter(String file, String text, Set<String> expected) {
        char best = ',';
        long bestScore = -1;
        for (char delimiter : DELIMITERS) {
            List<Line> head = new ArrayList<>();
            try {
                split(file, text, delimiter, MAX_TITLE_LINES, head);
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
    private static long score(List<Line> lines, Set<String> expected) {
        Line header = lines.get(header(lines, expected));
        return ((long) header.matches(expected) << 32) + header.filled();
    }

    private static boolean isRectangular(List<Line> lines, Line header) {
        List<Line> body = lines.subList(lines.indexOf(header), lines.size());
        return body.size() > 1
                && body.stream()
                        .allMatch(line -> line.cells().size() == header.cells().size());
    }

    /** A line is taken for a title only if it is narrower than the header, so that no row of data is dropped. */
    private static int header(List<Line> lines, Set<String> expected) {
        int widest = 0;
        for (int k = 0; k < Math.min(lines.size(), MAX_TITLE_LINES); k++) {
            Line line = lines.get(k);
            if (line.matches(expected) > 0
                    && (line.filled() > widest || fold(line.cell(0)).equals("name"))) {
                return k;
            }
            widest = Math.max(widest, line.filled());
        }
        int first = 0;
        while (first < Math.min(lines.size() - 1, MAX_TITLE_LINES)
                && lines.get(first).filled() == 1) {
            first++;
        }
        return lines.get(first).filled() > 1
                        && lines.get(first).cells().stream().noneMatch(CsvNumbers::looksNumeric)
                        && isRectangular(lines, lines.get(first))
                ? first
                : 0;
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
                Arrays.setAll(cells, k -> NameConverters.composed(SPACE.trimFrom(cells[k])));
                Line line = new Line(number, List.of(cells));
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
