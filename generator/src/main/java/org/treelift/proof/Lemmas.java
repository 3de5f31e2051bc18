package org.treelift.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Interval;
import org.treelift.problem.Monomial;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * Proves the rows and the matrices that a variant of the problem has besides its own, once and for the whole of its box. From
 * then on they are premises like any other.
 */
public final class Lemmas {
    private final Certificate certificate;
    private final Units units;
    private final Log log;

    Lemmas(Certificate certificate, Units units) {
        this.certificate = certificate;
        this.units = units;
        log = new Log(certificate, certificate.main, units);
    }

    private void learn(Row row, IntSupplier steps) {
        if (!has(row)) {
            log.visit(Certificate.ROOT).frame();
            int fact = certificate.pin(steps.getAsInt());
            log.flush();
            certificate.premises.add(row, fact, units);
        }
    }

    private Terms plus(Terms terms, Rational weight, Row row) {
        Premises.Multiple known = certificate.premises.require(row, units);
        return weight.signum() == 0 ? terms : terms.plus(weight.multiply(known.factor()), known.fact());
    }

    /** Adds {@code weight·factor·equation}, for a factor that is at least {@code least} on the box. */
    private Terms plus(Terms terms, Rational weight, Polynomial factor, double least, Row equation) {
        Premises.Multiple known = certificate.premises.require(equation, units);
        Rational multiple = weight.multiply(known.factor());
        if (!factor.isConstant()) {
            terms.times(multiple.abs(), 2)
                    .side(known.fact(), multiple.signum())
                    .positive(log.plain().plus(factor).plus(-least));
        }
        return plus(
                terms,
                weight.multiply(factor.isConstant() ? factor.constantTerm() : Rational.exactly(least)),
                equation);
    }

    private void sum(Row row, IntFunction<Terms> terms) {
        learn(row, () -> log.sum(row.lower(), log.plain().plus(row.body()), row.upper(), terms));
    }

    /** {@code product} is the residual of an equation times a variable, which is at least {@code least}. */
    public void multiplied(Row product, Row equation, int j, double least) {
        sum(product, sign -> plus(log.terms(), Rational.of(sign), Polynomial.variable(j), least, equation));
    }

    /** {@code replaced} is a row with some variables replaced by what equations say that they are. No value has one of them. */
    public void substituted(Row replaced, Row row, Map<Integer, Polynomial> values, Box box) {
        substituted(replaced, row, row.body(), values, box);
    }

    /** The same where only a summand of the row's body has them replaced. */
    public void substituted(Row replaced, Row row, Polynomial summand, Map<Integer, Polynomial> values, Box box) {
        sum(replaced, sign -> {
            Terms terms = row.body().isConstant() ? log.terms() : plus(log.terms(), Rational.of(sign), row);
            Polynomial left = summand;
            for (int j : Arrays.stream(summand.variables())
                    .filter(values::containsKey)
                    .toArray()) {
                Polynomial value = Objects.requireNonNull(values.get(j));
                Polynomial quotient = quotient(left, j, value);
                Row equation = zero(Polynomial.variable(j).minus(value));
                plus(terms, Rational.of(-sign), quotient, Interval.of(quotient, box).lower, equation);
                left = left.minus(quotient.times(Polynomial.variable(j).minus(value)));
            }
            return terms;
        });
    }

    /** That a variable has a value: by the bounds that the problem states, or else by the box. */
    public void fixed(int j, Rational value, boolean declared) {
        sum(
                zero(Polynomial.variable(j).minus(Polynomial.constant(value))),
                sign -> declared ? log.terms().times(1, 1).declared(j, sign) : log.terms());
    }

    /** Returns the number of a fact that is this very row, and not only a multiple of it. It is not kept for long. */
    public int scaled(Row row) {
        int fact = log.visit(Certificate.ROOT)
                .sum(
                        row.lower(),
                        log.plain().plus(row.body()),
                        row.upper(),
                        sign -> plus(log.terms(), Rational.of(sign), row));
        log.flush();
        return fact;
    }

    public boolean has(Row row) {
        return certificate.premises.find(row, units).isPresent();
    }

    /** {@code row} is a known row less some equations, whose sides are zero. */
    public void less(Row row, List<Row> equations) {
        Polynomial.Sum body = new Polynomial.Sum().add(row.body());
        equations.forEach(equation -> body.add(equation.residual()));
        sum(row, sign -> {
            Terms terms = plus(log.terms(), Rational.of(sign), row.withBody(body.build()));
            equations.forEach(equation -> plus(terms, Rational.of(-sign), equation));
            return terms;
        });
    }

