package org.treelift.language.value;

import java.util.List;
import java.util.stream.Collectors;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.problem.Condition;
import org.treelift.problem.Expression;
import org.treelift.problem.Inexact;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;

/** The result of an expression: data, or something that still depends on variables. */
public sealed interface Value
        permits Value.Num,
                Value.Infinite,
                Value.Poly,
                Value.Opaque,
                Value.Nonlinear,
                Value.Cases,
                Value.Joint,
                Value.Truth,
                Value.Relations,
                Value.Predicated,
                Value.Text,
                Value.Tuple,
                Value.Sequence,
                Measured,
                TableRow,
                ValueSet {

    /** For messages, with its article: "the number 3". */
    String describe();

    /** Whether no variable occurs in it. */
    default boolean isData() {
        return !(this instanceof Symbolic);
    }

    /** Equal for values that stand for the same element of a set: the number 4, the text "4" and a row named 4. */
    default Object key() {
        throw mismatch("a number, a row or a text");
    }

    /** How an element is written inside the name of a variable. */
    default String label() {
        return key().toString();
    }

    default Rational number() {
        throw mismatch("a number");
    }

    /** The number that a row is named by, and anything else as it is. */
    default Value counted() {
        return this;
    }

    default long integer() {
        Rational number = Inexact.snapped(number());
        if (!number.isInteger()) {
            throw mismatch("a whole number");
        }
        if (number.numerator().bitLength() > 60) {
            throw Code.NUMBER_TOO_LARGE.fault("this whole number is too large to count with", "keep it below 10^18");
        }
        return number.longValueExact();
    }

    default boolean truth() {
        throw mismatch("a true-or-false condition on data");
    }

    default ValueSet set() {
        throw mismatch("a set");
    }

    default Fault mismatch(String expected) {
        return Code.TYPE_MISMATCH.fault(
                "expected " + expected + ", but this is " + describe(),
                isData() ? "" : "variables have no value until the model is solved");
    }

    static Value of(long number) {
        return new Num(Rational.of(number));
    }

    static Value of(Polynomial polynomial) {
        return polynomial.isConstant() ? new Num(polynomial.constantTerm()) : new Poly(polynomial);
    }

    record Num(Rational value) implements Value {
        @Override
        public String describe() {
            return "the number " + value;
        }

        @Override
        public Object key() {
            return value;
        }

        @Override
        public Rational number() {
            return value;
        }
    }

    record Infinite(int sign) implements Value {
        @Override
        public String describe() {
            return sign < 0 ? "-inf" : "inf";
        }
    }

    /** Something in which a variable occurs. */
    sealed interface Symbolic {}

    /** A polynomial that is not constant. */
    record Poly(Polynomial polynomial) implements Value, Symbolic {
        @Override
        public String describe() {
            return "an expression with variables";
        }
    }

    /** A number that depends on integer variables, and is not a polynomial in them. */
    record Opaque(Formula<Expression> formula) implements Value, Symbolic {
        @Override
        public String describe() {
            return "an expression with variables";
        }
    }

    /** Any other number with variables: a function of real ones, or a product that is too long to multiply out. */
    record Nonlinear(Expression expression) implements Value, Symbolic {
        @Override
        public String describe() {
            return "an expression with variables";
        }
    }

    record Truth(boolean value) implements Value {
        @Override
        public String describe() {
            return "a true-or-false value";
        }

        @Override
        public boolean truth() {
            return value;
        }
    }

    /** Polynomial comparisons that must all hold. */
    record Relations(List<Relation> all) implements Value, Symbolic {
        @Override
        public String describe() {
            return "a condition on variables";
        }
    }

    /** Any other condition on integer variables. */
    record Predicated(Formula<Condition> formula) implements Value, Symbolic {
        @Override
        public String describe() {
            return "a condition on variables";
        }
    }

    /** A condition that is neither rows nor an oracle. */
    record Cases(Condition condition) implements Value, Symbolic {
        @Override
        public String describe() {
            return "a condition on variables";
        }
    }

    /** Conditions of several kinds that must all hold. As a constraint, each part keeps its kind. */
    record Joint(List<Value> parts) implements Value, Symbolic {
        @Override
        public String describe() {
            return "a condition on variables";
        }
    }

    /** A quoted text, or a name that rows of several tables have. */
    record Text(String text) implements Value {
        @Override
        public String describe() {
            return "the text \"" + text + "\"";
        }

        @Override
        public Object key() {
            return TableRow.keyOf(text);
        }
    }

    record Tuple(List<Value> elements) implements Value {
        @Override
        public String describe() {
            return "a tuple of " + elements.size();
        }

        @Override
        public boolean isData() {
            return elements.stream().allMatch(Value::isData);
        }

        @Override
        public Object key() {
            return elements.stream().map(Value::key).toList();
        }

        @Override
        public String label() {
            return elements.stream().map(Value::label).collect(Collectors.joining(",", "(", ")"));
        }
    }

    /** A list, counted from 1. */
    record Sequence(List<Value> elements, boolean isData) implements Value {
        public Sequence(List<Value> elements) {
            this(elements, elements.stream().allMatch(Value::isData));
        }

        @Override
        public String describe() {
            return "a list of " + elements.size();
        }
    }
}
