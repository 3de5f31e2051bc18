package org.treelift.format.water;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** What an EPANET file says of hydraulics and energy, in its own units. An empty name of a pattern stands for none. */
public final class WaterNetwork {
    public enum Study {
        FLOW,
        DESIGN,
        SCHEDULE
    }

    public enum Kind {
        PRV,
        PSV,
        PBV,
        FCV,
        TCV,
        GPV,
        PIPE,
        CHECK_VALVE,
        PUMP
    }

    public record Demand(double base, String pattern) {}

    public record Junction(String name, double elevation, List<Demand> demands) {}

    public record Reservoir(String name, double head, String pattern) {}

    public record Tank(
            String name,
            double elevation,
            double level,
            double least,
            double most,
            double diameter,
            boolean overflows) {}

    public record Point(double flow, double head) {}

    /** The sections after its own fill it in. */
    public static final class Link {
        public final String name;
        public final String from;
        public final String to;
        public final Kind kind;
        public double length;
        public double diameter;
        public double roughness;
        public double minor;
        public boolean closed;

        /** Whether a valve is held open, whatever its setting. */
        public boolean held;

        /** A pump's speed, or a valve's head, flow or loss coefficient. */
        public double setting = 1;

        /** Whether a control opens or closes it. */
        public boolean controlled;

        public List<Point> curve = List.of();
        public double power;
        public double efficiency;
        public double price;
        public String tariff = "";
        final InpLine line;

        Link(InpLine line, Kind kind) {
            this.line = line;
            this.kind = kind;
            name = line.word(0);
            from = line.word(1);
            to = line.word(2);
        }

        public boolean isValve() {
            return kind.compareTo(Kind.PIPE) < 0;
        }

        /** Whether a schedule decides when it is open. */
        public boolean isSwitched() {
            return kind == Kind.PUMP || (kind == Kind.PIPE && controlled);
        }
    }

    public final Study study;
    public final WaterOptions options;
    public final Map<String, Junction> junctions = new LinkedHashMap<>();
    public final Map<String, Reservoir> reservoirs = new LinkedHashMap<>();
    public final Map<String, Tank> tanks = new LinkedHashMap<>();
    public final Map<String, Link> links = new LinkedHashMap<>();
    public final Map<String, List<Double>> patterns = new LinkedHashMap<>();
    public final Map<String, List<Double>> places = new LinkedHashMap<>();
    public final List<Diagnostic> warnings = new ArrayList<>();
    final InpFile file;

    WaterNetwork(InpFile file, Study study) {
        this.file = file;
        this.study = study;
        options = new WaterOptions(file);
    }

    boolean hasNode(String name) {
        return junctions.containsKey(name) || reservoirs.containsKey(name) || tanks.containsKey(name);
    }

    Link link(InpLine line, int k) {
        return find(links, "link", line, k);
    }

    /** The pattern that field k names; empty if the line ends before it. */
    String pattern(InpLine line, int k) {
        if (line.has(k)) {
            find(patterns, "pattern", line, k);
        }
        return line.optional(k);
    }

    static <T> T find(Map<String, T> known, String noun, InpLine line, int k) {
        T found = known.get(line.word(k));
        if (found == null) {
            throw line.fault("there is no " + noun + " '" + line.word(k) + "'");
        }
        return found;
    }

    void warn(Origin origin, String message, String hint) {
        warnings.add(Diagnostic.warning("not-modelled", origin, message, hint));
    }
}
