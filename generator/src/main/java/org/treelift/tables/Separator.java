package org.treelift.tables;

import java.util.Arrays;
import java.util.List;
import org.treelift.budget.Budget;

/**
 * How a bag's table meets its parent's. Each assignment of cells to their shared variables has a number, its key, and
 * two tuples agree if their keys are equal. A separator without variables has one key.
 *
 * @param keys how many keys there are
 * @param childKeys the key of each tuple of the bag
 * @param parentKeys the key of each tuple of its parent; negative if no tuple of the bag agrees with it
 */
public record Separator(int keys, int[] childKeys, int[] parentKeys) {
    /** For each bag but the root, in order, its separator. */
    static List<Separator> along(List<Table> tables, int[] parents, Budget budget) {
        Separator[] all = new Separator[parents.length - 1];
        budget.forEach(all.length, (k, worker) -> all[k] = between(tables.get(k + 1), tables.get(parents[k + 1])));
        return List.of(all);
    }

    private static Separator between(Table child, Table parent) {
        int[] shared = Arrays.stream(child.variables())
                .filter(variable -> parent.position(variable) >= 0)
                .toArray();
        KeyIndex index = new KeyIndex(child, shared);
        return new Separator(index.size(), index.keys(), index.find(parent));
    }
}
