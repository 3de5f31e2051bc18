package org.treelift.language.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.unit.Unit;
import org.treelift.language.value.Measured.Basis;
import org.treelift.problem.Rational;

/**
 * Brings the terms of a sum, or the sides of a comparison, to the unit of the first that has one. A bare number takes that
 * unit too, but only where no reader could take it for another.
 */
public final class CommonUnit {
    private final Measures measures;

    /** Those that have come so far; the first is the common one. */
    private @Nullable Measured first;

    private @Nullable Unit rival;
    private boolean chosen;
    private boolean bare;
    private int taken;

    /** Whether the only bare number is a leading 1, as in 1 − loss. */
    private boolean afterOne;

    /** The temperatures added less those subtracted, while every term is a declared one. */
    private int readings;

    private boolean onlyReadings = true;

    public CommonUnit(Measures measures) {
        this.measures = measures;
    }

    /** The magnitude of a side, a branch or a candidate. */
    public Value take(Value value) {
        onlyReadings = false;
        return value instanceof Measured measured
                ? measures.reading(
                        measured,
                        join(measured, "compare %s with %s"),
                        Objects.requireNonNull(first).basis() == Basis.DECLARED)
                : takeBare(value, false);
    }

    public List<Value> takeAll(List<Value> values) {
        List<Value> magnitudes = new ArrayList<>(values.size());
        values.forEach(value -> magnitudes.add(take(value)));
        return magnitudes;
    }

    /** The magnitude of a term, before its sign is applied. */
    public Value takeTerm(Value value, boolean negated) {
        if (!(value instanceof Measured measured)) {
            onlyReadings = false;
            return takeBare(value, true);
        }
        if (afterOne && first == null && measured.unit().isShare()) {
            first = new Measured(value, Unit.ONE, Basis.OBVIOUS);
        }
        Unit unit = join(measured, negated ? "subtract %s from %s" : "add %s to %s");
        Rational zero = measured.unit().zero();
        onlyReadings &= zero != null && zero.signum() != 0 && measured.basis() == Basis.DECLARED;
        readings += negated ? -1 : 1;
        // Kelvins that are added or computed are a difference. Declared ones that are subtracted may be a temperature.
        boolean difference = zero != null && zero.signum() == 0 && !(negated && measured.basis() == Basis.DECLARED);
        return difference
                ? measures.scaled(measured.magnitude(), measures.factor(measured.unit(), unit))
                : measures.reading(measured, unit, false);
    }

    private Value takeBare(Value value, boolean term) {
        if (!Measures.isZero(value) && !(value instanceof Value.Infinite)) {
            afterOne = term
                    && taken == 0
                    && value instanceof Value.Num number
                    && number.value().equals(Rational.ONE);
            bare = true;
        }
        taken++;
        return value;
    }

    /** Returns the common unit. */
    private Unit join(Measured value, String action) {
        first = first == null ? value : first;
        taken++;
        Unit unit = first.unit();
        if (!value.unit().equals(unit)) {
            if (!value.unit().measures(unit)) {
                throw Code.UNIT_MISMATCH.fault(
                        "cannot " + action.formatted(name(value.unit()), name(unit)),
                        Measures.hint(value.unit(), unit));
            }
            if (!measures.factor(value.unit(), unit).equals(Rational.ONE) || isOtherScale(value.unit(), unit)) {
                rival = value.unit();
            }
        }
        if (value.basis() == Basis.ASSUMED) {
            bare = true;
            afterOne = false;
        }
        chosen |= value.basis() == Basis.CHOSEN;
        return unit;
    }

    private static boolean isOtherScale(Unit a, Unit b) {
        return a.zero() != null
                && b.zero() != null
                && a.zero().signum() != 0
                && !a.zero().equals(b.zero());
    }

    private static String name(Unit unit) {
        return unit.isPure() ? "a pure number" : unit.toString();
    }

    /** Throws unless the bare numbers among all that was taken have one meaning. */
    public void requireClear() {
        if (first == null || !bare) {
            return;
        }
        Unit unit = first.unit();
        if (rival != null && !(unit.isPure() && (afterOne || !rival.isShare()))) {
            throw Measures.unclear(unit + " or " + rival);
        }
        if (!unit.isPure() && (chosen || unit.isShare())) {
            throw Measures.unclear(unit + (unit.isShare() ? " or a pure number" : " or another unit of that kind"));
        }
    }

    /** A number that was made of the magnitudes, with their unit. */
    public Value of(Value magnitude) {
        if (first == null || magnitude instanceof Value.Infinite) {
            return magnitude;
        }
        requireClear();
        Unit unit = onlyReadings && readings == 0 ? first.unit().interval() : first.unit();
        return new Measured(
                magnitude,
                unit,
                unit.isPure()
                        ? Basis.OBVIOUS
                        : bare ? Basis.ASSUMED : chosen || rival != null ? Basis.CHOSEN : Basis.OBVIOUS);
    }
}
