package org.treelift.proof;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Row;

/** Why a row of an LP holds. */
@FunctionalInterface
public interface Reason {
    /** Adds the row's lower side to a sum if the weight is positive, and else its upper. It may first write steps to the log. */
    void cite(Log log, Terms sum, double weight);

    /** A row in a combination. */
    record Use(Reason reason, double weight) {}

    /** The row is a multiple of a fact, or slightly weaker. */
    record Fact(int number, double factor) implements Reason {
        @Override
        public void cite(Log log, Terms sum, double weight) {
            sum.plus(weight * factor, number);
        }
    }

    /** A fact that is written when it is first needed, since most rows never are. */
    final class Deferred implements Reason {
        private final Function<Log, Fact> steps;
        private @Nullable Fact fact;

        public Deferred(Function<Log, Fact> steps) {
            this.steps = steps;
        }

        public Fact fact(Log log) {
            fact = fact == null ? steps.apply(log) : fact;
            return fact;
        }

        @Override
        public void cite(Log log, Terms sum, double weight) {
            fact(log).cite(log, sum, weight);
        }
    }

    /** For a row of the problem that is being searched. */
    static Deferred of(Row row) {
        return new Deferred(log -> log.premise(row));
    }
}
