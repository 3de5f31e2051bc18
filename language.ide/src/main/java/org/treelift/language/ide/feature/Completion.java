package org.treelift.language.ide.feature;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.language.data.Catalog;
import org.treelift.language.ide.document.Mention;
import org.treelift.language.ide.document.Rows;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.Token;
import org.treelift.language.ide.document.Tree;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Cell;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.value.DataTable;

/** Offers the words that may stand at the cursor, the nearest in scope first. */
public final class Completion {
    /** With more rows than this, the editor asks again as the name is typed. */
    private static final int MAX_ROWS = 200;

    private final Cursor cursor;
    private final Keywords keywords;
    private final Vocabulary vocabulary;
    private final boolean snippets;
    private final Map<String, CompletionItem> items = new LinkedHashMap<>();
    private boolean incomplete;

    private Completion(Cursor cursor, Keywords keywords, boolean snippets) {
        this.cursor = cursor;
        this.keywords = keywords;
        vocabulary = new Vocabulary(keywords);
        this.snippets = snippets;
    }

    public static CompletionList at(Snapshot snapshot, Position position, boolean snippets) {
        Completion completion = new Completion(new Cursor(snapshot, position), snapshot.keywords(), snippets);
        if (!completion.cursor.isInLiteral() && !completion.cursor.namesIndex()) {
            completion.collect();
        }
        return new CompletionList(completion.incomplete, List.copyOf(completion.items.values()));
    }

    private void collect() {
        List<String> before = cursor.before().stream().map(Token::text).toList();
        if (before.isEmpty()) {
            words(vocabulary.statements(), CompletionItemKind.Snippet);
        } else if (before.equals(List.of(keywords.importWord))) {
            words(Vocabulary.LIBRARIES, CompletionItemKind.Module);
        } else if (before.equals(List.of(keywords.option))) {
            words(Vocabulary.OPTIONS, CompletionItemKind.Property);
        } else if (before.equals(List.of(keywords.option, "method", "="))) {
            words(Vocabulary.METHODS, CompletionItemKind.EnumMember);
        } else if (isBetweenTables(before)) {
            words(vocabulary.network(), CompletionItemKind.Snippet);
        } else if (before.size() > 1) {
            Tree tree = cursor.tree();
            tree.mentions().stream()
                    .filter(mention -> mention.name().equals(Cursor.STAND_IN))
                    .findFirst()
                    .ifPresentOrElse(mention -> inPlaceOf(mention, tree), () -> afterOperand(before));
        }
    }

    private boolean isBetweenTables(List<String> before) {
        return before.get(0).equals(keywords.network)
                && Collections.frequency(before, "{") - Collections.frequency(before, "}") == 1
                && Set.of("{", "}", ";").contains(before.get(before.size() - 1));
    }

    private void afterOperand(List<String> before) {
        boolean outsideBrackets = Collections.frequency(before, "[") == Collections.frequency(before, "]");
        words(
                before.get(0).equals(keywords.variable) && outsideBrackets
                        ? vocabulary.domains()
                        : vocabulary.connectives(),
                CompletionItemKind.Keyword);
    }

    private void inPlaceOf(Mention mention, Tree tree) {
        EObject owner = mention.owner();
        if (owner instanceof Attribute attribute) {
            List<Table> tables = tree.rows().owners(attribute);
            tables.forEach(table -> columns(Names.attributes(table)));
            tables.forEach(this::builtInAttributes);
        } else if (owner instanceof Cell) {
            columns(EcoreUtil2.getContainerOfType(owner, Table.class).getColumns());
        } else if (owner.eContainer() instanceof Table table && owner.equals(table.getFileParameter())) {
            Names.statements(tree.model(), Definition.class).stream()
                    .filter(definition -> definition.getValue() instanceof TextLiteral)
                    .forEach(this::symbol);
        } else if (owner instanceof Entry row
                && row.getKeys().contains(Cursor.STAND_IN)
                && row.eContainer() instanceof Table table) {
            rows(tree, keyRows(table, row.getKeys().indexOf(Cursor.STAND_IN), tree.rows()));
        } else if (owner instanceof Entry && !mention.declares()) {
            rows(tree, tree.rows().tables(DataTable.Kind.VERTEX));
        } else if (owner.eContainer() instanceof Column column && owner.equals(column.getType())) {
            Names.declarations(tree.model()).stream().filter(Signature::isSet).forEach(this::symbol);
            add("text", "text", CompletionItemKind.Keyword, "Words");
        } else if (owner instanceof Expression expression) {
            operands(expression, tree);
        }
    }

