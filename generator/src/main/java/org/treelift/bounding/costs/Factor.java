package org.treelift.bounding.costs;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.treelift.numeric.function.Contractors;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.FloatPolynomial;
import org.treelift.numeric.interval.Interval;
import org.treelift.numeric.interval.Propagator;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Problem;
import org.treelift.tables.Bag;

/**
 * The least cost of some constraints and terms, for each assignment of the few integers that they read. Their reals follow from those by
 * propagation, and no other factor reads them.
 */
final class Factor {
    /** The operations that propagation takes for one constraint. */
    private static final long WORK = 400;

    private static final int VISITS = 4;
    private static final double PROGRESS = 0.01;

    /** The integers, by their numbers in the whole problem. */
    final int[] scope;

    final Bag bag;
    private final int[] places;
    private final Box ranges;
    private final Propagator propagator;
    private final List<OracleConstraint> oracles;
    private final FloatPolynomial cost;

    Factor(Bag bag) {
        this.bag = bag;
        Problem local = bag.local();
        places = IntStream.range(0, local.variables().size())
                .filter(k -> local.variable(k).integer())
                .toArray();
        scope = Arrays.stream(places).map(k -> bag.variables()[k]).toArray();
        ranges = Box.of(local.variables());
        propagator = Contractors.propagator(local);
        oracles = local.oracles();
        cost = new FloatPolynomial(local.objective().body());
    }

    /** The operations that one entry of its table takes. */
    long work() {
        return places.length == ranges.size()
                ? WORK / 4
                : WORK * bag.local().constraints().size();
    }

    /** Fills its table, in which +∞ marks what is impossible. False if it was stopped. */
    boolean fill(DenseTable table, BooleanSupplier stop) {
        int[] digits = new int[scope.length];
        Box box = ranges.copy();
        Interval range = new Interval();
        for (int entry = 0; entry < table.costs.length; entry++, table.advance(digits)) {
            if (entry % DenseTable.CHECK_EVERY == 0 && stop.getAsBoolean()) {
                return false;
            }
            table.costs[entry] = Double.POSITIVE_INFINITY;
            if (narrow(box, k -> ranges.lower()[places[k]] + digits[k])) {
                cost.enclose(box, range);
                table.costs[entry] = range.lower;
            }
        }
        return true;
    }

    private boolean narrow(Box box, IntToDoubleFunction values) {
        System.arraycopy(ranges.lower(), 0, box.lower(), 0, box.size());
        System.arraycopy(ranges.upper(), 0, box.upper(), 0, box.size());
        for (int k = 0; k < places.length; k++) {
            box.set(places[k], values.applyAsDouble(k), values.applyAsDouble(k));
        }
        return propagator.narrow(box, PROGRESS, VISITS)
                && oracles.stream().allMatch(oracle -> oracle.acceptsAt(box.lower()));
    }

    /** Gives its reals their values in a point that has the integers. One that keeps a range takes its cheaper end. */
    void complete(double[] point) {
        Box box = ranges.copy();
        if (narrow(box, k -> point[scope[k]])) {
            double[] own = box.centre();
            for (int k = 0; k < own.length; k++) {
                own[k] = box.upper()[k];
                double atUpper = cost.value(own);
                own[k] = box.lower()[k];
                double atLower = cost.value(own);
                own[k] = atLower == atUpper ? box.middle(k) : atLower < atUpper ? box.lower()[k] : box.upper()[k];
                point[bag.variables()[k]] = own[k];
            }
        }
    }
}
