package org.treelift.format.solution;

/** Receives a solution as it is read. Columns that a solver leaves out are zero. */
public interface SolutionListener {
    void value(String column, double value);

    /** Announces values without names, which is how {@code glpsol -w} writes them. */
    void unnamed(String objectiveName, int columns);

    /** The value of the column at this position, from 0. */
    void valueAt(int position, double value);
}
