package org.treelift.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a model says of its answer, apart from what makes one feasible or good.
 *
 * @param units by the name of a family of variables or reports, without its indices
 * @param objectiveUnit empty if there is none
 */
public record Annotations(Map<String, String> units, String objectiveUnit, List<Assertion> assertions) {
    public static final Annotations NONE = new Annotations(Map.of(), "", List.of());

    public Annotations {
        units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
        assertions = List.copyOf(assertions);
    }

    /** Of a family, or of a member such as {@code flow[3]}. Empty if it has none. */
    public String unitOf(String name) {
        int bracket = name.indexOf('[');
        return units.getOrDefault(bracket < 0 ? name : name.substring(0, bracket), "");
    }

    /** Without the assertions that the data has confirmed. */
    public Annotations open() {
        return new Annotations(
                units,
                objectiveUnit,
                assertions.stream().filter(each -> !each.instances().isEmpty()).toList());
    }
}
