package org.treelift.tables;

import java.util.Arrays;

/** Numbers a table's distinct projections on some variables, in order of appearance, by open addressing. */
final class KeyIndex {
    private final Table table;
    private final int[] variables;
    private final int[] positions;
    private final int[] keys;
    /** For each key, one more than the number of its first tuple; 0 marks a free slot. */
    private int[] slots = new int[16];

    private int size;

    KeyIndex(Table table, int[] variables) {
        this.table = table;
        this.variables = variables;
        this.positions = Arrays.stream(variables).map(table::position).toArray();
        this.keys = new int[table.size()];
        for (int tuple = 0; tuple < keys.length; tuple++) {
            int slot = slot(table, positions, tuple);
            if (slots[slot] != 0) {
                keys[tuple] = keys[slots[slot] - 1];
                continue;
            }
            slots[slot] = tuple + 1;
            keys[tuple] = size++;
            if (2 * size > slots.length) {
                grow();
            }
        }
    }

    int size() {
        return size;
    }

    int[] keys() {
        return keys;
    }

    /** The key of each tuple of another table, or −1. */
    int[] find(Table other) {
        int[] otherPositions = Arrays.stream(variables).map(other::position).toArray();
        int[] found = new int[other.size()];
        for (int tuple = 0; tuple < found.length; tuple++) {
            int entry = slots[slot(other, otherPositions, tuple)];
            found[tuple] = entry == 0 ? -1 : keys[entry - 1];
        }
        return found;
    }

    private void grow() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int entry : old) {
            if (entry != 0) {
                slots[slot(table, positions, entry - 1)] = entry;
            }
        }
    }

    private int slot(Table source, int[] at, int tuple) {
        int hash = 0;
        for (int position : at) {
            hash = (hash + source.cell(tuple, position)) * 0x9E3779B1;
            hash ^= hash >>> 15;
        }
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && !agrees(slots[slot] - 1, source, at, tuple)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean agrees(int own, Table source, int[] at, int tuple) {
        for (int k = 0; k < at.length; k++) {
            if (table.cell(own, positions[k]) != source.cell(tuple, at[k])) {
                return false;
            }
        }
        return true;
    }
}
