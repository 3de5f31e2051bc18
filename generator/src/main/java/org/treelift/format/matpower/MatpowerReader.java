package org.treelift.format.matpower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;
import org.treelift.power.Cost;
import org.treelift.power.PowerCase;
import org.treelift.power.PowerCase.Branch;
import org.treelift.power.PowerCase.Bus;
import org.treelift.power.PowerCase.Capability;
import org.treelift.power.PowerCase.Generator;

/** Reads a case of format version 2, and keeps what is in service. */
public final class MatpowerReader {
    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;
    private static final int MAX_COST_DEGREE = 100;
    /** Slopes computed from rounded breakpoints may fall by this share without meaning to. */
    private static final double SLOPE_NOISE = 1e-9;

    private final Script script;
    private final Origin file;
    private final Map<Integer, Integer> busTypes = new HashMap<>();
    private final Map<Integer, Bus> buses = new LinkedHashMap<>();

    private MatpowerReader(String text, String file) {
        this.script = new Script(text, file);
        this.file = Origin.ofFile(file);
    }

    public static PowerCase read(Path file) {
        return parse(TextFile.read(file), file.toString());
    }

    public static PowerCase parse(String text, String file) {
        return new MatpowerReader(text, file).powerCase();
    }

    private PowerCase powerCase() {
        List<Entry> base = table("baseMVA", 1);
        if (base.size() != 1 || !base.get(0).table().isScalar() || base.get(0).number(1) <= 0) {
            throw TreeliftException.invalid(
                    "bad-case",
                    base.isEmpty() ? file : base.get(0).origin(),
                    "baseMVA must be one positive number",
                    "");
        }
        refuseDcLines();
        table("bus", 13).forEach(this::addBus);
        if (buses.isEmpty()) {
            throw TreeliftException.invalid("bad-case", file, "the case has no bus in service", "");
        }
        List<Branch> branches = branches();
        return new PowerCase(
                FilenameUtils.getBaseName(file.file()),
                base.get(0).number(1),
                List.copyOf(buses.values()),
                generators(),
                branches);
    }

    private List<Entry> table(String name, int columns) {
        Matrix table = script.field(name);
        if (table == null) {
            throw TreeliftException.invalid(
                    "bad-case",
                    file,
                    "the file gives no numbers for mpc." + name,
                    "a MATPOWER case sets baseMVA, bus, gen, branch and gencost");
        }
        List<Entry> entries = IntStream.range(0, table.height())
                .mapToObj(row -> new Entry(table, row))
                .toList();
        if (!entries.isEmpty()) {
            entries.get(0)
                    .require(
                            table.width() >= columns,
                            "mpc." + name + " has " + table.width() + " columns, and needs " + columns);
        }
        return entries;
    }

    private void refuseDcLines() {
        for (Entry line : script.field("dcline") == null ? List.<Entry>of() : table("dcline", 3)) {
            if (line.number(3) != 0) {
                throw TreeliftException.invalid(
                        "dc-lines",
                        line.origin(),
                        "the case has DC lines, which Treelift does not model",
                        "take them out of service, or replace each by a generator at either end");
            }
        }
    }

    private void addBus(Entry row) {
        int number = row.whole(1);
        int type = row.whole(2);
        row.require(type >= 1 && type <= ISOLATED, "the bus type must be 1, 2, 3 or 4");
        row.require(busTypes.put(number, type) == null, "bus " + number + " is listed twice");
        if (type != ISOLATED) {
            double vmin = Math.max(0, row.limit(13));
            row.requireRange(vmin, row.number(12), "the voltage");
            buses.put(
                    number,
                    new Bus(
                            number,
                            type == REFERENCE,
                            type == REFERENCE ? row.number(9) : 0,
                            row.number(3),
                            row.number(4),
                            row.number(5),
                            row.number(6),
                            vmin,
                            row.number(12),
                            row.origin()));
        }
    }

    /** Null for an isolated bus. */
    private @Nullable Bus bus(Entry row, int column) {
        row.require(busTypes.containsKey(row.whole(column)), "there is no bus " + row.whole(column));
        return buses.get(row.whole(column));
    }

    private List<Branch> branches() {
        List<Branch> branches = new ArrayList<>();
        for (Entry row : table("branch", 11)) {
            Bus from = bus(row, 1);
            Bus to = bus(row, 2);
            row.require(row.whole(11) <= 1, "the status must be 0 or 1");
            if (from != null && to != null && row.whole(11) == 1) {
                branches.add(branch(row, from, to));
            }
        }
        return branches;
    }

