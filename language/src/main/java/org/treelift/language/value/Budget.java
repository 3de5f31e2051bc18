package org.treelift.language.value;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.Limits;

/** Counts the work of one elaboration against its limits, and polls for cancellation. */
public final class Budget {
    /** Steps between polls, which may read a clock and so cost more than a step. */
    private static final int POLL_EVERY = 4096;

    /** A term takes about half of this. A heap that is filled to the brim takes long to fail. */
    private static final int BYTES_PER_TERM = 100;

    private static final long MAX_TERMS =
            Math.min(Limits.MODEL_TERMS, Runtime.getRuntime().maxMemory() / BYTES_PER_TERM);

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
        if (terms > MAX_TERMS) {
            boolean heap = MAX_TERMS < Limits.MODEL_TERMS;
            throw Code.MODEL_TOO_LARGE.fault(
                    "the model has more than " + MAX_TERMS + " terms" + (heap ? ", too many for Java's heap" : ""),
                    "name a repeated sum with a variable" + (heap ? ", or give Java more with -Xmx" : ""));
        }
    }

    public boolean isExhausted() {
        return steps > Limits.STEPS || terms > MAX_TERMS;
    }
}
