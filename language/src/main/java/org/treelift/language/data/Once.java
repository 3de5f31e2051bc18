package org.treelift.language.data;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;

/** A value computed on first use. A failure is remembered too, and a computation that needs itself is an error. */
public final class Once<T> {
    private final String name;
    private final Supplier<T> computation;
    private @Nullable T value;
    private @Nullable Fault fault;
    private boolean running;

    public Once(String name, Supplier<T> computation) {
        this.name = name;
        this.computation = computation;
    }

    public static Fault circular(String name) {
        return Code.CIRCULAR_DEFINITION.fault(
                name + " is defined in terms of itself", "give a recursion a base case with 'if'");
    }

    public T get() {
        if (value != null) {
            return value;
        }
        if (fault != null) {
            throw fault;
        }
        if (running) {
            throw circular(name);
        }
        running = true;
        try {
            value = computation.get();
            return value;
        } catch (Fault failure) {
            fault = failure;
            throw failure;
        } finally {
            running = false;
        }
    }
}
