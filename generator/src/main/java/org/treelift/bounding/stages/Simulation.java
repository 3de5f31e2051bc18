package org.treelift.bounding.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.budget.Budget;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;
import org.treelift.numeric.lp.PlaneLp;

/**
 * Looks for a plan by going through the stages in order: a beam search in which the cells' planes say what a state is worth,
 * and a local solve of each stage says where a step really ends.
 */
final class Simulation {
    /** How far a state may lie outside an arc, relative to its size. */
    private static final double REACH = 1e-7;

    /** If no step of a batch can be made, the next one is tried, up to so many. */
    private static final int BATCHES = 4;

    /** A plan for the first stages. {@code point} is that of the last of them. */
    private record Plan(@Nullable Plan before, double[] point, double[] state, double cost) {}

    /** A way on from a plan, and about what all stages would then cost. */
    private record Step(Plan plan, Arc arc, double[] states, double estimate) {}

    private final List<Stage> stages;
    private final IntFunction<double[]> prices;
    private final Budget budget;
    private final PlaneLp lp;

    /** {@code prices} gives those of a stage's states. */
    Simulation(List<Stage> stages, IntFunction<double[]> prices, PlaneLp lp, Budget budget) {
        this.stages = stages;
        this.prices = prices;
        this.lp = lp;
        this.budget = budget;
    }

    /** Looks for a plan that costs less than a known one, and writes it over that point of the whole problem. Returns the lower cost. */
    double improve(int width, double known, double[] whole) {
        List<Plan> beam = List.of(new Plan(null, new double[0], new double[0], 0));
        for (int t = 0; t < stages.size() && !beam.isEmpty() && !budget.isSpent(); t++) {
            List<Step> steps = steps(stages.get(t), beam, t == stages.size() - 1);
            beam = List.of();
            for (int from = 0; from < Math.min(steps.size(), BATCHES * width) && beam.isEmpty(); from += width) {
                beam = take(t, steps.subList(from, Math.min(steps.size(), from + width)));
            }
        }
        Plan plan = beam.stream().min(Comparator.comparingDouble(Plan::cost)).orElse(null);
        if (plan == null || budget.isSpent() || plan.cost >= known) {
            return known;
        }
        Plan part = plan;
        for (int t = stages.size() - 1; t >= 0; t--) {
            stages.get(t).write(part.point, whole);
            part = Objects.requireNonNull(part.before);
        }
        return plan.cost;
    }

    /** The most promising first. Of those that end in one cell by one leaf, all but the best come last. */
    private List<Step> steps(Stage stage, List<Plan> beam, boolean last) {
        List<Step> steps = new ArrayList<>();
        int[] places = stage.side(Side.BEFORE);
        Map<Cell, List<Arc>> leaving = stage.arcs.stream()
                .collect(Collectors.groupingBy(arc -> arc.from, LinkedHashMap::new, Collectors.toList()));
        for (Plan plan : beam) {
            for (Arc arc : near(plan.state, leaving)) {
                Box box = around(plan.state, places, arc.box);
                Plane plane = box == null
                        ? null
                        : stage.onward(arc, Side.BEFORE, box, lp).solve(stage.level);
                if (box != null && plane != null) {
                    double[] states = lp.point();
                    IntStream.range(0, places.length).forEach(k -> states[places[k]] = plan.state[k]);
                    steps.add(new Step(plan, arc, states, plan.cost + plane.least(box)));
                }
            }
        }
        steps.sort(Comparator.comparingDouble(Step::estimate));
        Set<List<Object>> seen = new HashSet<>();
        Map<Boolean, List<Step>> novel = steps.stream()
                .collect(Collectors.partitioningBy(step -> last || seen.add(List.of(step.arc.to, step.arc.leaf))));
        return Stream.of(true, false)
                .flatMap(first -> novel.getOrDefault(first, List.of()).stream())
                .toList();
    }

    /** The part of a box at a state; null if there is none. */
    private static @Nullable Box around(double[] state, int[] places, Box box) {
        for (int k = 0; k < places.length; k++) {
            if (Math.abs(box.clamp(places[k], state[k]) - state[k]) > REACH * (1 + Math.abs(state[k]))) {
                return null;
            }
        }
        Box part = box.copy();
        for (int k = 0; k < places.length; k++) {
            double reach = REACH * (1 + Math.abs(state[k]));
            part.set(places[k], state[k] - reach, state[k] + reach);
        }
        return part;
    }

    private List<Plan> take(int t, List<Step> steps) {
        Stage stage = stages.get(t);
        double[] firm = Arrays.stream(prices.apply(t)).map(price -> 2 * price).toArray();
        @Nullable Plan[] plans = new Plan[steps.size()];
        budget.forEach(plans.length, (index, worker) -> {
            Step step = steps.get(index);
            StageSolver solver = stage.solver(worker);
            double[] point = solver.follow(step.arc.leaf, step.states, stage.side(Side.BEFORE), firm, budget.stop());
            plans[index] = point == null
                    ? null
                    : new Plan(
                            step.plan,
                            point,
                            Box.pick(Box.pick(point, stage.border), stage.side(Side.AFTER)),
                            step.plan.cost + solver.cost(point));
        });
        return Arrays.stream(plans).filter(Objects::nonNull).toList();
    }

    /** The arcs of the cells at a state. */
    private static List<Arc> near(double[] state, Map<Cell, List<Arc>> leaving) {
        int[] all = IntStream.range(0, state.length).toArray();
        return leaving.entrySet().stream()
                .filter(cell -> around(state, all, cell.getKey().box) != null)
                .flatMap(cell -> cell.getValue().stream())
                .toList();
    }
}
