package org.treelift.language.data;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.syntax.NameConverters;

/**
 * The cells of a CSV file or of a workbook's sheet, with any title above the header left out.
 *
 * @param delimiter {@link #NO_DELIMITER} for a sheet
 */
record Grid(String file, char delimiter, Line header, List<Line> lines) {
    static final char NO_DELIMITER = 0;

    /** How far down the header is looked for, below the title and notes that a spreadsheet may have. */
    static final int MAX_TITLE_LINES = 20;

    /** A reader may stop after so many lines, which are sure to be too many. */
    static final int MAX_LINES = Limits.SET_SIZE + MAX_TITLE_LINES + 2;

    private static final CharMatcher SPACE = CharMatcher.whitespace().or(CharMatcher.anyOf("\u200B\uFEFF"));
    private static final Pattern WITH_UNIT = Pattern.compile("(?s)([^(（\\[]*[^(（\\[\\s])\\s*(?:[(（](.+)[)）]|\\[(.+)])");

    /** What a workbook knows of a cell. In a CSV file all is text. */
    enum Kind {
        TEXT,
        NUMBER,
        /** A number that is shown as a hundred times as many percent. */
        PERCENT,
        ERROR,
        /** A formula whose value was never stored. */
        UNCOMPUTED,
        /** Covered by a merged cell from its left. */
        COVERED
    }

    /** A record, with the line on which it starts. Its cells are trimmed, and are text past the end of the kinds. */
    record Line(int number, List<String> cells, List<Kind> kinds) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        Kind kind(int column) {
            return column >= 0 && column < kinds.size() ? kinds.get(column) : Kind.TEXT;
        }

        int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        int matches(Predicate<String> expected) {
            return (int) cells.stream().filter(expected).count();
        }
    }

    /** Headers match attributes in this form. */
    static String fold(String header) {
        return header.toLowerCase(Locale.ROOT).replace("i\u0307", "i");
    }

    static String tidy(String cell) {
        return NameConverters.composed(SPACE.trimFrom(cell));
    }

    /** Of a header such as "length (km)" or "length [km]", the name. Of any other, all. */
    static String withoutUnit(String header) {
        Matcher parts = WITH_UNIT.matcher(header);
        return parts.matches() ? parts.group(1) : header;
    }

    /** Null if the header gives none. */
    static @Nullable String unit(String header) {
        Matcher parts = WITH_UNIT.matcher(header);
        return parts.matches() ? Objects.requireNonNullElse(parts.group(2), parts.group(3)) : null;
    }

    /** The {@code expected} headers settle which of the lines, none of them empty, is the header. */
    static Grid of(String file, char delimiter, List<Line> lines, Predicate<String> expected) {
        String noun = delimiter == NO_DELIMITER ? "sheet" : "file";
        if (lines.isEmpty()) {
            throw Code.BAD_CSV
                    .fault("the " + noun + " is empty", "its first line must name the columns")
                    .at(Origin.ofFile(file));
        }
        int header = header(lines, expected);
        if (lines.size() - header - 1 > Limits.SET_SIZE) {
            throw Code.SET_TOO_LARGE
                    .fault("the " + noun + " has more than " + Limits.SET_SIZE + " rows", "")
                    .at(Origin.ofFile(file));
        }
        return new Grid(file, delimiter, lines.get(header), lines.subList(header + 1, lines.size()));
    }

    boolean isSheet() {
        return delimiter == NO_DELIMITER;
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

    /** A cell of a sheet has an address, and one of a CSV file only its line. */
    Origin origin(Line line, int column) {
        return isSheet() ? new Origin(file, line.number(), column + 1, 0) : origin(line);
    }

    int column(String name) {
        return column(name, false);
    }

    /** The position of a header, or -1. A header in the same case wins, so that 'p' and 'P' can both be columns. */
    int column(String name, boolean mayHaveUnit) {
        int[] found = columns(mayHaveUnit, name::equals);
        if (found.length == 0) {
            found = columns(mayHaveUnit, cell -> fold(cell).equals(fold(name)));
        }
        if (found.length > 1) {
            throw Code.DUPLICATE_NAME
                    .fault("two columns are headed '" + name + "'", "rename or remove one")
                    .at(origin(header, found[1]));
        }
        return found.length == 0 ? -1 : found[0];
    }

    private int[] columns(boolean mayHaveUnit, Predicate<String> wanted) {
        return IntStream.range(0, header.cells().size())
                .filter(k -> wanted.test(header.cell(k)) || (mayHaveUnit && wanted.test(withoutUnit(header.cell(k)))))
                .toArray();
    }

    private static boolean isRectangular(List<Line> lines, Line header) {
        List<Line> body = lines.subList(lines.indexOf(header), lines.size());
        return body.size() > 1
                && body.stream()
                        .allMatch(line -> line.cells().size() == header.cells().size());
    }

    /** A line is taken for a title only if it is narrower than the header, so that no row of data is dropped. */
    static int header(List<Line> lines, Predicate<String> expected) {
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
                        && lines.get(first).cells().stream().noneMatch(CellNumbers::looksNumeric)
                        && isRectangular(lines, lines.get(first))
                ? first
                : 0;
    }
}
