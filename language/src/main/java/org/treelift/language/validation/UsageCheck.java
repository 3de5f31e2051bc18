package org.treelift.language.validation;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.language.data.Catalog;
import org.treelift.language.data.Expressions;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Imported;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.elaboration.Callee;
import org.treelift.language.elaboration.Undeclared;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.value.Aggregator;
import org.treelift.language.value.Budget;
import org.treelift.language.value.DataTable;

/** Every name that is used exists, also where elaboration never goes, and every name that is declared is used. */
record UsageCheck(Source source, Findings findings, Catalog catalog, Budget budget) {
    void run(Model model) {
        Set<String> attributes = new HashSet<>(Set.of("name", "from", "to"));
        Names.tables(model)
                .forEach(table -> Names.attributes(table).forEach(column -> attributes.add(column.getName())));
        Set<EObject> used = new HashSet<>();
        Set<String> read = new HashSet<>();
        for (Expression expression : Names.parts(model, Expression.class)) {
            budget.poll();
            if (expression instanceof Attribute attribute) {
                read.add(attribute.getAttribute());
            }
            try {
                check(expression, attributes, used);
            } catch (Fault fault) {
                findings.add(fault.at(source.of(expression)).diagnostic());
            }
        }
        if (!findings.hasErrors() && !Names.isLibrary(model)) {
            Names.declarations(model).stream()
                    .filter(symbol -> !used.contains(symbol)
                            && !isReport(symbol)
                            && !(symbol instanceof Table table && serves(table, read)))
                    .forEach(symbol -> warnUnused(symbol, symbol.getName()));
            Names.statements(model, UserFunction.class).stream()
                    .filter(function -> !used.contains(function))
                    .forEach(function -> warnUnused(function, function.getName()));
        }
    }

    /** Another model may need what a shared file has. */
    private void warnUnused(EObject declaration, String name) {
        if (!Imported.holds(declaration)) {
            findings.add(
                    Code.UNUSED_NAME.at(source.of(declaration), "'" + name + "' is never used", "use it or remove it"));
        }
    }

    private static boolean isReport(Symbol symbol) {
        return symbol instanceof Definition definition && DefinitionKind.of(definition) == DefinitionKind.REPORT;
    }

    /** A network shapes the LP without being named, and any table can be reached through the names of its rows. */
    private static boolean serves(Table table, Set<String> read) {
        return Catalog.kind(table) != DataTable.Kind.ROW
                || table.getColumns().isEmpty()
                || table.getColumns().stream().map(Column::getName).anyMatch(read::contains);
    }

    private void check(Expression expression, Set<String> attributes, Set<EObject> used) {
        if (expression instanceof Reference reference && !isSetting(reference)) {
            Symbol target = Names.target(reference);
            if (target == null) {
                Undeclared.resolve(reference, catalog);
            } else if (!EcoreUtil2.isAncestor(target, reference)) {
                used.add(target);
            }
        } else if (expression instanceof Call call) {
            if (Callee.of(call) instanceof Callee.Own own && !EcoreUtil2.isAncestor(own.function(), call)) {
                used.add(own.function());
            }
        } else if (expression instanceof Aggregate aggregate
                && Aggregator.named(aggregate.getFunction()).isEmpty()) {
            throw Aggregator.unknown(aggregate.getFunction())
                    .at(source.of(aggregate, NpoPackage.Literals.AGGREGATE__FUNCTION));
        } else if (expression instanceof Attribute attribute
                && !attributes.contains(attribute.getAttribute())
                && !mayServeOthers(attribute)) {
            throw Code.UNKNOWN_ATTRIBUTE.fault(
                    "no table has an attribute '" + attribute.getAttribute() + "'",
                    Spelling.hint(attribute.getAttribute(), attributes, ""));
        }
    }

    /** A function of a library may be for tables that this model does not have. */
    private static boolean mayServeOthers(Attribute attribute) {
        return EcoreUtil2.getContainerOfType(attribute, UserFunction.class) != null
                && (Imported.holds(attribute)
                        || Names.isLibrary(EcoreUtil2.getContainerOfType(attribute, Model.class)));
    }

    /** A word that only looks like a name: the method of an option, or the column type {@code text}. */
    private static boolean isSetting(Reference reference) {
        return reference.eContainer() instanceof Option option
                ? option.getKey().equals("method")
                : reference.eContainer() instanceof Column column
                        && reference.equals(column.getType())
                        && Expressions.isText(column);
    }
}
