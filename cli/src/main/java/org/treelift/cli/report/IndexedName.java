package org.treelift.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A name as results show it, such as {@code flow[a->b,3]}, taken apart.
 *
 * @param family the name without its brackets and what is in them
 * @param index what is in the brackets; null if there are none
 */
public record IndexedName(String family, @Nullable String index) {
    /** {@code quoted} if the name marks it as a text. */
    public record Key(String text, boolean quoted) {}

    private static final Pattern BRACKETS = Pattern.compile("([^\\[]+)\\[(.*)](\\.\\d+)?", Pattern.DOTALL);

    public static IndexedName of(String name) {
        Matcher parts = BRACKETS.matcher(name);
        return parts.matches()
                ? new IndexedName(parts.group(1) + Objects.requireNonNullElse(parts.group(3), ""), parts.group(2))
                : new IndexedName(name, null);
    }

    /**
     * The keys of each member of a family. A lone key from a table is not quoted, whatever it holds, so indices are split
     * only if they all split alike.
     */
    public static List<List<Key>> keys(List<String> indices) {
        List<List<Key>> split = indices.stream().map(IndexedName::split).toList();
        int count = split.get(0).size();
        return count > 0 && split.stream().allMatch(keys -> keys.size() == count)
                ? split
                : indices.stream().map(index -> List.of(new Key(index, false))).toList();
    }

    /** A tuple gives a key for each element. Empty if this is no list of keys. */
    private static List<Key> split(String index) {
        List<Key> keys = new ArrayList<>();
        int depth = 0;
        for (int at = 0; at <= index.length(); at++) {
            for (; opensTuple(index, at); at++) {
                depth++;
            }
            int end = index.startsWith("\"", at) ? endOfQuoted(index, at) : endOfPlain(index, at, depth);
            // In "Smith, John" the comma is part of the key.
            if (end < 0 || (at > 0 && index.startsWith(" ", at))) {
                return List.of();
            }
            keys.add(
                    index.startsWith("\"", at)
                            ? new Key(index.substring(at + 1, end - 1).replace("\"\"", "\""), true)
                            : new Key(index.substring(at, end), false));
            for (at = end; depth > 0 && index.startsWith(")", at); at++) {
                depth--;
            }
            if (at < index.length() && index.charAt(at) != ',') {
                return List.of();
            }
        }
        return depth == 0 ? keys : List.of();
    }

    /** A parenthesis that closes before the next comma belongs to a key. */
    private static boolean opensTuple(String index, int at) {
        return index.startsWith("(", at)
                && index.indexOf(',', at) > 0
                && (index.startsWith("\"", at + 1) || !index.startsWith(")", endOfPlain(index, at + 1, 1)));
    }

    private static int endOfQuoted(String index, int start) {
        int quote = index.indexOf('"', start + 1);
        while (quote >= 0 && index.startsWith("\"\"", quote)) {
            quote = index.indexOf('"', quote + 2);
        }
        return quote < 0 ? -1 : quote + 1;
    }

    /** A key may have parentheses of its own. */
    private static int endOfPlain(String index, int start, int depth) {
        int own = 0;
        int at = start;
        for (; at < index.length() && index.charAt(at) != ','; at++) {
            own += index.charAt(at) == '(' ? 1 : index.charAt(at) == ')' ? -1 : 0;
            if (own < 0 && depth > 0) {
                break;
            }
        }
        return at;
    }
}
