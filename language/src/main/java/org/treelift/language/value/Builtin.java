package org.treelift.language.value;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;

/**
 * The functions of the language. Their names are not keywords, so a model may use them for its own things. A switch
 * on them has no default, so that the compiler finds each place that must handle a new one.
 */
public enum Builtin {
    MOD(Kind.NUMERIC, Arity.TWO),
    ABS(Kind.NUMERIC, Arity.ONE),
    MIN(Kind.NUMERIC, Arity.ONE_OR_MORE),
    MAX(Kind.NUMERIC, Arity.ONE_OR_MORE),
    FLOOR(Kind.NUMERIC, Arity.ONE),
    CEIL(Kind.NUMERIC, Arity.ONE),
    SQRT(Kind.NUMERIC, Arity.ONE),
    EXP(Kind.NUMERIC, Arity.ONE),
    LOG(Kind.NUMERIC, Arity.ONE),
    LOG2(Kind.NUMERIC, Arity.ONE),
    LOG10(Kind.NUMERIC, Arity.ONE),
    SIN(Kind.NUMERIC, Arity.ONE),
    COS(Kind.NUMERIC, Arity.ONE),
    TAN(Kind.NUMERIC, Arity.ONE),
    PIECEWISE(Kind.POINTS, Arity.THREE),
    PSD(Kind.MATRIX, Arity.ONE),
    CARD(Kind.COLLECTION, Arity.ONE),
    FIRST(Kind.COLLECTION, Arity.ONE),
    LAST(Kind.COLLECTION, Arity.ONE),
    PREV(Kind.ORDER, Arity.ONE_OR_TWO),
    NEXT(Kind.ORDER, Arity.ONE_OR_TWO),
    ORD(Kind.ORDER, Arity.ONE_OR_TWO),
    LEAVING(Kind.GRAPH, Arity.ONE),
    ENTERING(Kind.GRAPH, Arity.ONE),
    INCIDENT(Kind.GRAPH, Arity.ONE),
    NEIGHBORS(Kind.GRAPH, Arity.ONE),
    DEGREE(Kind.GRAPH, Arity.ONE);

    /** What a function takes. */
    public enum Kind {
        NUMERIC,
        /** A number and two lists. */
        POINTS,
        MATRIX,
        /** An element, and the set whose order counts. */
        ORDER,
        /** A set or a list. */
        COLLECTION,
        /** A vertex of the network. */
        GRAPH
    }

    /** How many arguments a function takes. */
    public enum Arity {
        ONE("one argument"),
        TWO("two arguments"),
        THREE("three arguments"),
        ONE_OR_TWO("one or two arguments"),
        ONE_OR_MORE("one or more arguments");

        private final String description;

        Arity(String description) {
            this.description = description;
        }

        private boolean admits(int arguments) {
            return switch (this) {
                case ONE -> arguments == 1;
                case TWO -> arguments == 2;
                case THREE -> arguments == 3;
                case ONE_OR_TWO -> arguments == 1 || arguments == 2;
                case ONE_OR_MORE -> arguments >= 1;
            };
        }
    }

    public static final Map<String, Value> CONSTANTS = Map.of("pi", new Num(Numbers.PI), "inf", new Infinite(1));

    private static final Map<String, Builtin> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(Builtin::id, builtin -> builtin));

    private final Kind kind;
    private final Arity arity;

    Builtin(Kind kind, Arity arity) {
        this.kind = kind;
        this.arity = arity;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Kind kind() {
        return kind;
    }

    public Arity arity() {
        return arity;
    }

    public static Optional<Builtin> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** Throws unless it takes so many arguments. */
    public Builtin taking(int arguments) {
        if (!arity.admits(arguments)) {
            throw Code.ARGUMENT_COUNT.fault(id() + " takes " + arity.description + ", not " + arguments, "");
        }
        return this;
    }
}