    private static Branch branch(Entry row, Bus from, Bus to) {
        row.require(from.number() != to.number(), "the branch joins bus " + from.number() + " to itself");
        row.require(row.number(3) != 0 || row.number(4) != 0, "the branch has no impedance; merge its buses");
        row.require(row.limit(6) >= 0, "rateA is negative");
        row.require(row.number(9) >= 0, "the tap ratio is negative");
        row.require(row.table().width() != 12, "the branch has angmin, but no angmax");
        boolean free = row.limit(12) == 0 && row.limit(13) == 0;
        double angmin = free ? -180 : Math.max(-180, row.limit(12));
        double angmax = free ? 180 : Math.min(180, row.limit(13));
        row.requireRange(angmin, angmax, "the angle difference, within 180 degrees either way,");
        return new Branch(
                row.row() + 1,
                from,
                to,
                row.number(3),
                row.number(4),
                row.number(5),
                Double.isInfinite(row.limit(6)) ? 0 : row.limit(6),
                row.number(9) == 0 ? 1 : row.number(9),
                row.number(10),
                angmin,
                angmax,
                row.origin());
    }

    private List<Generator> generators() {
        List<Entry> rows = table("gen", 10);
        List<Entry> costs = script.field("gencost") == null ? List.of() : table("gencost", 4);
        if (costs.isEmpty()) {
            throw TreeliftException.invalid(
                    "no-costs",
                    file,
                    "the file has no costs, so there is nothing to optimise",
                    "add mpc.gencost with a row for each generator; '2 0 0 2 1 0' minimises the power generated");
        }
        costs.get(0)
                .require(
                        costs.size() == rows.size() || costs.size() == 2 * rows.size(),
                        "mpc.gencost has " + costs.size() + " rows for " + rows.size()
                                + " generators; it needs one or two for each");
        List<Generator> generators = new ArrayList<>();
        for (Entry row : rows) {
            Bus bus = bus(row, 1);
            if (bus != null && row.number(8) > 0) {
                Cost reactive = costs.size() > rows.size()
                        ? cost(costs.get(rows.size() + row.row()))
                        : new Cost.Curve(List.of(), row.origin());
                generators.add(generator(row, bus, cost(costs.get(row.row())), reactive));
            }
        }
        return generators;
    }

    private static Generator generator(Entry row, Bus bus, Cost active, Cost reactive) {
        row.requireRange(row.limit(10), row.limit(9), "the active power");
        row.requireRange(row.limit(5), row.limit(4), "the reactive power");
        Capability capability = null;
        if (row.number(11) != 0 || row.number(12) != 0) {
            row.require(row.number(11) < row.number(12), "a capability curve needs Pc1 below Pc2");
            capability = new Capability(
                    row.number(11), row.number(12), row.number(13), row.number(14), row.number(15), row.number(16));
        }
        Generator generator = new Generator(
                row.row() + 1,
                bus,
                row.limit(10),
                row.limit(9),
                row.limit(5),
                row.limit(4),
                capability,
                active,
                reactive,
                row.origin());
        if (generator.isLoad()) {
            row.require(
                    row.number(10) < 0 && (row.number(4) == 0 || row.number(5) == 0),
                    "a dispatchable load needs Qmin or Qmax to be 0; the other sets its power factor");
        }
        return generator;
    }

    private static Cost cost(Entry row) {
        int model = row.whole(1);
        row.require(model == 1 || model == 2, "the cost model must be 1 (piecewise linear) or 2 (polynomial)");
        int count = row.whole(4);
        row.require(
                (model == 1 ? 2L : 1L) * count <= row.table().width() - 4,
                "the row is too short for its count of " + count);
        if (model == 2) {
            row.require(count - 1 <= MAX_COST_DEGREE, "the degree of this cost passes " + MAX_COST_DEGREE);
            return new Cost.Curve(
                    IntStream.range(0, count)
                            .mapToObj(power -> row.number(4 + count - power))
                            .toList(),
                    row.origin());
        }
        row.require(count >= 2, "a piecewise-linear cost needs two points or more");
        List<Cost.Segment> segments = new ArrayList<>();
        double slopeBefore = Double.NEGATIVE_INFINITY;
        for (int k = 5; k < 3 + 2 * count; k += 2) {
            Cost.Segment segment =
                    new Cost.Segment(row.number(k), row.number(k + 1), row.number(k + 2), row.number(k + 3));
            row.require(
                    segment.x1() < segment.x2(), "the points of a piecewise-linear cost must come in increasing order");
            double slope = (segment.y2() - segment.y1()) / (segment.x2() - segment.x1());
            row.require(
                    slope >= slopeBefore - SLOPE_NOISE * Math.abs(slope),
                    "a piecewise-linear cost must be convex, but its slope falls at " + segment.x1());
            slopeBefore = slope;
            segments.add(segment);
        }
        return new Cost.Piecewise(segments, row.origin());
    }
}
