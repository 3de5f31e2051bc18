package org.treelift.language.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;

/** A CSV file with a column for each parameter, and a row of values for each run. A column {@code case} only names the rows. */
public record Cases(List<String> columns, List<List<String>> rows) {
    public static final String LABEL = "case";

    public static Cases read(Path file) {
        try {
            return of(CsvFile.parse(file.toString(), TextFile.read(file), LABEL::equalsIgnoreCase));
        } catch (Fault fault) {
            throw new TreeliftException(Status.INVALID, List.of(fault.diagnostic()));
        }
    }

    private static Cases of(Grid grid) {
        Grid.Line header = grid.header();
        List<Integer> used = IntStream.range(0, header.cells().size())
                .filter(k -> !header.cell(k).isEmpty())
                .boxed()
                .toList();
        List<String> columns = used.stream().map(header::cell).toList();
        if (grid.lines().isEmpty() || columns.stream().distinct().count() < columns.size()) {
            throw Code.BAD_CSV
                    .fault(
                            grid.lines().isEmpty()
                                    ? "there is no case below the header"
                                    : "two columns have the same header",
                            "")
                    .at(grid.origin(header));
        }
        List<List<String>> rows = new ArrayList<>();
        for (Grid.Line line : grid.lines()) {
            if (used.stream().filter(k -> !line.cell(k).isEmpty()).count() < line.filled()) {
                throw Code.BAD_CSV
                        .fault("this row has a value under no header", "")
                        .at(grid.origin(line));
            }
            rows.add(used.stream()
                    .map(k -> header.cell(k).equalsIgnoreCase(LABEL) ? line.cell(k) : value(grid, line, k))
                    .toList());
        }
        return new Cases(columns, rows);
    }

    /** A decimal comma becomes a point. */
    private static String value(Grid grid, Grid.Line line, int column) {
        String cell = line.cell(column);
        if (cell.matches("-?[1-9]\\d{0,2}" + (grid.delimiter() == ';' ? "[.,]" : ",") + "\\d{3}")) {
            throw Code.BAD_NUMBER
                    .fault(
                            "'" + cell + "' may have a decimal mark or a mark for thousands",
                            "add a zero to a decimal, or drop the mark for thousands")
                    .at(grid.origin(line));
        }
        return cell.matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?") ? cell.replace(',', '.') : cell;
    }

    /** As for -D. An empty cell leaves its parameter as it is. */
    public Map<String, String> values(int row) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int k = 0; k < columns.size(); k++) {
            if (!columns.get(k).equalsIgnoreCase(LABEL) && !rows.get(row).get(k).isEmpty()) {
                values.put(columns.get(k), rows.get(row).get(k));
            }
        }
        return values;
    }
}
