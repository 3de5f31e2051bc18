package org.treelift.format.gas;

import static org.treelift.format.gas.Measure.DIFFERENCE;
import static org.treelift.format.gas.Measure.FLOW;
import static org.treelift.format.gas.Measure.LENGTH;
import static org.treelift.format.gas.Measure.NUMBER;
import static org.treelift.format.gas.Measure.PRESSURE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.treelift.diagnostic.Diagnostic;

/** A GasLib network, in bar, metres and 1000 m³/h at normal conditions. */
public final class GasNetwork {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** What is read, and what only heat or quality depend on. The model's head says that those are left out. */
    private static final Set<String> KNOWN =
            Set.of(("height pressureMin pressureMax flowMin flowMax gasTemperature normDensity molarMass "
                            + "pseudocriticalPressure pseudocriticalTemperature length diameter roughness dragFactor pressureLoss pressureLossIn "
                            + "pressureLossOut pressureInMin pressureOutMax pressureDifferentialMin pressureDifferentialMax flow pressure "
                            + "calorificValue coefficient-A-heatCapacity coefficient-B-heatCapacity coefficient-C-heatCapacity "
                            + "heatTransferCoefficient soilTemperature diameterIn diameterOut")
                    .split(" "));

    /** The flows are what it feeds in. */
    public record Node(String name, String kind, double height, Limits limits, String x, String y) {}

    public record Limits(double pmin, double pmax, double fmin, double fmax) {}

    /** {@code data} are the columns that its kind has. */
    public record Arc(String name, String from, String to, String kind, double fmin, double fmax, List<Double> data) {}

    /** The mean over the sources. */
    public record Gas(
            double temperature,
            double density,
            double molarMass,
            double criticalPressure,
            double criticalTemperature) {}

    public final Map<String, Node> nodes = new LinkedHashMap<>();
    public final List<Arc> arcs = new ArrayList<>();
    public final Gas gas;
    private final Map<String, Diagnostic> warnings = new LinkedHashMap<>();

    public GasNetwork(Path file) {
        Element root = Element.read(file, "network");
        root.child("nodes").children().forEach(this::node);
        Set<String> names = new HashSet<>();
        for (Element arc : root.child("connections").children()) {
            if (!names.add(arc.attribute("id"))) {
                throw arc.fault("there is a connection '" + arc.attribute("id") + "' already");
            }
            arc(arc);
        }
        List<Element> sources = root.child("nodes").all("source");
        if (sources.isEmpty() || arcs.isEmpty()) {
            throw root.fault("a network needs a source and a connection");
        }
        gas = new Gas(
                mean(sources, Measure.TEMPERATURE, "gasTemperature"),
                mean(sources, Measure.DENSITY, "normDensity"),
                mean(sources, Measure.MOLAR_MASS, "molarMass"),
                mean(sources, PRESSURE, "pseudocriticalPressure"),
                mean(sources, Measure.TEMPERATURE, "pseudocriticalTemperature"));
    }

    /** One for each kind of element that is left out, of the network and of the nominations read so far. */
    public List<Diagnostic> warnings() {
        return List.copyOf(warnings.values());
    }

    private static double mean(List<Element> sources, Measure measure, String name) {
        return Math.rint(1e8
                        * sources.stream()
                                .mapToDouble(source -> measure.positive(source, name))
                                .average()
                                .orElseThrow())
                / 1e8;
    }

    private void noteUnknown(Element element) {
        for (Element child : element.children()) {
            boolean idle = child.name().startsWith("dragFactor") && NUMBER.of(child) == 0;
            if (!KNOWN.contains(child.name()) && !idle) {
                leaveOut(child, element.attributes().getOrDefault("id", element.name()));
            }
        }
    }

    private void leaveOut(Element element, String owner) {
        warnings.putIfAbsent(
                element.name(),
                Diagnostic.warning(
                        "not-modelled",
                        element.origin(),
                        "<" + element.name() + "> is left out, of '" + owner + "' and wherever else it stands",
                        "add it to the model if it matters"));
    }

    private void node(Element node) {
        if (!Set.of("source", "sink", "innode").contains(node.name())) {
            throw node.fault("<" + node.name() + "> is no kind of node");
        }
        noteUnknown(node);
        boolean inner = node.name().equals("innode");
        Limits limits = feeding(
                node.name().equals("sink"),
                PRESSURE.of(node, "pressureMin"),
                PRESSURE.of(node, "pressureMax"),
                inner ? 0 : FLOW.of(node, "flowMin"),
                inner ? 0 : FLOW.of(node, "flowMax"));
        if (limits.pmin < 0 || limits.pmin > limits.pmax) {
            throw node.fault("the pressures of '" + node.attribute("id") + "' must rise from 0 or more");
        }
        Node read = new Node(
                node.attribute("id"),
                node.name(),
                LENGTH.of(node, "height", 0),
                limits,
                node.attributes().getOrDefault("x", ""),
                node.attributes().getOrDefault("y", ""));
        if (nodes.put(read.name, read) != null) {
            throw node.fault("there is a node '" + read.name + "' already");
        }
    }

