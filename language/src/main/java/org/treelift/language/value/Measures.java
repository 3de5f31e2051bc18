package org.treelift.language.value;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.unit.Reduced;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.Measured.Basis;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;
import org.treelift.language.value.Value.Sequence;
import org.treelift.problem.Inexact;
import org.treelift.problem.Rational;
import org.treelift.problem.Variable;

/** Arithmetic that carries units along. Without any, it is {@link Arithmetic}'s. */
public final class Measures {
    private record Pair(Unit left, Unit right, int exponent) {}

    private final Arithmetic arithmetic;
    private final Map<Pair, Reduced> products = new HashMap<>();
    private final Map<Pair, Rational> factors = new HashMap<>();

    public Measures(Arithmetic arithmetic) {
        this.arithmetic = arithmetic;
    }

    /** For numbers in which no variable occurs. */
    public static Measures ofData() {
        return new Measures(new Arithmetic(List.<Variable>of()::get, new Budget(() -> false)));
    }

    /** What a declaration makes of a value: a bare number takes its unit, and any other is converted. */
    public Value give(Value value, @Nullable Unit unit) {
        if (unit == null || value instanceof Infinite) {
            return value;
        }
        if (value instanceof Sequence list) {
            return new Sequence(
                    list.elements().stream().map(each -> give(each, unit)).toList());
        }
        if (!(value instanceof Measured measured)) {
            if (!Logic.isNumeric(value.counted())) {
                throw value.mismatch("a number in " + unit);
            }
            return new Measured(value.counted(), unit, Basis.DECLARED);
        }
        if (!measured.unit().measures(unit)) {
            throw Code.UNIT_MISMATCH.fault(
                    "expected " + unit + ", but this is " + name(measured.unit()), hint(measured.unit(), unit));
        }
        if (measured.basis() == Basis.ASSUMED && !factor(measured.unit(), unit).equals(Rational.ONE)) {
            throw unclear(measured.unit() + " or " + unit);
        }
        return new Measured(reading(measured, unit, true), unit, Basis.DECLARED);
    }

    private static String name(Unit unit) {
        return unit.isPure() ? "a pure number" : "in " + unit;
    }

    /** Names the factor that is missing. */
    static String hint(Unit found, Unit wanted) {
        Unit missing = Reduced.of(wanted, found, -1).unit().simplest();
        return "the two differ by a factor in " + missing + "; a number gets a unit as in (1 unit \"" + missing + "\")";
    }

    static Fault unclear(String candidates) {
        return Code.UNIT_MISMATCH.fault(
                "a number here has no unit, and might be in " + candidates,
                "give it one, in its declaration or as in (5 unit \"m\")");
    }

    Rational factor(Unit from, Unit to) {
        return from.equals(to)
                ? Rational.ONE
                : factors.computeIfAbsent(new Pair(from, to, -1), pair -> from.factorTo(to));
    }

    Value scaled(Value magnitude, Rational factor) {
        return factor.equals(Rational.ONE) ? magnitude : arithmetic.multiply(magnitude, new Num(factor));
    }

    /** The magnitude in another unit. A temperature changes its scale only if both are sure to be readings, and not differences. */
    Value reading(Measured value, Unit to, boolean toReading) {
        Value magnitude = scaled(value.magnitude(), factor(value.unit(), to));
        Rational own = value.unit().zero();
        Rational other = own == null ? null : to.zero();
        if (own == null || other == null || own.equals(other)) {
            return magnitude;
        }
        if (!toReading || value.basis() != Basis.DECLARED) {
            throw Code.UNIT_MISMATCH.fault(
                    value.unit() + " and " + to
                            + " have different zeros, and it is not clear whether this is a temperature or a difference",
                    "declare temperatures on one scale, and differences in delta_degC");
        }
        Arithmetic.Total shifted = arithmetic.total();
        shifted.add(magnitude);
        shifted.add(new Num(own.subtract(other).multiply(factor(Unit.parse("K"), to))));
        return shifted.value();
    }

    /** The number itself, for a function that takes no unit. An angle comes out in radians. */
    public Value pure(Value value) {
        if (!(value instanceof Measured measured)) {
            return value;
        }
        if (!measured.unit().measures(Unit.ONE)) {
            throw measured.needsNoUnit();
        }
        return scaled(measured.magnitude(), factor(measured.unit(), Unit.ONE));
    }

