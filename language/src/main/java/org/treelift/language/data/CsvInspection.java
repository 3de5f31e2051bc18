package org.treelift.language.data;

import com.google.common.base.CharMatcher;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;

/** Looks for lines of a CSV file that would be read without complaint, but not as they were meant. */
record CsvInspection(CsvFile csv, Findings findings) {
    private static final Pattern FOOTER = Pattern.compile("(?:grand )?totals?:?|sum:?|```", Pattern.CASE_INSENSITIVE);

    /** What Cyrillic, Greek or Chinese in a Windows code page comes to. No Western word has such a run. */
    private static final Pattern GARBLED = Pattern.compile("[\\u00A1-\\u00FF]{4}|\\uFFFD");

    /** {@code expected} has the folded headers that the table can use, and {@code name} is the column of names. */
    void run(Set<String> expected, int name) {
        checkHeader(expected);
        for (CsvFile.Line line : csv.lines()) {
            checkWidth(line);
            checkDelimiter(line);
        }
        checkLastRow(name);
        checkEncoding();
        checkRepeats(name);
    }

    /** Rows with names cannot repeat, but an edge without one would become a second edge. */
    private void checkRepeats(int name) {
        Map<List<String>, Integer> first = new HashMap<>();
        for (CsvFile.Line line : csv.lines()) {
            Integer earlier = line.cell(name).isEmpty() ? first.putIfAbsent(line.cells(), line.number()) : null;
            if (earlier != null) {
                findings.add(Code.REPEATED_ROW.at(
                        csv.origin(line),
                        "this row repeats line " + earlier + ", and is read as a second edge",
                        "remove it, or give parallel edges a column 'name'"));
            }
        }
    }

    private void checkHeader(Set<String> expected) {
        CsvFile.Line header = csv.header();
        if (header.matches(expected) == 0 && header.cells().stream().anyMatch(CsvNumbers::looksNumeric)) {
            findings.add(Code.HEADER_ROW.at(
                    csv.origin(header),
                    "this line is taken for the header, but looks like data",
                    "add a first line that names the columns"));
        }
    }

    private void checkLastRow(int name) {
        List<CsvFile.Line> lines = csv.lines();
        if (lines.size() < 2) {
            return;
        }
        CsvFile.Line last = lines.get(lines.size() - 1);
        if (FOOTER.matcher(last.cell(name)).matches()) {
            findings.add(Code.FOOTER_ROW.at(
                    csv.origin(last),
                    "'" + last.cell(name) + "' is read as a row like any other",
                    "remove the line if it is not data"));
        }
    }

    private void checkEncoding() {
        for (CsvFile.Line line : csv.lines()) {
            for (String cell : line.cells()) {
                if (!CharMatcher.ascii().matchesAllOf(cell)
                        && GARBLED.matcher(cell).find()) {
                    findings.add(Code.GARBLED_TEXT.at(
                            csv.origin(line),
                            "'" + cell + "' looks like text in an encoding other than Unicode or Windows-1252",
                            "save the file as UTF-8"));
                    return;
                }
            }
        }
    }

    /** A row pasted from a file with another delimiter would be one long name, with every default. */
    private void checkDelimiter(CsvFile.Line line) {
        int gaps = csv.header().cells().size() - 1;
        if (gaps == 0 || line.cells().size() > 1) {
            return;
        }
        for (char other : CsvFile.DELIMITERS) {
            if (other != csv.delimiter() && CharMatcher.is(other).countIn(line.cell(0)) == gaps) {
                findings.add(Code.BAD_CSV.at(
                        csv.origin(line),
                        "this row is separated by '" + other + "', and the header by '" + csv.delimiter() + "'",
                        "use one delimiter, or end the row with '" + csv.delimiter() + "' if it is one cell"));
            }
        }
    }

    private void checkWidth(CsvFile.Line line) {
        List<String> headers = csv.header().cells();
        int width = headers.size();
        while (width > 1 && headers.get(width - 1).isEmpty()) {
            width--;
        }
        // Past the last header a number is likely half of a decimal, while a remark under a blank header is harmless.
        for (int k = width; k < line.cells().size(); k++) {
            if (k >= headers.size()
                    ? !line.cell(k).isEmpty() || (k == headers.size() && csv.delimiter() == ',' && splitsDecimal(line))
                    : CsvNumbers.looksNumeric(line.cell(k))) {
                findings.add(Code.BAD_CSV.at(
                        csv.origin(line),
                        "this row has more cells than the header's " + width,
                        "quote a cell that contains '" + csv.delimiter() + "'"));
                return;
            }
        }
    }

    /** Whether two neighbouring cells could be the halves of an unquoted decimal comma that pushed out an empty cell. */
    private boolean splitsDecimal(CsvFile.Line line) {
        return line.cells().size() != csv.lines().get(0).cells().size()
                && IntStream.range(1, line.cells().size())
                        .anyMatch(k -> line.cell(k - 1).matches("-?\\d+")
                                && line.cell(k).matches("\\d+"));
    }
}
