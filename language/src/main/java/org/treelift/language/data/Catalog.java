package org.treelift.language.data;

import com.google.common.collect.Maps;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.Legend;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.unit.DeclaredUnits;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;

/** All the tables of a model, and the network that its vertices and edges make. */
public final class Catalog {
    /** Rows of one table that spellings are suggested from, so that a large one leaves room for the others. */
    private static final int ROWS_SUGGESTED = 1000;

    /** A table stops at this many bad rows, which most likely share one cause. */
    private static final int MAX_FAULTS = 50;

    private final Source source;
    private final Findings findings;
    private final Graph graph = new Graph();
    private final Map<Table, DataTable> tables = new LinkedHashMap<>();
    private final Map<Table, Fault> failed = new LinkedHashMap<>();
    private final Map<Column, Once<Value[]>> columns = new LinkedHashMap<>();
    private final Map<DataTable, Table> declarations = new HashMap<>();
    private final Map<Table, Sheet> sheets = new LinkedHashMap<>();
    private final Map<Table, String> places = new HashMap<>();
    private final Map<Path, Table> files = new LinkedHashMap<>();
    private final Map<Path, Workbook> workbooks = new HashMap<>();
    private final DeclaredUnits units;
    private Set<String> overridden = Set.of();

    public Catalog(Source source, Findings findings) {
        this.source = source;
        units = new DeclaredUnits(source);
        this.findings = findings;
    }

    /** Reads the rows of every table, vertices first. It evaluates only the parameters that name files. */
    public void load(Model model, Set<String> overrides, Expressions expressions) {
        overridden = overrides;
        List<Table> declared = new ArrayList<>(Names.tables(model));
        declared.sort(Comparator.comparing(Catalog::kind));
        for (Table table : declared) {
            try {
                tables.put(table, load(table, expressions));
            } catch (Fault fault) {
                Fault placed = fault.at(source.of(table));
                failed.put(table, placed);
                findings.add(placed.diagnostic());
                if (sheets.get(table) instanceof FileSheet sheet) {
                    sheet.checkNumbers(table, findings);
                }
            }
        }
        workbooks.clear();
    }

    /** Evaluates the cells that no expression has needed yet, to find their errors. */
    public void checkCells() {
        columns.forEach((column, values) -> findings.attempt(source.of(column), values::get));
    }

    public static DataTable.Kind kind(Table table) {
        return switch (table.getKind()) {
            case "vertices" -> DataTable.Kind.VERTEX;
            case "edges" -> DataTable.Kind.EDGE;
            default -> DataTable.Kind.ROW;
        };
    }

    private DataTable load(Table declared, Expressions expressions) {

        Sheet sheet = Names.fileFeature(declared) == null
                ? new InlineSheet(declared, source, expressions)
                : read(declared, path(declared, expressions));
        sheets.put(declared, sheet);
        DataTable table = new DataTable(declared.getName(), kind(declared), sheet.size());
        if (table.kind() == DataTable.Kind.EDGE) {
            // The ends can be checked against a table with bad rows, but not against one that could not be read.
            if (failed.keySet().stream()
                    .anyMatch(other -> kind(other) == DataTable.Kind.VERTEX && !sheets.containsKey(other))) {
                requireNetwork();
            }
            table.define("from", position -> graph.from(table.get(position)));
            table.define("to", position -> graph.to(table.get(position)));
        }
        Keys keys = declared.getKeys().isEmpty() ? null : new Keys(declared);
        // A faulty row takes no position in the table.
        List<Integer> added = new ArrayList<>();
        IntFunction<String> earlier =
                position -> ", on line " + sheet.origin(added.get(position)).line();
        eachRow(sheet, findings, sheet::origin, row -> {
            if (keys == null) {
                add(table, sheet, row, earlier);
            } else {
                table.add(keys.read(sheet.key(row)), earlier);
            }
            added.add(row);
        });
        if (table.kind() == DataTable.Kind.EDGE) {
            requireNetwork();
        }
        Columns reader = new Columns(table, sheet, expressions, units, findings);
        for (Column column : Names.attributes(declared)) {
            columns.put(column, reader.define(column, declared.getKeys().indexOf(column)));
        }
        declarations.put(table, declared);
        return table;
    }

    private void add(DataTable table, Sheet sheet, int row, IntFunction<String> earlier) {
        List<String> key = sheet.key(row);
        if (key.size() > 1) {
            throw Code.INDEX_COUNT.fault(
                    "a row of " + table.name() + " has one name, not " + key.size(),
                    table.kind() == DataTable.Kind.ROW
                            ? "separate rows by ';', or list the key columns, as in 'table Loads[bus, hour]'"
                            : "separate rows by ';'");
        }
        String name = key.get(0);
        if (table.kind() == DataTable.Kind.EDGE) {
            graph.addEdge(table, name, sheet.from(row), sheet.to(row));
        } else if (name.isEmpty()) {
            throw Code.MISSING_VALUE.fault("this row has no name", "the first column names the row");
        } else if (table.kind() == DataTable.Kind.VERTEX) {
            graph.addVertex(table, name);
        } else {
            table.add(key, earlier);
        }
    }

    /** Reports the fault of each row, and then fails with the first. */
    static void eachRow(Sheet sheet, Findings findings, IntFunction<Origin> place, IntConsumer step) {
        List<Fault> faults = new ArrayList<>();
        for (int row = 0; row < sheet.size() && faults.size() < MAX_FAULTS; row++) {
            try {
                step.accept(row);
            } catch (Fault fault) {
                faults.add(fault.at(place.apply(row)));
            }
        }
        faults.forEach(fault -> findings.add(fault.diagnostic()));
        if (!faults.isEmpty()) {
            throw faults.get(0);
        }
    }

