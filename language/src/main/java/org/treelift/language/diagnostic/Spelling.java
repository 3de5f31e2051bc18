package org.treelift.language.diagnostic;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    /** Each name costs an edit distance, and the editor asks after every keystroke. */
    private static final int MAX_CANDIDATES = 5_000;

    private Spelling() {}

    /** A question that names the nearest candidate, or else {@code otherwise}. */
    public static String hint(String word, Collection<String> candidates, String otherwise) {
        return nearest(word, candidates)
                .map(name -> "did you mean '" + name + "'?")
                .orElse(otherwise);
    }

    public static Optional<String> nearest(String word, Collection<String> candidates) {
        int allowed = word.length() < 3 ? 0 : word.length() < 6 ? 1 : 2;
        return candidates.stream()
                .limit(MAX_CANDIDATES)
                .filter(name -> Math.abs(name.length() - word.length()) <= allowed && distance(word, name) <= allowed)
                .min(Comparator.comparingInt((String name) -> distance(word, name))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Edits that turn one word into the other, where case is free and a swap of neighbours is one edit. */
    private static int distance(String first, String second) {
        char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
        char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
        int[][] rows = new int[3][b.length + 1];
        Arrays.setAll(rows[0], j -> j);
        for (int i = 1; i <= a.length; i++) {
            int[] row = rows[i % 3];
            int[] above = rows[(i - 1) % 3];
            row[0] = i;
            for (int j = 1; j <= b.length; j++) {
                row[j] = Math.min(Math.min(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    row[j] = Math.min(row[j], rows[(i - 2) % 3][j - 2] + 1);
                }
            }
        }
        return rows[a.length % 3][b.length];
    }
}
