package org.treelift.tables;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.treelift.presolve.Infeasible;

/** Deletes the tuples that are part of no assignment, by one sweep up the tree and one down. */
public final class Support {
    private Support() {}

    /** Throws {@link Infeasible} if no assignment exists. */
    public static List<Table> sweep(List<Table> tables, int[] parents) {
        Separator[] separators = new Separator[parents.length];
        BitSet[] alive = new BitSet[parents.length];
        for (int bag = 0; bag < parents.length; bag++) {
            alive[bag] = new BitSet();
            alive[bag].set(0, tables.get(bag).size());
        }
        for (int bag = parents.length - 1; bag > 0; bag--) {
            Separator separator = Separator.between(tables.get(bag), tables.get(parents[bag]));
            separators[bag] = separator;
            restrict(alive[parents[bag]], separator.parentKeys(), keysOf(alive[bag], separator.childKeys()));
        }
        if (alive[0].isEmpty()) {
            throw new Infeasible();
        }
        for (int bag = 1; bag < parents.length; bag++) {
            restrict(
                    alive[bag], separators[bag].childKeys(), keysOf(alive[parents[bag]], separators[bag].parentKeys()));
        }
        return IntStream.range(0, parents.length)
                .mapToObj(bag -> tables.get(bag).retain(alive[bag]))
                .toList();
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
