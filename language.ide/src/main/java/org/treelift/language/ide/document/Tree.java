package org.treelift.language.ide.document;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoFactory;
import org.treelift.language.npo.NpoPackage.Literals;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.DataTable;

/** A syntax tree with all its names resolved, also those that the grammar leaves unlinked. */
public final class Tree {
    private final Model model;
    private final Rows rows;
    private final Supplier<List<Mention>> mentions = Suppliers.memoize(this::collect);
    private final Supplier<Map<String, Entry>> vertices = Suppliers.memoize(this::inlineVertices);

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
        return mentions.get();
    }

    /** As written, without comments and on one line. */
    public static String text(EObject object) {
        return NodeModelUtils.getTokenText(NodeModelUtils.getNode(object));
    }

    /** The feature that holds the name that an object declares. Several classes have their own. */
    public static @Nullable EStructuralFeature nameFeature(EObject object) {
        return object.eClass().getEStructuralFeature(Literals.SYMBOL__NAME.getName());
    }

    private List<Mention> collect() {
        List<Mention> found = new ArrayList<>();
        EcoreUtil2.eAll(model).forEachRemaining(object -> collect(object, found));
        found.sort(Comparator.comparingInt(Mention::start));
        return found;
    }

    private void collect(EObject object, List<Mention> found) {
        add(found, object, nameFeature(object), Mention.Role.DECLARATION, List.of(object));
        if (object instanceof Call) {
            add(found, object, Literals.CALL__FUNCTION, Mention.Role.FUNCTION, List.of());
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
        }
    }

    private static boolean isMethod(Reference reference) {
        return reference.eContainer() instanceof Option option && "method".equals(option.getKey());
    }

    private List<EObject> vertex(String name) {
        Entry vertex = vertices.get().get(name);
        return vertex == null ? List.of() : List.of(vertex);
    }

    private Map<String, Entry> inlineVertices() {
        Map<String, Entry> named = new HashMap<>();
        rows.tables(DataTable.Kind.VERTEX)
                .forEach(table -> table.getEntries().forEach(entry -> named.putIfAbsent(entry.getName(), entry)));
        return named;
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
            Token token = new Token(NodeModelUtils.getTokenText(node), node.getOffset());
            if (!token.text().isEmpty()) {
                found.add(new Mention(token.start(), token.end(), token.unquoted(), role, owner, targets));
            }
        }
    }
}
