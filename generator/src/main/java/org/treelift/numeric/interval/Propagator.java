package org.treelift.numeric.interval;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Incidence;
import org.treelift.problem.Variable;

/** Runs the contractors of several rows on a box until little changes. An instance is not thread-safe. */
public final class Propagator {
    private static final int OPERATIONS_PER_TERM = 150;
    private static final double LEAST_END = 1e-60;

    /** Follows a propagation, for a certificate. */
    public interface Witness {
        /** No point lies below a new lower end (1), or above an upper (−1). If it is infinite, there is no point at all. */
        void moved(int j, int sign, double end);

        /** Ends the moves of one contractor. It has refuted the box if it holds nowhere, and has then moved nothing. */
        void visited(int contractor, boolean refuted);
    }

    private final Contractor[] rows;
    private final boolean[] integer;
    private final int[][] rowsOf;
    private final int[] queue;
    private final boolean[] queued;
    private final Interval range = new Interval();
    private @Nullable Witness witness;
    private long work;

    public Propagator(List<Variable> variables, List<Contractor> rows) {
        this.rows = rows.toArray(Contractor[]::new);
        this.integer = new boolean[variables.size()];
        for (int j = 0; j < integer.length; j++) {
            integer[j] = variables.get(j).integer();
        }
        this.rowsOf = Incidence.transpose(
                Arrays.stream(this.rows).map(Contractor::scope).toArray(int[][]::new), variables.size());
        this.queue = new int[rows.size()];
        this.queued = new boolean[rows.size()];
    }

    /** About how many operations all calls so far took: a measure of time that is the same on every machine. */
    public long work() {
        return OPERATIONS_PER_TERM * work;
    }

    /**
     * Narrows a box in place. False if it holds no feasible point.
     *
     * @param progress the fraction of its width that a variable must lose for its rows to be visited again
     * @param visits how often a row may be visited, on average
     */
    public boolean narrow(Box box, double progress, int visits) {
        Arrays.setAll(queue, index -> index);
        Arrays.fill(queued, true);
        return drain(box, rows.length, progress, (long) visits * rows.length);
    }

    /** The same, told to a witness. */
    public boolean narrow(Box box, double progress, int visits, @Nullable Witness follower) {
        witness = follower;
        try {
            return narrow(box, progress, visits);
        } finally {
            witness = null;
        }
    }

    /** Fixes a variable and propagates that. If no feasible point is left, restores the box and returns false. */
    public boolean fix(Box box, int j, double value) {
        Box before = box.copy();
        box.set(j, value, value);
        Arrays.fill(queued, false);
        for (int k = 0; k < rowsOf[j].length; k++) {
            queue[k] = rowsOf[j][k];
            queued[queue[k]] = true;
        }
        work += box.size() / 64;
        if (drain(box, rowsOf[j].length, 0.1, 3L * rows.length)) {
            return true;
        }
        System.arraycopy(before.lower(), 0, box.lower(), 0, box.size());
        System.arraycopy(before.upper(), 0, box.upper(), 0, box.size());
        return false;
    }

    private boolean drain(Box box, int waiting, double progress, long visits) {
        for (long head = 0; waiting > 0 && head < visits; head++) {
            int index = queue[(int) (head % queue.length)];
            Contractor row = rows[index];
            queued[index] = false;
            waiting--;
            work += row.terms();
            if (!row.load(box)) {
                tell(index, true);
                return false;
            }
            for (int k = row.isRedundant() ? -1 : row.scope().length - 1; k >= 0; k--) {
                int j = row.scope()[k];
                double lower = box.lower()[j];
                double upper = box.upper()[j];
                if (lower < upper && !narrow(row, k, box)) {
                    tell(index, false);
                    return false;
                }
                if (moved(lower, box.lower()[j], upper - lower, progress)
                        || moved(upper, box.upper()[j], upper - lower, progress)) {
                    for (int other : rowsOf[j]) {
                        if (!queued[other]) {
                            queued[other] = true;
                            queue[(int) ((head + 1 + waiting++) % queue.length)] = other;
                        }
                    }
                }
            }
            tell(index, false);
        }
        return true;
    }

    private void tell(int contractor, boolean refuted) {
        if (witness != null) {
            witness.visited(contractor, refuted);
        }
    }

    private void tellMoves(Witness follower, int j, Box box, boolean kept) {
        if (range.lower > box.lower()[j] && (kept || range.isEmpty())) {
            follower.moved(j, 1, range.lower);
        }
        if (range.upper < box.upper()[j] && (kept || range.isEmpty())) {
            follower.moved(j, -1, range.upper);
        }
    }

    private boolean narrow(Contractor row, int k, Box box) {
        int j = row.scope()[k];
        range.set(box.lower()[j], box.upper()[j]);
        row.narrow(k, box, range);
        if (range.isEmpty()) {
            if (witness != null) {
                witness.moved(j, 1, Double.POSITIVE_INFINITY);
            }
            box.set(j, range.lower, range.upper);
            return false;
        }
        if (witness != null) {
            range.set(
                    Math.max(box.lower()[j], blunted(range.lower)),
                    Math.min(box.upper()[j], 0.0 - blunted(-range.upper)));
        }
        if (integer[j]) {
            range.set(Math.ceil(range.lower) + 0.0, Math.floor(range.upper));
        }
        // A bound that runs off to infinity proves nothing more, and would overflow.
        boolean kept = range.lower < 1e100 && range.upper > -1e100;
        if (witness != null) {
            tellMoves(witness, j, box, kept);
        }
        if (kept) {
            box.set(j, range.lower, range.upper);
        }
        return !range.isEmpty();
    }

    /** An end that creeps towards zero would underflow, in a checker or in a change of units. */
    private static double blunted(double lower) {
        return Math.abs(lower) >= LEAST_END ? lower : lower >= 0 ? 0 : -LEAST_END;
    }

    private static boolean moved(double before, double after, double width, double progress) {
        double scale = Double.isFinite(width) ? width : Math.max(1, Math.abs(after));
        return Math.abs(after - before) > progress * scale;
    }
}
