package org.treelift.language.value;

import java.util.regex.Pattern;
import org.treelift.problem.Rational;

/** A vertex, an edge or a row of a table. Each exists once, so rows compare by identity. */
public final class TableRow implements Value {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,17}");

    private final DataTable table;
    private final int position;
    private final String name;
    private final Object key;

    TableRow(DataTable table, int position, String name) {
        this.table = table;
        this.position = position;
        this.name = name;
        this.key = keyOf(name);
    }

    static Object keyOf(String name) {
        boolean numeric = !name.isEmpty()
                && name.charAt(0) <= '9'
                && WHOLE_NUMBER.matcher(name).matches();
        return numeric ? Rational.of(Long.parseLong(name)) : name;
    }

    public DataTable table() {
        return table;
    }

    public int position() {
        return position;
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    public Object key() {
        return key;
    }

    @Override
    public String describe() {
        return "the " + table.kind().noun() + " " + name + " of " + table.name();
    }
}
