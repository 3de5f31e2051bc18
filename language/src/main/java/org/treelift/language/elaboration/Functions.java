package org.treelift.language.elaboration;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.treelift.diagnostic.Origin;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.Builtin;
import org.treelift.language.value.CommonUnit;
import org.treelift.language.value.Logic;
import org.treelift.language.value.Measures;
import org.treelift.language.value.Numbers;
import org.treelift.language.value.Order;
import org.treelift.language.value.Piecewise;
import org.treelift.language.value.Rewrites;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Elementary;
import org.treelift.problem.Expression;
import org.treelift.problem.Inexact;
import org.treelift.problem.Rational;

/** Applies the built-in functions. */
record Functions(Catalog catalog, Arithmetic arithmetic, Measures measures, Logic logic) {

    Value apply(Builtin function, List<Value> arguments, Origin origin) {
        Value first = arguments.get(0);
        return switch (function) {
            case MOD ->
                measures.inCommonUnit(
                        arguments,
                        both -> arithmetic.applyToIntegers(
                                "mod", both, x -> Numbers.mod(x.get(0), x.get(1)), Rewrites.MOD));
            case FLOOR -> whole("floor", first, Rational::floor, Rewrites.FLOOR);
            case CEIL -> whole("ceil", first, Rational::ceil, Rewrites.CEIL);
            case MIN -> extreme(false, arguments.size() == 1 ? spread(first) : arguments);
            case MAX -> extreme(true, arguments.size() == 1 ? spread(first) : arguments);
            case ABS -> Measures.inOwnUnit(first, x -> unary(Elementary.ABS, x, origin, Rational::abs));
            case SQRT ->
                measures.raised(
                        first, x -> unary(Elementary.SQRT, x, origin, Numbers::sqrt), Elementary.SQRT::exponent);
            case EXP -> ofPure(Elementary.EXP, first, origin, x -> Numbers.rounded("exp", x, StrictMath::exp));
            case LOG -> ofPure(Elementary.LOG, first, origin, Numbers::log);
            case LOG2 -> ofPure(Elementary.LOG2, first, origin, Numbers::log2);
            case LOG10 -> ofPure(Elementary.LOG10, first, origin, Numbers::log10);
            case SIN -> ofPure(Elementary.SIN, first, origin, x -> Numbers.ofAngle("sin", x, StrictMath::sin));
            case COS -> ofPure(Elementary.COS, first, origin, x -> Numbers.ofAngle("cos", x, StrictMath::cos));
            case TAN -> ofPure(Elementary.TAN, first, origin, x -> Numbers.ofAngle("tan", x, StrictMath::tan));
            case PIECEWISE -> new Piecewise(arithmetic, measures).of(first, arguments.get(1), arguments.get(2), origin);
            case PSD -> logic.semidefinite(magnitudes(first, new CommonUnit(measures)));
            case FIRST, LAST -> Order.end(first, function == Builtin.LAST);
            case PREV, NEXT -> Order.neighbour(first, arguments.get(1).set(), function == Builtin.NEXT);
            case ORD -> Value.of(Order.rank(first, arguments.get(1).set()));
            case CARD ->
                Value.of(
                        first instanceof Sequence list
                                ? list.elements().size()
                                : first.set().size());
            case LEAVING -> catalog.graph().leaving(first);
            case ENTERING -> catalog.graph().entering(first);
            case INCIDENT -> catalog.graph().incident(first);
            case NEIGHBORS -> catalog.graph().neighbors(first);
            case DEGREE -> Value.of(catalog.graph().degree(first));
        };
    }

    /** Rounding counts in ones of the argument's unit, as if a bare 1 stood beside it. */
    private Value whole(String name, Value argument, UnaryOperator<Rational> rule, String rewrite) {
        List<Value> number = List.of(measures.besideBare(argument));
        return Measures.inOwnUnit(
                argument,
                unused ->
                        arithmetic.applyToIntegers(name, number, x -> rule.apply(Inexact.snapped(x.get(0))), rewrite));
    }

    private static Value magnitudes(Value matrix, CommonUnit unit) {
        Value plain = matrix instanceof Sequence list
                ? new Sequence(list.elements().stream()
                        .map(each -> magnitudes(each, unit))
                        .toList())
                : unit.take(matrix);
        unit.requireClear();
        return plain;
    }

    private Value ofPure(Elementary function, Value argument, Origin origin, UnaryOperator<Rational> rule) {
        return measures.ofPure(argument, x -> unary(function, x, origin, rule));
    }

    private Value unary(Elementary function, Value argument, Origin origin, UnaryOperator<Rational> rule) {
        return arithmetic.apply(
                List.of(argument), x -> rule.apply(x.get(0)), x -> new Expression.Call(function, x.get(0), origin));
    }

    Value extreme(boolean greatest, List<Value> candidates) {
        return measures.inCommonUnit(candidates, numbers -> extremeOf(greatest, numbers));
    }

    private Value extremeOf(boolean greatest, List<Value> candidates) {
        if (candidates.isEmpty()) {
            throw Code.UNDEFINED_VALUE.fault(
                    (greatest ? "max" : "min") + " of an empty set is undefined",
                    "leave the case out with 'where' or 'if'");
        }
        Infinite winner = new Infinite(greatest ? 1 : -1);
        if (candidates.contains(winner)) {
            return winner;
        }
        List<Value> finite =
                candidates.stream().filter(each -> !(each instanceof Infinite)).toList();
        return finite.isEmpty()
                ? candidates.get(0)
                : arithmetic.apply(
                        finite,
                        x -> greatest ? Collections.max(x) : Collections.min(x),
                        x -> x.size() == 1 ? x.get(0) : new Expression.Extreme(greatest, x));
    }

    private static List<Value> spread(Value value) {
        return value instanceof Sequence list
                ? list.elements()
                : value instanceof ValueSet set ? set.elements() : List.of(value);
    }
}
