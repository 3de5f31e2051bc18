package org.treelift.power;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.treelift.problem.Problem;

/** The state of a power system at a point of {@link OptimalPowerFlow}, in the file's numbers, MW, MVAr and degrees. */
public record PowerFlow(List<Voltage> buses, List<Output> generators, List<Flow> branches, List<Transfer> dcLines) {
    public PowerFlow(List<Voltage> buses, List<Output> generators, List<Flow> branches) {
        this(buses, generators, branches, List.of());
    }

    /** The magnitude is per unit. */
    public record Voltage(int bus, double magnitude, double angle) {
        /** The name under which {@link #prices} has the cost of one more MWh at this bus. */
        public String activeBalance() {
            return "p_balance[" + bus + "]";
        }

        /** The same for one more MVArh. */
        public String reactiveBalance() {
            return "q_balance[" + bus + "]";
        }
    }

    public record Output(int row, int bus, double p, double q) {}

    /** The power that enters the branch at each end. */
    public record Flow(int row, int from, int to, double pFrom, double qFrom, double pTo, double qTo) {}

    /** With MATPOWER's signs: the line takes {@code pFrom} from one bus, and gives its buses the other three. */
    public record Transfer(int row, int from, int to, double pFrom, double qFrom, double pTo, double qTo) {}

    /** Below this product of two voltages, the angle between them has no meaning. */
    private static final double NO_VOLTAGE = 1e-12;

    private record Step(int to, double angle) {}

    private record Wire(int row, int from, int to, double r, double x, double b, double tap, double shift) {
        static Wire of(List<Double> row) {
            return new Wire(
                    row.get(0).intValue(),
                    row.get(1).intValue(),
                    row.get(2).intValue(),
                    row.get(3),
                    row.get(4),
                    row.get(5),
                    row.get(6),
                    row.get(7));
        }
    }

    /** What a report needs of the case. It travels with the problem's network, into the map. */
    static Map<String, List<List<Double>>> tables(PowerCase grid) {
        Map<String, List<List<Double>>> tables = new HashMap<>(Map.of(
                "base", List.of(row(grid.base())),
                "buses",
                        grid.buses().stream()
                                .map(bus -> row(bus.number(), bus.reference() ? 1 : 0, bus.angle()))
                                .toList(),
                "angle_limits",
                        grid.branches().stream()
                                .filter(PowerCase.Branch::limitsAngle)
                                .map(each ->
                                        row(each.from().number(), each.to().number(), each.angmin(), each.angmax()))
                                .toList(),
                "generators",
                        grid.generators().stream()
                                .map(each -> row(each.row(), each.bus().number()))
                                .toList(),
                "branches",
                        grid.branches().stream()
                                .map(each -> row(
                                        each.row(),
                                        each.from().number(),
                                        each.to().number(),
                                        each.r(),
                                        each.x(),
                                        each.b(),
                                        each.tap(),
                                        each.shift()))
                                .toList()));
        tables.put(
                "ratings",
                grid.branches().stream().map(each -> row(each.rate())).toList());
        if (!grid.dcLines().isEmpty()) {
            tables.put(
                    "dc_lines",
                    grid.dcLines().stream()
                            .map(each -> row(
                                    each.row(),
                                    each.from().bus().number(),
                                    each.to().bus().number(),
                                    each.loss0(),
                                    each.loss1()))
                            .toList());
        }
        return tables;
    }

    private static List<Double> row(double... values) {
        return Arrays.stream(values).boxed().toList();
    }

    public static boolean describes(Problem problem) {
        return problem.network().tables().keySet().containsAll(List.of("base", "buses", "generators", "branches"));
    }

    /** The problem must be one that this class {@link #describes}, and the values those of all its variables. */
    public static PowerFlow of(Problem problem, Map<String, Double> values) {
        Reading reading = new Reading(problem.network().tables(), values);
        List<Flow> flows = reading.flows();
        return new PowerFlow(reading.voltages(), reading.outputs(), flows, reading.transfers());
    }

    /** The duals of the balances, whose right-hand sides are the loads per unit, as prices per MWh and MVArh. */
    public static Map<String, Double> prices(Problem problem, Map<String, Double> duals) {
        double base = base(problem);
        Map<String, Double> prices = new LinkedHashMap<>();
        duals.forEach((name, dual) -> {
            if (name.startsWith("p_balance[") || name.startsWith("q_balance[")) {
                prices.put(name, dual / base);
            }
        });
        return prices;
    }

    /** The duals of the ratings that bind, per MVA, under names such as {@code rating[1->5]}. */
    public static Map<String, Double> ratingPrices(Problem problem, Map<String, Double> duals) {
        Map<String, Double> prices = new LinkedHashMap<>();
        List<Double> ratings = ratings(problem);
        double base = base(problem);
        for (int k = 0; k < ratings.size() && k < problem.network().edges().size(); k++) {
            String index = "[" + problem.network().edges().get(k).name() + "]";
            double dual = duals.getOrDefault("rate_from" + index, 0.0) + duals.getOrDefault("rate_to" + index, 0.0);
            if (dual != 0) {
                // The rows' right-hand side is the square of the rating per unit.
                prices.put("rating" + index, dual * 2 * ratings.get(k) / base / base);
            }
        }
        return prices;
    }

    /** The MVA of one unit. */
    public static double base(Problem problem) {
        return Objects.requireNonNull(problem.network().tables().get("base"))
                .get(0)
                .get(0);
    }

