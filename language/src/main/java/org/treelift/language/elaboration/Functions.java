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
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Sequence;
import org.treelift.language.value.ValueSet;
import org.treelift.problem.Rational;

/** Applies the built-in functions. Each function of numbers says how to do without it for a real variable. */
record Functions(Catalog catalog, Arithmetic arithmetic, Logic logic) {
    private static final String MAGNITUDE = "add a variable y >= 0 with y^2 == x^2, and use y for abs(x)";
    private static final String ROOT = "add a variable y >= 0 with y^2 == x, and use y for sqrt(x)";
    private static final String LEAST = "add a variable y with y <= a, y <= b and (y - a)*(y - b) == 0";
    private static final String GREATEST = "add a variable y with y >= a, y >= b and (y - a)*(y - b) == 0";
    private static final String WHOLE_PART = "add an integer variable k for the whole part, as in k <= x <= k + 1";
    private static final String CIRCLE = "use variables s and c for the sine and cosine, with s^2 + c^2 == 1";
    private static final String APPROXIMATE =
            "replace it by a polynomial approximation, or make the variable an integer";

    Value apply(Builtin function, List<Value> arguments) {
        Value first = arguments.get(0);
        return switch (function) {
            case MOD -> arithmetic.apply(arguments, WHOLE_PART, x -> Numbers.mod(x.get(0), x.get(1)));
            case ABS -> unary(arguments, MAGNITUDE, Rational::abs);
            case MIN -> extreme(function, arguments, new Infinite(-1), LEAST, Collections::min);
            case MAX -> extreme(function, arguments, new Infinite(1), GREATEST, Collections::max);
            case FLOOR -> unary(arguments, WHOLE_PART, Rational::floor);
            case CEIL -> unary(arguments, WHOLE_PART, Rational::ceil);
            case SQRT -> unary(arguments, ROOT, Numbers::sqrt);
            case EXP -> unary(arguments, APPROXIMATE, x -> Numbers.rounded(function.id(), x, StrictMath::exp));
            case LOG -> unary(arguments, APPROXIMATE, Numbers::log);
            case LOG2 -> unary(arguments, APPROXIMATE, Numbers::log2);
            case SIN -> unary(arguments, CIRCLE, x -> Numbers.ofAngle(function.id(), x, StrictMath::sin));
            case COS -> unary(arguments, CIRCLE, x -> Numbers.ofAngle(function.id(), x, StrictMath::cos));
            case TAN -> unary(arguments, CIRCLE, x -> Numbers.ofAngle(function.id(), x, StrictMath::tan));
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

    private Value unary(List<Value> arguments, String rewrite, UnaryOperator<Rational> function) {
        return arithmetic.apply(arguments, rewrite, x -> function.apply(x.get(0)));
    }

    private Value extreme(
            Builtin function,
            List<Value> arguments,
            Infinite winner,
            String rewrite,
            Function<List<Rational>, Rational> choice) {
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
        return finite.isEmpty() ? candidates.get(0) : arithmetic.apply(finite, rewrite, choice);
    }

    private static List<Value> spread(Value value) {
        return value instanceof Sequence list
                ? list.elements()
                : value instanceof ValueSet set ? set.elements() : List.of(value);
    }
}
