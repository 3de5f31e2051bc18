package org.treelift.language.data;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Cell;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Entry;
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
    public List<String> key(int row) {
        Entry entry = table.getEntries().get(row);
        return entry.getKeys().isEmpty()
                ? List.of(Objects.requireNonNullElse(entry.getName(), ""))
                : List.copyOf(entry.getKeys());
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

    @Override
    public double number(int row, String header) {
        return table.getEntries().get(row).getCells().stream()
                .filter(cell -> cell.getColumn().equalsIgnoreCase(header))
                .findFirst()
                .map(cell -> expressions.evaluate(cell.getValue(), null) instanceof Value.Num number
                        ? number.value().doubleValue()
                        : null)
                .orElse(Double.NaN);
    }
}
