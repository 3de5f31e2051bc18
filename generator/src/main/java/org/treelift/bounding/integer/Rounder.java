package org.treelift.bounding.integer;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.lp.Inequalities;

/**
 * Mixed-integer rounding (Nemhauser and Wolsey, 1990) of one combination of an LP's rows.
 *
 * <p>Each column and each row's activity is measured from the bound nearest to the solution, so the combination reads
 * Σ a·z + Σ c·s ≥ b, with whole z ≥ 0 and real s ≥ 0. If f is the fraction of b, then
 * Σ (⌊a⌋ + min(frac(a), f)/f)·z + Σ max(c, 0)/f·s ≥ ⌈b⌉. That holds for any multipliers, so they need not be accurate.
 */
final class Rounder {
    /** A fraction nearer to a whole number gives a cut that is mostly rounding error. */
    private static final double LEAST_FRACTION = 0.01;

    /** Rounding errors are covered many times over, which costs nothing at this size. */
    private static final double SAFETY = 1e-11;

    private final Inequalities rows;
    private final double[] point;

    private final double[] steps;

    private final double[] sum;
    private final double[] cut;
    private final BitSet used = new BitSet();
    long work;

    Rounder(Corner corner) {
        rows = corner.rows();
        point = corner.point();
        steps = corner.steps();
        sum = new double[steps.length];
        cut = new double[steps.length];
    }

    /** From Σ weights·(row − its activity) = 0, where {@code combined} lists the rows. Null if that cuts nothing off. */
    @Nullable
    Cut round(int[] combined, double[] weights) {
        used.stream().forEach(j -> {
            sum[j] = 0;
            cut[j] = 0;
        });
        used.clear();
        double side = 0;
        double magnitude = 0;
        for (int k = 0; k < combined.length; k++) {
            double end = nearerEnd(combined[k]);
            side += weights[k] * end;
            magnitude += Math.abs(weights[k]) * (Math.abs(end) + rows.addTo(sum, used, weights[k], combined[k]));
            work += 8L * (rows.entriesBefore(combined[k] + 1) - rows.entriesBefore(combined[k]));
        }
        for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
            side -= sum[j] * end(j);
        }
        side -= SAFETY * magnitude;
        double fraction = side - Math.floor(side);
        if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION)) {
            return null;
        }
        double least = Math.ceil(side);
        magnitude = magnitude / fraction + Math.abs(least);
        for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
            int inward = end(j) > 0 ? -1 : 1;
            double a = inward * sum[j] / (steps[j] > 0 ? steps[j] : 1);
            cut[j] = inward
                    * (steps[j] > 0
                            ? steps[j] * (Math.floor(a) + Math.min(a - Math.floor(a), fraction) / fraction)
                            : Math.max(a, 0) / fraction);
            least += cut[j] * end(j);
            magnitude += Math.abs(cut[j]);
        }
        for (int k = 0; k < combined.length; k++) {
            int row = combined[k];
            double end = nearerEnd(row);
            int inward = end == rows.lower(row) ? 1 : -1;
            double rate = Math.max(-weights[k] * inward, 0) / fraction;
            if (rows.upper(row) - rows.lower(row) < SAFETY) {
                least -= rate * SAFETY;
            } else if (rate > 0) {
                rows.addTo(cut, used, inward * rate, row);
                least += inward * rate * end;
            }
        }
        work += 30L * used.cardinality();
        Cut found = Cut.of(cut, used, least - SAFETY * magnitude, point);
        return found == null || !rows.keepsReasons() ? found : found.from(origin(combined, weights, side));
    }

    private Disjunction origin(int[] combined, double[] weights, double side) {
        Disjunction origin = new Disjunction(side);
        used.stream().filter(j -> steps[j] > 0).forEach(j -> origin.addInteger(j, end(j), -end(j) * sum[j] / steps[j]));
        for (int k = 0; k < combined.length; k++) {
            int row = combined[k];
            origin.addRow(
                    rows,
                    row,
                    weights[k],
                    nearerEnd(row) == rows.lower(row) ? 1 : -1,
                    rows.upper(row) - rows.lower(row) < SAFETY);
        }
        return origin;
    }

    private double nearerEnd(int row) {
        return point[row] - rows.lower(row) <= rows.upper(row) - point[row] ? rows.lower(row) : rows.upper(row);
    }

    /** An integer's ends are exactly ±1. */
    private double end(int column) {
        return steps[column] > 0 ? (point[column] > 0 ? 1 : -1) : nearerEnd(column);
    }
}
