package org.treelift.numeric.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.treelift.numeric.interval.Rounding;
import org.treelift.proof.Reason;

/** The rows {@code lower ≤ a·z ≤ upper} of a small LP whose columns all lie in [−1, 1]. It grows as cuts are added. */
public final class Inequalities {
    /** The entries of a shorter row may have underflowed, and scaling would magnify that. */
    private static final double NEGLIGIBLE = 1e-280;

    int count;
    int[] starts = new int[65];
    int[] columns = new int[256];
    double[] values = new double[256];
    double[] lower = new double[64];
    double[] upper = new double[64];
    /** The power of two that each row was multiplied by, to bring its length near 1. */
    double[] scales = new double[64];

    /** Why each row holds, before it was scaled. Null unless a certificate is being written. */
    private @Nullable Reason @Nullable [] reasons;

    private int end;

    /** From now on each row but the bounds must be given its reason. */
    public void keepReasons() {
        reasons = new Reason[lower.length];
    }

    public boolean keepsReasons() {
        return reasons != null;
    }

    /** For the row that was added last. */
    public void because(Reason reason) {
        if (reasons != null) {
            reasons[count - 1] = reason;
        }
    }

    public Reason reason(int row) {
        return Objects.requireNonNull(Objects.requireNonNull(reasons)[row]);
    }

    /** A multiple of a row as it stands here. */
    public Reason.Use use(int row, double weight) {
        return new Reason.Use(reason(row), weight * scales[row]);
    }

    public void clear() {
        count = 0;
        end = 0;
    }

    /** Adds an entry to the row being built. A negative column stands for one that is known to be zero. */
    public void entry(int column, double value) {
        if (value == 0 || column < 0) {
            return;
        }
        if (end == columns.length) {
            columns = Arrays.copyOf(columns, 2 * end);
            values = Arrays.copyOf(values, 2 * end);
        }
        columns[end] = column;
        values[end++] = value;
    }

    /**
     * Ends the row, widened by what a few roundings in each of its numbers can amount to, and returns its number. A row
     * whose numbers have left the range of doubles becomes one that always holds.
     */
    public int finish(double from, double to) {
        if (count == lower.length) {
            starts = Arrays.copyOf(starts, 2 * count + 1);
            lower = Arrays.copyOf(lower, 2 * count);
            upper = Arrays.copyOf(upper, 2 * count);
            scales = Arrays.copyOf(scales, 2 * count);
            reasons = reasons == null ? null : Arrays.copyOf(reasons, 2 * count);
        }
        if (reasons != null) {
            reasons[count] = null;
        }
        double sum = 0;
        double squares = 0;
        for (int e = starts[count]; e < end; e++) {
            sum += Math.abs(values[e]);
            squares += values[e] * values[e];
        }
        if (!(sum < 1 / NEGLIGIBLE && (sum > NEGLIGIBLE || end == starts[count]))
                || Double.isNaN(from)
                || Double.isNaN(to)) {
            end = starts[count];
            from = Double.NEGATIVE_INFINITY;
            to = Double.POSITIVE_INFINITY;
            sum = 0;
        }
        int exponent = squares > 1e-200 && squares < 1e200 ? Math.getExponent(squares) / 2 : Math.getExponent(sum);
        double scale = sum > 0 ? Math.scalb(1.0, -exponent) : 1;
        for (int e = starts[count]; e < end; e++) {
            values[e] *= scale;
        }
        lower[count] = scale * Rounding.addDown(from, -Rounding.error(8, sum + Math.abs(from)));
        upper[count] = scale * Rounding.addUp(to, Rounding.error(8, sum + Math.abs(to)));
        scales[count] = scale;
        starts[++count] = end;
        return count - 1;
    }

