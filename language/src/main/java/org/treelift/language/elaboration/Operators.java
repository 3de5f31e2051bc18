package org.treelift.language.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.npo.Aggregate;
import org.treelift.language.npo.Attribute;
import org.treelift.language.npo.Binder;
import org.treelift.language.npo.Comparison;
import org.treelift.language.npo.Conditional;
import org.treelift.language.npo.Conjunction;
import org.treelift.language.npo.Disjunction;
import org.treelift.language.npo.Expression;
import org.treelift.language.npo.Group;
import org.treelift.language.npo.Membership;
import org.treelift.language.npo.NpoPackage;
import org.treelift.language.npo.NumberLiteral;
import org.treelift.language.npo.Product;
import org.treelift.language.npo.Reference;
import org.treelift.language.npo.SetLiteral;
import org.treelift.language.npo.Subscript;
import org.treelift.language.npo.Sum;
import org.treelift.language.scoping.Names;
import org.treelift.language.value.Aggregator;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.CommonUnit;
import org.treelift.language.value.Logic;
import org.treelift.language.value.Measured;
import org.treelift.language.value.Measures;
import org.treelift.language.value.Relator;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.Value.Truth;

/** Evaluates the chains of operators, and the aggregates. */
final class Operators {
    private final Evaluator evaluator;
    private final Arithmetic arithmetic;
    private final Measures measures;
    private final Logic logic;
    private final Loops loops;
    private final Functions functions;
    private final Map<Product, List<Origin>> operators = new HashMap<>();

    Operators(Evaluator evaluator, Arithmetic arithmetic, Logic logic, Loops loops, Functions functions) {
        this.evaluator = evaluator;
        this.arithmetic = arithmetic;
        measures = evaluator.measures();
        this.logic = logic;
        this.loops = loops;
        this.functions = functions;
    }

    /** A sum in progress. */
    private final class Total {
        private final Arithmetic.Total numbers = arithmetic.total();
        private final CommonUnit unit = new CommonUnit(measures);

        void add(Expression summand, Bindings bindings, boolean negated) {
            Value value = evaluator.evaluate(summand, bindings);
            try {
                Value term = unit.takeTerm(value, negated);
                numbers.add(negated ? arithmetic.negate(term) : term);
            } catch (Fault fault) {
                throw evaluator.place(fault, summand, bindings);
            }
        }

        Value value() {
            return unit.of(numbers.value());
        }
    }

    Value sum(Sum sum, Bindings bindings) {
        Total total = new Total();
        for (int k = 0; k < sum.getOperands().size(); k++) {
            total.add(
                    sum.getOperands().get(k),
                    bindings,
                    k > 0 && sum.getOperators().get(k - 1).equals("-"));
        }
        return watched(sum, total.value(), bindings);
    }

    private Value watched(Expression whole, Value result, Bindings bindings) {
        evaluator.observations().watch(whole, term -> evaluator.evaluate(term, bindings));
        return result;
    }

    Value product(Product product, Bindings bindings) {
        Value result = evaluator.evaluate(product.getOperands().get(0), bindings);
        for (int k = 1; k < product.getOperands().size(); k++) {
            Value factor = evaluator.evaluate(product.getOperands().get(k), bindings);
            result = product.getOperators().get(k - 1).equals("*")
                    ? measures.multiply(result, factor)
                    : measures.divide(
                            result, factor, factor.isData() ? Origin.NONE : operator(product, k - 1, bindings));
        }
        return result;
    }

    private Origin operator(Product product, int position, Bindings bindings) {
        return !product.equals(bindings.place(product))
                ? evaluator.origin(product, bindings)
                : operators
                        .computeIfAbsent(
                                product,
                                unused -> evaluator.source().each(product, NpoPackage.Literals.PRODUCT__OPERATORS))
                        .get(position);
    }

