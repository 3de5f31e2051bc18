package org.treelift.problem;

import java.util.Arrays;

/** Sorts the numbers below a size into sets that can be joined. Each begins alone. */
public final class DisjointSets {
    private final int[] leaders;

    public DisjointSets(int size) {
        leaders = new int[size];
        Arrays.setAll(leaders, member -> member);
    }

    /** The member that stands for the whole set, until the next join. */
    public int leader(int member) {
        int at = member;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    /** False if the two were in one set already. */
    public boolean join(int a, int b) {
        int first = leader(a);
        int second = leader(b);
        leaders[first] = second;
        return first != second;
    }
}
