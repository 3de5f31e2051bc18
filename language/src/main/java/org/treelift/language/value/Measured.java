package org.treelift.language.value;

import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.unit.Unit;
import org.treelift.problem.Rational;

/** A number with a unit, which may depend on variables. */
public record Measured(Value magnitude, Unit unit, Basis basis) implements Value {
    /** How a number has come by its unit. That decides what a bare number beside it can be taken to mean. */
    public enum Basis {
        /** Straight from a declaration. */
        DECLARED,
        /** Computed, in the unit that a reader would name. */
        OBVIOUS,
        /** A bare number in it was taken to have this unit. */
        ASSUMED,
        /** In one of several units that a reader might name. */
        CHOSEN
    }

    /** The value without any unit that it has. */
    public static Value magnitudeOf(Value value) {
        return value instanceof Measured measured ? measured.magnitude : value;
    }

    /** For results: empty if there is nothing to show. */
    public static String labelOf(Value value) {
        return value instanceof Measured measured ? measured.unit.label() : "";
    }

    /** Another number in this unit, computed from this one. */
    public Measured with(Value other) {
        return new Measured(other, unit, basis == Basis.DECLARED ? Basis.OBVIOUS : basis);
    }

    @Override
    public String describe() {
        return magnitude.describe() + (unit.isPure() ? "" : " in " + unit);
    }

    @Override
    public boolean isData() {
        return magnitude.isData();
    }

    @Override
    public Object key() {
        return pure().key();
    }

    @Override
    public String label() {
        return (magnitude.label() + " " + unit.label()).strip();
    }

    @Override
    public Rational number() {
        return pure().number();
    }

    private Value pure() {
        if (!unit.isPure()) {
            throw needsNoUnit();
        }
        return magnitude;
    }

    Fault needsNoUnit() {
        return Code.UNIT_MISMATCH.fault(
                "expected a number without a unit, but this is in " + unit, "divide it by (1 unit \"" + unit + "\")");
    }
}