    /** If a row fails at {@code z + defects}, shares its violation times {@code price} among the defects that add to it. */
    public void blame(int row, double[] z, double[] defects, double price, double[] shares) {
        double actual = activity(row, z) + activity(row, defects);
        double violation = Math.max(lower[row] - actual, actual - upper[row]);
        double sign = actual > upper[row] ? 1 : -1;
        double total = 0;
        for (int e = starts[row]; violation > 0 && e < starts[row + 1]; e++) {
            total += Math.max(0, sign * values[e] * defects[columns[e]]);
        }
        for (int e = starts[row]; total > 0 && e < starts[row + 1]; e++) {
            shares[columns[e]] += price * violation * Math.max(0, sign * values[e] * defects[columns[e]]) / total;
        }
    }

    /** For each column, how hard the rows from {@code first} on push against it. */
    public double[] prices(double[] multipliers, int first, int columnCount) {
        double[] prices = new double[columnCount];
        for (int row = first; row < count; row++) {
            for (int e = starts[row]; multipliers[row] != 0 && e < starts[row + 1]; e++) {
                prices[columns[e]] += Math.abs(multipliers[row] * values[e]);
            }
        }
        return prices;
    }

    /** Deletes the rows from {@code first} on that {@code kept} rejects. Returns the new numbers of those rows. */
    int[] retain(int first, IntPredicate kept) {
        int[] numbers = new int[count - first];
        boolean[] keep = new boolean[count - first];
        for (int row = first; row < count; row++) {
            keep[row - first] = kept.test(row);
        }
        int next = first;
        end = starts[first];
        for (int row = first, from = end; row < count; row++) {
            int to = starts[row + 1];
            numbers[row - first] = next;
            if (keep[row - first]) {
                System.arraycopy(columns, from, columns, end, to - from);
                System.arraycopy(values, from, values, end, to - from);
                end += to - from;
                lower[next] = lower[row];
                upper[next] = upper[row];
                scales[next] = scales[row];
                if (reasons != null) {
                    reasons[next] = reasons[row];
                }
                starts[++next] = end;
            }
            from = to;
        }
        count = next;
        return numbers;
    }

    /** Adds a multiple of a row to a dense vector, notes its columns, and returns the sum of the row's magnitudes. */
    public double addTo(double[] dense, BitSet used, double factor, int row) {
        double magnitude = 0;
        for (int e = starts[row]; e < starts[row + 1]; e++) {
            dense[columns[e]] += factor * values[e];
            used.set(columns[e]);
            magnitude += Math.abs(values[e]);
        }
        return magnitude;
    }

    public int nonzeros() {
        return end;
    }

    double activity(int row, double[] z) {
        double[] entries = values;
        int[] places = columns;
        double sum = 0;
        for (int e = starts[row], last = starts[row + 1]; e < last; e++) {
            sum += entries[e] * z[places[e]];
        }
        return sum;
    }

    /** A finite lower side for a row, which no point of the columns' box passes either. */
    double reachableLower(int row) {
        return Math.max(lower[row], Math.min(-reach(row), upper[row]));
    }

    double reachableUpper(int row) {
        return Math.min(upper[row], Math.max(reach(row), lower[row]));
    }

    private double reach(int row) {
        double reach = 1;
        for (int e = starts[row]; e < starts[row + 1]; e++) {
            reach += Math.abs(values[e]);
        }
        return reach;
    }

    public int count() {
        return count;
    }

    /** How many entries come before a row. */
    public int entriesBefore(int row) {
        return starts[row];
    }

    /** The factor that a row was multiplied by. */
    public double scale(int row) {
        return scales[row];
    }

    public double lower(int row) {
        return lower[row];
    }

    public double upper(int row) {
        return upper[row];
    }

    public double entryAt(int row, int column) {
        int e = starts[row];
        while (e < starts[row + 1] && columns[e] != column) {
            e++;
        }
        return e < starts[row + 1] ? values[e] : 0;
    }

    public int[] columnsOf(int row) {
        return Arrays.copyOfRange(columns, starts[row], starts[row + 1]);
    }

    public double[] valuesOf(int row) {
        return Arrays.copyOfRange(values, starts[row], starts[row + 1]);
    }
}