    Value aggregate(Aggregate aggregate, Bindings outer) {
        Aggregator aggregator = Aggregator.named(aggregate.getFunction()).orElse(null);
        if (aggregator == null) {
            // A fault in the indices or the body is reported too: the check of names finds this one anyway.
            terms(aggregate, outer);
            throw Aggregator.unknown(aggregate.getFunction())
                    .at(evaluator.source().of(aggregate, NpoPackage.Literals.AGGREGATE__FUNCTION));
        }
        return switch (aggregator) {
            case SUM -> total(aggregate, outer);
            case PROD -> measures.product(terms(aggregate, outer));
            case MIN -> functions.extreme(false, terms(aggregate, outer));
            case MAX -> functions.extreme(true, terms(aggregate, outer));
            case FORALL -> logic.all(terms(aggregate, outer));
            case EXISTS -> logic.any(terms(aggregate, outer));
        };
    }

    private Value total(Aggregate aggregate, Bindings outer) {
        Total total = new Total();
        loops.forEach(aggregate.getIndexing(), outer, bindings -> total.add(aggregate.getBody(), bindings, false));
        return total.value();
    }

    private List<Value> terms(Aggregate aggregate, Bindings outer) {
        return loops.list(aggregate.getIndexing(), outer).stream()
                .map(bindings -> evaluator.evaluate(aggregate.getBody(), bindings))
                .toList();
    }

    /** Stops once data decides the result, so that {@code i > 1 and c[i-1] > 0} is safe. */
    Value junction(List<Expression> operands, boolean decisive, Bindings bindings) {
        List<Value> values = new ArrayList<>();
        for (Expression operand : operands) {
            Value value = evaluator.as(operand, bindings, Logic::requireCondition);
            if (value instanceof Truth truth && truth.value() == decisive) {
                return value;
            }
            values.add(value);
        }
        Value result = logic.junction(values, decisive);
        if ((result instanceof Value.Cases || result instanceof Value.Joint)
                && operands.subList(0, operands.size() - 1).stream().anyMatch(Operators::endsInElse)) {
            // In "else p == 0 and q == 0" the parser ends the branch after the first part, and few readers do.
            throw Code.TYPE_MISMATCH.fault(
                    "it is not clear where the 'else' before this '" + (decisive ? "or" : "and") + "' ends",
                    "put parentheses around the 'if', or around all that follows the 'else'");
        }
        return result;
    }

    private static boolean endsInElse(Expression operand) {
        return operand instanceof Conditional
                || (operand instanceof Comparison comparison
                        && comparison.getOperands().get(0) instanceof Conditional choice
                        && isCondition(choice.getBranches().get(0)));
    }

    /** As far as the text shows. */
    private static boolean isCondition(Expression expression) {
        return expression instanceof Group group
                ? isCondition(group.getElements().get(0))
                : expression instanceof Comparison
                        || expression instanceof Membership
                        || expression instanceof Conjunction
                        || expression instanceof Disjunction;
    }

    Value comparison(Comparison comparison, Bindings bindings) {
        List<Expression> operands = comparison.getOperands();
        if (operands.size() > 2 && comparison.getOperators().contains("!=")) {
            throw Code.TYPE_MISMATCH.fault(
                    "'!=' cannot be part of a chain of comparisons", "join the comparisons with 'and'");
        }
        Value left = evaluator.evaluate(operands.get(0), bindings);
        return isConditionalComparison(operands.get(0)) && Logic.isCondition(left)
                ? left
                : links(comparison, left, bindings);
    }

    /** The comparison, given the value of its first operand. */
    private Value links(Comparison comparison, Value first, Bindings bindings) {
        List<Expression> operands = comparison.getOperands();
        Value left = first;
        List<Value> links = new ArrayList<>();
        for (int k = 1; k < operands.size(); k++) {
            Value right = evaluator.element(operands.get(k), bindings, Evaluator.tableOf(left));
            if (right instanceof TableRow row && !(left instanceof TableRow)) {
                left = evaluator.element(operands.get(k - 1), bindings, row.table());
            }

            links.add(compare(
                    isCount(operands.get(k), right) ? left.counted() : left,
                    Relator.of(comparison.getOperators().get(k - 1)),
                    isCount(operands.get(k - 1), left) ? right.counted() : right));
            left = right;
        }
        return links.size() > 1
                ? logic.all(links)
                : left instanceof TableRow ? links.get(0) : watched(comparison, links.get(0), bindings);
    }

