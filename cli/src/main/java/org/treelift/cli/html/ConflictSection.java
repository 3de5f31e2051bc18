package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.treelift.format.Legend;
import org.treelift.problem.Constraint;
import org.treelift.problem.Problem;

/** Where on the network the constraints lie that cannot hold together. */
final class ConflictSection {
    private static final int MAX_LISTED = 500;
    private static final int MAX_IN_TIP = 12;

    private ConflictSection() {}

    static void write(Markup page, Problem model, Legend legend, List<String> conflict, ProblemGraph graph) {
        Map<Spot, List<String>> spots = spots(model, legend, conflict);
        page.open("section", "id", "conflict").element("h2", "The conflict");
        if (!spots.isEmpty()) {
            page.open("figure");
            graph.drawing.draw(
                    page,
                    "The conflict",
                    vertex -> look(
                            spots.get(new Spot(false, vertex)),
                            graph.network.vertices().get(vertex),
                            true),
                    edge -> look(
                            spots.get(new Spot(true, edge)),
                            graph.network.edges().get(edge).name(),
                            false));
            page.element(
                            "figcaption",
                            "Orange marks where the constraints of the conflict lie."
                                    + graph.drawing.omission("vertices"))
                    .close();
        }
        page.open("details", "open", "")
                .element("summary", Numbers.count(conflict.size(), "constraint"))
                .table(
                        List.of("Constraint"),
                        conflict.stream().limit(MAX_LISTED).map(List::of).toList())
                .close()
                .close();
    }

    /** A constraint lies at the vertex or the edge in its index, or else where its variables do. */
    private static Map<Spot, List<String>> spots(Problem model, Legend legend, List<String> conflict) {
        Places places = new Places(model);
        Map<String, Constraint> constraints = new HashMap<>();
        model.constraints().forEach(constraint -> constraints.put(constraint.name(), constraint));
        Map<Spot, List<String>> spots = new HashMap<>();
        for (Indexed family : Indexed.of(conflict, legend.constraints())) {
            for (int k = 0; k < family.names().size(); k++) {
                String name = family.names().get(k);
                List<Spot> own = places.byIndex(family, k);
                Constraint constraint = constraints.get(name);
                if (own.isEmpty() && constraint != null) {
                    own = Arrays.stream(constraint.scope())
                            .boxed()
                            .flatMap(j -> places.ofVariable(j, model.variable(j).name()).stream())
                            .distinct()
                            .toList();
                }
                own.forEach(spot ->
                        spots.computeIfAbsent(spot, key -> new ArrayList<>()).add(name));
            }
        }
        return spots;
    }

    private static Drawing.Look look(@Nullable List<String> constraints, String name, boolean vertex) {
        List<String> label = vertex ? List.of(name) : List.of();
        return constraints == null
                ? Drawing.Look.of("bare", label, name)
                : Drawing.Look.of(
                        "valued conflict",
                        label,
                        constraints.stream().limit(MAX_IN_TIP).collect(Collectors.joining("\n")));
    }
}
