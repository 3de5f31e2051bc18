package org.treelift.bounding.relaxation;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.bounding.frame.Frame;
import org.treelift.bounding.frame.Products;
import org.treelift.numeric.interval.Expansion;
import org.treelift.numeric.interval.Rounding;
import org.treelift.problem.Choices;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;
import org.treelift.proof.Claim;
import org.treelift.proof.Form;
import org.treelift.proof.Lemmas;
import org.treelift.proof.Log;
import org.treelift.proof.Reason;

/** The rows of a problem as rows of an LP, on one box after another. */
final class ExpandedRows {
    /**
     * Data that was once held in doubles is consistent only to this many roundings, as when supplies add up to 1e-14. A
     * relaxation that saw that would be empty, and would make any point that passes verification look optimal.
     */
    private static final int DATA_ROUNDINGS = 32;

    /** For each row of the problem, its row in the LP; −1 if it holds throughout the box. */
    final int[] places;

    private final Expanded[] bodies;
    private final double[] lowers;
    private final double[] uppers;
    /** The rows that are linear, and that the LP has as they stand. */
    final BitSet verbatim = new BitSet();

    private final List<Row> implied;
    private final List<Variable> variables;
    private final Reason[] reasons;
    private Reason.@Nullable Use failure;
    private long work;

    ExpandedRows(Problem problem, Products products) {
        implied = Choices.products(problem);
        variables = problem.variables();
        List<Row> rows =
                Stream.concat(problem.rows().stream(), implied.stream()).toList();
        reasons = rows.stream().map(Reason::of).toArray(Reason[]::new);

        places = new int[rows.size()];
        bodies = new Expanded[rows.size()];
        lowers = new double[rows.size()];
        uppers = new double[rows.size()];
        for (int r = 0; r < bodies.length; r++) {
            Row row = rows.get(r);
            Rational side = row.nearerSide();
            bodies[r] = Expanded.of(row.residual(), products);
            lowers[r] = row.lower() == null
                    ? Double.NEGATIVE_INFINITY
                    : row.lower().subtract(side).roundedDown();
            uppers[r] = row.upper() == null
                    ? Double.POSITIVE_INFINITY
                    : row.upper().subtract(side).roundedUp();
        }
    }

    /** Proves the rows that are not the problem's own: a choice Σ z = 1 times a variable y. */
    void prove(Lemmas lemmas) {
        for (Row row : implied) {
            Polynomial.Sum members = new Polynomial.Sum();
            int y = row.body().terms().stream()
                    .map(Polynomial.Term::monomial)
                    .filter(monomial -> monomial.degree() == 1)
                    .findFirst()
                    .orElseThrow()
                    .variable(0);
            row.body()
                    .terms()
                    .forEach(term ->
                            members.add(term.coefficient(), term.monomial().dividedBy(y)));
            lemmas.multiplied(
                    row, Lemmas.zero(members.build()), y, variables.get(y).min().roundedDown());
        }
    }

    /** The side that cannot hold, once {@link #addTo} has found one. */
    Reason.Use failure() {
        return Objects.requireNonNull(failure);
    }

    long work() {
        return work;
    }

    /** False if a row cannot hold. */
    boolean addTo(Frame frame, RowIdentities identities) {
        for (int r = 0; r < bodies.length; r++) {
            Expansion expansion = bodies[r].expansion();
            int[] monomials = bodies[r].monomials();
            expansion.expand(frame.box);
            work += 60L * monomials.length;
            double reach = 0;
            for (int m = 1; m < monomials.length; m++) {
                reach += Math.abs(expansion.coefficient(m));
            }
            places[r] = -1;
            if (!Double.isFinite(reach + expansion.error())) {
                continue;
            }
            double error = expansion.error() + play(frame, bodies[r]);
            double from = Rounding.addDown(lowers[r], -Rounding.addUp(expansion.coefficient(0), error));
            double to = Rounding.addUp(uppers[r], -Rounding.addDown(expansion.coefficient(0), -error));
            if (from > reach + error || to < -reach - error) {
                failure = new Reason.Use(reasons[r], from > reach + error ? 1 : -1);
                return false;
            }
            if (from > -reach || to < reach) {
                places[r] = add(frame, r, from, to, reach);
                identities.isRow(r);
            }
        }
        return true;
    }

