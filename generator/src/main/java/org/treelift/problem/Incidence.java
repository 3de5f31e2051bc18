package org.treelift.problem;

import java.util.Arrays;

/** Turns "which variables does each row hold" into "which rows hold each variable". */
public final class Incidence {
    private Incidence() {}

    /** For each number below {@code size}, the lists that hold it, ascending. */
    public static int[][] transpose(int[][] lists, int size) {
        int[] counts = new int[size];
        for (int[] list : lists) {
            for (int member : list) {
                counts[member]++;
            }
        }
        int[][] holders = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int index = lists.length - 1; index >= 0; index--) {
            for (int member : lists[index]) {
                holders[member][--counts[member]] = index;
            }
        }
        return holders;
    }
}
