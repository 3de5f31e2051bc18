package org.treelift.format.map;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.treelift.problem.Network;

/** The tables of an imported network: the problem's last key, which is left out if there are none. */
final class NetworkSection {
    private NetworkSection() {}

    static void write(MapOutput out, Network network) throws IOException {
        if (!network.tables().isEmpty()) {
            out.key("network")
                    .list(
                            new TreeMap<>(network.tables()).entrySet(),
                            table -> out.object(() -> {
                                out.key("name").text(table.getKey());
                                out.key("rows").list(table.getValue(), row -> out.list(row, out::real));
                            }));
        }
    }

    static Network read(MapInput in) throws IOException {
        Map<String, List<List<Double>>> tables = new HashMap<>();
        if (in.more()) {
            in.key("network")
                    .list(() -> in.object(() ->
                            Map.entry(in.key("name").text(), in.key("rows").list(() -> in.list(in::real)))))
                    .forEach(table -> tables.put(table.getKey(), table.getValue()));
        }
        return new Network(List.of(), List.of(), List.of(), tables);
    }
}
