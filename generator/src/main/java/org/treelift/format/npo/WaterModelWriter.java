package org.treelift.format.npo;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.format.water.WaterNetwork;
import org.treelift.format.water.WaterNetwork.Kind;
import org.treelift.format.water.WaterNetwork.Link;
import org.treelift.format.water.WaterNetwork.Point;
import org.treelift.format.water.WaterNetwork.Study;
import org.treelift.format.water.WaterNetwork.Tank;
import org.treelift.format.water.WaterOptions;

/** Writes an EPANET network as a model with CSV files, which keep the file's numbers and name their units. */
public final class WaterModelWriter {
    private final WaterNetwork network;
    private final WaterOptions options;
    private final Template template;
    private final Set<String> usedPatterns = new HashSet<>();

    private WaterModelWriter(WaterNetwork network, String stem) {
        this.network = network;
        options = network.options;
        template = new Template("water.template", stem, stem, headers(options));
    }

    /** {@code sizes} is the text of the table of pipe sizes, which only a design uses. */
    public static Template.Written write(WaterNetwork network, String stem, String sizes) {
        WaterModelWriter writer = new WaterModelWriter(network, stem);
        writer.addNodes();
        network.links.values().forEach(writer::addLink);
        writer.fill();
        if (network.study == Study.DESIGN) {
            writer.template.copy("sizes", sizes);
        }
        return writer.template.written();
    }

    private static Map<String, String> headers(WaterOptions options) {
        String length = options.isMetric() ? " (m)" : " (ft)";
        String flow = " (" + options.flow.symbol + ")";
        String diameter = options.isMetric() ? "diameter (mm)" : "diameter (in)";
        String roughness = options.law != WaterOptions.Law.DARCY ? "" : options.isMetric() ? " (mm)" : " (ft)";
        return Map.of(
                "junctions", "name,elevation" + length + ",x,y",
                "reservoirs", "name,head" + length + ",pattern,x,y",
                "tanks", String.join(length + ",", "name,elevation", "level", "least", "most", "diameter", "x,y"),
                "pipes", "name,from,to,status,length" + length + "," + diameter + ",roughness" + roughness + ",minor",
                "pumps",
                        "name,from,to,status,speed,shutoff" + length + ",power "
                                + (options.isMetric() ? "(kW)" : "(hp)") + ",efficiency (%),price,tariff",
                "curves", "name,pump,start" + flow + ",span" + flow + ",fall" + length + ",exponent",
                "valves", "name,from,to,status,kind," + diameter + ",minor,head" + length + ",flow" + flow,
                "demands", "name,junction,base" + flow + ",pattern",
                "patterns", "pattern,period,factor");
    }

    private Object place(String node, int axis) {
        List<Double> place = network.places.get(node);
        return place == null ? "" : place.get(axis);
    }

    /** Writes its factors at its first use. No name of EPANET's has a semicolon, so that of the constant pattern is free. */
    private String pattern(String name) {
        String label = !name.isEmpty() ? name : network.patterns.containsKey("constant") ? "constant;" : "constant";
        if (usedPatterns.add(label)) {
            List<Double> factors = network.patterns.getOrDefault(name, List.of(1.0));
            for (int k = 0; k < factors.size(); k++) {
                template.row("patterns", label, k, factors.get(k));
            }
        }
        return label;
    }

    private void addNodes() {
        template.table("demands");
        template.table("patterns");
        network.junctions.forEach((name, junction) -> {
            template.row("junctions", name, junction.elevation(), place(name, 0), place(name, 1));
            for (int k = 0; k < junction.demands().size(); k++) {
                WaterNetwork.Demand demand = junction.demands().get(k);
                if (demand.base() != 0) {
                    template.row(
                            "demands",
                            name + "/" + (k + 1),
                            name,
                            demand.base() * options.flow.factor,
                            pattern(demand.pattern()));
                }
            }
        });
        network.reservoirs.forEach((name, reservoir) -> template.row(
                "reservoirs", name, reservoir.head(), pattern(reservoir.pattern()), place(name, 0), place(name, 1)));
        network.tanks.forEach((name, tank) -> template.row(
                "tanks",
                name,
                tank.elevation(),
                tank.level(),
                tank.least(),
                tank.most(),
                tank.diameter(),
                place(name, 0),
                place(name, 1)));
    }

    /** Whether a node lets no water leave, or none enter, at the start. A schedule's levels see to that themselves. */
    private boolean blocks(String node, boolean leaving) {
        Tank tank = network.tanks.get(node);
        double tolerance = options.isMetric() ? 0.00015 : 0.0005;
        return tank != null
                && network.study != Study.SCHEDULE
                && (leaving
                        ? tank.level() <= tank.least() + tolerance
                        : tank.level() >= tank.most() - tolerance && !tank.overflows());
    }

