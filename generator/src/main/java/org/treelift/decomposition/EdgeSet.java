package org.treelift.decomposition;

/** A growing set of undirected edges, by open addressing. It holds no loops, so zero marks a free slot. */
final class EdgeSet {
    private long[] slots = new long[64];
    private int size;

    boolean holds(int first, int second) {
        return slots[find(key(first, second))] != 0;
    }

    /** The edge must be new. */
    void add(int first, int second) {
        if (2 * ++size > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long key : old) {
                if (key != 0) {
                    slots[find(key)] = key;
                }
            }
        }
        long key = key(first, second);
        slots[find(key)] = key;
    }

    private int find(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && slots[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private static long key(int first, int second) {
        return ((long) Math.min(first, second) << 32) | Math.max(first, second);
    }
}