    /** A function of a pure number. If that is known to be pure, so is the result. */
    public Value ofPure(Value argument, UnaryOperator<Value> function) {
        Value result = function.apply(pure(argument));
        return argument instanceof Measured ? new Measured(result, Unit.ONE, Basis.OBVIOUS) : result;
    }

    /** A function that keeps the unit, as abs does. */
    public static Value inOwnUnit(Value argument, UnaryOperator<Value> function) {
        return argument instanceof Measured measured
                ? measured.with(function.apply(measured.magnitude()))
                : function.apply(argument);
    }

    /** A function of numbers of one kind, whose result is of that kind too. */
    public Value inCommonUnit(List<Value> arguments, Function<List<Value>, Value> function) {
        CommonUnit common = new CommonUnit(this);
        return common.of(function.apply(common.takeAll(arguments)));
    }

    /** The magnitude, if bare numbers beside it are sure to be in its unit. */
    public Value besideBare(Value value) {
        return Measured.magnitudeOf(inCommonUnit(List.of(value, Value.of(1)), both -> both.get(0)));
    }

    public Value negate(Value value) {
        return value instanceof Measured measured
                ? measured.with(arithmetic.negate(measured.magnitude()))
                : arithmetic.negate(value);
    }

    public Value multiply(Value left, Value right) {
        return combined(arithmetic.multiply(Measured.magnitudeOf(left), Measured.magnitudeOf(right)), left, right, 1);
    }

    public Value divide(Value dividend, Value divisor, Origin origin) {
        return combined(
                arithmetic.divide(Measured.magnitudeOf(dividend), Measured.magnitudeOf(divisor), origin),
                dividend,
                divisor,
                -1);
    }

    public Value product(List<Value> operands) {
        Value product = arithmetic.product(Lists.transform(operands, Measured::magnitudeOf));
        return operands.stream()
                .filter(Measured.class::isInstance)
                .map(operand -> inOwnUnit(operand, magnitude -> Value.of(1)))
                .reduce(this::multiply)
                .map(unit -> multiply(unit, product))
                .orElse(product);
    }

    /** A bare zero fits any unit, and so does its product. Else the price of an empty sum would be no cost. */
    private Value combined(Value magnitude, Value left, Value right, int exponent) {
        if (!(left instanceof Measured || right instanceof Measured) || isZero(left) || isZero(right)) {
            return magnitude;
        }
        if (left instanceof Measured kept && isFactor(right)) {
            return kept.with(magnitude);
        }
        if (right instanceof Measured kept && exponent > 0 && isFactor(left)) {
            return kept.with(magnitude);
        }
        Reduced reduced = products.computeIfAbsent(
                new Pair(unitOf(left), unitOf(right), exponent), pair -> Reduced.of(pair.left, pair.right, exponent));
        boolean obvious = reduced.obvious() && (!(isChosen(left) || isChosen(right)) || reduced.isSettled());
        return new Measured(
                scaled(magnitude, reduced.factor()), reduced.unit(), obvious ? Basis.OBVIOUS : Basis.CHOSEN);
    }

    static boolean isZero(Value value) {
        return value instanceof Num number && number.value().signum() == 0;
    }

    private static boolean isFactor(Value value) {
        return unitOf(value).equals(Unit.ONE);
    }

    private static boolean isChosen(Value value) {
        return value instanceof Measured measured && measured.basis() == Basis.CHOSEN;
    }

    private static Unit unitOf(Value value) {
        return value instanceof Measured measured ? measured.unit() : Unit.ONE;
    }

    public Value power(Value base, Value exponent, Origin origin) {
        Value times = pure(exponent);
        return times.isData()
                ? raised(base, magnitude -> arithmetic.power(magnitude, times, origin), times::number)
                : ofPure(base, magnitude -> arithmetic.power(magnitude, times, origin));
    }

    /** A function that raises its argument to a power. */
    public Value raised(Value base, UnaryOperator<Value> function, Supplier<Rational> exponent) {
        if (!(base instanceof Measured measured) || measured.unit().measures(Unit.ONE)) {
            return ofPure(base, function);
        }
        return new Measured(
                function.apply(measured.magnitude()),
                measured.unit().power(Inexact.snapped(exponent.get())),
                isChosen(base) ? Basis.CHOSEN : Basis.OBVIOUS);
    }
}
