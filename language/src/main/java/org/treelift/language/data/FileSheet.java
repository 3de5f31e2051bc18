package org.treelift.language.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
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
import org.treelift.language.unit.DeclaredUnits;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Numbers;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.ValueSet;

/** Rows read from a CSV file or a workbook, with its columns matched to the table's attributes. */
final class FileSheet implements Sheet {
    private final Grid grid;
    private final Map<Column, Integer> positions = new HashMap<>();
    private final Path file;

    /** As the headers give them. */
    private final Map<Column, Unit> units = new HashMap<>();

    private final Set<String> measured = new HashSet<>();
    private final CellNumbers numbers;
    private final List<Integer> key;
    private final int from;
    private final int to;

    FileSheet(
            Table table,
            Path file,
            Function<Predicate<String>, Grid> reader,
            DeclaredUnits declared,
            Findings findings) {
        this.file = file;
        Set<String> names = new HashSet<>(Set.of("name", "from", "to"));
        Names.attributes(table).forEach(column -> names.add(Grid.fold(column.getName())));
        table.getColumns().stream()
                .filter(column -> column.getUnit() != null)
                .forEach(column -> measured.add(Grid.fold(column.getName())));
        Predicate<String> expected =
                cell -> names.contains(Grid.fold(cell)) || measured.contains(Grid.fold(Grid.withoutUnit(cell)));
        grid = reader.apply(expected);
        boolean edges = Catalog.kind(table) == DataTable.Kind.EDGE;
        key = table.getKeys().isEmpty()
                ? List.of(edges ? grid.column("name") : nameColumn(table))
                : table.getKeys().stream()
                        .map(column -> keyColumn(column, table))
                        .toList();
        from = edges ? required("from") : -1;
        to = edges ? required("to") : -1;
        for (Column column : table.getColumns()) {
            positions.put(column, position(column, table));
            readUnit(column, declared.of(column));
        }
        table.getColumns().forEach(column -> checkPresent(column, expected, findings));
        new GridInspection(grid, findings).run(expected, key.get(0));
        numbers = new CellNumbers(
                grid,
                table.getColumns().stream()
                        .filter(column -> column.getType() == null)
                        .mapToInt(this::position)
                        .toArray());
    }

    /** The first column, unless that is an attribute or has no header, and a spare one is headed 'name'. */
    private int nameColumn(Table table) {
        List<String> attributes = table.getColumns().stream()
                .map(column -> Grid.fold(column.getName()))
                .toList();
        int first = grid.firstColumn();
        String header = Grid.fold(grid.header().cell(first));
        boolean measures = measured.contains(Grid.withoutUnit(header));
        boolean yields = (header.isEmpty() || measures || attributes.contains(header)) && !attributes.contains("name");
        return yields && grid.column("name") >= 0 ? grid.column("name") : first;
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
        int position = grid.column(column.getName(), column.getUnit() != null);
        String header = grid.header().cell(position);
        Predicate<Column> spells = each -> each.getName().equals(header)
                || (each.getUnit() != null && each.getName().equals(Grid.withoutUnit(header)));
        boolean taken = !spells.test(column) && Names.attributes(table).stream().anyMatch(spells);
        return taken ? -1 : position;
    }

    private int position(Column column) {
        return positions.getOrDefault(column, -1);
    }

    private void readUnit(Column column, @Nullable Unit declared) {
        String header = grid.header().cell(position(column));
        String text = Grid.unit(header);
        if (declared == null) {
            return;
        }
        Origin place = grid.origin(grid.header(), position(column));
        try {
            Unit unit = text == null ? declared : Unit.parse(text);
            if (!unit.measures(declared)) {
                throw Code.UNIT_MISMATCH.fault(
                        "the column '" + header + "' cannot be converted to " + declared,
                        "correct the header, or the attribute's unit");
            }
            units.put(column, unit);
        } catch (Fault fault) {
            throw fault.at(place);
        }
    }

    private int required(String header) {
        int position = grid.column(header);
        if (position < 0) {
            throw missing(header);
        }
        return position;
    }

    private Fault missing(String header) {
        return Code.MISSING_COLUMN
                .fault(
                        "there is no column '" + header + "'",
                        grid.header().cells().stream()
                                .filter(cell ->
                                        Grid.fold(Grid.withoutUnit(cell)).equals(Grid.fold(header)))
                                .findFirst()
                                .map(cell -> "to read '" + cell + "', declare the attribute as " + header + " unit \""
                                        + Grid.unit(cell) + "\"")
                                .orElse("the header has "
                                        + String.join(", ", grid.header().cells())))
                .at(grid.origin(grid.header()));
    }

