package org.treelift.language.elaboration;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Sum;
import org.treelift.language.npo.Symbol;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Builtin;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Text;

/** Resolves a name that no declaration or index has: a constant, or a row. */
public final class Undeclared {
    private Undeclared() {}

    /** A name that rows of several tables have stays a text, until its use says which table is meant. */
    public static Value resolve(Reference reference, Catalog catalog) {
        String name = Names.of(reference);
        Value constant = Builtin.CONSTANTS.get(name);
        if (constant != null) {
            return constant;
        }
        List<TableRow> rows = catalog.rowsNamed(name);
        if (rows.isEmpty()) {
            throw Code.UNKNOWN_NAME.fault(
                    "nothing is called '" + name + "'",
                    outOfReach(reference)
                            .orElseGet(() -> Spelling.hint(
                                    name, visible(reference, catalog), "declare it, or check its spelling")));
        }
        return rows.size() == 1 ? rows.get(0) : new Text(name);
    }

    private static List<String> visible(Reference reference, Catalog catalog) {
        Model model = EcoreUtil2.getContainerOfType(reference, Model.class);
        Stream<String> symbols = Stream.concat(Names.binders(reference).stream(), Names.declarations(model).stream())
                .map(Symbol::getName)
                .filter(Objects::nonNull);
        return Stream.concat(symbols, catalog.someRowNames()).toList();
    }

    /** The hint for an index that is used in a term after the one that its sum covers. */
    private static Optional<String> outOfReach(Reference reference) {
        for (EObject part = reference; part.eContainer() != null; part = part.eContainer()) {
            if (part.eContainer() instanceof Sum sum) {
                for (Expression term : Lists.reverse(
                        sum.getOperands().subList(0, sum.getOperands().indexOf(part)))) {
                    for (Aggregate aggregate : EcoreUtil2.eAllOfType(term, Aggregate.class)) {
                        if (aggregate.getIndexing().getBinders().stream()
                                .anyMatch(binder -> Names.of(reference).equals(binder.getName()))) {
                            return Optional.of("%s covers only %s; put all its terms in parentheses"
                                    .formatted(aggregate.getFunction(), Source.quote(aggregate.getBody())));
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }
}
