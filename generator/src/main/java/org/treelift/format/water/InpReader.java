package org.treelift.format.water;

import static org.treelift.format.water.WaterNetwork.find;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.water.WaterNetwork.Demand;
import org.treelift.format.water.WaterNetwork.Junction;
import org.treelift.format.water.WaterNetwork.Kind;
import org.treelift.format.water.WaterNetwork.Link;
import org.treelift.format.water.WaterNetwork.Point;
import org.treelift.format.water.WaterNetwork.Reservoir;
import org.treelift.format.water.WaterNetwork.Study;
import org.treelift.format.water.WaterNetwork.Tank;

/** Reads the nodes and links of an EPANET 2.2 file. What changes the hydraulics of a study and is not modelled is refused. */
public final class InpReader {
    private final InpFile file;
    private final WaterNetwork network;
    private final Map<String, List<Point>> curves = new HashMap<>();
    private final Map<Link, String> speedPatterns = new HashMap<>();

    private InpReader(InpFile file, Study study) {
        this.file = file;
        network = new WaterNetwork(file, study);
    }

    public static WaterNetwork read(Path path, Study study) {
        InpReader reader = new InpReader(new InpFile(path), study);
        reader.readSeries();
        reader.readNodes();
        reader.readLinks();
        Operation.read(reader.network, reader.speedPatterns);
        return reader.network;
    }

    private void readSeries() {
        for (InpLine line : file.section("PATTERNS")) {
            List<Double> factors = network.patterns.computeIfAbsent(line.word(0), name -> new ArrayList<>());
            for (int k = 1; k == 1 || line.has(k); k++) {
                factors.add(line.number(k));
            }
        }
        for (InpLine line : file.section("CURVES")) {
            curves.computeIfAbsent(line.word(0), name -> new ArrayList<>())
                    .add(new Point(line.number(1), line.number(2)));
        }
    }

    private void readNodes() {
        for (InpLine line : file.section("JUNCTIONS")) {
            List<Demand> demands = new ArrayList<>(line.has(2) ? List.of(demand(line, 2)) : List.of());
            network.junctions.put(newNode(line), new Junction(line.word(0), line.number(1), demands));
        }
        Stream.concat(file.section("RESERVOIRS").stream(), file.section("TANKS").stream())
                .forEach(this::storage);
        Set<String> replaced = new HashSet<>();
        for (InpLine line : file.section("DEMANDS")) {
            if (line.is(0, "MULT") && !network.hasNode(line.word(0))) {
                network.options.multiplier = line.positive(1);
            } else {
                Junction junction = find(network.junctions, "junction", line, 0);
                if (replaced.add(junction.name())) {
                    junction.demands().clear();
                }
                junction.demands().add(demand(line, 1));
            }
        }
        for (InpLine line : file.section("EMITTERS")) {
            if (line.number(1) != 0) {
                throw line.refusal("the emitter at '" + line.word(0) + "'");
            }
        }
        for (InpLine line : file.section("LEAKAGE")) {
            if (line.number(1) != 0 || line.number(2) != 0) {
                throw line.refusal("the leakage of '" + line.word(0) + "'");
            }
        }
        file.section("COORDINATES")
                .forEach(line -> network.places.put(line.word(0), List.of(line.number(1), line.number(2))));
        if (network.junctions.isEmpty() || network.reservoirs.size() + network.tanks.size() == 0) {
            throw TreeliftException.invalid(
                    "bad-inp", file.origin, "a network needs a junction, and a reservoir or a tank", "");
        }
    }

    private String newNode(InpLine line) {
        if (network.hasNode(line.word(0))) {
            throw line.fault("there is a node '" + line.word(0) + "' already");
        }
        return line.word(0);
    }

    private Demand demand(InpLine line, int k) {
        String usual = network.options.defaultPattern;
        return new Demand(
                line.number(k),
                line.has(k + 1) || !network.patterns.containsKey(usual) ? network.pattern(line, k + 1) : usual);
    }

