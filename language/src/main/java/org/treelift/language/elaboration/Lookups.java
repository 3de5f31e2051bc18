package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.Value.Tuple;
import org.treelift.language.value.ValueSet;

/** Evaluates names, subscripts and attributes. */
final class Lookups {
    private final Evaluator evaluator;
    private final Catalog catalog;
    private final Definitions definitions;
    private final Variables variables;
    private final Map<Reference, String> names = new HashMap<>();
    private final Map<Reference, Value> undeclared = new HashMap<>();

    Lookups(Evaluator evaluator, Catalog catalog, Definitions definitions, Variables variables) {
        this.evaluator = evaluator;
        this.catalog = catalog;
        this.definitions = definitions;
        this.variables = variables;
    }

    /**
     * The name, if the expression is a bare name and not an index. Where a row is expected, such a name means the
     * row, so that adding a row to a CSV file cannot clash with a declaration.
     */
    @Nullable
    String bareName(Expression expression) {
        if (expression instanceof Reference reference
                && (undeclared.containsKey(reference) || !(Names.target(reference) instanceof Binder))) {
            return names.computeIfAbsent(reference, Names::of);
        }
        return null;
    }

    Value reference(Reference reference, Bindings bindings) {
        Value known = undeclared.get(reference);
        if (known != null) {
            return known;
        }
        Symbol target = Names.target(reference);
        if (target instanceof Binder binder) {
            return bindings.get(binder);
        }
        if (target instanceof Table table) {
            return catalog.table(table);
        }
        if (target instanceof Objective objective) {
            return definitions.objective(objective);
        }
        if (target instanceof Definition || target instanceof Variable) {
            return instance(target, List.of(), bindings);
        }
        Value value = Undeclared.resolve(reference, catalog);
        undeclared.put(reference, value);
        return value;
    }

    Value subscript(Subscript subscript, Bindings bindings) {
        Symbol target = subscript.getBase() instanceof Reference reference ? Names.target(reference) : null;
        if (target instanceof Variable
                || (target instanceof Definition definition && definition.getIndexing() != null)) {
            return instance(target, subscript.getIndices(), bindings);
        }
        Value value = evaluator.evaluate(subscript.getBase(), bindings);
        if (value instanceof DataTable table) {
            return row(table, subscript.getIndices(), bindings);
        }
        for (Expression index : subscript.getIndices()) {
            value = item(value, evaluator.as(index, bindings, Value::integer));
        }
        return value;
    }

    /** The row with this key. The key may be a row of another table, so that two tables can share their hours. */
    private TableRow row(DataTable table, List<Expression> indices, Bindings bindings) {
        List<Column> keys = catalog.keys(table);
        List<Value> parts = new ArrayList<>(indices.size());
        for (int k = 0; k < indices.size(); k++) {
            ValueSet domain = keys.size() <= 1 ? table : k < keys.size() ? domain(keys.get(k)) : null;
            parts.add(evaluator.element(indices.get(k), bindings, domain));
        }
        Value key = parts.size() == 1 ? parts.get(0) : new Tuple(parts);
        int count = key.key() instanceof List<?> list ? list.size() : 1;
        if (count != Math.max(1, keys.size())) {
            throw Code.INDEX_COUNT.fault(
                    table.name() + " takes " + (keys.size() > 1 ? keys.size() + " indices" : "1 index") + ", not "
                            + count,
                    keys.isEmpty()
                            ? "its rows are found by their names"
                            : "its key is " + keys.stream().map(Column::getName).collect(Collectors.joining(", ")));
        }
        List<Value> given = key instanceof Tuple tuple ? tuple.elements() : parts;
        for (int k = 0; keys.size() > 1 && given.size() > 1 && k < count; k++) {
            requireOwn(given.get(k), keys.get(k));
        }
        TableRow row = table.withKey(key.key());
        if (row == null) {
            throw Code.UNKNOWN_ROW.fault(
                    catalog.title(table) + " has no row '"
                            + given.stream().map(Value::label).collect(Collectors.joining(",")) + "'",
                    "add the row, or ask first with 'if " + (count > 1 ? "(i, j)" : "i") + " in " + table.name() + "'");
        }
        return row;
    }

    private @Nullable DataTable domain(Column key) {
        return key.getType() != null && Names.target(key.getType()) instanceof Table table
                ? catalog.table(table)
                : null;
    }

    /** Buses and hours may both be numbered, and exchanging them would find a wrong row. */
    private void requireOwn(Value part, Column key) {
        DataTable domain = domain(key);
        if (domain != null && part instanceof TableRow && domain.find(part) == null) {
            throw part.mismatch("an element of " + domain.name() + " for the key '" + key.getName() + "'");
        }
    }

    private static Value item(Value value, long position) {
        List<Value> items = value instanceof Sequence list
                ? list.elements()
                : value instanceof Tuple tuple ? tuple.elements() : null;
        if (items == null) {
            throw Code.INDEX_COUNT.fault(value.describe() + " takes no index", "");
        }
        if (position < 1 || position > items.size()) {
            throw Code.INDEX_OUTSIDE_SET.fault(
                    value.describe() + " has no item " + position, "items are counted from 1");
        }
        return items.get((int) position - 1);
    }

    private Value instance(Symbol target, List<Expression> indices, Bindings bindings) {
        Names.requireIndexCount(target, indices.size());
        Family family = target instanceof Variable variable
                ? variables.family(variable)
                : definitions.family((Definition) target);
        List<Value> values = new ArrayList<>(indices.size());
        if (Names.takesKey(target, indices.size()) && family.domain(0) instanceof DataTable table) {
            values.add(row(table, indices, bindings));
        } else {
            for (int k = 0; k < indices.size(); k++) {
                values.add(evaluator.element(indices.get(k), bindings, family.domain(k)));
            }
        }
        int position = indices.isEmpty() ? 0 : family.position(values);
        return target instanceof Variable variable
                ? variables.value(variable, position)
                : definitions.value((Definition) target, position);
    }

    Value attribute(Attribute attribute, Bindings bindings) {
        Value base = evaluator.evaluate(attribute.getBase(), bindings);
        if (base instanceof TableRow row) {
            return cell(row, attribute);
        }
        String name = base instanceof Text text ? text.text() : bareName(attribute.getBase());
        List<TableRow> rows = name == null ? List.of() : catalog.rowsNamed(name);
        if (rows.isEmpty() && base instanceof DataTable table) {
            return column(table, attribute);
        }
        List<TableRow> fitting = rows.size() == 1
                ? rows
                : rows.stream()
                        .filter(row -> row.table().has(attribute.getAttribute()))
                        .toList();
        if (fitting.size() != 1) {
            throw base.mismatch(
                    rows.isEmpty()
                            ? "a vertex, an edge or a row before the '.'"
                            : "the name of a row of just one table with this attribute");
        }
        return cell(fitting.get(0), attribute);
    }

    private Value column(DataTable table, Attribute attribute) {
        evaluator.budget().spend(table.size());
        return new Sequence(IntStream.range(0, table.size())
                .mapToObj(k -> cell(table.get(k), attribute))
                .toList());
    }

    private Value cell(TableRow row, Attribute attribute) {
        evaluator.observations().read(attribute, row.table());
        return row.table().attribute(row, attribute.getAttribute());
    }
}
