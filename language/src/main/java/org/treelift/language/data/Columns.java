package org.treelift.language.data;

import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.npo.Column;
import org.treelift.language.scoping.Names;
import org.treelift.language.unit.DeclaredUnits;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Measures;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Rational;

/** Evaluates the attributes of one table. A column waits for its first use, since it may refer to any other set. */
final class Columns {
    private final DataTable table;
    private final Sheet sheet;
    private final Expressions expressions;
    private final Findings findings;

    private final DeclaredUnits units;
    private final Measures measures = Measures.ofData();

    Columns(DataTable table, Sheet sheet, Expressions expressions, DeclaredUnits units, Findings findings) {
        this.units = units;
        this.table = table;
        this.sheet = sheet;
        this.expressions = expressions;
        this.findings = findings;
    }

    /** {@code part} is the column's place in the key, or −1. */
    Once<Value[]> define(Column column, int part) {
        Once<Value[]> values =
                new Once<>("the attribute " + column.getName() + " of " + table.name(), () -> read(column, part));
        table.define(column.getName(), position -> values.get()[position]);
        return values;
    }

    private Value[] read(Column column, int part) {
        ValueSet domain = column.getType() == null || Expressions.isText(column)
                ? null
                : expressions.evaluate(column.getType(), null).set();
        Value fallback = column.getFallback() == null ? null : expressions.evaluate(column.getFallback(), domain);
        Value[] values = new Value[sheet.size()];
        Unit unit = units.of(column);
        Catalog.eachRow(sheet, findings, row -> sheet.origin(row, column), row -> {
            Value cell = part < 0 ? sheet.cell(row, column, domain) : keyPart(row, column, part);
            values[row] = measures.give(checked(cell != null ? cell : fallback, row, column, domain), unit);
        });
        if (sheet instanceof FileSheet && Expressions.isText(column)) {
            SimilarTexts.check(column, values, sheet, findings);
        }
        return values;
    }

    private Value keyPart(int row, Column column, int part) {
        Value text = new Value.Text(table.get(row).parts().get(part));
        return !Expressions.isText(column) && text.key() instanceof Rational number ? new Value.Num(number) : text;
    }

    private Value checked(@Nullable Value cell, int row, Column column, @Nullable ValueSet domain) {
        if (cell == null) {
            throw missing(table.get(row).label(), column);
        }
        if (!cell.isData()) {
            throw cell.mismatch("data");
        }
        Value element = domain == null ? cell : domain.find(cell);
        if (element == null) {
            throw Code.UNKNOWN_ROW.fault(
                    "'" + cell.label() + "' in column '" + column.getName() + "' is not in "
                            + Names.of(column.getType()),
                    "check its spelling");
        }
        return element;
    }

    static Fault missing(String row, Column column) {
        return Code.MISSING_VALUE.fault(
                row + " has no value for '" + column.getName() + "'",
                "fill it in, or declare a default"
                        + (column.getType() == null ? ": " + column.getName() + " = 0" : ""));
    }
}