    /** EPANET tells a tank from a reservoir by its fields, in either section. */
    private void storage(InpLine line) {
        String name = newNode(line);
        if (!line.has(3)) {
            network.reservoirs.put(name, new Reservoir(name, line.number(1), network.pattern(line, 2)));
            return;
        }
        boolean shaped = line.has(7) && !line.word(7).equals("*");
        if (shaped && network.study == Study.SCHEDULE) {
            throw line.refusal("the volume curve of the tank '" + name + "'");
        }
        Tank tank = new Tank(
                name,
                line.number(1),
                line.nonnegative(2),
                line.nonnegative(3),
                line.nonnegative(4),
                line.nonnegative(5),
                line.is(8, "YES"));
        if (tank.level() < tank.least() || tank.level() > tank.most()) {
            throw line.fault("the level of the tank '" + name + "' is not between its least and its most");
        }
        if (tank.diameter() == 0) {
            network.reservoirs.put(name, new Reservoir(name, tank.elevation() + tank.level(), ""));
        } else {
            network.tanks.put(name, tank);
        }
    }

    private void readLinks() {
        file.section("PIPES").forEach(this::pipe);
        file.section("PUMPS").forEach(this::pump);
        file.section("VALVES").forEach(this::valve);
        Set<String> joined = new HashSet<>();
        network.links.values().forEach(link -> joined.addAll(List.of(link.from, link.to)));
        for (InpLine line : file.section("JUNCTIONS")) {
            if (!joined.contains(line.word(0))) {
                throw line.fault("no link reaches the junction '" + line.word(0) + "'");
            }
        }
        if (file.section("PIPES").isEmpty()) {
            throw TreeliftException.invalid("bad-inp", file.origin, "a network needs a pipe", "");
        }
    }

    private Link newLink(InpLine line, Kind kind) {
        Link link = new Link(line, kind);
        for (String end : List.of(link.from, link.to)) {
            if (!network.hasNode(end)) {
                throw line.fault("there is no node '" + end + "'");
            }
        }
        if (link.from.equals(link.to)) {
            throw line.fault("the link '" + link.name + "' starts and ends at one node");
        }
        if (network.links.put(link.name, link) != null) {
            throw line.fault("there is a link '" + link.name + "' already");
        }
        return link;
    }

    private void pipe(InpLine line) {
        boolean hasMinor = line.has(7) || line.isNumber(6);
        int at = hasMinor ? 7 : 6;
        int status = line.has(at) ? line.choice(at, List.of("OPEN", "CLOSED", "CV")) : 0;
        Link pipe = newLink(line, status == 2 ? Kind.CHECK_VALVE : Kind.PIPE);
        pipe.length = line.positive(3);
        pipe.diameter = line.positive(4);
        pipe.roughness = line.positive(5);
        pipe.minor = hasMinor ? line.nonnegative(6) : 0;
        pipe.closed = status == 1;
    }

    private void pump(InpLine line) {
        Link pump = newLink(line, Kind.PUMP);
        for (int k = 3; line.has(k); k += 2) {
            switch (line.choice(k, List.of("HEAD", "POWE", "SPEE", "PATT"))) {
                case 0 -> pump.curve = find(curves, "curve", line, k + 1);
                case 1 -> pump.power = line.positive(k + 1);
                case 2 -> pump.setting = line.nonnegative(k + 1);
                default -> speedPatterns.put(pump, network.pattern(line, k + 1));
            }
        }
        pump.closed = pump.setting == 0;
        List<Point> curve = pump.curve;
        if (curve.isEmpty() == (pump.power == 0)) {
            throw line.fault("the pump '" + pump.name + "' needs either HEAD with a curve or POWER");
        }
        for (int k = 0; k < curve.size(); k++) {
            Point point = curve.get(k);
            boolean falls = k == 0
                    ? point.head() > 0 && (curve.size() > 1 ? point.flow() >= 0 : point.flow() > 0)
                    : point.flow() > curve.get(k - 1).flow()
                            && point.head() < curve.get(k - 1).head();
            if (!falls) {
                throw line.fault(
                        "the curve of the pump '" + pump.name + "' must start above zero, and fall as the flow rises");
            }
        }
    }

    private void valve(InpLine line) {
        Link valve = newLink(line, Kind.valueOf(line.keyword(4, List.of("PRV", "PSV", "PBV", "FCV", "TCV", "GPV"))));
        if (valve.kind == Kind.GPV) {
            throw line.refusal("the general purpose valve '" + valve.name + "'");
        }
        if (valve.kind != Kind.PBV
                && valve.kind != Kind.TCV
                && !Stream.of(valve.from, valve.to).allMatch(network.junctions::containsKey)) {
            throw line.fault("the valve '" + valve.name + "' must join two junctions");
        }
        valve.diameter = line.positive(3);
        valve.minor = line.has(6) ? line.nonnegative(6) : 0;
        Operation.set(network, valve, line, 5);
    }
}