    /** With a default, a misspelt header would silently replace a whole column of data. */
    private void checkPresent(Column column, Predicate<String> expected, Findings findings) {
        if (position(column) >= 0) {
            return;
        }
        if (column.getFallback() == null) {
            throw missing(column.getName());
        }
        List<String> spare =
                grid.header().cells().stream().filter(expected.negate()).toList();
        Pattern withUnit = Pattern.compile(Pattern.quote(column.getName()) + "[ _(\\[].*", Pattern.CASE_INSENSITIVE);
        Spelling.nearest(column.getName(), spare)
                .or(() -> spare.stream().filter(withUnit.asMatchPredicate()).findFirst())
                .ifPresent(similar -> findings.add(Code.SIMILAR_COLUMN.at(
                        grid.origin(grid.header()),
                        "column '" + similar + "' is ignored, and '" + column.getName()
                                + "' takes its default in every row",
                        Grid.unit(similar) != null && column.getUnit() == null
                                ? "to read it, give the attribute a unit"
                                : "if they are the same, spell them alike")));
    }

    @Override
    public int size() {
        return grid.lines().size();
    }

    @Override
    public List<String> key(int row) {
        // A stream for each of a million rows would show in the time.
        return key.size() == 1
                ? List.of(text(row, key.get(0)))
                : key.stream().map(column -> text(row, column)).toList();
    }

    @Override
    public String from(int row) {
        return text(row, from);
    }

    @Override
    public String to(int row) {
        return text(row, to);
    }

    @Override
    public Origin origin(int row) {
        return grid.origin(grid.lines().get(row));
    }

    @Override
    public Origin origin(int row, Column column) {
        return grid.origin(grid.lines().get(row), position(column));
    }

    /** A cell that a workbook has no value for never passes for an empty one. */
    private String text(int row, int column) {
        Grid.Line line = grid.lines().get(row);
        Fault fault = switch (line.kind(column)) {
            case TEXT, NUMBER, PERCENT -> null;
            case ERROR -> Code.MISSING_VALUE.fault("the cell holds the error " + line.cell(column), "mend its formula");
            case UNCOMPUTED ->
                Code.MISSING_VALUE.fault(
                        "the formula " + line.cell(column) + " has no stored value",
                        "open the workbook in a spreadsheet program, and save it");
            case COVERED ->
                Code.MISSING_VALUE.fault(
                        "the cell is merged with the one to its left",
                        "unmerge it, or remove the row if it is a heading");
        };
        if (fault != null) {
            throw fault.at(grid.origin(line, column));
        }
        return line.cell(column);
    }

    private Value number(int row, Column column, String cell) {
        Grid.Kind kind = grid.lines().get(row).kind(position(column));
        Value number = kind == Grid.Kind.TEXT ? numbers.read(cell, column.getName()) : new Num(Numbers.parse(cell));
        Unit unit = units.get(column);
        if (unit == null || number instanceof Value.Infinite) {
            return number;
        }
        // A cell that shows 5% holds 0.05, whatever its header says.
        return new Measured(
                number, kind == Grid.Kind.PERCENT && unit.isShare() ? Unit.ONE : unit, Measured.Basis.DECLARED);
    }

    @Override
    public @Nullable Value cell(int row, Column column, @Nullable ValueSet domain) {
        String cell = text(row, position(column));
        if (cell.isEmpty()) {
            return null;
        }
        boolean words =
                column.getType() != null || (column.getName().equals("name") && !CellNumbers.looksNumeric(cell));
        if (!words
                || (domain != null
                        && domain.find(new Text(cell)) == null
                        && !(domain instanceof DataTable)
                        && CellNumbers.looksNumeric(cell))) {
            return number(row, column, cell);
        }
        return new Text(cell);
    }

    @Override
    public double number(int row, String header) {
        String cell = grid.lines().get(row).cell(grid.column(header));
        return CellNumbers.looksNumeric(cell) ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    }

    /** Reports the cells that are no numbers, for a table that other faults keep from being evaluated. */
    void checkNumbers(Table table, Findings findings) {
        for (Column column : table.getColumns()) {
            for (int row = 0; row < size() && column.getType() == null; row++) {
                int place = row;
                findings.attempt(origin(row, column), () -> {
                    if (cell(place, column, null) == null && column.getFallback() == null) {
                        throw Columns.missing("this row", column);
                    }
                });
            }
        }
    }

    /** Where a header stands. Its line is 0 if there is none, and its column 0 if it is not spelt plainly on one line. */
    Origin header(String name) {
        boolean mayHaveUnit = measured.contains(Grid.fold(name)) || grid.column(name) < 0;
        int position = grid.column(name, mayHaveUnit);
        if (position < 0 || grid.isSheet()) {
            return new Origin(file.toString(), position < 0 ? 0 : grid.header().number(), 0, 0);
        }
        String header = grid.header().cell(position);
        String own = header.equalsIgnoreCase(name) ? header : Grid.withoutUnit(header);
        String line = TextFile.readLines(file)
                .lines()
                .skip(grid.header().number() - 1L)
                .findFirst()
                .orElse("");
        String gap = Pattern.quote(String.valueOf(grid.delimiter()));
        Matcher cell = Pattern.compile("(?:^|" + gap + ") *\"?(" + Pattern.quote(own) + ")"
                        + Pattern.quote(header.substring(own.length())) + "\"? *(?:" + gap + "|$)")
                .matcher(line);
        return cell.find()
                ? new Origin(
                        grid.file(),
                        grid.header().number(),
                        cell.start(1) + 1,
                        cell.group(1).length())
                : grid.origin(grid.header());
    }
}
