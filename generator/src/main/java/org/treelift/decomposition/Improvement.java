package org.treelift.decomposition;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Spends an allowance on a better order: first on randomised greedy passes, then on rounds of annealed windows. */
final class Improvement {
    private static final long SEED = 1;
    private static final int MOST_RESTARTS = 60;
    private static final int SMALLEST_WINDOW = 24;
    private static final int WINDOW_DOUBLINGS = 5;
    private static final int MOST_SWEEPS_PER_VERTEX = 10;
    private static final int OPERATIONS_PER_MOVE = 6;
    private static final double COOLEST_START = 0.2;
    private static final double HOTTEST_START = 1.5;

    private final Graph graph;
    private final double[] logs;
    private final Goal goal;
    private final Work work;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private final int firstWidth;
    private RatedOrder best;

    private Improvement(Graph graph, double[] logs, RatedOrder start, Goal goal, Work work) {
        this.graph = graph;
        this.logs = logs;
        this.firstWidth = start.width();
        this.best = start;
        this.goal = goal;
        this.work = work;
    }

    /** An order that is no worse than the start by the goal. */
    static int[] of(Graph graph, double[] logs, RatedOrder start, Goal goal, Work work) {
        Improvement search = new Improvement(graph, logs, start, goal, work);
        search.restart(work.left() / 8);
        search.anneal();
        return search.best.order();
    }

    private void restart(long allowance) {
        long reserve = work.left() - allowance;
        Greedy.Rule[] rules = Greedy.Rule.values();
        for (int pass = 1; pass <= MOST_RESTARTS && work.left() > reserve; pass++) {
            double spread = pass < rules.length ? 0 : random.nextDouble();
            double[] noise = new double[logs.length];
            Arrays.setAll(noise, vertex -> 1 + spread * random.nextDouble());
            Remainder rest = Greedy.eliminate(
                    graph, logs, rules[pass % rules.length], vertex -> noise[vertex], logs.length, work);
            if (!rest.isEmpty()) {
                return;
            }
            offer(rest.prefix());
        }
    }

    private void anneal() {
        RatedOrder current = best;
        for (int round = 0; !work.exhausted(); round++) {
            current = offer(new WindowRound(graph, logs, current, random, work).improve(schedule(round)));
        }
    }

    /** Window sizes take turns. Short schedules come first, and the last is shortened so that it ends cold. */
    private WindowRound.Schedule schedule(int round) {
        int size = Math.min(logs.length, SMALLEST_WINDOW << (round % WINDOW_DOUBLINGS));
        int wanted = size * Math.min(MOST_SWEEPS_PER_VERTEX, 1 + round / WINDOW_DOUBLINGS);
        long affordable = 1 + work.left() / OPERATIONS_PER_MOVE / size;
        return new WindowRound.Schedule(
                size,
                (int) Math.min(wanted, affordable),
                COOLEST_START + (HOTTEST_START - COOLEST_START) * random.nextDouble(),
                goal == Goal.WIDTH ? best.width() - 1 : firstWidth);
    }

    private RatedOrder offer(int[] order) {
        RatedOrder rated = RatedOrder.of(graph, logs, order);
        work.spend(100 + 10L * order.length + rated.entries());
        if (goal.prefers(rated, best, firstWidth)) {
            best = rated;
        }
        return rated;
    }
}
