package org.treelift.decomposition;

/** An allowance counted in elementary operations, so that a result never depends on the machine or its load. */
final class Work {
    private long left;

    Work(long operations) {
        left = operations;
    }

    void spend(long operations) {
        left -= operations;
    }

    long left() {
        return left;
    }

    boolean exhausted() {
        return left <= 0;
    }
}
