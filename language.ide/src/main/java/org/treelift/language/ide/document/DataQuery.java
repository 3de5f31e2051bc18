package org.treelift.language.ide.document;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.xtext.resource.XtextResource;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Elaboration;
import org.treelift.language.npo.Import;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Network;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.value.Budget;
import org.treelift.language.value.DataTable;
import org.treelift.language.value.Value;

/**
 * Evaluates expressions over a model's data, by elaborating its declarations with one more table whose attributes
 * they are. The constraints are left out, so it is quick, and their errors do not matter.
 */
public final class DataQuery {
    /** Other requests on the model wait for a hover, so it gives up early. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private DataQuery() {}

    /** An expression's value is empty if it is not data, has an error, or takes too long. */
    public static List<Optional<Value>> evaluate(
            Snapshot snapshot, List<String> expressions, BooleanSupplier cancelled) {
        Model model = snapshot.treeOf(text(snapshot.tree().model(), expressions, snapshot.keywords()))
                .model();
        Findings findings = new Findings(snapshot.source().file());
        Catalog catalog = new Catalog(snapshot.source(), findings);
        long started = System.nanoTime();
        Budget budget = new Budget(() -> cancelled.getAsBoolean() || System.nanoTime() - started > PATIENCE.toNanos());
        try {
            List<Table> tables = Names.tables(model);
            if (!tables.isEmpty()
                    && !((XtextResource) model.eResource()).getParseResult().hasSyntaxErrors()) {
                new Elaboration(model, snapshot.source(), catalog, findings, budget).run(Map.of());
                DataTable query = catalog.table(tables.get(tables.size() - 1));
                return IntStream.range(0, expressions.size())
                        .mapToObj(k -> attribute(query, "v" + k))
                        .toList();
            }
        } catch (CancellationException tooSlow) {
            // The declaration is worth showing without its values.
        }
        return Collections.nCopies(expressions.size(), Optional.empty());
    }

    private static String text(Model model, List<String> expressions, Keywords keywords) {
        String declarations = model.getStatements().stream()
                .filter(statement -> (statement instanceof Symbol && !(statement instanceof Objective))
                        || statement instanceof Network
                        || statement instanceof Import
                        || statement instanceof UserFunction)
                .map(Source::text)
                .collect(Collectors.joining("\n"));
        String columns = IntStream.range(0, expressions.size())
                .mapToObj(k -> "v" + k + " = (" + expressions.get(k) + ")")
                .collect(Collectors.joining(", "));
        return keywords.model + " probe;\n" + declarations + "\n" + keywords.table + " __probe(" + columns
                + ") { __row; }";
    }

    private static Optional<Value> attribute(DataTable query, String name) {
        try {
            return Optional.of(query.attribute(query.get(0), name));
        } catch (Fault fault) {
            return Optional.empty();
        }
    }
}
