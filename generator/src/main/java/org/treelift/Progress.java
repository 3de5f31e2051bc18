package org.treelift;

import org.jspecify.annotations.Nullable;

/**
 * The state of a refinement after one of its rounds, in the model's sense and units.
 *
 * @param incumbent the best feasible value so far; null if there is none
 * @param gap between the two, over max(1, |incumbent|); null without an incumbent
 */
public record Progress(
        long round,
        double bound,
        @Nullable Double incumbent,
        @Nullable Double gap,
        long tuples) {}
