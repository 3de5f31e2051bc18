package org.treelift.language.validation;

import java.util.List;
import java.util.NavigableSet;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Assertion;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Combination;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Conditional;
import org.treelift.language.npo.Conjunction;
import org.treelift.language.npo.Constraint;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Disjunction;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.Indexing;
import org.treelift.language.npo.ListLiteral;
import org.treelift.language.npo.Membership;
import org.treelift.language.npo.Model;
import org.treelift.language.npo.Negation;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Power;
import org.treelift.language.npo.Product;
import org.treelift.language.npo.Range;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Selection;
import org.treelift.language.npo.SetLiteral;
import org.treelift.language.npo.Statement;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Sum;
import org.treelift.language.npo.Symbol;
import org.treelift.language.npo.Table;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Imports;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.value.Aggregator;

/**
 * Finds, from the text alone, the wrong kinds and wrong numbers of indices that evaluation never reached, as in a sum
 * over a set that is empty for today's data. It reports only what would fail for any data.
 */
record KindCheck(Source source, Findings findings) {
    private enum Kind {
        NUMBER("a number"),
        CONDITION("a true-or-false condition"),
        SET("a set"),
        LIST("a list"),
        UNKNOWN("");

        final String description;

        Kind(String description) {
            this.description = description;
        }
    }

    /** Evaluation says more about a fault than the text does, so a statement with an error is left alone. */
    void run(Model model) {
        Imports.visibleFrom(model).forEach(this::checkFile);
    }

    private void checkFile(Model model) {
        NavigableSet<Integer> faulty = findings.linesWithErrors(source.fileOf(model));
        for (Statement statement : model.getStatements()) {
            if (faulty.isEmpty() || isClear(NodeModelUtils.getNode(statement), faulty)) {
                try {
                    EcoreUtil2.eAllContents(statement).forEach(this::check);
                } catch (Fault fault) {
                    findings.add(fault.diagnostic());
                }
            }
        }
    }

    private static boolean isClear(INode node, NavigableSet<Integer> faulty) {
        Integer next = faulty.ceiling(node.getStartLine());
        return next == null || next > node.getEndLine();
    }

    private void check(EObject part) {
        if (part instanceof Sum || part instanceof Product || part instanceof Power) {
            part.eContents().forEach(operand -> expect(Kind.NUMBER, operand));
        } else if (part instanceof Conjunction || part instanceof Disjunction || part instanceof Negation) {
            part.eContents().forEach(operand -> expect(Kind.CONDITION, operand));
        } else if (part instanceof Aggregate aggregate
                && Aggregator.named(aggregate.getFunction()).orElse(null) == Aggregator.SUM) {
            expect(Kind.NUMBER, aggregate.getBody());
        } else if (part instanceof Combination) {
            part.eContents().forEach(operand -> expect(Kind.SET, operand));
        } else if (part instanceof Binder binder) {
            expect(Kind.SET, binder.getSet());
        } else if (part instanceof Indexing indexing && indexing.getCondition() != null) {
            expect(Kind.CONDITION, indexing.getCondition());
        } else if (part instanceof Conditional conditional) {
            conditional.getConditions().forEach(condition -> expect(Kind.CONDITION, condition));
        } else if (part instanceof Constraint constraint) {
            expect(Kind.CONDITION, constraint.getBody());
        } else if (part instanceof Assertion assertion) {
            expect(Kind.CONDITION, assertion.getBody());
        } else if (part instanceof Reference reference) {
            checkIndices(reference);
        }
    }

    private void expect(Kind wanted, EObject expression) {
        Kind found = kind(expression);
        if (found != Kind.UNKNOWN && found != wanted) {
            throw Code.TYPE_MISMATCH
                    .fault("expected " + wanted.description + ", but this is " + found.description, "")
                    .at(source.of(expression));
        }
    }

    private static Kind kind(EObject part) {
        if (part instanceof Group group && group.getElements().size() == 1) {
            return kind(group.getElements().get(0));
        } else if (part instanceof NumberLiteral
                || part instanceof Sum
                || part instanceof Product
                || part instanceof Power) {
            return Kind.NUMBER;
        } else if (part instanceof Comparison
                || part instanceof Membership
                || part instanceof Conjunction
                || part instanceof Disjunction
                || part instanceof Negation) {
            return Kind.CONDITION;
        } else if (part instanceof Range
                || part instanceof Combination
                || part instanceof SetLiteral
                || part instanceof Selection) {
            return Kind.SET;
        } else if (part instanceof Aggregate aggregate) {
            return Aggregator.named(aggregate.getFunction())
                    .map(KindCheck::result)
                    .orElse(Kind.UNKNOWN);
        }
        return part instanceof ListLiteral ? Kind.LIST : kindOfName(part);
    }

    private static Kind result(Aggregator aggregator) {
        return switch (aggregator) {
            case SUM -> Kind.NUMBER;
            case FORALL, EXISTS -> Kind.CONDITION;
            case PROD, MIN, MAX -> Kind.UNKNOWN;
        };
    }

    private static Kind kindOfName(EObject part) {
        EObject name = part instanceof Subscript subscript ? subscript.getBase() : part;
        Symbol target = name instanceof Reference reference ? Names.target(reference) : null;
        if ((target instanceof Table && part instanceof Reference)
                || (target instanceof Definition definition && DefinitionKind.of(definition) == DefinitionKind.SET)) {
            return Kind.SET;
        }
        return target instanceof Variable ? Kind.NUMBER : Kind.UNKNOWN;
    }

    /** A bare name counts only inside arithmetic, since elsewhere it may mean a row of that name. */
    private void checkIndices(Reference reference) {
        Symbol target = Names.target(reference);
        if (target == null
                || !(target instanceof Variable || (target instanceof Definition && Names.indexing(target) != null))) {
            return;
        }
        EObject parent = reference.eContainer();
        if (parent instanceof Subscript subscript && reference.equals(subscript.getBase())) {
            requireIndices(target, subscript.getIndices(), subscript);
        } else if (parent instanceof Sum
                || parent instanceof Product
                || parent instanceof Power
                || parent instanceof Aggregate) {
            requireIndices(target, List.of(), reference);
        }
    }

    private void requireIndices(Symbol target, List<Expression> indices, Expression use) {
        try {
            Names.requireIndexCount(target, indices.size());
        } catch (Fault fault) {
            throw fault.at(source.of(use));
        }
    }
}
