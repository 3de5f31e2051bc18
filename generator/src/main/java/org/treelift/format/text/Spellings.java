package org.treelift.format.text;

/** The text last written for some keys. A program repeats few names and numbers, and copying beats spelling. */
public final class Spellings {
    private static final int SLOT_BITS = 11;

    private final int width;
    private final long[] keys = new long[1 << SLOT_BITS];
    /** 0 marks a free slot. */
    private final int[] lengths = new int[1 << SLOT_BITS];

    private final byte[] texts;

    /** No text may be longer than {@code width}. */
    public Spellings(int width) {
        this.width = width;
        this.texts = new byte[width << SLOT_BITS];
    }

    int width() {
        return width;
    }

    /** Copies the key's text, if it is known, and returns its length; else 0. */
    int copy(long key, byte[] to, int at) {
        int slot = slot(key);
        if (keys[slot] != key) {
            return 0;
        }
        System.arraycopy(texts, slot * width, to, at, lengths[slot]);
        return lengths[slot];
    }

    void put(long key, byte[] from, int at, int length) {
        int slot = slot(key);
        keys[slot] = key;
        lengths[slot] = length;
        System.arraycopy(from, at, texts, slot * width, length);
    }

    private static int slot(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    }
}