    /** Of each branch in MVA, or 0 for no limit. Empty for a problem from a map that lacks them. */
    public static List<Double> ratings(Problem problem) {
        return problem.network().tables().getOrDefault("ratings", List.of()).stream()
                .map(row -> row.get(0))
                .toList();
    }

    private static final class Reading {
        private final Map<String, List<List<Double>>> tables;
        private final Map<String, Double> values;
        private final double base;
        private final Map<Integer, List<Step>> steps = new HashMap<>();
        private final Map<Integer, Double> angles = new HashMap<>();

        Reading(Map<String, List<List<Double>>> tables, Map<String, Double> values) {
            this.tables = tables;
            this.values = values;
            base = table("base").get(0).get(0);
        }

        List<Output> outputs() {
            List<List<Double>> rows = table("generators");
            List<String> labels = PowerCase.distinct(
                    rows.stream().map(row -> String.valueOf(row.get(1).intValue())));
            return IntStream.range(0, rows.size())
                    .mapToObj(k -> new Output(
                            rows.get(k).get(0).intValue(),
                            rows.get(k).get(1).intValue(),
                            base * value("pg", labels.get(k)),
                            base * value("qg", labels.get(k))))
                    .toList();
        }

        List<Transfer> transfers() {
            List<List<Double>> rows = tables.getOrDefault("dc_lines", List.of());
            List<String> labels = PowerCase.distinct(rows.stream()
                    .map(row -> row.get(1).intValue() + "=>" + row.get(2).intValue()));
            return IntStream.range(0, rows.size())
                    .mapToObj(k -> transfer(rows.get(k), labels.get(k)))
                    .toList();
        }

        private Transfer transfer(List<Double> row, String label) {
            double taken = base * value("p_dc", label);
            return new Transfer(
                    row.get(0).intValue(),
                    row.get(1).intValue(),
                    row.get(2).intValue(),
                    taken,
                    base * value("q_dc_from", label),
                    taken - row.get(3) - row.get(4) * taken,
                    base * value("q_dc_to", label));
        }

        /** Also notes the angle across each branch, which {@link #voltages} needs. */
        List<Flow> flows() {
            List<Wire> wires = table("branches").stream().map(Wire::of).toList();
            List<String> labels = PowerCase.distinct(wires.stream().map(wire -> wire.from() + "->" + wire.to()));
            List<Flow> flows = new ArrayList<>();
            for (int k = 0; k < wires.size(); k++) {
                flows.add(flow(wires.get(k), labels.get(k)));
            }
            return flows;
        }

        private Flow flow(Wire wire, String label) {
            double p = value("p", label);
            double q = value("q", label);
            double l = value("l", label);
            double u = value("w", wire.from()) / (wire.tap() * wire.tap());
            double real = u - wire.r() * p - wire.x() * q;
            double imaginary = wire.x() * p - wire.r() * q;
            if (Math.hypot(real, imaginary) > NO_VOLTAGE) {
                double angle =
                        Math.IEEEremainder(Math.toDegrees(StrictMath.atan2(imaginary, real)) + wire.shift(), 360);
                steps.computeIfAbsent(wire.from(), bus -> new ArrayList<>()).add(new Step(wire.to(), -angle));
                steps.computeIfAbsent(wire.to(), bus -> new ArrayList<>()).add(new Step(wire.from(), angle));
            }
            return new Flow(
                    wire.row(),
                    wire.from(),
                    wire.to(),
                    base * p,
                    base * (q - wire.b() / 2 * u),
                    base * (wire.r() * l - p),
                    base * (wire.x() * l - q - wire.b() / 2 * value("w", wire.to())));
        }

        List<Voltage> voltages() {
            Map<Integer, Double> fixed = new HashMap<>();
            for (List<Double> bus : table("buses")) {
                if (bus.get(1) != 0) {
                    fixed.put(bus.get(0).intValue(), bus.get(2));
                    spread(bus.get(0).intValue(), bus.get(2));
                }
            }
            List<Integer> numbers =
                    table("buses").stream().map(bus -> bus.get(0).intValue()).toList();
            for (int number : numbers) {
                if (!angles.containsKey(number)) {
                    fixed.put(number, 0.0);
                    spread(number, 0);
                }
            }
            Unwrapping unwrapping = new Unwrapping(angles);
            fixed.forEach(unwrapping::fix);
            // Maps of release 0.1 lack this table.
            for (List<Double> limit : tables.getOrDefault("angle_limits", List.of())) {
                unwrapping.limit(limit.get(0).intValue(), limit.get(1).intValue(), new Arc(limit.get(2), limit.get(3)));
            }
            Map<Integer, Double> unwrapped = unwrapping.angles();
            return numbers.stream()
                    .map(number -> new Voltage(
                            number, Math.sqrt(Math.max(0, value("w", number))), unwrapped.getOrDefault(number, 0.0)))
                    .toList();
        }

        /** Carries an angle along a spanning tree of the root's island, unless that has been done. */
        private void spread(int root, double angle) {
            Deque<Step> open = new ArrayDeque<>(List.of(new Step(root, angle)));
            for (Step here = open.poll(); here != null; here = open.poll()) {
                if (angles.putIfAbsent(here.to(), here.angle()) == null) {
                    for (Step step : steps.getOrDefault(here.to(), List.of())) {
                        open.add(new Step(step.to(), here.angle() + step.angle()));
                    }
                }
            }
        }

        private List<List<Double>> table(String name) {
            return Objects.requireNonNull(tables.get(name));
        }

        private double value(String name, Object label) {
            return Objects.requireNonNull(values.get(name + "[" + label + "]"));
        }
    }
}
