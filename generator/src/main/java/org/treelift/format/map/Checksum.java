package org.treelift.format.map;

import java.util.Locale;

/** A running hash of a map's values, whatever their spelling. It notices accidents; it is no signature. */
final class Checksum {
    private long state = 0x243F6A8885A308D3L;

    void add(long value) {
        state = (state ^ value) * 0x9E3779B97F4A7C15L;
        state ^= state >>> 29;
    }

    void add(String text) {
        add(text.length());
        for (int k = 0; k < text.length(); k++) {
            add(text.charAt(k));
        }
    }

    /** Twelve hexadecimal digits, so that a column name that holds them fits lp_solve's listing. */
    String digits() {
        return String.format(Locale.ROOT, "%012x", state >>> 16);
    }
}