    private static Limits feeding(boolean takes, double pmin, double pmax, double fmin, double fmax) {
        return takes ? new Limits(pmin, pmax, 0 - fmax, 0 - fmin) : new Limits(pmin, pmax, fmin, fmax);
    }

    private Node end(Element element, String attribute) {
        Node node = nodes.get(element.attribute(attribute));
        if (node == null) {
            throw element.fault("there is no node '" + element.attribute(attribute) + "'");
        }
        return node;
    }

    private void arc(Element arc) {
        noteUnknown(arc);
        double bypass =
                Set.of("0", "false").contains(arc.attributes().getOrDefault("internalBypassRequired", "1")) ? 0 : 1;
        List<Double> data = switch (arc.name()) {
            case "pipe" ->
                List.of(
                        LENGTH.of(arc, "length"),
                        LENGTH.positive(arc, "diameter"),
                        LENGTH.positive(arc, "roughness"),
                        PRESSURE.of(arc, "pressureMax", NONE));
            case "shortPipe" -> List.of();
            case "valve" -> List.of(DIFFERENCE.of(arc, "pressureDifferentialMax", NONE));
            case "resistor" ->
                arc.all("pressureLoss").isEmpty()
                        ? List.of(NUMBER.of(arc, "dragFactor"), LENGTH.positive(arc, "diameter"), 0.0)
                        : List.of(0.0, 1.0, DIFFERENCE.of(arc, "pressureLoss"));
            case "controlValve", "compressorStation" ->
                List.of(
                        bypass,
                        PRESSURE.of(arc, "pressureInMin", 0),
                        PRESSURE.of(arc, "pressureOutMax", NONE),
                        DIFFERENCE.of(arc, "pressureLossIn", 0),
                        DIFFERENCE.of(arc, "pressureLossOut", 0),
                        DIFFERENCE.of(arc, "pressureDifferentialMin", 0),
                        DIFFERENCE.of(arc, "pressureDifferentialMax", NONE));
            default -> throw arc.fault("<" + arc.name() + "> is no kind of connection that is modelled");
        };
        arcs.add(new Arc(
                arc.attribute("id"),
                end(arc, "from").name,
                end(arc, "to").name,
                arc.name(),
                FLOW.of(arc, "flowMin"),
                FLOW.of(arc, "flowMax"),
                data));
    }

    /** What a .scn file asks of the nodes that it names. Where it leaves a flow open, the node's own limit holds. */
    public Map<String, Limits> nomination(Path file) {
        Map<String, Limits> asked = new LinkedHashMap<>();
        for (Element element :
                Element.read(file, "boundaryValue").child("scenario").children()) {
            if (element.name().equals("node")) {
                noteUnknown(element);
                if (!Set.of("entry", "exit").contains(element.attribute("type"))
                        || element.all("flow").isEmpty()) {
                    throw element.fault("a node needs the type entry or exit, and a <flow>");
                }
                Limits limits = feeding(
                        element.attribute("type").equals("exit"),
                        bound(element, PRESSURE, "pressure", "lower", 0),
                        bound(element, PRESSURE, "pressure", "upper", NONE),
                        bound(element, FLOW, "flow", "lower", -NONE),
                        bound(element, FLOW, "flow", "upper", NONE));
                Node node = end(element, "id");
                Limits finite = new Limits(
                        limits.pmin,
                        limits.pmax,
                        Double.isFinite(limits.fmin) ? limits.fmin : Math.min(node.limits.fmin, limits.fmax),
                        Double.isFinite(limits.fmax) ? limits.fmax : Math.max(node.limits.fmax, limits.fmin));
                if (asked.put(node.name, finite) != null) {
                    throw element.fault("the node '" + element.attribute("id") + "' is nominated twice");
                }
            } else if (element.name().equals("pipe")) {
                noteUnknown(element);
            } else if (!Set.of("scenarioProbability", "meta").contains(element.name())) {
                leaveOut(element, "scenario");
            }
        }
        return asked;
    }

    private static double bound(Element node, Measure measure, String name, String side, double absent) {
        double bound = absent;
        for (Element given : node.all(name)) {
            String which = given.attribute("bound");
            if (which.equals(side) || which.equals("both")) {
                bound = side.equals("lower") ? Math.max(bound, measure.of(given)) : Math.min(bound, measure.of(given));
            } else if (!Set.of("lower", "upper").contains(which)) {
                throw given.fault("a bound is lower, upper or both, and not '" + which + "'");
            }
        }
        return bound;
    }
}
