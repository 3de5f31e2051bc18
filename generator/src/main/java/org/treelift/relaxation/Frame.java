package org.treelift.relaxation;

/**
 * One box as the LP sees it: x = centre + radius·t, and a column for each monomial in t whose variables can all move.
 * The other monomials count as zero.
 */
final class Frame {
    final double[] centres;
    final double[] radii;
    /** The solution in the model's units, while cuts are being separated. */
    final double[] point;
    /** For each monomial its column, or −1. */
    final int[] columns;

    final Inequalities rows = new Inequalities();
    final LinearSolver solver;

    Frame(int variables, int monomials, boolean dense) {
        centres = new double[variables];
        radii = new double[variables];
        point = new double[variables];
        columns = new int[monomials];
        solver = dense ? new Simplex(rows, monomials) : new PathFollowing(rows);
    }

    /** A monomial's value in the LP's solution. */
    double value(int monomial) {
        return columns[monomial] < 0 ? 0 : solver.point()[columns[monomial]];
    }

    /** A variable's value in the LP's solution, in the model's units. */
    double x(int variable) {
        return centres[variable] + radii[variable] * value(variable);
    }

    void entry(int monomial, double coefficient) {
        rows.entry(columns[monomial], coefficient);
    }
}
