package org.treelift.bounding.stages;

import java.util.function.BooleanSupplier;

/**
 * What one round of a {@link Sweep} works towards.
 *
 * @param ceiling what costs as much is of no use
 * @param gap what the bound lacks
 * @param negligible an error of one leaf or one cell that is not worth any work
 * @param keenness what is left of that on the cheapest way. It falls while the bound stalls, since a tiny jump may hide a large cost
 */
record Effort(int round, double ceiling, double gap, double negligible, double keenness, BooleanSupplier stop) {
    Effort onCheapestWay() {
        return new Effort(round, ceiling, gap, keenness * negligible, 1, stop);
    }
}