    /**
     * Where only one side can be violated, an integer's step needs to count no more than the largest violation. That cuts a
     * big-M down to what this box needs (Savelsbergh, 1994).
     */
    private int add(Frame frame, int r, double from, double to, double reach) {
        Expanded body = bodies[r];
        int[] monomials = body.monomials();
        double room = Math.min(-from, to);
        double excess = Math.max(-from, to) < reach
                ? Double.POSITIVE_INFINITY
                : reach - room + Rounding.error(2.0 * monomials.length + 4, reach);
        double saved = 0;
        for (int m = 1; m < monomials.length; m++) {
            double coefficient = body.expansion().coefficient(m);
            double most = excess * frame.steps(monomials[m]);
            if (most > 0 && most < Math.abs(coefficient)) {
                saved = Rounding.addDown(saved, Rounding.addDown(Math.abs(coefficient), -most));
                coefficient = Math.copySign(most, coefficient);
            }
            frame.entry(monomials[m], coefficient);
        }
        verbatim.set(r, saved == 0 && body.expansion().degree() == 1);
        if (saved == 0) {
            int row = frame.rows.finish(from, to);
            frame.rows.because(reasons[r]);
            return row;
        }
        double side = Rounding.addUp(room, -saved);
        int row = to < reach
                ? frame.rows.finish(Double.NEGATIVE_INFINITY, side)
                : frame.rows.finish(-side, Double.POSITIVE_INFINITY);
        frame.prove((log, claim) -> proveTightened(frame, r, to < reach ? -1 : 1, excess, log, claim));
        return row;
    }

    /**
     * By the steps that the tightened integers take from their worst ends. With one or more, the new row holds throughout the box,
     * and with none it is the old one. The row's expansion is still that of this frame.
     */
    private int proveTightened(Frame frame, int r, int sign, double excess, Log log, Claim claim) {
        Expanded body = bodies[r];
        Form steps = log.plain();
        double largest = 0;
        for (int m = 1; m < body.monomials().length; m++) {
            int j = body.monomials()[m];
            double coefficient = sign * body.expansion().coefficient(m);
            double most = excess * frame.steps(j);
            if (most > 0 && most < Math.abs(coefficient)) {
                steps.plus(Math.signum(coefficient), j)
                        .plus(
                                coefficient > 0
                                        ? -frame.box.lower()[j]
                                        : frame.box.upper()[j]);
                largest = Math.max(largest, Math.abs(coefficient) / frame.steps(j));
            }
        }
        return log.round(
                claim,
                steps,
                new Log.Half(excess, log.terms()),
                new Log.Half(largest, log.terms(List.of(new Reason.Use(reasons[r], sign)))));
    }

    /** What a row changes by if its real variables move in their last digits. */
    private static double play(Frame frame, Expanded body) {
        double sum = 0;
        for (int m = 1; m < body.monomials().length; m++) {
            int j = body.monomials()[m];
            if (j < frame.radii.length && !frame.isInteger(j) && frame.radii[j] > 0) {
                sum += Math.abs(body.expansion().coefficient(m) / frame.radii[j] * frame.centres[j]);
            }
        }
        return Rounding.error(DATA_ROUNDINGS, sum);
    }

    void addTo(PolytopeCapture capture) {
        for (int r = 0; r < places.length; r++) {
            if (places[r] >= 0) {
                capture.add(verbatim.get(r) ? Polytope.Source.LINEAR_ROW : Polytope.Source.DERIVED_ROW, r, places[r]);
            }
        }
    }
}
