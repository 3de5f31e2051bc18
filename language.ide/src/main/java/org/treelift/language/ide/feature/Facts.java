package org.treelift.language.ide.feature;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.ide.document.DataQuery;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.npo.Variable;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.unit.DeclaredUnits;
import org.treelift.language.value.Value;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Problem;

/** What a declaration comes to on the model's data: a value, a count or a domain, in Markdown. */
record Facts(Snapshot snapshot, BooleanSupplier cancelled) {
    private static final int ELEMENTS_SHOWN = 8;

    /** Empty if there is nothing to add to the declaration itself. */
    String of(EObject declaration) {
        return Stream.of(onData(declaration), unit(declaration))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(". "));
    }

    /** As the results will have it, which for a report or an objective may follow from its terms. */
    private String unit(EObject declaration) {
        Problem problem = snapshot.analysis().problem();
        String unit = problem == null
                ? ""
                : declaration instanceof Objective
                        ? problem.annotations().objectiveUnit()
                        : declaration instanceof Variable || declaration instanceof Definition
                                ? problem.annotations().unitOf(((Symbol) declaration).getName())
                                : "";
        return unit.isEmpty() ? "" : "In " + code(unit);
    }

    private String onData(EObject declaration) {
        if (declaration instanceof Variable variable) {
            return ofVariable(variable);
        } else if (declaration instanceof Definition definition) {
            return ofDefinition(definition);
        } else if (declaration instanceof Table table) {
            return value(table.getName());
        } else if (declaration instanceof Column column && column.eContainer() instanceof Table table) {
            String range = span(
                    binder("__r", table.getName()), "__r." + snapshot.keywords().spell(column.getName()));
            return "An attribute of " + table.getName() + range;
        } else if (declaration instanceof Entry entry && entry.eContainer() instanceof Table table) {
            return ofRow(table, entry.getName());
        } else if (declaration instanceof Constraint constraint && constraint.getIndexing() != null) {
            return count(indices(constraint.getIndexing()), "constraint");
        } else if (declaration instanceof Binder) {
            return declaration.eContainer() instanceof UserFunction function
                    ? "A parameter of " + function.getName()
                    : "An index";
        }
        Problem problem = snapshot.analysis().problem();
        return declaration instanceof Model && problem != null
                ? plural(problem.variables().size(), "variable") + ", "
                        + plural(problem.constraints().size(), "constraint")
                : "";
    }

    String ofRow(Table table, String name) {
        List<Column> columns = table.getColumns();
        // Naming the table as well tells rows of one name apart.
        String row = binder("__r", table.getName()) + where("__r.name == \"" + name + "\"");
        List<Optional<Value>> values = evaluate(columns.stream()
                .map(column ->
                        "sum(%s) __r.%s".formatted(row, snapshot.keywords().spell(column.getName())))
                .toArray(String[]::new));
        String cells = IntStream.range(0, columns.size())
                .mapToObj(k -> values.get(k).map(value -> code(columns.get(k).getName() + " = " + show(value))))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
        return Signature.row(table) + (cells.isEmpty() ? "" : ": " + cells);
    }

    private String ofVariable(Variable variable) {
        String indices = variable.getIndexing() == null ? binder("__k", "1..1") : indices(variable.getIndexing());
        String kind = variable.isBinary() ? "binary" : variable.isInteger() ? "integer" : "real";
        boolean bounded = variable.getLower() != null && variable.getUpper() != null;
        List<Optional<Value>> values = evaluate(
                "sum(" + indices + ") 1",
                bounded ? "min(" + indices + ") (" + inUnit(variable, variable.getLower()) + ")" : "0",
                bounded ? "max(" + indices + ") (" + inUnit(variable, variable.getUpper()) + ")" : "0");
        String domain = bounded && values.get(1).isPresent() && values.get(2).isPresent()
                ? " within "
                        + code("[" + show(values.get(1).get()) + ", "
                                + show(values.get(2).get()) + "]")
                : "";
        return values.get(0)
                .map(count -> plural(count.integer(), kind + " variable") + domain)
                .orElse("");
    }

    private String ofDefinition(Definition definition) {
        if (definition.getIndexing() == null) {
            return value(definition.getName());
        }
        String indices = indices(definition.getIndexing());
        return switch (DefinitionKind.of(definition)) {
            case PARAM -> count(indices, "value") + span(indices, inUnit(definition, definition.getValue()));
            case SET -> count(indices, "set");
            case LET -> count(indices, "expression");
            case REPORT -> count(indices, "reported value");
        };
    }

    private String inUnit(EObject declaration, EObject value) {
        String unit = DeclaredUnits.text(declaration);
        return Source.text(value) + (unit == null ? "" : " " + snapshot.keywords().unit + " \"" + unit + "\"");
    }

    /** An aggregate needs a name for each index, which a declaration does not. */
    private String indices(Indexing indexing) {
        List<Binder> binders = indexing.getBinders();
        return IntStream.range(0, binders.size())
                        .mapToObj(k -> binders.get(k).getName() == null
                                ? binder("__k" + k, Source.text(binders.get(k)))
                                : Source.text(binders.get(k)))
                        .collect(Collectors.joining(", "))
                + (indexing.getCondition() == null ? "" : where(Source.text(indexing.getCondition())));
    }

    private String binder(String index, String set) {
        return index + " " + snapshot.keywords().in + " " + set;
    }

    private String where(String condition) {
        return " " + snapshot.keywords().where + " " + condition;
    }

    private String value(String name) {
        return evaluate(name)
                .get(0)
                .map(value -> value instanceof ValueSet set
                        ? plural(size(set), "element") + ": " + code(show(set))
                        : "Value: " + code(show(value)))
                .orElse("");
    }

    private String count(String indices, String noun) {
        return evaluate("sum(" + indices + ") 1")
                .get(0)
                .map(count -> plural(count.integer(), noun))
                .orElse("");
    }

    private String span(String indices, String term) {
        List<Optional<Value>> ends =
                evaluate("min(" + indices + ") (" + term + ")", "max(" + indices + ") (" + term + ")");
        return ends.get(0).isPresent() && ends.get(1).isPresent()
                ? ", from " + show(ends.get(0).get()) + " to "
                        + show(ends.get(1).get())
                : "";
    }

    private List<Optional<Value>> evaluate(String... expressions) {
        return DataQuery.evaluate(snapshot, List.of(expressions), cancelled);
    }

    private static long size(ValueSet set) {
        return set instanceof ValueSet.Interval range ? Math.max(0, range.last() - range.first() + 1) : set.size();
    }

    private static String show(Value value) {
        if (value instanceof ValueSet.Interval range) {
            return range.first() + ".." + range.last();
        } else if (value instanceof ValueSet set) {
            return "{" + show(set.elements()) + "}";
        } else if (value instanceof Value.Sequence list) {
            return "[" + show(list.elements()) + "]";
        } else if (value instanceof Value.Tuple tuple) {
            return "(" + show(tuple.elements()) + ")";
        } else if (value instanceof Value.Text text) {
            return '"' + text.text() + '"';
        } else if (value instanceof Value.Truth truth) {
            return String.valueOf(truth.value());
        }
        return value instanceof Value.Infinite ? value.describe() : value.label();
    }

    private static String show(List<Value> elements) {
        return elements.stream().limit(ELEMENTS_SHOWN).map(Facts::show).collect(Collectors.joining(", "))
                + (elements.size() > ELEMENTS_SHOWN ? ", …" : "");
    }

    /** Data from a file stays text, whatever Markdown it holds. */
    private static String code(String text) {
        return "`" + Signature.shorten(text).replace('`', '\'').replaceAll("\\R", " ") + "`";
    }

    private static String plural(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
