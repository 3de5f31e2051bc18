package org.treelift.language.advice;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.elaboration.Observations;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;

/** Indices that do nothing, or hide a name. */
public record IndexAdvice(Source source, Findings findings, Observations observations) {
    public void run(Model model) {
        ListMultimap<Symbol, Reference> uses = ArrayListMultimap.create();
        for (Reference reference : Names.parts(model, Reference.class)) {
            Optional.ofNullable(Names.target(reference)).ifPresent(target -> uses.put(target, reference));
        }
        Map<Model, Map<String, Symbol>> scalars = new HashMap<>();
        for (Binder binder : Names.parts(model, Binder.class)) {
            Model file = EcoreUtil2.getContainerOfType(binder, Model.class);
            if (binder.eContainer() instanceof Indexing indexing) {
                checkHiding(binder, scalars.computeIfAbsent(file, IndexAdvice::scalars));
                checkUse(binder, indexing, uses.get(binder));
            } else if (!uses.containsKey(binder)) {
                findings.add(Code.UNUSED_NAME.at(
                        source.of(binder), "'" + binder.getName() + "' is never used", "use it or remove it"));
            }
        }
    }

    /** Hiding anything with indices shows itself, as soon as the hidden one is used. */
    private static Map<String, Symbol> scalars(Model file) {
        return Names.declarations(file).stream()
                .filter(symbol -> Names.indexing(symbol) == null
                        && (symbol instanceof Variable
                                || (symbol instanceof Definition definition
                                        && DefinitionKind.of(definition) != DefinitionKind.SET)))
                .collect(Collectors.toMap(Symbol::getName, symbol -> symbol));
    }

    private void checkHiding(Binder binder, Map<String, Symbol> scalars) {
        String name = binder.getName();
        if (name == null) {
            return;
        }
        Stream.concat(
                        Names.binders(binder).stream().filter(outer -> name.equals(outer.getName())),
                        Stream.ofNullable(scalars.get(name)))
                .findFirst()
                .ifPresent(hidden -> findings.add(Code.SHADOWED_INDEX.at(
                        source.of(binder),
                        "this '" + name + "' hides the one on " + source.line(hidden, binder),
                        "give it another name, so that both can be used here")));
    }

    private void checkUse(Binder binder, Indexing indexing, List<Reference> uses) {
        EObject owner = indexing.eContainer();
        if (observations.mostTurns(indexing) < 2 || uses.stream().anyMatch(use -> counts(use, binder, indexing))) {
            return;
        }
        String index = binder.getName() == null
                ? "its index over " + Source.quote(binder.getSet())
                : "its index '" + binder.getName() + "'";
        if (owner instanceof Constraint constraint) {
            warnUnused(
                    binder, constraint.getName() + " does not depend on " + index + ", so it repeats one constraint");
        } else if (owner instanceof Assertion assertion && uses.isEmpty()) {
            warnUnused(binder, assertion.getName() + " does not depend on " + index + ", so it repeats one check");
        } else if (owner instanceof Aggregate aggregate && looksUp(aggregate.getBody())) {
            warnUnused(binder, "the term of this " + aggregate.getFunction() + " does not depend on " + index);
        } else if (owner instanceof Definition definition
                && binder.getName() != null
                && looksUp(definition.getValue())) {
            warnUnused(binder, definition.getName() + " does not depend on " + index);
        }
    }

    /** A filter uses an index only if it ties that to another. */
    private static boolean counts(Reference use, Binder binder, Indexing indexing) {
        Expression filter = indexing.getCondition();
        return filter == null
                || !EcoreUtil.isAncestor(filter, use)
                || EcoreUtil2.eAllOfType(filter, Reference.class).stream()
                        .anyMatch(other -> Names.target(other) instanceof Binder tied
                                && !tied.equals(binder)
                                && !EcoreUtil.isAncestor(filter, tied));
    }

    /** A constant for each element is a count or a default. A fixed index in its place is a slip. */
    private static boolean looksUp(Expression body) {
        return EcoreUtil2.eAllOfType(body, Expression.class).stream()
                .anyMatch(part -> part instanceof Subscript || part instanceof Attribute);
    }

    private void warnUnused(Binder binder, String message) {
        findings.add(
                Code.UNUSED_INDEX.at(source.of(binder), message, "check the indices in its body, or remove this one"));
    }
}
