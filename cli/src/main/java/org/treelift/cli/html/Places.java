package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treelift.format.Legend;
import org.treelift.problem.Network;
import org.treelift.problem.Problem;

/** Finds where on a declared network a variable, a report or a constraint lies. */
final class Places {
    private final Network network;
    private final Map<String, Integer> variables = new HashMap<>();
    private final Map<String, Spot> vertices = new HashMap<>();
    private final Map<String, Spot> edges = new HashMap<>();
    private final Map<List<Integer>, List<Spot>> edgesByEnds = new HashMap<>();

    Places(Problem problem) {
        network = problem.network();
        IntStream.range(0, problem.variables().size())
                .forEach(j -> variables.put(problem.variable(j).name(), j));
        IntStream.range(0, network.vertices().size())
                .forEach(k -> vertices.put(network.vertices().get(k), new Spot(false, k)));
        for (int k = 0; k < network.edges().size(); k++) {
            Network.Edge edge = network.edges().get(k);
            edges.put(edge.name(), new Spot(true, k));
            edgesByEnds
                    .computeIfAbsent(ends(edge.from(), edge.to()), key -> new ArrayList<>())
                    .add(new Spot(true, k));
        }
    }

    private static List<Integer> ends(int one, int other) {
        return List.of(Math.min(one, other), Math.max(one, other));
    }

    /** −1 for any other name. */
    int variable(String name) {
        return variables.getOrDefault(name, -1);
    }

    /** The first edge among its indices, or else the vertices there. */
    List<Spot> byIndex(Indexed family, int member) {
        List<Spot> spots = new ArrayList<>();
        for (int k = 0; k < family.axes().size(); k++) {
            Legend.Kind kind = family.axes().get(k).kind();
            Spot spot = kind == Legend.Kind.OTHER
                    ? null
                    : (kind == Legend.Kind.EDGE ? edges : vertices)
                            .get(family.keys().get(member).get(k));
            if (spot != null && spot.edge()) {
                return List.of(spot);
            }
            Optional.ofNullable(spot).ifPresent(spots::add);
        }
        return spots;
    }

    /** Its owners do not tell parallel edges apart, but its index names its edge. */
    List<Spot> ofVariable(int j, String name) {
        int[] owners = network.ownersOf(j);
        List<Spot> between = owners.length == 0 || owners.length > 2
                ? List.of()
                : edgesByEnds.getOrDefault(ends(owners[0], owners[owners.length - 1]), List.of());
        String indices = name.replaceFirst("\\[", ",").replaceFirst("]$", ",").replace("\"", "");
        return between.stream()
                .filter(edge ->
                        indices.contains("," + network.edges().get(edge.index()).name() + ","))
                .findFirst()
                .map(List::of)
                .orElseGet(() -> owners.length == 2 && between.size() == 1
                        ? between
                        : Arrays.stream(owners)
                                .mapToObj(owner -> new Spot(false, owner))
                                .toList());
    }
}
