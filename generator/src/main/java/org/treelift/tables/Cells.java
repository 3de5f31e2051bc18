package org.treelift.tables;

import java.util.Arrays;

/**
 * The cells of one variable, numbered from 0: closed intervals in the model's units, or single points. Those of a
 * refined problem may overlap and come in any order; all others ascend.
 */
public sealed interface Cells {
    /** A count that stands for more cells than can be numbered. No table is built on such a variable. */
    int TOO_MANY = Integer.MAX_VALUE;

    int count();

    double lower(int cell);

    double upper(int cell);

    /** Whether every cell is a single point. */
    boolean arePoints();

    default double middle(int cell) {
        return arePoints() ? lower(cell) : 0.5 * lower(cell) + 0.5 * upper(cell);
    }

    /** The points {@code first + k·step}. */
    record Points(double first, double step, int count) implements Cells {
        @Override
        public double lower(int cell) {
            return first + cell * step;
        }

        @Override
        public double upper(int cell) {
            return lower(cell);
        }

        @Override
        public boolean arePoints() {
            return true;
        }
    }

    /** Equal intervals that cover {@code [from, to]} without a gap, since neighbours compute the same end. */
    record Intervals(double from, double to, int count) implements Cells {
        @Override
        public double lower(int cell) {
            return cell == count ? to : Math.min(to, from + (to - from) * ((double) cell / count));
        }

        @Override
        public double upper(int cell) {
            return lower(cell + 1);
        }

        @Override
        public boolean arePoints() {
            return false;
        }
    }

    /** Cells given one by one. */
    record Listed(double[] lowers, double[] uppers, boolean arePoints) implements Cells {
        public static Listed of(double[] lowers, double[] uppers) {
            return new Listed(lowers, uppers, Arrays.equals(lowers, uppers));
        }

        @Override
        public int count() {
            return lowers.length;
        }

        @Override
        public double lower(int cell) {
            return lowers[cell];
        }

        @Override
        public double upper(int cell) {
            return uppers[cell];
        }
    }
}
