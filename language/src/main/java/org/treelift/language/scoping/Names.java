package org.treelift.language.scoping;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Network;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Statement;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.npo.Variable;
import org.treelift.language.syntax.NameConverters;

/** Reads names and declarations off the syntax tree. */
public final class Names {
    private Names() {}

    /** The name that a reference or a call has, as written, whether or not it is linked. */
    public static String of(Expression use) {
        List<INode> nodes = NodeModelUtils.findNodesForFeature(
                use, use instanceof Call ? NpoPackage.Literals.CALL__FUNCTION : NpoPackage.Literals.REFERENCE__TARGET);
        return nodes.isEmpty() ? "" : NameConverters.composed(NodeModelUtils.getTokenText(nodes.get(0)));
    }

    /** Null for a built-in constant, a row of a CSV file, and an unknown name. */
    public static @Nullable Symbol target(Reference reference) {
        Symbol target = reference.getTarget();
        return target == null || target.eIsProxy() ? null : target;
    }

    /** Null for a built-in function, and an unknown one. */
    public static @Nullable UserFunction function(Call call) {
        UserFunction function = call.getFunction();
        return function == null || function.eIsProxy() ? null : function;
    }

    /** All parts of a kind, in a file and in those that it imports, but for the bundled ones. */
    public static <T extends EObject> List<T> parts(Model model, Class<T> kind) {
        return Imports.visibleFrom(model).stream()
                .filter(file -> !Imported.isBundled(file))
                .flatMap(file -> EcoreUtil2.eAllOfType(file, kind).stream())
                .toList();
    }

    /** Those of a file and of all that it imports, the imported ones first. */
    public static <T extends Statement> List<T> statements(Model model, Class<T> kind) {
        return Imports.visibleFrom(model).stream()
                .flatMap(file -> file.getStatements().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    public static List<Table> tables(Model model) {
        return declarations(model).stream()
                .filter(Table.class::isInstance)
                .map(Table.class::cast)
                .toList();
    }

    /** The key columns, and then the others. */
    public static List<Column> attributes(Table table) {
        return Stream.concat(table.getKeys().stream(), table.getColumns().stream())
                .toList();
    }

    /** Where a table names its file, or the parameter that does. Null if its rows are in the model. */
    public static @Nullable EStructuralFeature fileFeature(Table table) {
        if (table.getFileParameter() != null) {
            return NpoPackage.Literals.TABLE__FILE_PARAMETER;
        }
        return table.getFile() == null ? null : NpoPackage.Literals.TABLE__FILE;
    }

    /** Whether a file only holds declarations for others: it has no variable, constraint or objective, and it has a function or no header. */
    public static boolean isLibrary(Model file) {
        List<Statement> all = file.getStatements();
        return !all.isEmpty()
                && all.stream()
                        .noneMatch(each ->
                                each instanceof Variable || each instanceof Constraint || each instanceof Objective)
                && (file.getName() == null || all.stream().anyMatch(UserFunction.class::isInstance));
    }

    /** Parameters, sets, definitions, variables and tables, which share one namespace, in the order written. */
    public static List<Symbol> declarations(Model model) {
        List<Symbol> symbols = new ArrayList<>();
        for (Statement statement : statements(model, Statement.class)) {
            if (statement instanceof Network network) {
                symbols.addAll(network.getTables());
            } else if (statement instanceof Symbol symbol && !(symbol instanceof Objective)) {
                symbols.add(symbol);
            }
        }
        return symbols;
    }

    /** The indices that a statement or an expression introduces. */
    public static @Nullable Indexing indexing(EObject owner) {
        EStructuralFeature feature = owner.eClass().getEStructuralFeature("indexing");
        return feature == null ? null : (Indexing) owner.eGet(feature);
    }

    /** Whether a declaration over one table takes the {@code count} parts of a row's key in place of the row. */
    public static boolean takesKey(Symbol target, int count) {
        Indexing indexing = count > 1 ? indexing(target) : null;
        return indexing != null
                && indexing.getBinders().size() == 1
                && indexing.getBinders().get(0).getSet() instanceof Reference set
                && target(set) instanceof Table table
                && table.getKeys().size() == count;
    }

    /** Throws unless a variable or a definition takes {@code count} indices. */
    public static void requireIndexCount(Symbol target, int count) {
        Indexing indexing =
                target instanceof Variable variable ? variable.getIndexing() : ((Definition) target).getIndexing();
        int expected = indexing == null ? 0 : indexing.getBinders().size();
        if (count != expected && !takesKey(target, count)) {
            throw Code.INDEX_COUNT.fault(
                    target.getName() + " takes " + expected + (expected == 1 ? " index" : " indices") + ", not "
                            + count,
                    indexing == null ? "remove the brackets" : "it is declared over " + Source.quote(indexing));
        }
    }

    /** The indices and a function's parameters that are visible at {@code place}, innermost first. */
    public static List<Binder> binders(EObject place) {
        List<Binder> visible = new ArrayList<>();
        for (EObject child = place, parent = place.eContainer();
                parent != null;
                child = parent, parent = parent.eContainer()) {
            Indexing indexing = parent instanceof Indexing own ? own : indexing(parent);
            if (indexing != null && !indexing.equals(child)) {
                List<Binder> binders = indexing.getBinders();
                visible.addAll(
                        Lists.reverse(child instanceof Binder ? binders.subList(0, binders.indexOf(child)) : binders));
            } else if (parent instanceof UserFunction function && !(child instanceof Binder)) {
                visible.addAll(function.getParameters());
            }
        }
        return visible;
    }
}
