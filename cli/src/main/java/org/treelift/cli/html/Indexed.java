package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treelift.cli.report.IndexedName;
import org.treelift.format.Legend;

/**
 * The members of one declaration, with their indices taken apart.
 *
 * @param keys of each name
 * @param axes one for each key
 */
record Indexed(String family, List<String> names, List<List<String>> keys, List<Legend.Axis> axes) {
    /** The family of all that have no index. */
    static final String SCALARS = "scalars";

    private static final Pattern TIME = Pattern.compile("(?i)t|.*(hour|time|period|step|day|week|month|year).*");

    /** Fewer values are no course. */
    private static final int LEAST_STEPS = 3;

    static List<Indexed> of(Collection<String> names, Map<String, List<Legend.Axis>> legend) {
        Map<String, List<String>> families = new LinkedHashMap<>();
        for (String name : names) {
            IndexedName parts = IndexedName.of(name);
            families.computeIfAbsent(parts.index() == null ? "" : parts.family(), key -> new ArrayList<>())
                    .add(name);
        }
        return families.entrySet().stream()
                .map(family -> family.getKey().isEmpty()
                        ? new Indexed(
                                SCALARS,
                                family.getValue(),
                                Collections.nCopies(family.getValue().size(), List.of()),
                                List.of())
                        : of(family.getKey(), family.getValue(), legend))
                .toList();
    }

    private static Indexed of(String family, List<String> names, Map<String, List<Legend.Axis>> legend) {
        List<List<String>> keys = IndexedName.keys(names.stream()
                        .map(name -> Objects.requireNonNull(IndexedName.of(name).index()))
                        .toList())
                .stream()
                .map(own -> own.stream().map(IndexedName.Key::text).toList())
                .toList();
        List<Legend.Axis> axes = legend.getOrDefault(family.replaceFirst("\\.\\d+$", ""), List.of());
        int count = keys.get(0).size();
        return new Indexed(
                family,
                names,
                keys,
                axes.size() == count ? axes : Collections.nCopies(count, new Legend.Axis("", Legend.Kind.OTHER)));
    }

    /** The distinct keys at one position: whole numbers ascending, and others as they come. */
    List<String> values(int position) {
        List<String> values =
                keys.stream().map(own -> own.get(position)).distinct().toList();
        return areWhole(values)
                ? values.stream()
                        .sorted(Comparator.comparingLong(Long::parseLong))
                        .toList()
                : values;
    }

    static boolean areWhole(List<String> keys) {
        return keys.stream().allMatch(key -> key.matches("-?\\d{1,15}"));
    }

    /** The position of the index that counts time, apart from one: by the name of its set, or else the last with whole numbers. −1 if there is none. */
    int time(int taken) {
        List<Integer> candidates = IntStream.range(0, axes.size())
                .map(k -> axes.size() - 1 - k)
                .filter(k -> k != taken
                        && axes.get(k).kind() == Legend.Kind.OTHER
                        && values(k).size() >= LEAST_STEPS)
                .boxed()
                .toList();
        return candidates.stream()
                .filter(k -> TIME.matcher(axes.get(k).title()).matches())
                .findFirst()
                .or(() -> candidates.stream().filter(k -> areWhole(values(k))).findFirst())
                .orElse(-1);
    }

    /** A member's keys, but for those at some positions. */
    List<String> without(int member, int... positions) {
        return IntStream.range(0, axes.size())
                .filter(k -> Arrays.stream(positions).noneMatch(left -> left == k))
                .mapToObj(keys.get(member)::get)
                .toList();
    }
}
