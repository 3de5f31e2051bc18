package org.treelift.format.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The text last written for some keys. A program repeats few names and numbers, and copying beats spelling. Texts are
 * moved as three longs whatever their length, which is quicker than an array copy this short.
 */
public final class Spellings {
    /** Longer texts are not kept. A buffer must have this much room from where a text starts. */
    static final int WIDTH = 3 * Long.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final int SLOT_BITS = 11;

    /** Four longs for each slot: the key, then the text. */
    private final long[] slots = new long[4 << SLOT_BITS];
    /** 0 marks a free slot. */
    private final byte[] lengths = new byte[1 << SLOT_BITS];

    /** Copies the key's text, if it is known, and returns its length; else 0. */
    int copy(long key, byte[] to, int at) {
        int slot = slot(key);
        if (slots[4 * slot] != key) {
            return 0;
        }
        LONGS.set(to, at, slots[4 * slot + 1]);
        LONGS.set(to, at + 8, slots[4 * slot + 2]);
        LONGS.set(to, at + 16, slots[4 * slot + 3]);
        return lengths[slot];
    }

    void put(long key, byte[] from, int at, int length) {
        if (length <= WIDTH) {
            int slot = slot(key);
            lengths[slot] = (byte) length;
            slots[4 * slot] = key;
            slots[4 * slot + 1] = (long) LONGS.get(from, at);
            slots[4 * slot + 2] = (long) LONGS.get(from, at + 8);
            slots[4 * slot + 3] = (long) LONGS.get(from, at + 16);
        }
    }

    private static int slot(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    }
}
