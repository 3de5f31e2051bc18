package org.treelift.language.value;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;

/** Counts the work of one elaboration against its limits, and polls for cancellation. */
public final class Budget {
    private static final int POLL_EVERY = 4096;

    private final BooleanSupplier cancelled;
    private long steps;
    private long nextPoll;
    private long terms;

    public Budget(BooleanSupplier cancelled) {
        this.cancelled = cancelled;
    }

    public void spend(long work) {
        steps += work;
        if (steps < nextPoll) {
            return;
        }
        poll();
        if (steps > Limits.STEPS) {
            throw tooManySteps();
        }
        nextPoll = steps + POLL_EVERY;
    }

    public static Fault tooManySteps() {
        return Code.MODEL_TOO_LARGE.fault(
                "expanding the model takes more than " + Limits.STEPS + " steps",
                "loop over smaller sets, or filter with an equation such as 'where g.bus == b'");
    }

    public long steps() {
        return steps;
    }

    public void poll() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** Counts terms that stay in memory. */
    public void keep(int count) {
        terms += count;
        if (terms > Limits.MODEL_TERMS) {
            throw Code.MODEL_TOO_LARGE.fault(
                    "the model has more than " + Limits.MODEL_TERMS + " terms", "name a repeated sum with a variable");
        }
    }

    public boolean isExhausted() {
        return steps > Limits.STEPS || terms > Limits.MODEL_TERMS;
    }
}
