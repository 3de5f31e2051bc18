package org.treelift.language.ide.document;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Cell;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoFactory;
import org.treelift.language.npo.NpoPackage.Literals;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;

/** A syntax tree with all its names resolved, also those that the grammar leaves unlinked. */
public final class Tree {
    private final Model model;
    private final Rows rows;
    private final Map<Model, List<Mention>> mentions = new HashMap<>();
    private final Supplier<Map<String, List<Entry>>> entries = Suppliers.memoize(this::inlineRows);

    Tree(@Nullable EObject root, Source source) {
        model = root instanceof Model parsed ? parsed : NpoFactory.eINSTANCE.createModel();
        rows = new Rows(model, source);
    }

    public Model model() {
        return model;
    }

    public Rows rows() {
        return rows;
    }

    /** In reading order. */
    public List<Mention> mentions() {
        return mentions(model);
    }

    /** Those of a file that the model imports. Its attributes may be of the model's tables. */
    public List<Mention> mentions(Model file) {
        return mentions.computeIfAbsent(file, this::collect);
    }

    /** The feature that holds the name that an object declares. Several classes have their own. */
    public static @Nullable EStructuralFeature nameFeature(EObject object) {
        return object.eClass().getEStructuralFeature(Literals.SYMBOL__NAME.getName());
    }

    private List<Mention> collect(Model file) {
        List<Mention> found = new ArrayList<>();
        EcoreUtil2.eAll(file).forEachRemaining(object -> collect(object, found));
        found.sort(Comparator.comparingInt(Mention::start));
        return found;
    }

    private void collect(EObject object, List<Mention> found) {
        add(found, object, nameFeature(object), Mention.Role.DECLARATION, List.of(object));
        if (object instanceof Call call) {
            UserFunction own = Names.function(call);
            add(found, object, Literals.CALL__FUNCTION, Mention.Role.FUNCTION, own == null ? List.of() : List.of(own));
        } else if (object instanceof Aggregate) {
            add(found, object, Literals.AGGREGATE__FUNCTION, Mention.Role.FUNCTION, List.of());
        } else if (object instanceof Reference reference && !isMethod(reference)) {
            Symbol target = Names.target(reference);
            add(
                    found,
                    object,
                    Literals.REFERENCE__TARGET,
                    Mention.Role.NAME,
                    target == null ? List.of() : List.of(target));
        } else if (object instanceof Attribute attribute) {
            add(
                    found,
                    object,
                    Literals.ATTRIBUTE__ATTRIBUTE,
                    Mention.Role.ATTRIBUTE,
                    List.copyOf(rows.columns(attribute)));
        } else if (object instanceof Cell cell) {
            Table table = EcoreUtil2.getContainerOfType(cell, Table.class);
            add(
                    found,
                    object,
                    Literals.CELL__COLUMN,
                    Mention.Role.ATTRIBUTE,
                    List.copyOf(Rows.columns(table, cell.getColumn())));
        } else if (object instanceof Entry edge && edge.getFrom() != null) {
            add(found, object, Literals.ENTRY__FROM, Mention.Role.NAME, vertex(edge.getFrom()));
            add(found, object, Literals.ENTRY__TO, Mention.Role.NAME, vertex(edge.getTo()));
        } else if (object instanceof Entry row && row.eContainer() instanceof Table table) {
            List<INode> parts = NodeModelUtils.findNodesForFeature(row, Literals.ENTRY__KEYS);
            for (int k = 0; k < Math.min(parts.size(), table.getKeys().size()); k++) {
                add(
                        found,
                        row,
                        parts.get(k),
                        Mention.Role.NAME,
                        named(table.getKeys().get(k), parts.get(k)));
            }
        }
    }

    /** The rows in the model that one part of a key may name. */
    private List<EObject> named(Column key, INode part) {
        String name = new Token(NodeModelUtils.getTokenText(part), 0).unquoted();
        List<Table> tables = key.getType() == null ? Names.tables(model) : rows.elements(key.getType());
        return rowsIn(tables, name).toList();
    }

    private Stream<EObject> rowsIn(List<Table> tables, String name) {
        return entries.get().getOrDefault(name, List.of()).stream()
                .filter(entry -> tables.stream().anyMatch(entry.eContainer()::equals))
                .map(EObject.class::cast);
    }

    private Map<String, List<Entry>> inlineRows() {
        return Names.tables(model).stream()
                .flatMap(table -> table.getEntries().stream())
                .filter(entry -> entry.getName() != null)
                .collect(Collectors.groupingBy(Entry::getName));
    }

    private static boolean isMethod(Reference reference) {
        return reference.eContainer() instanceof Option option && "method".equals(option.getKey());
    }

    private List<EObject> vertex(String name) {
        return rowsIn(rows.tables(DataTable.Kind.VERTEX), name).limit(1).toList();
    }

    private static void add(
            List<Mention> found,
            EObject owner,
            @Nullable EStructuralFeature feature,
            Mention.Role role,
            List<EObject> targets) {
        if (feature == null || NodeModelUtils.getNode(owner) == null) {
            return;
        }
        for (INode node : NodeModelUtils.findNodesForFeature(owner, feature)) {
            add(found, owner, node, role, targets);
        }
    }

    private static void add(List<Mention> found, EObject owner, INode node, Mention.Role role, List<EObject> targets) {
        Token token = new Token(NodeModelUtils.getTokenText(node), node.getOffset());
        if (!token.text().isEmpty()) {
            found.add(new Mention(token.start(), token.end(), token.unquoted(), role, owner, targets));
        }
    }
}
