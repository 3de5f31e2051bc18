package org.treelift.language.advice;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.elaboration.Observations;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Call;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Range;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.TextLiteral;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.value.Aggregator;
import org.treelift.language.value.Value;
import org.treelift.problem.Problem;

/** Sums and constraints that come to nothing. */
public record EmptyAdvice(Source source, Findings findings, Observations observations) {
    public void run(Model model, Problem problem) {
        Names.parts(model, Aggregate.class).forEach(this::check);
        Set<Origin> made =
                problem.constraints().stream().map(each -> each.origin()).collect(Collectors.toSet());
        Names.statements(model, Constraint.class).stream()
                .filter(declared -> !made.contains(source.of(declared)))
                .forEach(this::warn);
    }

    /** An assertion may well say that there is nothing, and a source has no edge that enters. */
    private void check(Aggregate aggregate) {
        Indexing indexing = aggregate.getIndexing();
        boolean ofGraph = indexing.getCondition() == null
                && indexing.getBinders().stream().allMatch(binder -> binder.getSet() instanceof Call);
        if (observations.mostTurns(indexing) == 0
                && !ofGraph
                && !aggregate.getFunction().equals(Aggregator.EXISTS.id())
                && EcoreUtil2.getContainerOfType(aggregate, Assertion.class) == null) {
            cause(indexing)
                    .ifPresent(hint -> findings.add(Code.EMPTY_SUM.at(
                            source.of(indexing), "this " + aggregate.getFunction() + " is always empty", hint)));
        }
    }

    private void warn(Constraint declared) {
        Indexing indexing = declared.getIndexing();
        if (indexing != null && observations.mostTurns(indexing) == 0) {
            cause(indexing)
                    .ifPresent(hint -> findings.add(Code.EMPTY_CONSTRAINT.at(
                            source.of(declared),
                            declared.getName() + " has no indices, so it constrains nothing",
                            hint)));
        } else {
            findings.add(Code.EMPTY_CONSTRAINT.at(
                    source.of(declared),
                    declared.getName() + " is true whatever the variables are, so it constrains nothing",
                    "check its terms; a check of the data is written with 'assert'"));
        }
    }

    /**
     * The hint. There is none if a file decides it, since a model for any network may have valves, or loads below zero, where this
     * network has none. But a text or a threshold in the loop's own condition is a guess about the data, which has failed.
     */
    private Optional<String> cause(Indexing indexing) {
        Set<EObject> parts = new LinkedHashSet<>();
        collect(indexing, parts);
        Optional<String> misspelt =
                parts.stream().flatMap(part -> misspelling(part).stream()).findFirst();
        boolean ofFile =
                parts.stream().anyMatch(part -> part instanceof Table table && Names.fileFeature(table) != null)
                        && indexing.getBinders().stream()
                                .noneMatch(binder -> binder.getSet() instanceof Range range
                                        && Names.binders(range).isEmpty());
        if (misspelt.isPresent()
                || (ofFile
                        && EcoreUtil2.eAllOfType(indexing, Comparison.class).stream()
                                .noneMatch(this::isGuess))) {
            return misspelt;
        }
        return Optional.of(
                indexing.getCondition() == null
                        ? "check its set"
                        : "nothing passes its condition; compare that with the data");
    }

    private boolean isGuess(Comparison test) {
        return test.getOperands().stream()
                        .anyMatch(side -> side instanceof Attribute attribute
                                && !observations.tablesRead(attribute).isEmpty())
                && test.getOperands().stream()
                        .anyMatch(side -> side instanceof TextLiteral
                                || (side instanceof NumberLiteral number
                                        && !number.getText().matches("[0.]+"))
                                || (side instanceof Reference name && Names.target(name) instanceof Definition));
    }

    /** With the tables, and the definitions of the sets, that it names. */
    private static void collect(EObject whole, Set<EObject> parts) {
        for (Expression part : EcoreUtil2.eAllOfType(whole, Expression.class)) {
            Symbol target = parts.add(part) && part instanceof Reference name ? Names.target(name) : null;
            if (target instanceof Table) {
                parts.add(target);
            } else if (target instanceof Definition set
                    && DefinitionKind.of(set) == DefinitionKind.SET
                    && parts.add(set)) {
                collect(set, parts);
            }
        }
    }

    /** For {@code g.fuel == "diesle"}, the text of the data that comes close. */
    private Optional<String> misspelling(EObject part) {
        if (!(part instanceof Comparison test
                && test.getOperands().get(0) instanceof Attribute attribute
                && test.getOperands().get(1) instanceof TextLiteral text)) {
            return Optional.empty();
        }
        Set<String> cells = observations.tablesRead(attribute).stream()
                .flatMap(table -> IntStream.range(0, table.size())
                        .mapToObj(k -> table.attribute(table.get(k), attribute.getAttribute())))
                .filter(Value.Text.class::isInstance)
                .map(Value::label)
                .collect(Collectors.toSet());
        return cells.contains(text.getText())
                ? Optional.empty()
                : Spelling.nearest(text.getText(), cells)
                        .map(near -> "no row has \"" + text.getText() + "\", but some have \"" + near + "\"");
    }
}
