package org.treelift.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Constraint;
import org.treelift.problem.Network;

/** Names the constraints of a conflict. Of a large one it gives a line for each edge and vertex, or without a network for each declaration. The most strained come first. */
final class ConflictReport {

    /** About as many names as a person can use. */
    private static final int NAMES_SHOWN = 12;

    private static final int PLACES_SHOWN = 4;
    private static final int MAX_PLACES = 24;
    private static final int MAX_ALIKE = 16;
    private static final Pattern INDICES = Pattern.compile("\\[(.*)]");

    private ConflictReport() {}

    static TreeliftException of(Conflict.Core core, BooleanSupplier stop) {
        List<Constraint> conflict = core.problem().constraints();
        List<Diagnostic> diagnostics = new ArrayList<>();
        if (conflict.size() <= NAMES_SHOWN) {
            diagnostics.add(headline(conflict, core.minimal()));
            conflict.stream()
                    .skip(1)
                    .map(constraint -> note(List.of(constraint), ""))
                    .forEach(diagnostics::add);
        } else {
            Map<String, Double> strains = Strain.of(core.problem(), stop);
            List<Constraint> ranked = conflict.stream()
                    .sorted(Comparator.comparingDouble(constraint -> -strains.getOrDefault(constraint.name(), 0.0)))
                    .toList();
            diagnostics.add(headline(ranked, core.minimal()));
            Map<String, List<Constraint>> places =
                    byPlace(ranked, core.problem().network());
            places.remove("");
            // What nearly every place has, such as its balance, is told once.
            Map<List<Origin>, Long> counts = places.values().stream()
                    .collect(Collectors.groupingBy(ConflictReport::declarations, Collectors.counting()));
            places.values().removeIf(group -> counts.getOrDefault(declarations(group), 0L) > MAX_ALIKE);
            Set<Constraint> placed =
                    places.values().stream().flatMap(List::stream).collect(Collectors.toSet());
            List<Constraint> unplaced = ranked.stream()
                    .filter(constraint -> !placed.contains(constraint))
                    .toList();
            diagnostics.addAll(ofPlaces(places));
            diagnostics.addAll(ofDeclarations(unplaced, strains));
        }
        return new TreeliftException(Status.INFEASIBLE, diagnostics);
    }

    /** By the first edge among a constraint's indices, or else the first vertex. The empty name has the rest. */
    private static Map<String, List<Constraint>> byPlace(List<Constraint> ranked, Network network) {
        Map<String, String> edges = new HashMap<>();
        network.edges()
                .forEach(edge -> edges.put(
                        edge.name(),
                        "the edge %s, from %s to %s"
                                .formatted(
                                        edge.name(),
                                        network.vertices().get(edge.from()),
                                        network.vertices().get(edge.to()))));
        Set<String> vertices = Set.copyOf(network.vertices());
        Function<Constraint, String> place = constraint -> {
            Matcher brackets = INDICES.matcher(constraint.name());
            List<String> indices = brackets.find()
                    ? List.of(brackets.group(1).replace("\"", "").split(",", -1))
                    : List.of();
            return Stream.concat(
                            indices.stream().map(edges::get).filter(Objects::nonNull),
                            indices.stream().filter(vertices::contains).map(vertex -> "the vertex " + vertex))
                    .findFirst()
                    .orElse("");
        };
        return ranked.stream().collect(Collectors.groupingBy(place, LinkedHashMap::new, Collectors.toList()));
    }

    private static List<Origin> declarations(List<Constraint> group) {
        return group.stream()
                .map(Constraint::origin)
                .distinct()
                .sorted(Comparator.comparingInt(Origin::line))
                .toList();
    }

    private static List<Diagnostic> ofPlaces(Map<String, List<Constraint>> places) {
        List<Diagnostic> notes = new ArrayList<>();
        places.forEach((place, group) -> {
            int left = places.size() - notes.size();
            if (notes.size() <= MAX_PLACES) {
                notes.add(Diagnostic.note(
                        "infeasible",
                        group.get(0).origin(),
                        notes.size() == MAX_PLACES && left > 1
                                ? left
                                        + " less strained edges and vertices are part of the conflict too; --html shows them all"
                                : "at " + place + ": " + names(group, PLACES_SHOWN)));
            }
        });
        return notes;
    }

    private static List<Diagnostic> ofDeclarations(List<Constraint> ranked, Map<String, Double> strains) {
        return ranked.stream()
                .collect(Collectors.groupingBy(Constraint::origin, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(NAMES_SHOWN)
                .map(group -> note(
                        group,
                        group.size() > 1 && strains.containsKey(group.get(0).name())
                                ? "; the most strained come first"
                                : ""))
                .toList();
    }

    private static Diagnostic headline(List<Constraint> conflict, boolean minimal) {
        return Diagnostic.error(
                "infeasible",
                conflict.isEmpty() ? Origin.NONE : conflict.get(0).origin(),
                "the model is infeasible: within the variables' bounds, " + names(conflict, NAMES_SHOWN)
                        + (conflict.size() == 1 ? " cannot hold" : " cannot hold together"),
                conflict.size() == 1
                        ? "relax it, or widen a bound"
                        : "relax one of them, or widen a bound"
                                + (minimal ? "" : "; some of them may not be needed for the conflict"));
    }

    private static Diagnostic note(List<Constraint> group, String remark) {
        return Diagnostic.note(
                "infeasible",
                group.get(0).origin(),
                names(group, PLACES_SHOWN) + (group.size() == 1 ? " is" : " are") + " part of the conflict" + remark);
    }

    private static String names(List<Constraint> constraints, int most) {
        return constraints.stream().limit(most).map(Constraint::name).collect(Collectors.joining(", "))
                + (constraints.size() > most ? " and " + (constraints.size() - most) + " more" : "");
    }
}
