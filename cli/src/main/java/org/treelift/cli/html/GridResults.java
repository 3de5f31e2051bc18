package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.treelift.power.PowerFlow;
import org.treelift.problem.Annotations;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** A power grid's answer in the units of its file, as its JSON has it. */
final class GridResults {
    /** In percent. A branch with more is at its rating. */
    private static final double FULL = 99.999;

    /** In MW, degrees and dollars alike. */
    private static final double NOISE = 1e-5;

    private final Problem problem;
    private final Answer answer;
    private final PowerFlow state;
    private final Places places;
    private final double base;
    private final Map<Integer, Spot> buses = new HashMap<>();
    private final Map<String, List<Family.Member>> members = new LinkedHashMap<>();
    private final List<Binding> bindings = new ArrayList<>();

    private GridResults(Problem problem, Answer answer) {
        this.problem = problem;
        this.answer = answer;
        state = PowerFlow.of(problem, answer.values());
        places = new Places(problem);
        base = PowerFlow.base(problem);
        IntStream.range(0, state.buses().size())
                .forEach(k -> buses.put(state.buses().get(k).bus(), new Spot(false, k)));
    }

    static Results of(Problem problem, Answer answer) {
        GridResults grid = new GridResults(problem, answer);
        grid.state.buses().forEach(grid::addBus);
        grid.addGenerators();
        grid.addBranches();
        List<Family> families = grid.members.entrySet().stream()
                .map(tab -> new Family(
                        tab.getKey(),
                        tab.getKey().startsWith("Flow") ? Family.Kind.FLOW : Family.Kind.LEVEL,
                        "",
                        List.of(),
                        tab.getValue()))
                .toList();
        return new Results(
                families, Binding.sorted(grid.bindings.stream()), Map.of(), Map.of(), Map.of(), Annotations.NONE);
    }

    private void add(String title, String name, Spot spot, double value, Family.Limits limits, boolean binding) {
        members.computeIfAbsent(title, key -> new ArrayList<>())
                .add(new Family.Member(
                        name, name, 0, Math.abs(value) < NOISE ? 0 : value, "", "", limits, binding, List.of(spot)));
    }

    private Spot spot(int bus) {
        return Objects.requireNonNull(buses.get(bus));
    }

    private Family.Limits limits(String variable, DoubleUnaryOperator unit) {
        Family.Limits own = Binding.limits(problem.variable(places.variable(variable)));
        return new Family.Limits(unit.applyAsDouble(own.lower()), unit.applyAsDouble(own.upper()));
    }

    /** {@code rate} is the variable's change for each unit of the value. */
    private boolean binds(String name, double value, Family.Limits limits, String unit, String variable, double rate) {
        Double cost = answer.reducedCosts().get(variable);
        Optional<String> side = Binding.reached(value, limits);
        side.ifPresent(limit ->
                bindings.add(new Binding(name, limit + " " + unit, cost == null ? null : cost * rate, new int[0])));
        return side.isPresent();
    }

    private void addBus(PowerFlow.Voltage bus) {
        String name = "bus " + bus.bus();
        String square = "w[" + bus.bus() + "]";
        Family.Limits limits = limits(square, Math::sqrt);
        add(
                "Voltage (p.u.)",
                name,
                spot(bus.bus()),
                bus.magnitude(),
                limits,
                binds(name, bus.magnitude(), limits, "p.u.", square, 2 * bus.magnitude()));
        add("Angle (°)", name, spot(bus.bus()), bus.angle(), Family.Limits.NONE, false);
        Optional.ofNullable(answer.duals().get(bus.activeBalance()))
                .ifPresent(price -> add("Price ($/MWh)", name, spot(bus.bus()), price, Family.Limits.NONE, false));
        Optional.ofNullable(answer.duals().get(bus.reactiveBalance()))
                .ifPresent(price -> add("Price ($/MVArh)", name, spot(bus.bus()), price, Family.Limits.NONE, false));
    }

    private void addGenerators() {
        Map<Integer, Integer> seen = new HashMap<>();
        for (PowerFlow.Output output : state.generators()) {
            int count = seen.merge(output.bus(), 1, Integer::sum);
            String label = "[" + output.bus() + (count == 1 ? "" : "#" + count) + "]";
            addOutput(output, output.p(), "MW", "pg" + label);
            addOutput(output, output.q(), "MVAr", "qg" + label);
        }
    }

    private void addOutput(PowerFlow.Output output, double value, String unit, String variable) {
        String name = "generator " + output.row() + " at bus " + output.bus();
        Family.Limits limits = limits(variable, perUnit -> base * perUnit);
        add(
                "Generation (" + unit + ")",
                name,
                spot(output.bus()),
                value,
                limits,
                binds(name, value, limits, unit, variable, 1 / base));
    }

    private void addBranches() {
        List<Double> ratings = PowerFlow.ratings(problem);
        for (int k = 0; k < state.branches().size(); k++) {
            PowerFlow.Flow flow = state.branches().get(k);
            String label = problem.network().edges().get(k).name();
            String name = "line " + label;
            double apparent = Math.max(Math.hypot(flow.pFrom(), flow.qFrom()), Math.hypot(flow.pTo(), flow.qTo()));
            double rating = ratings.get(k) > 0 ? ratings.get(k) : Double.POSITIVE_INFINITY;
            boolean full = 100 * apparent / rating >= FULL;
            // What is sent, from whichever end.
            add(
                    "Flow (MW)",
                    name,
                    new Spot(true, k),
                    flow.pFrom() >= flow.pTo() ? flow.pFrom() : -flow.pTo(),
                    Family.Limits.NONE,
                    full);
            add("Power (MVA)", name, new Spot(true, k), apparent, new Family.Limits(0, rating), full);
            if (Double.isFinite(rating)) {
                add("Loading (%)", name, new Spot(true, k), 100 * apparent / rating, new Family.Limits(0, 100), full);
            }
            if (full) {
                bindings.add(new Binding(
                        name,
                        "at most " + Numbers.rounded(rating, 7) + " MVA",
                        answer.reducedCosts().get("rating[" + label + "]"),
                        new int[0]));
            }
        }
        for (int k = 0; k < state.dcLines().size(); k++) {
            Spot spot = new Spot(true, state.branches().size() + k);
            add(
                    "Flow (MW)",
                    "DC line " + problem.network().edges().get(spot.index()).name(),
                    spot,
                    state.dcLines().get(k).pFrom(),
                    Family.Limits.NONE,
                    false);
        }
    }
}
