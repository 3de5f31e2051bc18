package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Findings;
import org.treelift.language.diagnostic.Source;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Definition;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Objective;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.Signed;
import org.treelift.language.npo.Variable;
import org.treelift.language.scoping.Names;
import org.treelift.language.syntax.DefinitionKind;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.Logic;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Value;
import org.treelift.problem.Assertion;
import org.treelift.problem.Polynomial;

/** Judges the assertions on data, and keeps those on the answer for later. They come last, since they may be strict on real variables. */
record Assertions(Evaluator evaluator, Findings findings) {
    Assertion read(org.treelift.language.npo.Assertion declared) {
        evaluator.logic().allowOpenSets();
        evaluator.stepEstimate().require(declared.getIndexing());
        List<Bindings> all = evaluator.loops().list(declared.getIndexing(), Bindings.NONE);
        evaluator.stepEstimate().require(all, declared.getBody());
        boolean ofAnswer = namesAnswer(declared.getBody());
        List<Assertion.Instance> open = new ArrayList<>();
        List<Bindings> refuted = new ArrayList<>();
        for (Bindings bindings : all) {
            Value condition = evaluator.as(declared.getBody(), bindings, Logic::requireCondition);
            if (!condition.isData() || (ofAnswer && !condition.truth())) {
                evaluator.budget().keep(1);
                open.add(instance(declared, condition, bindings));
            } else if (!condition.truth()) {
                refuted.add(bindings);
            }
        }
        Assertion assertion = new Assertion(
                declared.getName(),
                Objects.requireNonNullElse(declared.getMessage(), ""),
                open,
                evaluator.source().of(declared));
        if (!refuted.isEmpty()) {
            findings.add(assertion.failure(
                    Family.name(declared.getName(), refuted.get(0).values()),
                    refuted.size(),
                    sides(declared.getBody(), refuted.get(0)).stream()
                            .flatMap(Assertions::ofData)
                            .toList()));
        }
        return assertion;
    }

    private static Stream<String> ofData(Assertion.Side side) {
        return side.value() instanceof Polynomial number
                        && number.isConstant()
                        && Double.isFinite(number.constantTerm().doubleValue())
                ? Stream.of(side.describe(number.constantTerm().doubleValue()))
                : Stream.empty();
    }

    private Assertion.Instance instance(
            org.treelift.language.npo.Assertion declared, Value condition, Bindings bindings) {
        try {
            return new Assertion.Instance(
                    Family.name(declared.getName(), bindings.values()),
                    evaluator.logic().form(condition),
                    sides(declared.getBody(), bindings));
        } catch (Fault fault) {
            throw evaluator.place(fault, declared.getBody(), bindings);
        }
    }

    private static boolean namesAnswer(Expression body) {
        return EcoreUtil2.eAllOfType(body, Reference.class).stream()
                .map(Names::target)
                .anyMatch(target -> target instanceof Variable
                        || target instanceof Objective
                        || (target instanceof Definition definition
                                && DefinitionKind.of(definition) == DefinitionKind.REPORT));
    }

    /** The numbers that a comparison compares, but for those that the reader sees in its text. */
    private List<Assertion.Side> sides(Expression body, Bindings bindings) {
        List<Assertion.Side> sides = new ArrayList<>();
        if (body instanceof Comparison comparison
                && !Operators.isConditionalComparison(comparison.getOperands().get(0))) {
            for (Expression operand : comparison.getOperands()) {
                Value value = isLiteral(operand) ? null : evaluator.evaluate(operand, bindings);
                if (value != null && Logic.isNumeric(Measured.magnitudeOf(value))) {
                    sides.add(new Assertion.Side(
                            Source.quote(operand),
                            Arithmetic.expression(Measured.magnitudeOf(value)),
                            Measured.labelOf(value)));
                }
            }
        }
        return sides;
    }

    private static boolean isLiteral(Expression operand) {
        return operand instanceof Signed signed
                ? isLiteral(signed.getOperand())
                : operand instanceof Group group
                        ? group.getElements().stream().allMatch(Assertions::isLiteral)
                        : operand instanceof NumberLiteral;
    }
}
