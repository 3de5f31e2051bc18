package org.treelift.language.elaboration;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.value.TableRow;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Text;
import org.treelift.language.value.Value.Tuple;
import org.treelift.language.value.ValueSet;

/** The instances of one declaration, found by their indices. A declaration without indices has one. */
final class Family {
    private static final CharMatcher SEPARATORS = CharMatcher.anyOf(",\"").precomputed();
    private static final Pattern NUMBER_OR_TUPLE = Pattern.compile("-?\\d+(?:[./]\\d+)?|\\(.*");

    private final String name;
    private final List<Bindings> instances;
    private final List<Value> sample;
    private final Map<Object, Integer> positions;

    Family(String name, List<Bindings> instances) {
        this.name = name;
        this.instances = instances;
        positions = Maps.newHashMapWithExpectedSize(instances.size());
        sample = instances.isEmpty() ? List.of() : List.copyOf(instances.get(0).values());
        for (Bindings instance : instances) {
            positions.put(key(instance.values()), positions.size());
        }
    }

    /** A list's own hash code would put the pairs of two ranges on few buckets. */
    private record Key(List<Object> parts) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && parts.equals(that.parts);
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (Object part : parts) {
                hash = hash * 0x9E3779B1 + part.hashCode();
            }
            return hash;
        }
    }

    private static Object key(List<Value> indices) {
        return indices.size() == 1
                ? indices.get(0).key()
                : new Key(indices.stream().map(Value::key).toList());
    }

    /** Such as {@code X[1,2]}. An index that could be taken for another, or for two, is quoted. */
    static String name(String name, List<Value> indices) {
        if (indices.size() <= 1) {
            return indices.isEmpty()
                    ? name
                    : name + "[" + (indices.get(0) instanceof TableRow row ? row.label() : label(indices.get(0))) + "]";
        }
        return indices.stream().map(Family::label).collect(Collectors.joining(",", name + "[", "]"));
    }

    private static String label(Value index) {
        if (index instanceof Tuple tuple) {
            return tuple.elements().stream().map(Family::label).collect(Collectors.joining(",", "(", ")"));
        }
        String label = index.label();
        if (index instanceof TableRow row && row.parts().size() > 1) {
            return label;
        }
        boolean misleading = index instanceof Text
                && index.key() instanceof String
                && NUMBER_OR_TUPLE.matcher(label).matches();
        return misleading || SEPARATORS.matchesAnyOf(label) ? '"' + label.replace("\"", "\"\"") + '"' : label;
    }

    int size() {
        return instances.size();
    }

    List<Bindings> instances() {
        return instances;
    }

    Bindings instance(int position) {
        return instances.get(position);
    }

    String name(int position) {
        return name(name, instance(position).values());
    }

    /** The table whose rows fill this place among the indices, if any. */
    @Nullable
    ValueSet domain(int place) {
        return place < sample.size() ? Evaluator.tableOf(sample.get(place)) : null;
    }

    int position(List<Value> indices) {
        Integer position = positions.get(key(indices));
        if (position == null) {
            String range = instances.isEmpty()
                    ? name + " is declared over an empty set"
                    : name + " runs from " + name(0) + " to " + name(size() - 1);
            throw Code.INDEX_OUTSIDE_SET.fault("there is no " + name(name, indices), range);
        }
        List<Value> declared = instance(position).values();
        for (int k = 0; k < indices.size(); k++) {
            if (ValueSet.conflict(declared.get(k), indices.get(k))) {
                throw Code.INDEX_OUTSIDE_SET.fault(
                        name + " is not indexed by " + indices.get(k).describe(),
                        "it has " + declared.get(k).describe());
            }
        }
        return position;
    }
}
