package org.treelift.format.map;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Annotations;
import org.treelift.problem.Assertion;

/** A model's units, and its assertions on the answer. Their source lines are not kept. */
final class AnnotationSection {
    private AnnotationSection() {}

    static void write(MapOutput out, Annotations annotations) throws IOException {
        NodeWriter nodes = new NodeWriter(out);
        for (Assertion assertion : annotations.assertions()) {
            for (Assertion.Instance instance : assertion.instances()) {
                nodes.of(instance.condition());
                instance.sides().forEach(side -> nodes.of(side.value()));
            }
        }
        out.key("units")
                .list(
                        List.copyOf(annotations.units().entrySet()),
                        unit -> out.object(() -> {
                            out.key("name").text(unit.getKey());
                            out.key("unit").text(unit.getValue());
                        }));
        out.key("objectiveUnit").text(annotations.objectiveUnit());
        out.key("nodes");
        nodes.write();
        out.key("assertions")
                .list(
                        annotations.assertions(),
                        assertion -> out.object(() -> {
                            out.key("name").text(assertion.name());
                            out.key("message").text(assertion.message());
                            out.key("instances")
                                    .list(
                                            assertion.instances(),
                                            instance -> out.object(() -> write(out, nodes, instance)));
                        }));
    }

    private static void write(MapOutput out, NodeWriter nodes, Assertion.Instance instance) throws IOException {
        out.key("name").text(instance.name());
        out.key("node").integer(nodes.of(instance.condition()));
        out.key("sides")
                .list(
                        instance.sides(),
                        side -> out.object(() -> {
                            out.key("text").text(side.text());
                            out.key("node").integer(nodes.of(side.value()));
                            out.key("unit").text(side.unit());
                        }));
    }

    static Annotations read(MapInput in, int variables) throws IOException {
        Map<String, String> units = new LinkedHashMap<>();
        in.key("units")
                .list(() -> in.object(
                        () -> Map.entry(in.key("name").text(), in.key("unit").text())))
                .forEach(unit -> units.put(unit.getKey(), unit.getValue()));
        String objectiveUnit = in.key("objectiveUnit").text();
        NodeReader nodes = new NodeReader(in.key("nodes"), variables);
        nodes.read();
        return new Annotations(
                units,
                objectiveUnit,
                in.key("assertions")
                        .list(() -> in.object(() -> new Assertion(
                                in.key("name").text(),
                                in.key("message").text(),
                                in.key("instances").list(() -> in.object(() -> instance(in, nodes))),
                                Origin.NONE))));
    }

    private static Assertion.Instance instance(MapInput in, NodeReader nodes) throws IOException {
        return new Assertion.Instance(
                in.key("name").text(),
                nodes.condition(in.key("node").index()),
                in.key("sides")
                        .list(() -> in.object(() -> new Assertion.Side(
                                in.key("text").text(),
                                nodes.expression(in.key("node").index()),
                                in.key("unit").text()))));
    }
}
