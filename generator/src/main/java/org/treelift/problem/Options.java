package org.treelift.problem;

import org.jspecify.annotations.Nullable;

/** The method and tolerance that a model or its user asks for. Null leaves the choice open. */
public record Options(
        @Nullable Method method,
        @Nullable Double epsilon,
        @Nullable Integer bits,
        @Nullable Double gap) {
    public static final Options NONE = new Options(null, null, null, null);
    public static final int MAX_BITS = 30;

    public Options {
        if (epsilon != null && !(epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("epsilon must lie strictly between 0 and 1");
        }
        if (bits != null && (bits < 1 || bits > MAX_BITS)) {
            throw new IllegalArgumentException("bits must lie between 1 and " + MAX_BITS);
        }
        if (gap != null && !(gap >= 0 && Double.isFinite(gap))) {
            throw new IllegalArgumentException("gap must be a finite number, zero or more");
        }
    }

    /** These options, with the open ones from {@code model}. Any tolerance given here replaces all of the model's. */
    public Options over(Options model) {
        Options tolerance = epsilon != null || bits != null || gap != null ? this : model;
        return new Options(method != null ? method : model.method, tolerance.epsilon, tolerance.bits, tolerance.gap);
    }
}
