package org.treelift.language.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Limits;
import org.treelift.language.value.Value.Num;
import org.treelift.problem.Rational;

/** A finite set in a fixed order. */
public sealed interface ValueSet extends Value permits ValueSet.Interval, ValueSet.Listed, DataTable {
    int size();

    Value get(int position);

    /** The element that {@code element} stands for, or null if the set has none. */
    @Nullable
    Value find(Value element);

    /** Where an element stands, counted from 0, or −1 if the set does not have it. */
    int positionOf(Value element);

    default List<Value> elements() {
        return IntStream.range(0, size()).mapToObj(this::get).toList();
    }

    @Override
    default ValueSet set() {
        return this;
    }

    @Override
    default String describe() {
        return "a set of " + size();
    }

    /** Rows of two tables are different elements, even under one name. */
    static boolean conflict(Value first, Value second) {
        return first instanceof TableRow a && second instanceof TableRow b && a != b;
    }

    /** The whole numbers from {@code first} to {@code last}. A membership test needs no size, so it has no limit. */
    record Interval(long first, long last) implements ValueSet {
        @Override
        public int size() {
            if (last - first >= Limits.SET_SIZE) {
                throw Code.SET_TOO_LARGE.fault(
                        "the range " + first + ".." + last + " has more than " + Limits.SET_SIZE + " elements",
                        "check its ends");
            }
            return (int) Math.max(0, last - first + 1);
        }

        @Override
        public Value get(int position) {
            return Value.of(first + position);
        }

        @Override
        public @Nullable Value find(Value element) {
            return element.key() instanceof Rational number
                            && number.isInteger()
                            && number.compareTo(Rational.of(first)) >= 0
                            && number.compareTo(Rational.of(last)) <= 0
                    ? new Num(number)
                    : null;
        }

        @Override
        public int positionOf(Value element) {
            Value found = find(element);
            return found == null || size() == 0 ? -1 : (int) (found.integer() - first);
        }

        @Override
        public String describe() {
            return "the set " + first + ".." + last;
        }
    }

    /** Distinct elements, hashed only once someone looks for one. */
    final class Listed implements ValueSet {
        private final List<? extends Value> elements;
        private final Map<Object, Integer> byKey = new HashMap<>();

        public Listed(List<? extends Value> elements) {
            this.elements = elements;
        }

        /** A set of elements that may repeat by mistake, which would silently change a sum. */
        public static Listed checked(List<Value> elements) {
            Listed set = new Listed(elements);
            for (Value element : elements) {
                if (set.byKey.put(element.key(), set.byKey.size()) != null) {
                    throw Code.DUPLICATE_ELEMENT.fault("this set lists " + element.label() + " twice", "remove one");
                }
            }
            return set;
        }

        @Override
        public int size() {
            return elements.size();
        }

        @Override
        public Value get(int position) {
            return elements.get(position);
        }

        /** Whichever table the key has come from. */
        public @Nullable Value withKey(Object key) {
            Integer position = positions().get(key);
            return position == null ? null : get(position);
        }

        private Map<Object, Integer> positions() {
            if (byKey.isEmpty()) {
                for (int k = 0; k < size(); k++) {
                    byKey.put(get(k).key(), k);
                }
            }
            return byKey;
        }

        @Override
        public int positionOf(Value element) {
            return find(element) == null ? -1 : positions().getOrDefault(element.key(), -1);
        }

        @Override
        public @Nullable Value find(Value element) {
            Value found = withKey(element.key());
            return found == null || conflict(found, element) ? null : found;
        }
    }
}
