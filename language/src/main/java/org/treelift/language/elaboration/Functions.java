package org.treelift.language.elaboration;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.treelift.language.data.Catalog;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.value.Arithmetic;
import org.treelift.language.value.Builtin;
import org.treelift.language.value.Logic;
import org.treelift.language.value.Numbers;
import org.treelift.language.value.Rewrites;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Rational;

/** Applies the built-in functions. */
record Functions(Catalog catalog, Arithmetic arithmetic, Logic logic) {

    Value apply(Builtin function, List<Value> arguments) {
        Value first = arguments.get(0);
        return switch (function) {
            case MOD -> arithmetic.apply(arguments, Rewrites.of(function), x -> Numbers.mod(x.get(0), x.get(1)));
            case ABS -> unary(function, arguments, Rational::abs);
            case MIN -> extreme(function, arguments, new Infinite(-1), Collections::min);
            case MAX -> extreme(function, arguments, new Infinite(1), Collections::max);
            case FLOOR -> unary(function, arguments, Rational::floor);
            case CEIL -> unary(function, arguments, Rational::ceil);
            case SQRT -> unary(function, arguments, Numbers::sqrt);
            case EXP -> unary(function, arguments, x -> Numbers.rounded(function.id(), x, StrictMath::exp));
            case LOG -> unary(function, arguments, Numbers::log);
            case LOG2 -> unary(function, arguments, Numbers::log2);
            case SIN -> unary(function, arguments, x -> Numbers.ofAngle(function.id(), x, StrictMath::sin));
            case COS -> unary(function, arguments, x -> Numbers.ofAngle(function.id(), x, StrictMath::cos));
            case TAN -> unary(function, arguments, x -> Numbers.ofAngle(function.id(), x, StrictMath::tan));
            case PSD -> logic.semidefinite(first);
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

    private Value unary(Builtin function, List<Value> arguments, UnaryOperator<Rational> rule) {
        return arithmetic.apply(arguments, Rewrites.of(function), x -> rule.apply(x.get(0)));
    }

    private Value extreme(
            Builtin function, List<Value> arguments, Infinite winner, Function<List<Rational>, Rational> choice) {
        List<Value> candidates = arguments.size() == 1 ? spread(arguments.get(0)) : arguments;
        if (candidates.isEmpty()) {
            throw Code.UNDEFINED_VALUE.fault(
                    function.id() + " of an empty set is undefined", "leave the case out with 'where' or 'if'");
        }
        if (candidates.contains(winner)) {
            return winner;
        }
        List<Value> finite =
                candidates.stream().filter(each -> !(each instanceof Infinite)).toList();
        return finite.isEmpty() ? candidates.get(0) : arithmetic.apply(finite, Rewrites.of(function), choice);
    }

    private static List<Value> spread(Value value) {
        return value instanceof Sequence list
                ? list.elements()
                : value instanceof ValueSet set ? set.elements() : List.of(value);
    }
}
