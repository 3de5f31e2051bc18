package org.treelift.language.value;

import org.treelift.language.diagnostic.Code;

/** The order of a set's elements. */
public final class Order {
    private Order() {}

    /** The first or the last of a set or a list. */
    public static Value end(Value collection, boolean last) {
        int size = collection instanceof Value.Sequence list
                ? list.elements().size()
                : collection.set().size();
        if (size == 0) {
            throw Code.UNDEFINED_VALUE.fault(
                    (last ? "last" : "first") + " of an empty set is undefined",
                    "leave the case out with 'where' or 'if'");
        }
        int position = last ? size - 1 : 0;
        return collection instanceof Value.Sequence list
                ? list.elements().get(position)
                : collection.set().get(position);
    }

    /** Counted from 1. */
    public static int rank(Value element, ValueSet set) {
        int position = set.positionOf(element);
        if (position < 0) {
            throw Code.INDEX_OUTSIDE_SET.fault(element.describe() + " is not in " + set.describe(), "");
        }
        return position + 1;
    }

    /** The element before another, or after it. */
    public static Value neighbour(Value element, ValueSet set, boolean after) {
        int rank = rank(element, set);
        if (rank == (after ? set.size() : 1)) {
            String end = after ? "last" : "first";
            throw Code.INDEX_OUTSIDE_SET.fault(
                    "nothing comes " + (after ? "after " : "before ") + element.label() + " in " + set.describe(),
                    "leave it out with 'where t != %s(S)', or name a larger set, as in %s(t, S)"
                            .formatted(end, after ? "next" : "prev"));
        }
        return set.get(after ? rank : rank - 2);
    }
}
