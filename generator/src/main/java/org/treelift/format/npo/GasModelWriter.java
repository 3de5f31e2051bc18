package org.treelift.format.npo;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.format.gas.GasNetwork;
import org.treelift.format.gas.GasNetwork.Limits;

/** Writes a GasLib network as a model with CSV files, a file for each nomination, and a table of those for a sweep. */
public final class GasModelWriter {
    private static final String ARC = "name,from,to,fmin,fmax";
    private static final String STATION = ARC + ",bypass,inmin,outmax,lossin,lossout,dpmin,dpmax";
    private static final Map<String, String> HEADERS = Map.of(
            "nodes",
            "name,height,pmin,pmax,fmin,fmax,x,y",
            "pipes",
            ARC + ",length,diameter,roughness,pmax",
            "shortpipes",
            ARC,
            "valves",
            ARC + ",dpmax",
            "resistors",
            ARC + ",drag,diameter,loss",
            "controlvalves",
            STATION,
            "compressorstations",
            STATION,
            "nominations",
            "node,pmin,pmax,fmin,fmax",
            "cases",
            "case,nomination");

    private GasModelWriter() {}

    /** There is at least one nomination, and the first is the model's own. */
    public static Template.Written write(
            GasNetwork network, Map<String, Map<String, Limits>> nominations, String stem) {
        Template template = new Template("gas.template", stem, stem, HEADERS);
        network.nodes.forEach((name, node) -> template.row(
                "nodes",
                name,
                node.height(),
                node.limits().pmin(),
                node.limits().pmax(),
                node.limits().fmin(),
                node.limits().fmax(),
                node.x(),
                node.y()));
        for (GasNetwork.Arc arc : network.arcs) {
            template.row(
                    table(arc.kind()) + "s",
                    Stream.<Object>concat(
                                    Stream.of(arc.name(), arc.from(), arc.to(), arc.fmin(), arc.fmax()),
                                    arc.data().stream())
                            .toArray());
        }
        nominations.forEach((name, asked) -> {
            String table = "nominations/" + name;
            template.table(table);
            asked.forEach((node, limits) ->
                    template.row(table, node, limits.pmin(), limits.pmax(), limits.fmin(), limits.fmax()));
            template.row("cases", name, template.file(table));
        });
        template.fill(
                "nomination",
                template.file("nominations/" + nominations.keySet().iterator().next()));
        template.fill(
                "arcs",
                List.of("Pipes", "ShortPipes", "Valves", "Resistors", "ControlValves", "CompressorStations").stream()
                        .filter(name -> template.has(table(name)))
                        .collect(Collectors.joining(" union ")));
        template.fill("temperature", network.gas.temperature());
        template.fill("density", network.gas.density());
        template.fill("mass", network.gas.molarMass());
        template.fill("criticalp", network.gas.criticalPressure());
        template.fill("criticalt", network.gas.criticalTemperature());
        return template.written();
    }

    private static String table(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
