package org.treelift.language.value;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Sequence;
import org.treelift.problem.Rational;

/** The functions of the language. Their names are not keywords, so a model may use them for its own things. */
public enum Builtin {
    MOD(2),
    ABS(1),
    MIN(-1),
    MAX(-1),
    FLOOR(1),
    CEIL(1),
    SQRT(1),
    EXP(1),
    LOG(1),
    LOG2(1),
    SIN(1),
    COS(1),
    TAN(1),
    PSD(1),
    CARD(1),
    LEAVING(1),
    ENTERING(1),
    INCIDENT(1),
    NEIGHBORS(1),
    DEGREE(1);

    /** The words that take indices and a body, as {@code sum(i in S) body} does. */
    public static final List<String> AGGREGATES = List.of("sum", "prod", "min", "max", "forall", "exists");

    public static final Map<String, Value> CONSTANTS = Map.of("pi", new Num(Numbers.PI), "inf", new Infinite(1));

    private static final Map<String, Builtin> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(Builtin::id, builtin -> builtin));

    /** Negative for one or more. */
    private final int arity;

    Builtin(int arity) {
        this.arity = arity;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The function that a call with this many arguments means. */
    public static Builtin resolve(String name, int arguments) {
        Builtin builtin = BY_NAME.get(name);
        if (builtin == null) {
            String otherwise = "an index takes square brackets, and a product needs '*'";
            throw Code.UNKNOWN_FUNCTION.fault(
                    "there is no function '" + name + "' that takes a list of arguments",
                    AGGREGATES.contains(name)
                            ? "write " + name + "(i in S) x[i]"
                            : Spelling.hint(name, BY_NAME.keySet(), otherwise));
        }
        if (builtin.arity < 0 ? arguments == 0 : arguments != builtin.arity) {
            String expected =
                    builtin.arity < 0 ? "one or more arguments" : builtin.arity == 1 ? "one argument" : "two arguments";
            throw Code.ARGUMENT_COUNT.fault(name + " takes " + expected + ", not " + arguments, "");
        }
        return builtin;
    }

    public static Fault unknownAggregate(String name) {
        return Code.UNKNOWN_FUNCTION.fault(
                "'" + name + "' cannot run over a set",
                Spelling.hint(name, AGGREGATES, "use one of " + String.join(", ", AGGREGATES)));
    }

    public boolean takesVertex() {
        return compareTo(LEAVING) >= 0;
    }

    /** Applies any function but those that take a vertex. */
    public Value apply(List<Value> arguments, Arithmetic arithmetic, Logic logic) {
        return switch (this) {
            case PSD -> logic.semidefinite(arguments.get(0));
            case CARD ->
                Value.of(
                        arguments.get(0) instanceof Sequence list
                                ? list.elements().size()
                                : arguments.get(0).set().size());
            case MIN, MAX -> extreme(arguments.size() == 1 ? spread(arguments.get(0)) : arguments, arithmetic);
            default -> arithmetic.apply(arguments, Rewrites.of(this), this::evaluate);
        };
    }

    private static List<Value> spread(Value value) {
        return value instanceof Sequence list
                ? list.elements()
                : value instanceof ValueSet set ? set.elements() : List.of(value);
    }

    private Value extreme(List<Value> candidates, Arithmetic arithmetic) {
        if (candidates.isEmpty()) {
            throw Code.UNDEFINED_VALUE.fault(
                    id() + " of an empty set is undefined", "leave the case out with 'where' or 'if'");
        }
        Infinite winner = new Infinite(this == MAX ? 1 : -1);
        List<Value> finite =
                candidates.stream().filter(each -> !(each instanceof Infinite)).toList();
        if (candidates.contains(winner)) {
            return winner;
        }
        return finite.isEmpty() ? candidates.get(0) : arithmetic.apply(finite, Rewrites.of(this), this::evaluate);
    }

    private Rational evaluate(List<Rational> arguments) {
        Rational x = arguments.get(0);
        return switch (this) {
            case MOD -> Numbers.mod(x, arguments.get(1));
            case ABS -> x.abs();
            case MIN -> Collections.min(arguments);
            case MAX -> Collections.max(arguments);
            case FLOOR -> x.floor();
            case CEIL -> x.ceil();
            case SQRT -> Numbers.sqrt(x);
            case EXP -> Numbers.rounded(id(), x, StrictMath::exp);
            case LOG -> Numbers.log(x);
            case LOG2 -> Numbers.log2(x);
            case SIN -> Numbers.ofAngle(id(), x, StrictMath::sin);
            case COS -> Numbers.ofAngle(id(), x, StrictMath::cos);
            case TAN -> Numbers.ofAngle(id(), x, StrictMath::tan);
            default -> throw new IllegalStateException(id() + " is not a function of numbers");
        };
    }
}