    private Value compare(Value left, Relator relator, Value right) {
        if (!(left instanceof Measured || right instanceof Measured)) {
            return logic.compare(left, relator, right);
        }
        CommonUnit unit = new CommonUnit(measures);
        Value first = unit.take(left);
        Value second = unit.take(right);
        unit.requireClear();
        return logic.compare(first, relator, second);
    }

    /** A count such as {@code t + 1} may run past a table's end, where a number in the data or the text is a slip. */
    private static boolean isCount(Expression expression, Value value) {
        return value instanceof Value.Num
                && (expression instanceof Reference name
                        ? Names.target(name) instanceof Binder
                        : !(expression instanceof NumberLiteral
                                || expression instanceof Attribute
                                || expression instanceof Subscript));
    }

    /** In {@code if c then a <= 1 else b <= 2} the parser ends the conditional at b, and the first branch is complete. */
    public static boolean isConditionalComparison(Expression first) {
        return first instanceof Conditional conditional
                && !(conditional.getOtherwise() instanceof Group group
                        && group.getElements().get(0) instanceof Comparison);
    }

    /** Arms that the data rules out are not evaluated. Those that depend on variables make one flat choice. */
    Value conditional(Conditional conditional, Bindings bindings) {
        List<Value> conditions = new ArrayList<>();
        List<Value> branches = new ArrayList<>();
        Expression last = conditional.getOtherwise();
        for (int k = 0; k < conditional.getConditions().size(); k++) {
            Value condition = evaluator.as(conditional.getConditions().get(k), bindings, Logic::requireCondition);
            if (!(condition instanceof Truth truth)) {
                conditions.add(condition);
                branches.add(evaluator.evaluate(conditional.getBranches().get(k), bindings));
            } else if (truth.value()) {
                last = conditional.getBranches().get(k);
                break;
            }
        }
        Value otherwise = evaluator.evaluate(last, bindings);
        if (conditions.isEmpty()) {
            return otherwise;
        }
        if (Logic.isCondition(branches.get(0))
                && !Logic.isCondition(otherwise)
                && conditional.eContainer() instanceof Comparison rest
                && conditional.equals(rest.getOperands().get(0))) {
            otherwise = links(rest, otherwise, bindings);
        }
        branches.add(otherwise);
        return measures.inCommonUnit(branches, numbers -> logic.choice(conditions, numbers));
    }

    Value membership(Membership membership, Bindings bindings) {
        Value member = member(membership, bindings);
        return membership.isNegated() ? logic.not(member) : member;
    }

    private Value member(Membership membership, Bindings bindings) {
        if (evaluator.hasUnits()
                && membership.getSet() instanceof SetLiteral literal
                && evaluator.vertex(membership.getElement(), bindings) instanceof Measured element) {
            // The elements of a set have no units, so one that is written out is read as a list.
            return logic.any(evaluator.all(literal.getElements(), bindings).stream()
                    .map(each -> compare(element, Relator.EQUAL, each))
                    .toList());
        }
        Value set = evaluator.evaluate(membership.getSet(), bindings);
        if (set instanceof Sequence) {
            throw Code.TYPE_MISMATCH.fault(
                    "'in' needs a set here, and square brackets make a list",
                    "write lo <= x <= hi for a range, or {a, b} for a set");
        }
        Value element = evaluator.element(membership.getElement(), bindings, set.set());
        return logic.member(element instanceof Measured ? measures.besideBare(element) : element, set.set());
    }
}
