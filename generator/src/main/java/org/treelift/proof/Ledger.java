package org.treelift.proof;

import java.util.List;
import java.util.function.IntConsumer;
import org.treelift.problem.Polynomial;

/** The account of one goal of a certificate: the problem's cost, as one search bounds it. Thread-safe. */
public final class Ledger {
    /** Something that holds on to cases and facts. The checker forgets all others from time to time. */
    @FunctionalInterface
    public interface Holder {
        void list(IntConsumer cases, IntConsumer facts);
    }

    /** The goal, as seen from a bag with variables of its own. */
    public record View(Ledger ledger, Units units) {
        public Log log() {
            return new Log(ledger.certificate, ledger, units);
        }

        public Log visit(int number) {
            return log().visit(number);
        }

        public View restrictedTo(int[] variables) {
            return new View(ledger, units.restrictedTo(variables));
        }

        /** With one more variable for each polynomial, which may read those before it. Each equation becomes a premise. */
        public View defining(List<Polynomial> values) {
            return new View(ledger, ledger.certificate.define(values, units));
        }

        public Lemmas lemmas() {
            return new Lemmas(ledger.certificate, units);
        }
    }

    /** Of the goal, and of its first case. */
    public final int number;

    private final Certificate certificate;
    private double limit = Double.POSITIVE_INFINITY;
    private double reached = Double.NEGATIVE_INFINITY;

    Ledger(Certificate certificate, int number) {
        this.certificate = certificate;
        this.number = number;
    }

    /** The steps so far show that no point costs less than this, unless it costs more than a limit. */
    public synchronized void reach(double bound) {
        reached = bound;
    }

    /** What is deleted for costing more than this is not ruled out beyond it. */
    public synchronized void limit(double most) {
        limit = Math.min(limit, most);
    }

    synchronized double limit() {
        return limit;
    }

    synchronized double bound() {
        return Math.min(reached, limit);
    }

    /** It is asked only for as long as something else refers to it. */
    public void register(Holder holder) {
        certificate.register(holder);
    }

    /** To be called while no thread is writing. */
    public void tidy() {
        certificate.tidy();
    }
}