    private void operands(Expression place, Tree tree) {
        Names.binders(place).forEach(this::symbol);
        Optional<List<Table>> expected = expectedRows(place, tree.rows());
        expected.ifPresent(tables -> rows(tree, tables));
        Names.declarations(tree.model()).forEach(this::symbol);
        if (EcoreUtil2.getContainerOfType(place, Assertion.class) != null) {
            Names.statements(tree.model(), Objective.class).forEach(this::symbol);
        }
        words(
                Names.statements(tree.model(), UserFunction.class).stream()
                        .filter(function -> function.getName() != null)
                        .map(vocabulary::call)
                        .toList(),
                CompletionItemKind.Function);
        words(vocabulary.aggregates(), CompletionItemKind.Function);
        words(Vocabulary.FUNCTIONS, CompletionItemKind.Function);
        words(Vocabulary.CONSTANTS, CompletionItemKind.Constant);
        words(vocabulary.prefixes(), CompletionItemKind.Keyword);
        if (expected.isEmpty()) {
            rows(tree, tree.rows().tables(DataTable.Kind.VERTEX));
        }
    }

    /** The tables whose rows fit an index or a cell; nothing for any other place. */
    private static Optional<List<Table>> expectedRows(Expression place, Rows rows) {
        if (place.eContainer() instanceof Cell cell) {
            return EcoreUtil2.getContainerOfType(cell, Table.class).getColumns().stream()
                    .filter(column -> cell.getColumn().equals(column.getName()))
                    .findFirst()
                    .map(column -> rows.elements(column.getType()));
        }
        if (place.eContainer() instanceof Subscript subscript && subscript.getBase() instanceof Reference base) {
            int position = subscript.getIndices().indexOf(place);
            if (position >= 0 && Names.target(base) instanceof Table table) {
                return Optional.of(table.getKeys().size() > 1 ? keyRows(table, position, rows) : List.of(table));
            }
            return Optional.ofNullable(Names.target(base))
                    .map(Names::indexing)
                    .map(Indexing::getBinders)
                    .filter(binders -> position >= 0 && position < binders.size())
                    .map(binders -> rows.elements(binders.get(position).getSet()));
        }
        return Optional.empty();
    }

    private static List<Table> keyRows(Table table, int part, Rows rows) {
        return part < table.getKeys().size()
                ? rows.elements(table.getKeys().get(part).getType())
                : List.of();
    }

    private void columns(List<Column> columns) {
        for (Column column : columns) {
            if (column.getName() != null) {
                add(
                        column.getName(),
                        keywords.spell(column.getName()),
                        CompletionItemKind.Field,
                        Signature.of(column, keywords));
            }
        }
    }

    private void builtInAttributes(Table table) {
        if (Catalog.kind(table) == DataTable.Kind.EDGE) {
            add("from", "from", CompletionItemKind.Field, "The vertex where the edge starts");
            add("to", "to", CompletionItemKind.Field, "The vertex where the edge ends");
        }
        add("name", "name", CompletionItemKind.Field, "The row's name, as a text");
    }

    private void rows(Tree tree, List<Table> tables) {
        String typed = cursor.typed();
        for (Table table : tables) {
            // A key of several parts is no name.
            List<String> all = table.getKeys().size() > 1
                    ? List.of()
                    : tree.rows().names(table).toList();
            boolean many = all.size() > MAX_ROWS;
            incomplete |= many;
            all.stream()
                    .filter(name -> !many || name.regionMatches(true, 0, typed, 0, typed.length()))
                    .filter(name -> !name.contains("\"") && !name.contains(Cursor.STAND_IN))
                    .limit(MAX_ROWS)
                    .forEach(name -> add(
                            name,
                            name.matches("0|[1-9][0-9]{0,17}") ? name : keywords.spell(name),
                            CompletionItemKind.EnumMember,
                            Signature.row(table)));
        }
    }

    private void symbol(Symbol symbol) {
        if (symbol.getName() != null) {
            CompletionItemKind kind = Signature.isSet(symbol)
                    ? CompletionItemKind.Class
                    : symbol instanceof Definition ? CompletionItemKind.Constant : CompletionItemKind.Variable;
            add(
                    symbol.getName(),
                    symbol.getName(),
                    kind,
                    Signature.of(symbol, keywords).replace(Cursor.STAND_IN, "…"));
        }
    }

    private void words(List<Vocabulary.Word> words, CompletionItemKind kind) {
        for (Vocabulary.Word word : words) {
            boolean called = kind == CompletionItemKind.Function;
            CompletionItem item = item(
                    word.name(), snippets ? word.snippet() : called ? word.name() : word.plain(), kind, word.help());
            item.setInsertTextFormat(snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
            items.putIfAbsent(word.snippet(), item);
        }
    }

    /** The first of a name hides the others, as it does in the model. */
    private void add(String label, String inserted, CompletionItemKind kind, String detail) {
        items.putIfAbsent(label, item(label, inserted, kind, detail));
    }

    private CompletionItem item(String label, String inserted, CompletionItemKind kind, String detail) {
        CompletionItem item = new CompletionItem(label);
        item.setKind(kind);
        item.setDetail(detail);
        item.setFilterText(label);
        item.setSortText(String.format(Locale.ROOT, "%06d", items.size()));
        item.setTextEdit(Either.forLeft(new TextEdit(cursor.replaced(), inserted)));
        return item;
    }
}
