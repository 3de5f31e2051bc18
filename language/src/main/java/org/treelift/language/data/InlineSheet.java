package org.treelift.language.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Cell;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Table;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;

/** Rows written in the model. */
record InlineSheet(Table table, Source source, Expressions expressions) implements Sheet {
    @Override
    public int size() {
        return table.getEntries().size();
    }

    @Override
    public String name(int row) {
        return Objects.requireNonNullElse(table.getEntries().get(row).getName(), "");
    }

    @Override
    public String from(int row) {
        return table.getEntries().get(row).getFrom();
    }

    @Override
    public String to(int row) {
        return table.getEntries().get(row).getTo();
    }

    @Override
    public Origin origin(int row) {
        return source.of(table.getEntries().get(row));
    }

    @Override
    public @Nullable Value cell(int row, Column column, @Nullable ValueSet domain) {
        for (Cell cell : table.getEntries().get(row).getCells()) {
            if (cell.getColumn().equals(column.getName())) {
                return expressions.evaluate(cell.getValue(), domain);
            }
        }
        return null;
    }
}
