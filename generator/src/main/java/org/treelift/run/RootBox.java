package org.treelift.run;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.treelift.diagnostic.Origin;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Propagator;
import org.treelift.numeric.interval.Rounding;
import org.treelift.numeric.interval.RowContractor;
import org.treelift.presolve.Bounds;
import org.treelift.presolve.flattening.Flattening;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.proof.Certificate;
import org.treelift.proof.Ledger;
import org.treelift.proof.Log;
import org.treelift.proof.Narrator;

/** The box of a flat problem as a certificate knows it before any search: by propagation, and by what it has to assume. */
final class RootBox {
    private static final double PROGRESS = 1e-3;
    private static final int VISITS = 50;

    /** Integers stay exact in a double below this. */
    private static final double LARGEST_INTEGER = 0x1p52;

    private final Problem flat;
    private final Box box;
    private final Ledger.View view;
    private final RowContractor cost;
    private final Propagator propagator;
    private final Narrator narrator;
    private double limit = Double.POSITIVE_INFINITY;
    private double cap = Double.POSITIVE_INFINITY;
    private boolean empty;
    private int assumed;

    RootBox(Problem flat, Certificate certificate) {
        this.flat = flat;
        view = certificate.root();
        box = Box.of(flat.variables());
        for (int j = 0; j < box.size(); j++) {
            if (flat.variable(j).integer()) {
                box.set(j, Math.ceil(box.lower()[j]), Math.floor(box.upper()[j]));
            }
        }
        empty = box.isEmpty();
        cost = new RowContractor(new Row("", null, flat.objective().minimand(), null, Origin.NONE), true);
        propagator = Contractors.propagator(flat, true, cost);
        narrator = new Narrator(flat);
        flat.rows().stream().filter(Bounds::isSingleton).forEach(this::apply);
        propagate(view.visit(Certificate.ROOT));
    }

    /** A row that is linear in a single variable. It takes no margin, so that {@code x == 0} fixes x. */
    void apply(Row singleton) {
        int j = singleton.scope()[0];
        Rational slope = singleton.body().terms().get(0).coefficient();
        Rational first = singleton.lower() == null ? null : singleton.lower().divide(slope);
        Rational second = singleton.upper() == null ? null : singleton.upper().divide(slope);
        Row row = new Row(
                "",
                slope.signum() > 0 ? first : second,
                Polynomial.variable(j),
                slope.signum() > 0 ? second : first,
                Origin.NONE);
        Box before = box.sides(new int[] {j});
        Box allowed = new Box(new double[] {row.lowerOutward()}, new double[] {row.upperOutward()});
        if (flat.variable(j).integer()) {
            allowed.set(0, Math.ceil(allowed.lower()[0]), Math.floor(allowed.upper()[0]));
        }
        if (!empty && box.meet(j, allowed, 0)) {
            int fact = view.lemmas().scaled(row);
            Log log = view.visit(Certificate.ROOT);
            log.slab(fact, log.moves().between(before, box.sides(new int[] {j}), k -> j));
            empty = box.width(j) < 0;
            flush(log);
        }
    }

    Box box() {
        return box;
    }

    private void propagate(Log log) {
        empty = empty || !propagator.narrow(box, PROGRESS, VISITS, narrator.to(log, limit));
        flush(log);
    }

    private void flush(Log log) {
        log.flush();
        if (empty) {
            view.ledger().reach(Double.POSITIVE_INFINITY);
        }
    }

    /** Whether no point is left that costs at most the limit. */
    boolean isEmpty() {
        return empty;
    }

    boolean isFinite() {
        return IntStream.range(0, box.size()).noneMatch(j -> lacks(j, 1) || lacks(j, -1));
    }

    /** How many bounds it has assumed. */
    int assumed() {
        return assumed;
    }

    private double[] ends(int sign) {
        return sign > 0 ? box.lower() : box.upper();
    }

    private boolean lacks(int j, int sign) {
        Rational declared =
                sign > 0 ? flat.variable(j).lower() : flat.variable(j).upper();
        return declared == null
                && -sign * ends(sign)[j] > (flat.variable(j).integer() ? LARGEST_INTEGER : Flattening.LARGEST);
    }

    /** The most that the certificate can still prove. */
    double cap() {
        return cap;
    }

    /** Gives up any bound above this. */
    void cap(double most) {
        if (most < cap) {
            cap = most;
            Log log = view.visit(Certificate.ROOT);
            log.limit(most);
            log.flush();
        }
    }

    /** Gives up the points that cost more, and with them any bound above this. */
    void limit(double most) {
        cap(most);
        limit = most;
        double constant = flat.objective().minimand().constantTerm().roundedDown();
        double room = Rounding.error(2.0 * cost.terms() + 4, Math.abs(constant));
        cost.setSides(Double.NEGATIVE_INFINITY, Rounding.addUp(most, room - constant));
        propagate(view.visit(Certificate.ROOT));
    }

    /** Takes the bounds that it lacks from another box. It begins with those from which others are most likely to follow. */
    void assume(Box given) {
        BitSet nonlinear = flat.nonlinearVariables();
        int own = flat.model().variables().size();
        for (IntPredicate due : List.<IntPredicate>of(j -> j < own && nonlinear.get(j), j -> j < own, j -> true)) {
            Log log = view.visit(Certificate.ROOT);
            IntStream.range(0, box.size()).filter(due).forEach(j -> {
                assume(log, j, 1, given.lower()[j]);
                assume(log, j, -1, given.upper()[j]);
            });
            empty |= box.isEmpty();
            propagate(log);
        }
    }

    private void assume(Log log, int j, int sign, double end) {
        if (!empty && lacks(j, sign)) {
            ends(sign)[j] = flat.variable(j).integer() ? sign * Math.ceil(sign * end) : end;
            log.assume(j, sign, ends(sign)[j]);
            assumed++;
        }
    }

    /** The problem with this box, which is finite, for its bounds. */
    Problem narrowed() {
        return flat.withVariables(IntStream.range(0, box.size())
                .mapToObj(j ->
                        flat.variable(j).within(Rational.exactly(box.lower()[j]), Rational.exactly(box.upper()[j])))
                .toList());
    }

    /** The problem with its own bounds where it has them, in which points are verified. */
    Problem completed() {
        Problem narrowed = narrowed();
        return flat.withVariables(IntStream.range(0, box.size())
                .mapToObj(j -> flat.variable(j)
                        .within(
                                Objects.requireNonNullElse(
                                        flat.variable(j).lower(),
                                        narrowed.variable(j).min()),
                                Objects.requireNonNullElse(
                                        flat.variable(j).upper(),
                                        narrowed.variable(j).max())))
                .toList());
    }
}
