package org.treelift.tables;

import java.util.BitSet;
import java.util.List;
import org.treelift.budget.Budget;
import org.treelift.presolve.Infeasible;

/** Deletes the tuples that are part of no assignment, by one sweep up the tree and one down. */
public final class Support {
    private Support() {}

    /** Throws {@link Infeasible} if no assignment exists. */
    public static List<Table> sweep(List<Table> tables, int[] parents, Budget budget) {
        List<Separator> separators = Separator.along(tables, parents, budget);
        BitSet[] alive = new BitSet[parents.length];
        for (int bag = 0; bag < parents.length; bag++) {
            alive[bag] = new BitSet();
            alive[bag].set(0, tables.get(bag).size());
        }
        for (int bag = parents.length - 1; bag > 0; bag--) {
            Separator separator = separators.get(bag - 1);
            restrict(alive[parents[bag]], separator.parentKeys(), keysOf(alive[bag], separator.childKeys()));
        }
        if (alive[0].isEmpty()) {
            throw new Infeasible();
        }
        for (int bag = 1; bag < parents.length; bag++) {
            Separator separator = separators.get(bag - 1);
            restrict(alive[bag], separator.childKeys(), keysOf(alive[parents[bag]], separator.parentKeys()));
        }
        Table[] kept = new Table[parents.length];
        budget.forEach(kept.length, (bag, worker) -> kept[bag] = tables.get(bag).retain(alive[bag]));
        return List.of(kept);
    }

    private static BitSet keysOf(BitSet tuples, int[] keys) {
        BitSet used = new BitSet();
        for (int tuple = tuples.nextSetBit(0); tuple >= 0; tuple = tuples.nextSetBit(tuple + 1)) {
            used.set(keys[tuple]);
        }
        return used;
    }

    private static void restrict(BitSet tuples, int[] keys, BitSet allowed) {
        for (int tuple = tuples.nextSetBit(0); tuple >= 0; tuple = tuples.nextSetBit(tuple + 1)) {
            if (keys[tuple] < 0 || !allowed.get(keys[tuple])) {
                tuples.clear(tuple);
            }
        }
    }
}
