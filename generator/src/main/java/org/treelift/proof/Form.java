package org.treelift.proof;

import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;

/** A polynomial that is being written: in the variables of a problem, or in the t of the current frame. */
public final class Form {
    private final Units units;
    private final boolean centred;
    private final Bytes terms = new Bytes();
    private int count;

    Form(Units units, boolean centred) {
        this.units = units;
        this.centred = centred;
    }

    public Form plus(double coefficient, Monomial monomial) {
        double scaled = coefficient;
        for (int k = 0; k < monomial.size() && !centred; k++) {
            for (int power = 0; power < monomial.power(k); power++) {
                scaled = units.slope(monomial.variable(k), scaled);
            }
        }
        if (scaled != 0) {
            terms.number(scaled).monomial(monomial, units::variable);
            count++;
        }
        return this;
    }

    public Form plus(double coefficient, int j) {
        return plus(coefficient, Monomial.of(j));
    }

    public Form plus(double constant) {
        return plus(constant, Monomial.ONE);
    }

    /** A term that stays even if its coefficient is zero, since a checker looks at which variables there are. */
    public Form mentioning(double coefficient, int j) {
        terms.number(units.slope(j, coefficient)).monomial(Monomial.of(j), units::variable);
        count++;
        return this;
    }

    /** Exactly. Not in t. */
    public Form plus(Polynomial polynomial) {
        for (Polynomial.Term term : units.of(polynomial).terms()) {
            terms.number(term.coefficient()).monomial(term.monomial(), j -> j);
            count++;
        }
        return this;
    }

    public Form plus(double coefficient, Defined variable) {
        terms.number(coefficient).monomial(Monomial.of(variable.variable()), j -> j);
        count++;
        return this;
    }

    /** Where the format allows only the problem's variables. */
    void writePlain(Bytes out) {
        out.count(count).append(terms);
    }

    void write(Bytes out) {
        writePlain(out.flag(centred));
    }
}
