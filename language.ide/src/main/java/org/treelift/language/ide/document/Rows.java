package org.treelift.language.ide.document;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Callee;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Combination;
import org.treelift.language.npo.Conditional;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.ListLiteral;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Selection;
import org.treelift.language.npo.SetLiteral;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Builtin;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Value;

/** Tells from the syntax which tables a row may come from. It evaluates nothing, so it works on a faulty model. */
public final class Rows {
    private record Question(EObject expression, boolean elements) {}

    private final Model model;
    private final List<Table> tables;
    private final Map<Question, List<Table>> answers = new HashMap<>();
    private final Catalog catalog;
    private final Supplier<Map<Table, DataTable>> data;

    Rows(Model model, Source source) {
        this.model = model;
        tables = Names.tables(model);
        catalog = new Catalog(source, new Findings(source.file()));
        data = Suppliers.memoize(this::load);
    }

    private Map<Table, DataTable> load() {
        catalog.load(model, Set.of(), (expression, domain) -> {
            if (expression instanceof Reference name
                    && Names.target(name) instanceof Definition parameter
                    && parameter.getValue() instanceof TextLiteral path) {
                return new Value.Text(path.getText());
            }
            throw new IllegalStateException("only the names of files and rows are read here");
        });
        Map<Table, DataTable> loaded = new LinkedHashMap<>();
        for (Table table : tables) {
            try {
                loaded.put(table, catalog.table(table));
            } catch (Fault shownAsDiagnostic) {
                // The table is left without rows.
            }
        }
        return loaded;
    }

    public List<Table> tables(DataTable.Kind kind) {
        return tables.stream().filter(table -> Catalog.kind(table) == kind).toList();
    }

    /** The names of a table's rows, in the model or in its file. */
    public Stream<String> names(Table table) {
        DataTable rows = data.get().get(table);
        return rows == null
                ? table.getEntries().stream().map(Entry::getName).filter(Objects::nonNull)
                : rows.elements().stream().map(Value::label);
    }

    /** See {@link Catalog#header}. Empty too if the table has a fault. */
    public Optional<Origin> header(Table table, String name) {
        return data.get().containsKey(table) ? catalog.header(table, name) : Optional.empty();
    }

    public boolean areAllKnown() {
        return data.get().size() == tables.size();
    }

    public List<Table> withRow(String name) {
        return data.get().entrySet().stream()
                .filter(table -> table.getValue().named(name) != null)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The tables that the row before a dot may come from: all of them, if the syntax does not tell. */
    public List<Table> owners(Attribute attribute) {
        List<Table> known = ask(attribute.getBase(), false);
        return known.isEmpty() ? tables : known;
    }

    List<Column> columns(Attribute attribute) {
        return owners(attribute).stream()
                .flatMap(table -> columns(table, attribute.getAttribute()).stream())
                .toList();
    }

    static List<Column> columns(Table table, String name) {
        return Names.attributes(table).stream()
                .filter(column -> Objects.equals(column.getName(), name))
                .toList();
    }

    /** The tables whose rows a set holds; none if it holds something else, or the syntax does not tell. */
    public List<Table> elements(@Nullable EObject set) {
        return ask(set, true);
    }

    private List<Table> ask(@Nullable EObject expression, boolean elements) {
        if (expression == null) {
            return List.of();
        }
        Question question = new Question(expression, elements);
        // The empty answer stands while the question is open, which ends a circular definition.
        List<Table> answer = answers.putIfAbsent(question, List.of());
        if (answer == null) {
            answer = answer(expression, elements);
            answers.put(question, answer);
        }
        return answer;
    }

    private List<Table> answer(EObject expression, boolean elements) {
        if (expression instanceof Reference reference) {
            Symbol target = Names.target(reference);
            return target == null || target instanceof Entry ? withRow(Names.of(reference)) : ask(target, elements);
        } else if (expression instanceof Definition definition) {
            return ask(definition.getValue(), elements);
        } else if (expression instanceof Subscript subscript) {
            // An index picks a row from a table, and a member from any other family.
            boolean ofTable = subscript.getBase() instanceof Reference base && Names.target(base) instanceof Table;
            return ask(subscript.getBase(), elements || ofTable);
        } else if (expression instanceof Call call && Names.function(call) != null) {
            return ask(Objects.requireNonNull(Names.function(call)).getValue(), elements);
        } else if (expression instanceof Group group) {
            return union(group.getElements().stream(), elements);
        } else if (expression instanceof ListLiteral list) {
            return union(list.getElements().stream(), elements);
        } else if (expression instanceof Conditional choice) {
            return union(
                    Stream.concat(choice.getBranches().stream(), Stream.ofNullable(choice.getOtherwise())), elements);
        }
        return elements ? ofSet(expression) : ofRow(expression);
    }

    private List<Table> ofSet(EObject set) {
        if (set instanceof Table table) {
            return List.of(table);
        } else if (set instanceof Combination chain) {
            // Only a union adds to the first operand.
            return union(
                    IntStream.range(0, chain.getOperands().size())
                            .filter(k ->
                                    k == 0 || chain.getOperators().get(k - 1).equals("union"))
                            .mapToObj(chain.getOperands()::get),
                    true);
        } else if (set instanceof SetLiteral literal) {
            return union(literal.getElements().stream(), false);
        } else if (set instanceof Selection selection && selection.getIndexing() != null) {
            return union(selection.getIndexing().getBinders().stream(), false);
        } else if (set instanceof Call call) {
            return Callee.builtin(call).map(this::ofResult).orElse(List.of());
        }
        return List.of();
    }

    private List<Table> ofResult(Builtin function) {
        return switch (function) {
            case LEAVING, ENTERING, INCIDENT -> tables(DataTable.Kind.EDGE);
            case NEIGHBORS -> tables(DataTable.Kind.VERTEX);
            case MOD,
                    ABS,
                    MIN,
                    MAX,
                    FLOOR,
                    CEIL,
                    SQRT,
                    EXP,
                    LOG,
                    LOG2,
                    LOG10,
                    SIN,
                    COS,
                    TAN,
                    PIECEWISE,
                    PSD,
                    CARD,
                    FIRST,
                    LAST,
                    PREV,
                    NEXT,
                    ORD,
                    DEGREE -> List.of();
        };
    }

    private List<Table> ofRow(EObject row) {
        if (row instanceof Binder binder) {
            return elements(binder.getSet());
        } else if (row instanceof Call call && !call.getArguments().isEmpty()) {
            Builtin function = Callee.builtin(call).orElse(null);
            boolean ofSet = function == Builtin.FIRST || function == Builtin.LAST;
            return ofSet || function == Builtin.PREV || function == Builtin.NEXT
                    ? ask(call.getArguments().get(0), ofSet)
                    : List.of();
        } else if (row instanceof TextLiteral text) {
            return withRow(text.getText());
        } else if (row instanceof Attribute attribute) {
            List<Column> columns = columns(attribute);
            boolean isEnd = "from".equals(attribute.getAttribute()) || "to".equals(attribute.getAttribute());
            return isEnd && columns.isEmpty()
                    ? tables(DataTable.Kind.VERTEX)
                    : union(columns.stream().map(Column::getType), true);
        }
        return List.of();
    }

    /** One unknown alternative makes the whole unknown. */
    private List<Table> union(Stream<? extends EObject> alternatives, boolean elements) {
        List<List<Table>> each =
                alternatives.map(alternative -> ask(alternative, elements)).toList();
        return each.contains(List.<Table>of())
                ? List.of()
                : each.stream().flatMap(List::stream).distinct().toList();
    }
}
