package org.treelift.bounding.stages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.treelift.problem.Incidence;

/**
 * Puts sets of variables, such as the scopes of constraints, into slices that share few variables with those before and after.
 * It walks from one far end of their graph to the other, and takes the least cut ahead each time (Ford and Fulkerson, 1956).
 */
final class Necks {
    /** A cut is the least among those within so many steps towards the far end. */
    private static final int WINDOW = 3;

    private static final int UNLIMITED = Integer.MAX_VALUE / 2;

    private final int[][] scopes;
    private final int[][] readers;
    private final int maxWeight;
    private final int maxScopes;

    /** The nodes are the scopes, and then an entrance and an exit for each variable. Edge e ^ 1 is the reverse of e. */
    private final int[] first;

    private final int[] next;
    private final int[] heads;
    private final int[] room;
    private int edges;

    private final int[] distances;
    private final int[] slices;
    private int count;

    /** No cut weighs more than {@code maxWeight}, and no slice holds more than {@code maxScopes}. */
    Necks(int[][] scopes, int[] weights, int maxWeight, int maxScopes) {
        this.scopes = scopes;
        this.maxWeight = maxWeight;
        this.maxScopes = maxScopes;
        readers = Incidence.transpose(scopes, weights.length);
        first = new int[scopes.length + 2 * weights.length];
        next = new int
                [2 * weights.length
                        + 4
                                * Arrays.stream(scopes)
                                        .mapToInt(scope -> scope.length)
                                        .sum()];
        heads = new int[next.length];
        room = new int[next.length];
        Arrays.fill(first, -1);
        for (int j = 0; j < weights.length; j++) {
            int entrance = scopes.length + 2 * j;
            connect(entrance, entrance + 1, weights[j]);
            for (int reader : readers[j]) {
                connect(reader, entrance, UNLIMITED);
                connect(entrance + 1, reader, UNLIMITED);
            }
        }
        distances = new int[scopes.length];
        slices = new int[scopes.length];
        Arrays.fill(slices, -1);
    }

    private void connect(int from, int to, int capacity) {
        room[edges] = capacity;
        for (int end : new int[] {from, to}) {
            heads[edges] = from + to - end;
            next[edges] = first[end];
            first[end] = edges++;
        }
    }

    /** The number of each scope's slice. Parts that share nothing follow each other. Empty if some slice would be too large. */
    Optional<int[]> slices(BooleanSupplier stop) {
        for (int c = 0; c < scopes.length; c++) {
            if (slices[c] < 0 && !slice(farthestFrom(farthestFrom(c)), stop)) {
                return Optional.empty();
            }
        }
        return Optional.of(slices);
    }

    /** Leaves the distances from {@code start} in its part of the graph. */
    private int farthestFrom(int start) {
        Set<Integer> seen = new HashSet<>(List.of(start));
        List<Integer> layer = List.of(start);
        BitSet passed = new BitSet();
        for (int distance = 0; ; distance++) {
            List<Integer> further = new ArrayList<>();
            for (int c : layer) {
                distances[c] = distance;
                for (int j : scopes[c]) {
                    if (!passed.get(j)) {
                        passed.set(j);
                        Arrays.stream(readers[j]).filter(seen::add).forEach(further::add);
                    }
                }
            }
            if (further.isEmpty()) {
                return layer.get(0);
            }
            layer = further;
        }
    }

    private boolean slice(int start, BooleanSupplier stop) {
        Set<Integer> slice = new TreeSet<>(List.of(start));
        while (!slice.isEmpty()) {
            if (slice.size() > maxScopes || stop.getAsBoolean()) {
                return false;
            }
            Optional<Set<Integer>> closed = upToCut(slice);
            if (closed.isPresent()) {
                closed.get().forEach(c -> slices[c] = count);
                count++;
            }
            slice = around(closed.orElse(slice));
        }
        return true;
    }

    /** The scopes without a slice that share a variable with these. */
    private Set<Integer> around(Set<Integer> some) {
        return some.stream()
                .flatMapToInt(c -> Arrays.stream(scopes[c]))
                .distinct()
                .flatMap(j -> Arrays.stream(readers[j]))
                .filter(c -> slices[c] < 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The scopes before the nearest least cut beyond the sources. Empty if that is too heavy. */
    private Optional<Set<Integer>> upToCut(Set<Integer> sources) {
        int sinks = sources.stream().mapToInt(c -> distances[c]).min().orElseThrow() - WINDOW;
        List<Integer> used = new ArrayList<>();
        Set<Integer> before = null;
        for (int flow = 0; flow <= maxWeight && before == null; flow++) {
            Map<Integer, Integer> reachedBy = new HashMap<>();
            int sink = search(sources, sinks, reachedBy);
            if (sink < 0) {
                before = reachedBy.keySet().stream()
                        .filter(node -> node < scopes.length)
                        .collect(Collectors.toSet());
            }
            for (int e = reachedBy.getOrDefault(sink, -1); e >= 0; e = reachedBy.getOrDefault(heads[e ^ 1], -1)) {
                room[e]--;
                room[e ^ 1]++;
                used.add(e);
            }
        }
        for (int e : used) {
            room[e]++;
            room[e ^ 1]--;
        }
        return Optional.ofNullable(before);
    }

    /** A scope at most this far from the end that edges with room lead to; −1 if there is none. */
    private int search(Set<Integer> sources, int distance, Map<Integer, Integer> reachedBy) {
        Deque<Integer> open = new ArrayDeque<>(sources);
        sources.forEach(source -> reachedBy.put(source, -1));
        while (!open.isEmpty()) {
            for (int e = first[open.remove()]; e >= 0; e = next[e]) {
                int head = heads[e];
                boolean scope = head < scopes.length;
                if (room[e] > 0 && !(scope && slices[head] >= 0) && reachedBy.putIfAbsent(head, e) == null) {
                    if (scope && distances[head] <= distance) {
                        return head;
                    }
                    open.add(head);
                }
            }
        }
        return -1;
    }
}