    private String status(Link link) {
        if (network.study == Study.SCHEDULE && link.isSwitched()) {
            return "switched";
        }
        boolean forward = !blocks(link.from, true) && !blocks(link.to, false);
        boolean backward = !blocks(link.from, false)
                && !blocks(link.to, true)
                && link.kind != Kind.PUMP
                && link.kind != Kind.CHECK_VALVE;
        if (link.closed || !(forward || backward)) {
            return "closed";
        }
        if (!forward || !backward) {
            return forward ? "forward" : "backward";
        }
        return !link.held && Set.of(Kind.PRV, Kind.PSV, Kind.FCV).contains(link.kind) ? word(link.kind) : "open";
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private void addLink(Link link) {
        String status = status(link);
        template.tag(status);
        if (link.kind == Kind.PUMP) {
            addPump(link, status);
        } else if (link.isValve()) {
            Kind kind = link.held ? Kind.TCV : link.kind;
            template.tag(kind == Kind.PBV ? "breakers" : "valves");
            template.row(
                    "valves",
                    link.name,
                    link.from,
                    link.to,
                    status,
                    word(kind),
                    link.diameter,
                    link.kind == Kind.TCV && !link.held ? link.setting : link.minor,
                    kind.compareTo(Kind.PBV) <= 0 ? link.setting : 0.0,
                    kind == Kind.FCV ? link.setting * options.flow.factor : 0.0);
        } else {
            // In US units a height of roughness is in thousandths of a foot.
            boolean small = options.law == WaterOptions.Law.DARCY && !options.isMetric();
            template.row(
                    "pipes",
                    link.name,
                    link.from,
                    link.to,
                    status,
                    link.length,
                    link.diameter,
                    small ? link.roughness / 1000 : link.roughness,
                    link.minor);
        }
    }

    /** The head falls from its shutoff by terms that each begin at some flow, which gives all three kinds of curve. */
    private void addPump(Link pump, String status) {
        List<Point> curve = pump.curve;
        template.table("curves");
        double shutoff = 0;
        if (curve.size() == 1) {
            shutoff = curve.get(0).head() * 4 / 3;
            addTerm(pump, 0, 0, curve.get(0).flow(), curve.get(0).head() / 3, 2);
        } else if (curve.size() == 3 && curve.get(0).flow() == 0) {
            shutoff = curve.get(0).head();
            double fall = shutoff - curve.get(1).head();
            double exponent = StrictMath.log((shutoff - curve.get(2).head()) / fall)
                    / StrictMath.log(curve.get(2).flow() / curve.get(1).flow());
            addTerm(pump, 0, 0, curve.get(1).flow(), fall, exponent);
        } else if (!curve.isEmpty()) {
            shutoff = curve.get(0).head() + slope(curve, 0) * curve.get(0).flow();
            for (int k = 0; k + 1 < curve.size(); k++) {
                double span = curve.get(k + 1).flow() - curve.get(k).flow();
                addTerm(
                        pump,
                        k,
                        k == 0 ? 0 : curve.get(k).flow(),
                        span,
                        span * (slope(curve, k) - (k == 0 ? 0 : slope(curve, k - 1))),
                        1);
            }
        }
        template.row(
                "pumps",
                pump.name,
                pump.from,
                pump.to,
                status,
                pump.setting > 0 ? pump.setting : 1.0,
                shutoff,
                pump.power,
                pump.efficiency,
                pump.price,
                pattern(pump.tariff));
    }

    private static double slope(List<Point> curve, int k) {
        return (curve.get(k).head() - curve.get(k + 1).head())
                / (curve.get(k + 1).flow() - curve.get(k).flow());
    }

    private void addTerm(Link pump, int k, double start, double span, double fall, double exponent) {
        template.row(
                "curves",
                pump.name + "/" + (k + 1),
                pump.name,
                start * options.flow.factor,
                span * options.flow.factor,
                fall,
                exponent);
    }

    private String union(String... tables) {
        return Stream.of(tables)
                .filter(name -> template.has(name.toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(" union "));
    }

    private void fill() {
        boolean timed = network.study == Study.SCHEDULE;
        Stream.of(
                        word(network.study),
                        word(options.law),
                        timed ? "timed" : "steady",
                        network.study == Study.DESIGN ? "" : "given")
                .forEach(template::tag);
        template.fill("nodes", union("Junctions", "Reservoirs", "Tanks"));
        template.fill("links", union("Pipes", "Pumps", "Valves"));
        template.fill("t", timed ? ", t" : "");
        template.fill("each", timed ? ", t in Steps" : "");
        template.fill("time", timed ? "(t - 1)*step" : "hour*3600");
        template.fill("step", options.step());
        template.fill("steps", Math.max(1, (options.duration == 0 ? 86_400 : options.duration) / options.step()));
        template.fill("patternstep", options.patternStep);
        template.fill("patternstart", options.patternStart);
        template.fill("multiplier", options.multiplier);
        template.fill("gravity", options.gravity);
        template.fill("viscosity", options.viscosity());
        template.fill("length", options.isMetric() ? "m" : "ft");
        template.fill("roughness", options.law == WaterOptions.Law.DARCY ? "roughness unit \"mm\"" : "roughness");
    }
}
