package org.treelift.format.water;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.water.WaterNetwork.Kind;
import org.treelift.format.water.WaterNetwork.Link;
import org.treelift.format.water.WaterNetwork.Study;
import org.treelift.format.water.WaterNetwork.Tank;

/** Reads how a network is run: statuses, controls, rules and energy. A steady study gets the state at the start. */
final class Operation {
    private Operation() {}

    static void read(WaterNetwork network, Map<Link, String> speedPatterns) {
        for (InpLine line : network.file.section("STATUS")) {
            if (line.has(2)) {
                throw line.refusal("a status for a range of links");
            }
            set(network, network.link(line, 0), line, 1);
        }
        network.links.values().stream()
                .filter(speedPatterns::containsKey)
                .forEach(pump -> speed(network, pump, network.patterns.get(speedPatterns.get(pump))));
        network.file.section("CONTROLS").forEach(line -> control(network, line));
        network.file.section("RULES").stream()
                .filter(line -> line.is(0, "RULE"))
                .forEach(line -> network.warn(
                        line.origin(),
                        "the rule '" + line.optional(1) + "' is left out",
                        network.study == Study.SCHEDULE
                                ? "the schedule takes its place"
                                : "EPANET too applies rules only after the start"));
        if (network.study == Study.SCHEDULE) {
            energy(network);
        }
    }

    /** Gives a link the status or the setting in field k. */
    static void set(WaterNetwork network, Link link, InpLine line, int k) {
        if (link.kind == Kind.CHECK_VALVE) {
            throw line.fault("the check valve '" + link.name + "' cannot be set");
        }
        link.held = !line.isNumber(k);
        if (link.held) {
            link.closed = line.choice(k, List.of("OPEN", "CLOSED")) == 1;
            link.setting = link.kind == Kind.PUMP && !link.closed ? 1 : link.setting;
        } else if (link.kind != Kind.PIPE) {
            boolean isPressure = link.kind.compareTo(Kind.PBV) <= 0;
            link.setting = isPressure ? network.options.head(line.number(k)) : line.nonnegative(k);
            link.closed = link.kind == Kind.PUMP && link.setting == 0;
        } else {
            throw line.fault("the pipe '" + link.name + "' can only be OPEN or CLOSED");
        }
    }

    private static void speed(WaterNetwork network, Link pump, @Nullable List<Double> factors) {
        if (network.study == Study.SCHEDULE || factors == null) {
            throw pump.line.refusal(
                    factors == null
                            ? "PATTERN without a name"
                            : "in a schedule, the speed pattern of the pump '" + pump.name + "'");
        }
        pump.setting = factors.get((int) (network.options.patternStart / network.options.patternStep % factors.size()));
        pump.closed = pump.setting <= 0;
    }

    private static void control(WaterNetwork network, InpLine line) {
        Link link = network.link(line, 1);
        boolean timed = line.is(4, "TIME") || line.is(4, "CLOCKTIME");
        if (!timed && !network.hasNode(line.word(5))) {
            throw line.fault("there is no node '" + line.word(5) + "'");
        }
        link.controlled = true;
        boolean planned = network.study == Study.SCHEDULE;
        if (planned && link.isSwitched() && !line.isNumber(2)) {
            return;
        }
        if (planned || !(timed || network.tanks.containsKey(line.word(5)))) {
            network.warn(
                    line.origin(),
                    "this control of '" + link.name + "' is left out",
                    "the link keeps its initial setting");
        } else if (timed
                ? line.seconds(5) == (line.is(4, "TIME") ? 0 : network.options.clock)
                : isReached(network, line)) {
            set(network, link, line, 2);
        }
    }

    private static boolean isReached(WaterNetwork network, InpLine line) {
        Tank tank = Objects.requireNonNull(network.tanks.get(line.word(5)));
        return line.choice(6, List.of("BELOW", "ABOVE")) == 0
                ? tank.level() <= line.number(7)
                : tank.level() >= line.number(7);
    }

    private static void energy(WaterNetwork network) {
        List<Link> pumps = network.links.values().stream()
                .filter(link -> link.kind == Kind.PUMP)
                .toList();
        if (pumps.isEmpty() || !network.options.hasEvenSteps()) {
            throw TreeliftException.invalid(
                    "not-modelled",
                    network.file.origin,
                    pumps.isEmpty()
                            ? "there is no pump to schedule"
                            : "the times of patterns and reports, and the duration, must be multiples of the shortest step",
                    "");
        }
        pumps.forEach(pump -> pump.efficiency = 75);
        List<InpLine> lines = network.file.section("ENERGY");
        lines.stream()
                .filter(line -> line.is(0, "GLOB"))
                .forEach(line -> pumps.forEach(pump -> energy(network, pump, line, 1)));
        for (InpLine line : lines) {
            int kind = line.choice(0, List.of("GLOB", "PUMP", "DEMAN"));
            if (kind == 1) {
                energy(network, network.link(line, 1), line, 2);
            } else if (kind == 2 && line.number(2) != 0) {
                network.warn(
                        line.origin(), "the demand charge is left out", "the objective is the cost of energy alone");
            }
        }
        if (pumps.stream().allMatch(pump -> pump.price == 0)) {
            pumps.forEach(pump -> pump.price = 1);
            network.warn(
                    network.file.origin,
                    "energy has no price, so the model takes 1 for each kWh",
                    "give [ENERGY] a GLOBAL PRICE and a GLOBAL PATTERN");
        }
    }

    private static void energy(WaterNetwork network, Link pump, InpLine line, int k) {
        int what = line.choice(k, List.of("PRICE", "PATT", "EFFI"));
        if (what == 0) {
            // A pump's price of zero stands for the global one.
            pump.price = line.nonnegative(k + 1) > 0 ? line.number(k + 1) : pump.price;
        } else if (what == 1) {
            pump.tariff = network.pattern(line, k + 1);
        } else if (k == 1) {
            pump.efficiency = line.positive(2);
        } else {
            network.warn(
                    line.origin(),
                    "the efficiency curve of the pump '" + pump.name + "' is left out",
                    "it has the global efficiency");
        }
    }
}
