package org.treelift.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Constraint;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * The steps of one thread, in the variables of one bag. They reach the file together, on {@link #flush}. Each method writes the
 * step of the format that it is named after, for the case that was visited last, and returns the number of what that has made.
 */
public final class Log {
    /** One half of a {@link #round}: multipliers of how far the whole number is into that half and of its square, and more terms. */
    public record Half(Rational linear, Rational square, Terms terms) {
        public Half(double linear, Terms terms) {
            this(Rational.exactly(linear), Rational.ZERO, terms);
        }
    }

    private final Certificate certificate;
    private final Ledger ledger;
    private final Units units;
    private final Bytes out = new Bytes();
    private double limit = Double.NaN;
    private int limitFact;

    Log(Certificate certificate, Ledger ledger, Units units) {
        this.certificate = certificate;
        this.ledger = ledger;
        this.units = units;
    }

    public void flush() {
        certificate.append(out);
        out.clear();
    }

    public Form plain() {
        return new Form(units, false);
    }

    public Form centred() {
        return new Form(units, true);
    }

    public Terms terms() {
        return new Terms(units);
    }

    public Terms terms(List<Reason.Use> uses) {
        Terms sum = terms();
        uses.forEach(use -> use.reason().cite(this, sum, use.weight()));
        return sum;
    }

    public Moves moves() {
        return new Moves(units);
    }

    /** The fact that a row of the searched problem is. */
    public Reason.Fact premise(Row row) {
        return certificate.premises.of(row, units);
    }

    /** The same for any constraint; −1 for an oracle that the certificate's problem lacks. */
    public int premise(Constraint constraint) {
        return certificate.premises.numberOf(constraint, units);
    }

    private int begin(Step step) {
        int number = certificate.nextNumber();
        out.code(step).count(number);
        return number;
    }

    public Log visit(int number) {
        out.code(Step.VISIT).count(number);
        return this;
    }

    public void frame() {
        out.code(Step.FRAME);
    }

    /** The case keeps the part up to {@code at}. */
    public int split(int j, double at) {
        int number = certificate.nextNumber();
        out.code(Step.SPLIT).count(units.variable(j)).real(units.value(j, at)).count(number);
        return number;
    }

    /** The fact that the cost is at most this. */
    public int limit(double most) {
        if (most != limit) {
            limit = most;
            ledger.limit(most);
            limitFact = begin(Step.LIMIT);
            out.real(most);
        }
        return limitFact;
    }

    public int sum(Claim claim, Terms terms) {
        int number = begin(Step.SUM);
        claim.form().write(out.number(claim.least()));
        terms.write(out.side(null, -1));
        return number;
    }

    /** {@code terms} gives those for each side that the row has: 1 for the lower, and −1 for the upper. */
    public int sum(@Nullable Rational lower, Form form, @Nullable Rational upper, IntFunction<Terms> terms) {
        List<Terms> sides = IntStream.of(1, -1)
                .filter(sign -> (sign > 0 ? lower : upper) != null)
                .mapToObj(terms)
                .toList();
        int number = begin(Step.SUM);
        form.write(out.side(lower, 1));
        out.side(upper, -1);
        sides.forEach(side -> side.write(out));
        return number;
    }

    /** A bound of +∞ says that the terms are negative throughout the box, and one of −∞ needs no step. */
    public void bound(double least, Terms terms) {
        if (least == Double.POSITIVE_INFINITY) {
            refute(terms);
        } else if (least > Double.NEGATIVE_INFINITY) {
            terms.write(out.code(Step.BOUND).number(least));
        }
    }

    public void refute(Terms terms) {
        terms.write(out.code(Step.NARROW));
        out.count(0);
    }

    /** The terms are asked for only if something moves. */
    public void narrow(Supplier<Terms> terms, Moves moves) {
        if (!moves.isEmpty()) {
            Terms sum = terms.get();
            sum.write(out.code(Step.NARROW));
            moves.write(out);
        }
    }

    /** Without moves, the fact fails throughout the box. */
    public void slab(int fact, Moves moves) {
        moves.write(out.code(Step.SLAB).count(fact));
    }

    /** By the two cases that a polynomial with whole values is at least 1, or at most 0. */
    public int round(Rational least, Form form, Form whole, Half above, Half below) {
        int number = begin(Step.ROUND);
        form.write(out.number(least));
        whole.writePlain(out);
        for (Half half : List.of(above, below)) {
            half.terms.write(out.number(half.linear).number(half.square));
        }
        return number;
    }

    public int round(Claim claim, Form whole, Half above, Half below) {
        return round(Rational.exactly(claim.least()), claim.form(), whole, above, below);
    }

    /** {@code sign·result − slope·argument ≥ least}, which is about tight at {@code hint}. */
    public int curve(int application, int sign, double slope, double least, double hint) {
        int number = begin(Step.CURVE);
        out.count(application).sign(sign).real(slope).real(least).real(hint);
        return number;
    }

    /** {@code z + slope·y + rest ≥ 0}, for the cone that is the upper side of a row. */
    public int cone(Reason.Fact row, int y, double slope, int z, Form rest) {
        int number = begin(Step.CONE);
        out.count(row.number()).sign(row.factor() > 0 ? -1 : 1);
        out.count(units.variable(y)).real(units.slope(y, slope));
        rest.writePlain(out.count(units.variable(z)).real(units.slope(z, 1)));
        return number;
    }

    /** {@code sources} has, for each real in turn, the constraint that gives it from the variables before it. */
    public void table(int[] order, Map<Integer, Constraint> sources) {
        out.code(Step.TABLE)
                .counts(Arrays.stream(order).map(units::variable).toArray())
                .count(sources.size());
        sources.forEach((j, source) -> out.count(units.variable(j)).count(premise(source)));
    }

    public void assume(int j, int sign, double end) {
        out.code(Step.ASSUME).count(units.variable(j)).sign(sign).real(units.value(j, end));
    }

    /** It reaches the file at once, since variables are numbered in the file's order. */
    public Defined define(Form definition) {
        flush();
        return certificate.define(definition);
    }

    public int copy() {
        return begin(Step.COPY);
    }

    public int cover() {
        return begin(Step.COVER);
    }

    public int part(int cover, int j, double from, double to) {
        int number = begin(Step.PART);
        out.count(cover).count(units.variable(j)).real(units.value(j, from)).real(units.value(j, to));
        return number;
    }

    /** The part of a cover in the box of the case. */
    public int fork(int cover) {
        int number = begin(Step.FORK);
        out.count(cover);
        return number;
    }

    /** Replaces the case in one cover by a copy, and visits that. */
    public int own(int cover) {
        int number = begin(Step.OWN);
        out.count(cover);
        return number;
    }

    /** Returns a case for each of these members. With none, the case is shown to have no point. */
    public int[] spread(int cover, int... members) {
        out.code(Step.SPREAD).count(cover).count(members.length);
        int[] parts = new int[members.length];
        for (int k = 0; k < members.length; k++) {
            parts[k] = certificate.nextNumber();
            out.count(members[k]).count(parts[k]);
        }
        return parts;
    }

    public void hull(int cover, Moves moves, int[] cases) {
        moves.write(out.code(Step.HULL).count(cover));
        out.counts(cases);
    }

    /** {@code terms} gives those for the case in each place, and writes no step. */
    public int gather(int cover, Claim claim, int[] cases, IntFunction<Terms> terms) {
        int number = begin(Step.GATHER);
        claim.form().writePlain(out.count(cover).number(claim.least()));
        out.count(cases.length);
        for (int k = 0; k < cases.length; k++) {
            terms.apply(k).write(out.count(cases[k]));
        }
        return number;
    }

    /** For a step whose fields the caller writes. */
    int step(Step step, Bytes fields) {
        int number = begin(step);
        out.append(fields);
        return number;
    }
}
