package org.treelift.language.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Table;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.ValueSet;

/** Rows read from a CSV file, with its columns matched to the table's attributes. */
final class CsvSheet implements Sheet {
    private static final Pattern FOOTER = Pattern.compile("(?:grand )?totals?:?|sum:?|```", Pattern.CASE_INSENSITIVE);

    private final CsvFile csv;
    private final Map<Column, Integer> positions = new HashMap<>();
    private final CsvNumbers numbers;
    private final int name;
    private final int from;
    private final int to;

    CsvSheet(Table table, Path file, Findings findings) {
        Set<String> expected = new HashSet<>(Set.of("name", "from", "to"));
        table.getColumns().forEach(column -> expected.add(CsvFile.fold(column.getName())));
        csv = CsvFile.parse(file.toString(), TextFile.read(file), expected);
        boolean edges = table.getKind().equals("edges");
        name = edges ? csv.column("name") : 0;
        from = edges ? required("from") : -1;
        to = edges ? required("to") : -1;
        for (Column column : table.getColumns()) {
            positions.put(column, position(column, table));
        }
        table.getColumns().forEach(column -> checkPresent(column, expected, findings));
        csv.lines().forEach(line -> checkWidth(line, findings));
        checkLastRow(findings);
        numbers = new CsvNumbers(
                csv,
                table.getColumns().stream()
                        .filter(column -> column.getType() == null)
                        .mapToInt(this::position)
                        .toArray());
    }

    /** A header that one attribute spells exactly is not also another's in a different case. */
    private int position(Column column, Table table) {
        int position = csv.column(column.getName());
        String header = csv.header().cell(position);
        boolean taken = !header.equals(column.getName())
                && table.getColumns().stream().anyMatch(other -> other.getName().equals(header));
        return taken ? -1 : position;
    }

    private int position(Column column) {
        return positions.getOrDefault(column, -1);
    }

    private int required(String header) {
        int position = csv.column(header);
        if (position < 0) {
            throw missing(header);
        }
        return position;
    }

    private Fault missing(String header) {
        return Code.MISSING_COLUMN
                .fault(
                        "there is no column '" + header + "'",
                        "the header has " + String.join(", ", csv.header().cells()))
                .at(csv.origin(csv.header()));
    }

    /** With a default, a misspelt header would silently replace a whole column of data. */
    private void checkPresent(Column column, Set<String> expected, Findings findings) {
        if (position(column) >= 0) {
            return;
        }
        if (column.getFallback() == null) {
            throw missing(column.getName());
        }
        List<String> spare = csv.header().cells().stream()
                .filter(cell -> !expected.contains(CsvFile.fold(cell)))
                .toList();
        Pattern withUnit = Pattern.compile(Pattern.quote(column.getName()) + "[ _(\\[].*", Pattern.CASE_INSENSITIVE);
        Spelling.nearest(column.getName(), spare)
                .or(() -> spare.stream().filter(withUnit.asMatchPredicate()).findFirst())
                .ifPresent(similar -> findings.add(Code.SIMILAR_COLUMN.at(
                        csv.origin(csv.header()),
                        "column '" + similar + "' is ignored, and '" + column.getName()
                                + "' takes its default in every row",
                        "if they are the same, spell them alike")));
    }

    private void checkLastRow(Findings findings) {
        int last = size() - 1;
        if (last > 0 && FOOTER.matcher(name(last)).matches()) {
            findings.add(Code.FOOTER_ROW.at(
                    origin(last),
                    "'" + name(last) + "' is read as a row like any other",
                    "remove the line if it is not data"));
        }
    }

    private void checkWidth(CsvFile.Line line, Findings findings) {
        List<String> headers = csv.header().cells();
        int width = headers.size();
        while (width > 1 && headers.get(width - 1).isEmpty()) {
            width--;
        }
        // Past the last header a number is likely half of a decimal, while a remark under a blank header is harmless.
        for (int k = width; k < line.cells().size(); k++) {
            if (k >= headers.size()
                    ? !line.cell(k).isEmpty() || (csv.delimiter() == ',' && splitsDecimal(line))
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

    @Override
    public int size() {
        return csv.lines().size();
    }

    @Override
    public String name(int row) {
        return csv.lines().get(row).cell(name);
    }

    @Override
    public String from(int row) {
        return csv.lines().get(row).cell(from);
    }

    @Override
    public String to(int row) {
        return csv.lines().get(row).cell(to);
    }

    @Override
    public Origin origin(int row) {
        return csv.origin(csv.lines().get(row));
    }

    @Override
    public @Nullable Value cell(int row, Column column, @Nullable ValueSet domain) {
        String cell = csv.lines().get(row).cell(position(column));
        if (cell.isEmpty()) {
            return null;
        }
        boolean words = column.getType() != null || (column.getName().equals("name") && !CsvNumbers.looksNumeric(cell));
        if (!words
                || (domain != null
                        && domain.find(new Text(cell)) == null
                        && !(domain instanceof DataTable)
                        && CsvNumbers.looksNumeric(cell))) {
            return numbers.read(cell, column.getName());
        }
        return new Text(cell);
    }
}
