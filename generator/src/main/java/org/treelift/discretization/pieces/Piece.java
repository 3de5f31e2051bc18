package org.treelift.discretization.pieces;

import org.treelift.interval.Box;

/**
 * One polytope of a bag, scaled by its weight λ (Balas, 1985).
 *
 * <p>Column 0 is λ. Then comes one column s for each variable whose side of the box has a width, so that the piece's
 * share of that variable is lower·λ + width·s. The products follow. All columns lie between 0 and λ.
 *
 * @param box in the bag's rescaled variables, on the {@link Lattice}
 * @param copies for each variable its column s, or −1
 * @param costs of each column, for the part of the objective that the named columns do not carry
 * @param bounded how many columns after λ need a row for their upper bound. The rows imply the others'
 * @param starts row r has the entries from {@code starts[r]} to before {@code starts[r + 1]}, and is at least −{@link #SLACK}
 */
public record Piece(Box box, int[] copies, double[] costs, int bounded, int[] starts, int[] columns, double[] values) {
    /** Covers the rounding in a row's entry of λ, which as part of that entry would trouble a solver. */
    public static final double SLACK = 1e-12;

    public int size() {
        return costs.length;
    }

    public int rows() {
        return starts.length - 1;
    }
}
