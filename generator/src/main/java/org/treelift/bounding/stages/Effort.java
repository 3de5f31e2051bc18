package org.treelift.bounding.stages;

import java.util.function.BooleanSupplier;

/**
 * What one round of a {@link Sweep} works towards.
 *
 * @param ceiling what costs as much is of no use
 * @param gap what the bound lacks
 * @param negligible an error of one leaf or one cell that is not worth any work
 */
record Effort(int round, double ceiling, double gap, double negligible, BooleanSupplier stop) {}