    /** No other expression can give a path, since it might need the tables that are not read yet. */
    private String path(Table table, Expressions expressions) {
        Reference name = table.getFileParameter();
        if (name == null) {
            return table.getFile();
        }
        if (Names.target(name) instanceof Definition parameter
                && DefinitionKind.of(parameter) == DefinitionKind.PARAM
                && parameter.getIndexing() == null
                && parameter.getValue() instanceof TextLiteral
                && expressions.evaluate(name, null) instanceof Value.Text text) {
            return text.text();
        }
        throw (Names.target(name) == null ? Code.UNKNOWN_NAME : Code.TYPE_MISMATCH)
                .fault(
                        "'" + Names.of(name) + "' is not a parameter that holds a file name",
                        "write the name in double quotes, here or as in 'param " + Names.of(name) + " = \"data.csv\";'")
                .at(source.of(name));
    }

    private Sheet read(Table table, String path) {
        Origin mention = source.of(table, Names.fileFeature(table));
        try {
            Path file = Path.of(writer(table)).resolveSibling(path.replace('\\', '/'));
            places.put(table, path);
            files.putIfAbsent(file, table);
            if (!Files.isRegularFile(file)) {
                throw Code.MISSING_FILE
                        .fault("there is no file " + file, "the path is relative to the model's folder")
                        .at(mention);
            }
            return new FileSheet(table, file, expected -> grid(table, file, expected), units, findings);
        } catch (InvalidPathException e) {
            throw Code.MISSING_FILE
                    .fault("this is not a usable path: " + e.getReason(), "")
                    .at(mention);
        } catch (TreeliftException e) {
            throw new Fault(e.diagnostics().get(0));
        }
    }

    /** The file in which a table's path is written. One from the command line counts as the model's. */
    private String writer(Table table) {
        Symbol parameter = table.getFileParameter() == null ? null : Names.target(table.getFileParameter());
        return parameter == null
                ? source.fileOf(table)
                : overridden.contains(parameter.getName()) ? source.file() : source.fileOf(parameter);
    }

    private Grid grid(Table table, Path file, Predicate<String> expected) {
        if (Workbook.isNamedBy(file)) {
            Workbook workbook = workbooks.computeIfAbsent(file, Workbook::new);
            try {
                return workbook.grid(table.getSheet(), table.getName(), expected);
            } catch (Fault fault) {
                throw fault.at(source.of(
                        table, table.getSheet() == null ? Names.fileFeature(table) : NpoPackage.Literals.TABLE__SHEET));
            }
        }
        if (table.getSheet() != null) {
            throw Code.UNKNOWN_SHEET
                    .fault("only an .xlsx workbook has sheets", "remove the sheet, or name a workbook")
                    .at(source.of(table, NpoPackage.Literals.TABLE__SHEET));
        }
        return CsvFile.parse(file.toString(), TextFile.readLines(file), expected);
    }

    /** The path of a table's file, as it was given. */
    public String pathOf(Table table) {
        return places.getOrDefault(table, "");
    }

    /** Where a row is written. */
    public Origin origin(TableRow row) {
        return Objects.requireNonNull(sheets.get(declarations.get(row.table()))).origin(row.position());
    }

    public DataTable table(Table declared) {
        DataTable table = tables.get(declared);
        if (table == null) {
            throw Objects.requireNonNull(failed.get(declared));
        }
        return table;
    }

    /** The key columns that a table lists. */
    public List<Column> keys(DataTable table) {
        return Objects.requireNonNull(declarations.get(table)).getKeys();
    }

    /** For a message: the table's name, with its file if it has one. */
    public String title(DataTable table) {
        String path = places.get(declarations.get(table));
        return table.name() + (path == null ? "" : " (" + path + ")");
    }

    /** The rows of this name, at most one from each table. */
    public List<TableRow> rowsNamed(String name) {
        List<TableRow> rows = tables.values().stream()
                .map(table -> table.named(name))
                .filter(Objects::nonNull)
                .toList();
        if (rows.isEmpty() && !failed.isEmpty()) {
            // The name may be in the table that could not be read, whose error is the one to show.
            throw failed.values().iterator().next();
        }
        return rows;
    }

    /** A few row names from each table, to suggest spellings from. */
    public Stream<String> someRowNames() {
        return tables.values().stream()
                .flatMap(table -> IntStream.range(0, Math.min(table.size(), ROWS_SUGGESTED))
                        .mapToObj(k -> table.get(k).label()));
    }

    /** Fails as a part of the network did, so that what depends on it adds no errors of its own. */
    public void requireNetwork() {
        failed.forEach((table, fault) -> {
            if (kind(table) != DataTable.Kind.ROW) {
                throw fault;
            }
        });
    }

    public Graph graph() {
        requireNetwork();
        return graph;
    }

    /** Each file that the model names, present or not, with the first table that reads it. */
    public Map<Path, Table> files() {
        return Collections.unmodifiableMap(files);
    }

    public Map<String, Legend.Position> positions() {
        return Coordinates.of(Maps.filterKeys(sheets, table -> kind(table) == DataTable.Kind.VERTEX)
                .values());
    }

    /** Where a table's file has a header; see {@link FileSheet#header}. Empty if no file was read for it. */
    public Optional<Origin> header(Table table, String name) {
        return sheets.get(table) instanceof FileSheet sheet ? Optional.of(sheet.header(name)) : Optional.empty();
    }
}
