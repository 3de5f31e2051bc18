package org.treelift.language.advice;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.language.data.Catalog;
import org.treelift.language.data.Coordinates;
import org.treelift.language.data.Graph;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.SheetPlace;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Observations;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Table;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.TableRow;

/** Data that the model has, but that takes no part in it. */
public record DataAdvice(Source source, Findings findings, Catalog catalog, Observations observations) {
    public void run(Model model) {
        ListMultimap<String, Attribute> uses =
                Multimaps.index(Names.parts(model, Attribute.class), Attribute::getAttribute);
        List<Table> tables = Names.tables(model);
        boolean hasEdges = tables.stream()
                .anyMatch(table -> Catalog.kind(table) == DataTable.Kind.EDGE
                        && catalog.table(table).size() > 0);
        for (Table table : tables) {
            // Another model may need what a shared file has.
            if (!Imported.holds(table)
                    && !Names.isLibrary(model)
                    && !findings.has(Code.UNUSED_NAME, source.of(table))) {
                table.getColumns().forEach(column -> checkRead(table, column, uses.get(column.getName())));
            }
            if (hasEdges && Catalog.kind(table) == DataTable.Kind.VERTEX) {
                checkConnected(table);
            }
        }
    }

    /** A use that was never evaluated might have read any table. */
    private void checkRead(Table table, Column column, List<Attribute> uses) {
        DataTable rows = catalog.table(table);
        boolean read = uses.stream()
                .map(observations::tablesRead)
                .anyMatch(tables -> tables.isEmpty() || tables.contains(rows));
        if (!read
                && rows.size() > 0
                && !(rows.kind() == DataTable.Kind.VERTEX && Coordinates.isHeader(column.getName()))) {
            findings.add(Code.UNUSED_ATTRIBUTE.at(
                    source.of(column),
                    "the attribute '" + column.getName() + "' of " + table.getName() + " is never read",
                    "a limit or a cost may be missing; else remove it"));
        }
    }

    /** A row of a file is reported at its table, where the warning can be silenced. */
    private void checkConnected(Table table) {
        DataTable vertices = catalog.table(table);
        Graph graph = catalog.graph();
        List<TableRow> isolated = IntStream.range(0, vertices.size())
                .mapToObj(vertices::get)
                .filter(vertex -> graph.degree(vertex) == 0)
                .toList();
        if (!isolated.isEmpty()) {
            TableRow first = isolated.get(0);
            boolean inline = Names.fileFeature(table) == null;
            findings.add(Code.ISOLATED_VERTEX.at(
                    inline ? catalog.origin(first) : source.of(table),
                    "no edge touches the vertex '" + first.label() + "'"
                            + (inline ? "" : " (" + SheetPlace.describe(catalog.origin(first)) + ")")
                            + (isolated.size() > 1 ? ", nor " + (isolated.size() - 1) + " more" : ""),
                    "add its edges, or remove it"));
        }
    }
}
