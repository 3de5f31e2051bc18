package org.treelift.language.validation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Cell;
import org.treelift.language.npo.Column;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Entry;
import org.treelift.language.npo.Import;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Option;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Imports;
import org.treelift.language.scoping.Names;
import org.treelift.language.unit.DeclaredUnits;
import org.treelift.language.value.DataTable;

/** The header is there, and nothing is declared twice. */
record DeclarationCheck(Source source, Findings findings) {
    void run(Model model) {
        if (model.getName() == null && !Names.isLibrary(model)) {
            findings.add(Code.MISSING_HEADER.at(
                    new Origin(source.file(), 1, 1, 1),
                    "the model has no header",
                    "start the file with 'model NAME;'"));
        }
        distinct(Names.declarations(model), Symbol::getName);
        distinct(Names.statements(model, UserFunction.class), UserFunction::getName);
        distinct(Names.statements(model, Constraint.class), Constraint::getName);
        distinct(Names.statements(model, Assertion.class), Assertion::getName);
        distinct(Names.statements(model, Option.class), Option::getKey);
        DeclaredUnits units = new DeclaredUnits(source);
        for (EObject part : Names.parts(model, EObject.class)) {
            if (part instanceof Indexing indexing) {
                distinct(indexing.getBinders(), Binder::getName);
            } else if (part instanceof UserFunction function) {
                distinct(function.getParameters(), Binder::getName);
            } else if (part instanceof Reference reference
                    && EcoreUtil2.getContainerOfType(part, Assertion.class) != null) {
                checkUnambiguous(reference, model);
            }
            if (DeclaredUnits.text(part) != null) {
                findings.attempt(source.of(part), () -> units.of(part));
            }
        }
        Names.statements(model, Objective.class).stream()
                .skip(1)
                .forEach(extra -> findings.add(Code.DUPLICATE_OBJECTIVE.at(
                        source.of(extra),
                        "a model has at most one objective",
                        "add the two with weights, or make one a constraint")));
        Names.tables(model).forEach(this::check);
    }

    /** The objective stands outside the namespace, so in an assertion its name might mean two things. */
    private void checkUnambiguous(Reference reference, Model model) {
        if (Names.target(reference) instanceof Objective objective
                && !Source.text(objective.getBody()).equals(objective.getName())) {
            Names.declarations(model).stream()
                    .filter(other -> other.getName().equals(objective.getName()) && Names.indexing(other) == null)
                    .forEach(other -> findings.add(Code.DUPLICATE_NAME.at(
                            source.of(reference),
                            "'" + objective.getName() + "' names both the objective and what "
                                    + source.line(other, reference) + " declares",
                            "rename one")));
        }
    }

    private void check(Table table) {
        distinct(Names.attributes(table), Column::getName);
        List<String> names = table.getColumns().stream().map(Column::getName).toList();
        for (Column column : table.getColumns()) {
            if (Catalog.kind(table) == DataTable.Kind.EDGE
                    && Set.of("from", "to").contains(column.getName())) {
                findings.add(Code.DUPLICATE_NAME.at(
                        source.of(column),
                        "every edge has '" + column.getName() + "' already",
                        "remove it from the attributes"));
            }
        }
        for (Entry entry : table.getEntries()) {
            distinct(entry.getCells(), Cell::getColumn);
            for (Cell cell : entry.getCells()) {
                if (table.getKeys().stream().anyMatch(key -> key.getName().equals(cell.getColumn()))) {
                    findings.add(Code.DUPLICATE_NAME.at(
                            source.of(cell, NpoPackage.Literals.CELL__COLUMN),
                            "'" + cell.getColumn() + "' is part of the key",
                            "the key stands before the ':'"));
                } else if (!names.contains(cell.getColumn())) {
                    findings.add(Code.UNKNOWN_ATTRIBUTE.at(
                            source.of(cell, NpoPackage.Literals.CELL__COLUMN),
                            table.getName() + " has no attribute '" + cell.getColumn() + "'",
                            Spelling.hint(cell.getColumn(), names, "list it in parentheses after " + table.getName())));
                }
            }
        }
    }

    private <T extends EObject> void distinct(List<T> items, Function<T, String> naming) {
        Map<String, T> seen = new HashMap<>();
        for (T item : items) {
            String name = naming.apply(item);
            T first = name == null ? null : seen.putIfAbsent(name, item);
            if (first != null) {
                findings.add(clash(name, first, item));
            }
        }
    }

    /** Two imported files may each be fine, so their clash stands at the import that brings the second. */
    private Diagnostic clash(String name, EObject first, EObject second) {
        Import entry = source.fileOf(first).equals(source.fileOf(second)) ? null : Imports.entryOf(second);
        return entry == null
                ? Code.DUPLICATE_NAME.at(
                        source.of(second),
                        "'" + name + "' is already given on " + source.line(first, second),
                        "rename or remove one")
                : Code.DUPLICATE_NAME.at(
                        source.of(entry),
                        "'" + name + "' is given on " + source.line(first, entry) + ", and on "
                                + source.line(second, entry),
                        "rename one, or import only one of the files");
    }
}
