package org.treelift.language.data;

import com.google.common.base.CharMatcher;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;

/** Looks for lines of a file that would be read without complaint, but not as they were meant. */
record GridInspection(Grid grid, Findings findings) {
    private static final Pattern FOOTER = Pattern.compile("(?:grand )?totals?:?|sum:?|```", Pattern.CASE_INSENSITIVE);

    /** What Cyrillic, Greek or Chinese in a Windows code page comes to. No Western word has such a run. */
    private static final Pattern GARBLED = Pattern.compile("[\\u00A1-\\u00FF]{4}|\\uFFFD");

    /** {@code expected} accepts the headers that the table can use, and {@code name} is the column of names. */
    void run(Predicate<String> expected, int name) {
        checkHeader(expected);
        if (!grid.isSheet()) {
            for (Grid.Line line : grid.lines()) {
                checkWidth(line);
                checkDelimiter(line);
            }
            checkEncoding();
        }
        checkLastRow(name);
        checkRepeats(name);
    }

    /** Rows with names cannot repeat, but an edge without one would become a second edge. */
    private void checkRepeats(int name) {
        int[] hashes = grid.lines().stream()
                .mapToInt(line -> line.cell(name).isEmpty() ? line.cells().hashCode() : 0)
                .toArray();
        // Sorting numbers takes far less time than a map of all rows.
        int[] sorted = Arrays.stream(hashes).filter(hash -> hash != 0).sorted().toArray();
        Set<Integer> repeated = IntStream.range(1, sorted.length)
                .filter(k -> sorted[k] == sorted[k - 1])
                .mapToObj(k -> sorted[k])
                .collect(Collectors.toSet());
        Map<List<String>, Integer> first = new HashMap<>();
        for (int k = 0; k < hashes.length; k++) {
            Grid.Line line = grid.lines().get(k);
            Integer earlier = repeated.contains(hashes[k]) ? first.putIfAbsent(line.cells(), line.number()) : null;
            if (earlier != null) {
                findings.add(Code.REPEATED_ROW.at(
                        grid.origin(line),
                        "this row repeats line " + earlier + ", and is read as a second edge",
                        "remove it, or give parallel edges a column 'name'"));
            }
        }
    }

    private void checkHeader(Predicate<String> expected) {
        Grid.Line header = grid.header();
        if (header.matches(expected) == 0 && header.cells().stream().anyMatch(CellNumbers::looksNumeric)) {
            findings.add(Code.HEADER_ROW.at(
                    grid.origin(header),
                    "this line is taken for the header, but looks like data",
                    "add a first line that names the columns"));
        }
    }

    private void checkLastRow(int name) {
        List<Grid.Line> lines = grid.lines();
        if (lines.size() < 2) {
            return;
        }
        Grid.Line last = lines.get(lines.size() - 1);
        if (FOOTER.matcher(last.cell(name)).matches()) {
            findings.add(Code.FOOTER_ROW.at(
                    grid.origin(last),
                    "'" + last.cell(name) + "' is read as a row like any other",
                    "remove the line if it is not data"));
        }
    }

    private void checkEncoding() {
        for (Grid.Line line : grid.lines()) {
            for (String cell : line.cells()) {
                if (!CharMatcher.ascii().matchesAllOf(cell)
                        && GARBLED.matcher(cell).find()) {
                    findings.add(Code.GARBLED_TEXT.at(
                            grid.origin(line),
                            "'" + cell + "' looks like text in an encoding other than Unicode or Windows-1252",
                            "save the file as UTF-8"));
                    return;
                }
            }
        }
    }

    /** A row pasted from a file with another delimiter would be one long name, with every default. */
    private void checkDelimiter(Grid.Line line) {
        int gaps = grid.header().cells().size() - 1;
        if (gaps == 0 || line.cells().size() > 1) {
            return;
        }
        for (char other : CsvFile.DELIMITERS) {
            if (other != grid.delimiter() && CharMatcher.is(other).countIn(line.cell(0)) == gaps) {
                findings.add(Code.BAD_CSV.at(
                        grid.origin(line),
                        "this row is separated by '" + other + "', and the header by '" + grid.delimiter() + "'",
                        "use one delimiter, or end the row with '" + grid.delimiter() + "' if it is one cell"));
            }
        }
    }

    private void checkWidth(Grid.Line line) {
        List<String> headers = grid.header().cells();
        int width = headers.size();
        while (width > 1 && headers.get(width - 1).isEmpty()) {
            width--;
        }
        // Past the last header a number is likely half of a decimal, while a remark under a blank header is harmless.
        for (int k = width; k < line.cells().size(); k++) {
            if (k >= headers.size()
                    ? !line.cell(k).isEmpty() || (k == headers.size() && grid.delimiter() == ',' && splitsDecimal(line))
                    : CellNumbers.looksNumeric(line.cell(k))) {
                findings.add(Code.BAD_CSV.at(
                        grid.origin(line),
                        "this row has more cells than the header's " + width,
                        "quote a cell that contains '" + grid.delimiter() + "'"));
                return;
            }
        }
    }

    /** Whether two neighbouring cells could be the halves of an unquoted decimal comma that pushed out an empty cell. */
    private boolean splitsDecimal(Grid.Line line) {
        return line.cells().size() != grid.lines().get(0).cells().size()
                && IntStream.range(1, line.cells().size())
                        .anyMatch(k -> line.cell(k - 1).matches("-?\\d+")
                                && line.cell(k).matches("\\d+"));
    }
}
