package org.treelift.language.value;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.value.Value.Text;

/** A vertex set, an edge set or a table: named rows in order, and their attributes. */
public final class DataTable implements ValueSet {
    public enum Kind {
        VERTEX,
        EDGE,
        ROW;

        public String noun() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final String name;
    private final Kind kind;
    private final List<TableRow> rows = new ArrayList<>();
    private final Map<Object, TableRow> byKey;
    private final Map<String, IntFunction<Value>> attributes = new LinkedHashMap<>();

    public DataTable(String name, Kind kind, int expectedRows) {
        byKey = Maps.newHashMapWithExpectedSize(expectedRows);
        this.name = name;
        this.kind = kind;
        attributes.put("name", position -> new Text(rows.get(position).label()));
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** Takes the row's name, or the parts of its key. {@code earlier} tells where the row at a position stands. */
    public TableRow add(List<String> parts, IntFunction<String> earlier) {
        TableRow row = new TableRow(this, rows.size(), parts);
        TableRow namesake = byKey.putIfAbsent(row.key(), row);
        if (namesake != null) {
            throw Code.DUPLICATE_NAME.fault(
                    name + " already has '" + row.label() + "'" + earlier.apply(namesake.position()),
                    kind == Kind.ROW
                            ? "give each row a key of its own; a key may have several columns, as in Loads[bus, hour]"
                            : "give each " + kind.noun() + " a name of its own");
        }
        rows.add(row);
        return row;
    }

    /** Gives the rows an attribute, as a function of their position. */
    public void define(String attribute, IntFunction<Value> values) {
        attributes.put(attribute, values);
    }

    public boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    public Value attribute(TableRow row, String attribute) {
        IntFunction<Value> values = attributes.get(attribute);
        if (values == null) {
            throw Code.UNKNOWN_ATTRIBUTE.fault(
                    name + " has no attribute '" + attribute + "'",
                    Spelling.hint(attribute, attributes.keySet(), "it has " + String.join(", ", attributes.keySet())));
        }
        return values.apply(row.position());
    }

    public @Nullable TableRow named(String rowName) {
        return byKey.get(TableRow.keyOf(rowName));
    }

    /** Whichever table the key has come from. */
    public @Nullable TableRow withKey(Object key) {
        return byKey.get(key);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public TableRow get(int position) {
        return rows.get(position);
    }

    @Override
    public @Nullable Value find(Value element) {
        if (element instanceof TableRow row) {
            return row.table() == this ? row : null;
        }
        return byKey.get(element.key());
    }

    @Override
    public int positionOf(Value element) {
        return find(element) instanceof TableRow row ? row.position() : -1;
    }

    @Override
    public String describe() {
        return "the set " + name;
    }
}
