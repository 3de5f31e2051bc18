package org.treelift.language.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Table;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.ValueSet;

/** Rows read from a CSV file, with its columns matched to the table's attributes. */
final class CsvSheet implements Sheet {
    private final CsvFile csv;
    private final Map<Column, Integer> positions = new HashMap<>();
    private final CsvNumbers numbers;
    private final List<Integer> key;
    private final int from;
    private final int to;

    CsvSheet(Table table, Path file, Findings findings) {
        Set<String> expected = new HashSet<>(Set.of("name", "from", "to"));
        Names.attributes(table).forEach(column -> expected.add(CsvFile.fold(column.getName())));
        csv = CsvFile.parse(file.toString(), TextFile.readLines(file), expected);
        boolean edges = Catalog.kind(table) == DataTable.Kind.EDGE;
        key = table.getKeys().isEmpty()
                ? List.of(edges ? csv.column("name") : nameColumn(table))
                : table.getKeys().stream()
                        .map(column -> keyColumn(column, table))
                        .toList();
        from = edges ? required("from") : -1;
        to = edges ? required("to") : -1;
        for (Column column : table.getColumns()) {
            positions.put(column, position(column, table));
        }
        table.getColumns().forEach(column -> checkPresent(column, expected, findings));
        new CsvInspection(csv, findings).run(expected, key.get(0));
        numbers = new CsvNumbers(
                csv,
                table.getColumns().stream()
                        .filter(column -> column.getType() == null)
                        .mapToInt(this::position)
                        .toArray());
    }

    /** The first column, unless that is an attribute or has no header, and a spare one is headed 'name'. */
    private int nameColumn(Table table) {
        List<String> attributes = table.getColumns().stream()
                .map(column -> CsvFile.fold(column.getName()))
                .toList();
        int first = csv.firstColumn();
        String header = CsvFile.fold(csv.header().cell(first));
        boolean yields = (header.isEmpty() || attributes.contains(header)) && !attributes.contains("name");
        return yields && csv.column("name") >= 0 ? csv.column("name") : first;
    }

    private int keyColumn(Column column, Table table) {
        int position = position(column, table);
        if (position < 0) {
            throw missing(column.getName());
        }
        return position;
    }

    /** A header that one attribute spells exactly is not also another's in a different case. */
    private int position(Column column, Table table) {
        int position = csv.column(column.getName());
        String header = csv.header().cell(position);
        boolean taken = !header.equals(column.getName())
                && Names.attributes(table).stream()
                        .anyMatch(other -> other.getName().equals(header));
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

    @Override
    public int size() {
        return csv.lines().size();
    }

    @Override
    public List<String> key(int row) {
        return key.stream().map(csv.lines().get(row)::cell).toList();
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

    @Override
    public double number(int row, String header) {
        String cell = csv.lines().get(row).cell(csv.column(header));
        return CsvNumbers.looksNumeric(cell) ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    }

    /** Reports the cells that are no numbers, for a table that other faults keep from being evaluated. */
    void checkNumbers(Table table, Findings findings) {
        for (Column column : table.getColumns()) {
            for (int row = 0; row < size() && column.getType() == null; row++) {
                int place = row;
                findings.attempt(origin(row), () -> {
                    if (cell(place, column, null) == null && column.getFallback() == null) {
                        throw Columns.missing("this row", column);
                    }
                });
            }
        }
    }

    /** Where a header stands. Its line is 0 if there is none, and its column 0 if it is not spelt plainly on one line. */
    Origin header(String name) {
        int position = csv.column(name);
        if (position < 0) {
            return Origin.ofFile(csv.file());
        }
        String line = TextFile.readLines(Path.of(csv.file()))
                .lines()
                .skip(csv.header().number() - 1L)
                .findFirst()
                .orElse("");
        String gap = Pattern.quote(String.valueOf(csv.delimiter()));
        Matcher cell = Pattern.compile("(?:^|" + gap + ") *\"?("
                        + Pattern.quote(csv.header().cell(position)) + ")\"? *(?:" + gap + "|$)")
                .matcher(line);
        return cell.find()
                ? new Origin(
                        csv.file(),
                        csv.header().number(),
                        cell.start(1) + 1,
                        cell.group(1).length())
                : csv.origin(csv.header());
    }
}
