package org.treelift.bounding.costs;

import java.util.Arrays;

/** A cost for every assignment of some integers. An assignment has a digit for each, which counts from its lower bound. */
final class DenseTable {
    /** Entries between two looks at the time limit. */
    static final int CHECK_EVERY = 1 << 12;

    /** Ascending. The first changes fastest. */
    final int[] scope;

    final double[] costs;
    private final int[] sizes;

    /** {@code counts} has the number of values of every variable of the problem. */
    DenseTable(int[] scope, int[] counts) {
        this.scope = scope;
        sizes = Arrays.stream(scope).map(j -> counts[j]).toArray();
        costs = new double[Arrays.stream(sizes).reduce(1, Math::multiplyExact)];
    }

    /** Moves on to the digits of the next entry. */
    void advance(int[] digits) {
        for (int k = 0; k < digits.length && ++digits[k] == sizes[k]; k++) {
            digits[k] = 0;
        }
    }

    /** The entry for the digits of all variables of the problem. */
    int entry(int[] digits) {
        int entry = 0;
        for (int k = scope.length - 1; k >= 0; k--) {
            entry = entry * sizes[k] + digits[scope[k]];
        }
        return entry;
    }

    /** How far apart two entries are that differ by one in a variable of the scope. */
    int stride(int variable) {
        return Arrays.stream(sizes, 0, Arrays.binarySearch(scope, variable)).reduce(1, Math::multiplyExact);
    }
}
