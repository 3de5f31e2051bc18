package org.treelift.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treelift.cli.report.IndexedName;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.water.InpReader;
import org.treelift.format.water.InpUpdate;
import org.treelift.format.water.WaterNetwork;
import org.treelift.format.water.WaterNetwork.Link;
import org.treelift.format.water.WaterNetwork.Study;

/** Writes the answer to a design or a schedule back into its EPANET file. */
final class WaterResult {
    private final Origin origin;
    private final Map<List<String>, Double> switches;
    private final Map<List<String>, Double> diameters;

    private WaterResult(Path result) {
        origin = Origin.ofFile(result.toString());
        switches = family(StartFile.read(result, "values"), "on");
        diameters = family(StartFile.read(result, "expressions"), "diameter");
    }

    static String update(Path inp, Path file) {
        WaterResult result = new WaterResult(file);
        if (result.switches.isEmpty() == result.diameters.isEmpty()) {
            throw result.misfit("it has no schedule in 'on', or no design in 'diameter'");
        }
        WaterNetwork network = InpReader.read(inp, result.switches.isEmpty() ? Study.DESIGN : Study.SCHEDULE);
        InpUpdate update = new InpUpdate(network);
        if (network.study == Study.SCHEDULE) {
            update.schedule(result.plan(network));
        } else {
            network.links.values().stream()
                    .filter(link -> link.length > 0)
                    .forEach(pipe -> update.resize(pipe, result.take(result.diameters, List.of(pipe.name))));
        }
        if (result.switches.size() + result.diameters.size() > 0) {
            throw result.misfit("it has links or steps that the network has not");
        }
        return update.text();
    }

    private static Map<List<String>, Double> family(StartFile file, String name) {
        List<StartFile.Entry> members = file.entries().stream()
                .filter(entry ->
                        entry.name().startsWith(name + "[") && entry.name().endsWith("]"))
                .toList();
        Map<List<String>, Double> family = new HashMap<>();
        if (!members.isEmpty()) {
            List<List<IndexedName.Key>> keys = IndexedName.keys(members.stream()
                    .map(entry -> entry.name()
                            .substring(name.length() + 1, entry.name().length() - 1))
                    .toList());
            for (int k = 0; k < members.size(); k++) {
                family.put(
                        keys.get(k).stream().map(IndexedName.Key::text).toList(),
                        members.get(k).value());
            }
        }
        return family;
    }

    private Map<Link, List<Boolean>> plan(WaterNetwork network) {
        List<Link> switched =
                network.links.values().stream().filter(Link::isSwitched).toList();
        int steps = Math.max(1, switches.size() / switched.size());
        Map<Link, List<Boolean>> plan = new LinkedHashMap<>();
        for (Link link : switched) {
            List<Boolean> open = new ArrayList<>();
            for (int step = 1; step <= steps; step++) {
                open.add(take(switches, List.of(link.name, Integer.toString(step))) > 0.5);
            }
            plan.put(link, open);
        }
        return plan;
    }

    private double take(Map<List<String>, Double> family, List<String> key) {
        Double value = family.remove(key);
        if (value == null || !Double.isFinite(value)) {
            throw misfit("it has no value for " + String.join(" at step ", key));
        }
        return value;
    }

    private TreeliftException misfit(String why) {
        return TreeliftException.invalid(
                "bad-result",
                origin,
                "this is no result for that network: " + why,
                "give the output of solve --json on the converted model");
    }
}