    /** The equation {@code body = 0}. */
    public static Row zero(Polynomial body) {
        return new Row("", Rational.ZERO, body, Rational.ZERO, Origin.NONE);
    }

    /** By x − value, whose remainder is the dividend with that value for x. */
    private static Polynomial quotient(Polynomial dividend, int x, Polynomial value) {
        Polynomial.Sum sum = new Polynomial.Sum();
        for (Polynomial.Term term : dividend.terms()) {
            Monomial rest = term.monomial();
            for (int power = 0; rest.degree(j -> j == x) > 0; power++) {
                rest = rest.dividedBy(x);
                sum.add(Polynomial.of(term.coefficient(), rest).times(value.pow(power)));
            }
        }
        return sum.build();
    }

    /** {@code bounds} has the bounds of a variable for its sides, and for its body what an equation says that variable is. */
    public void bounded(Row bounds, int j, Polynomial value, Variable variable) {
        sum(
                bounds,
                sign -> plus(
                                log.terms(),
                                Rational.of(-sign),
                                zero(Polynomial.variable(j).minus(value)))
                        .times(1, 1)
                        .positive(log.plain()
                                .plus(Polynomial.variable(j)
                                        .minus(Polynomial.constant(sign > 0 ? variable.min() : variable.max()))
                                        .times(Rational.of(sign)))));
    }

    /**
     * The side {@code sign} of a row, whose body is {@code on·active + (1 − on)·idle} for an {@code on} that is 0 or 1, as a row
     * with a big-M. The box keeps {@code active} from passing {@code end}.
     */
    public void switched(Row bigM, Row row, int sign, Polynomial on, Polynomial active, Rational idle, Rational end) {
        Rational signed = Rational.of(sign);
        Rational side = Objects.requireNonNull(sign > 0 ? row.lower() : row.upper());
        Rational least =
                Objects.requireNonNull(sign > 0 ? bigM.lower() : bigM.upper()).multiply(signed);
        Form room = log.plain().plus(active.minus(Polynomial.constant(end)).times(signed));
        Terms whileOn = plus(log.terms(), signed, row)
                .times(1, 2)
                .positive(log.plain().plus(Polynomial.ONE.minus(on)))
                .positive(room);
        learn(
                new Row(bigM.name(), least, bigM.body().times(signed), null, bigM.origin()),
                () -> log.round(
                        least,
                        log.plain().plus(bigM.body().times(signed)),
                        log.plain().plus(on),
                        new Log.Half(idle.subtract(side).multiply(signed), Rational.ZERO, whileOn),
                        new Log.Half(
                                side.subtract(end).multiply(signed),
                                Rational.ZERO,
                                log.terms().times(1, 1).positive(room))));
    }

    /**
     * That a Hermitian matrix is positive semidefinite. Its first entry w must be positive, and each other entry times w, less the
     * product of two in the first row, must be zero or a multiple of a row.
     *
     * @param real the parts of the entries on and above the diagonal
     */
    public int matrix(Polynomial[][] real, Polynomial[][] imaginary) {
        int size = real.length;
        Bytes fields = new Bytes().count(size - 1);
        Bytes reasons = new Bytes();
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                log.plain().plus(real[i][j]).writePlain(fields);
                if (i < j) {
                    log.plain().plus(imaginary[i][j]).writePlain(fields);
                }
                if (i > 0) {
                    Polynomial w = real[0][0];
                    Polynomial a = real[0][i];
                    Polynomial b = imaginary[0][i];
                    Polynomial c = real[0][j];
                    Polynomial d = imaginary[0][j];
                    explain(w.times(real[i][j]).minus(a.times(c)).minus(b.times(d)), i == j, reasons);
                    if (i < j) {
                        explain(w.times(imaginary[i][j]).minus(a.times(d)).plus(b.times(c)), false, reasons);
                    }
                }
            }
        }
        int fact = certificate.pin(log.visit(Certificate.ROOT).step(Step.GRAM, fields.append(reasons)));
        log.flush();
        return fact;
    }

    private void explain(Polynomial part, boolean diagonal, Bytes out) {
        out.flag(!part.equals(Polynomial.ZERO));
        if (!part.equals(Polynomial.ZERO)) {
            Premises.Multiple known = certificate.premises.require(
                    new Row("", Rational.ZERO, part, diagonal ? null : Rational.ZERO, Origin.NONE), units);
            out.count(known.fact()).sign(known.factor().signum());
            log.plain().plus(Polynomial.constant(known.factor().abs())).writePlain(out);
        }
    }
}
