package org.treelift.tables;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The tuples of one bag. A tuple picks one cell for each of the bag's variables and has a cost.
 *
 * @param variables ascending
 * @param cells the tuples one after another, each in the order of {@code variables}
 * @param costs one per tuple
 */
public record Table(int[] variables, int[] cells, double[] costs) {
    public int size() {
        return costs.length;
    }

    public int cell(int tuple, int position) {
        return cells[tuple * variables.length + position];
    }

    /** Where a variable stands in each tuple; negative if the bag does not hold it. */
    public int position(int variable) {
        return Arrays.binarySearch(variables, variable);
    }

    /** The tuples whose numbers are set in {@code kept}. */
    public Table retain(BitSet kept) {
        int size = kept.cardinality();
        if (size == size()) {
            return this;
        }
        int arity = variables.length;
        Table table = new Table(variables, new int[size * arity], new double[size]);
        for (int tuple = kept.nextSetBit(0), next = 0; tuple >= 0; tuple = kept.nextSetBit(tuple + 1), next++) {
            System.arraycopy(cells, tuple * arity, table.cells, next * arity, arity);
            table.costs[next] = costs[tuple];
        }
        return table;
    }
}
