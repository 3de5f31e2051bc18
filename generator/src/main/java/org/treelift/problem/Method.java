package org.treelift.problem;

/** How real variables are discretized. */
public enum Method {
    /** Intervals, kept unless an enclosure proves them infeasible. */
    CELLS,
    /** The paper's points, with the paper's slack on each constraint. */
    GRID,
    /** Polytopes, on whose first moments neighbouring bags agree too. The error is of second order. */
    PIECES
}
