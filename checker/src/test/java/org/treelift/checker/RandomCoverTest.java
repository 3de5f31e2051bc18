package org.treelift.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.checker.Draft.INF;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tries random steps, true or false, on a grid of 4 by 4 whole points, and keeps those that the checker accepts. Whatever they
 * are, no feasible point may be lost. So with the distance from any point as the cost, tables in all cases give the optimum.
 */
class RandomCoverTest {
    private enum Kind {
        SPLIT,
        COPY,
        COVER,
        PART,
        FORK,
        OWN,
        SPREAD,
        HULL,
        GATHER,
        TABLE,
        KEEP
    }

    private static final int SIDE = 4;

    private final Random random = new Random(7);
    private final List<double[]> feasible = new ArrayList<>();
    private final List<UnaryOperator<Draft>> steps = new ArrayList<>();
    private final List<Integer> cases = new ArrayList<>();
    private final List<Integer> covers = new ArrayList<>();
    private int next;

    @Test
    void noSequenceOfAcceptedStepsLosesAPoint() {
        Map<Kind, Integer> accepted = new EnumMap<>(Kind.class);
        for (int round = 0; round < 60; round++) {
            begin();
            for (int trial = 0; trial < 40 && cases.size() < 14; trial++) {
                Kind kind = pick(List.of(Kind.values()));
                boolean taken = IntStream.range(0, 3).anyMatch(again -> attempt(kind));
                accepted.merge(kind, taken ? 1 : 0, Integer::sum);
            }
            for (int point = 0; point < SIDE * SIDE; point++) {
                compare(point / SIDE, point % SIDE, round);
            }
        }
        assertTrue(accepted.values().stream().allMatch(count -> count >= 20), accepted.toString());
    }

    private void begin() {
        List.of(feasible, steps, cases, covers).forEach(List::clear);
        IntStream.range(0, SIDE * SIDE)
                .filter(point -> point >= SIDE && point % SIDE < SIDE - 1 && random.nextInt(4) > 0)
                .forEach(point -> feasible.add(new double[] {Math.floorDiv(point, SIDE), point % SIDE}));
        steps.add(draft -> draft.copy(1).visit(1).cover(2));
        // No point has m = 0 or n = 3. The first cover shows that, so that some hulls and rows are true.
        steps.add(draft -> draft.split("m", 0, 3).table("m", "n"));
        steps.add(draft -> draft.visit(3).split("n", SIDE - 2, 4).visit(4).table("m", "n"));
        cases.addAll(List.of(0, 1, 3, 4));
        covers.add(2);
        next = 5;
    }

    private void compare(int m, int n, int round) {
        Draft draft = draft("m^2 + %d m + n^2 + %d n".formatted(-2 * m, -2 * n));
        cases.forEach(each -> draft.visit(each).table("m", "n"));
        double optimum = feasible.stream()
                .mapToDouble(p -> p[0] * (p[0] - 2 * m) + p[1] * (p[1] - 2 * n))
                .min()
                .orElse(INF);
        assertEquals(optimum, draft.shown(), 0, "round " + round);
    }

    private Draft draft(String cost) {
        Draft draft =
                new Draft().integer("m", 0, SIDE - 1).integer("n", 0, SIDE - 1).minimize(cost);
        draft.tuples(List.of("m", "n"), feasible.toArray(double[][]::new));
        for (UnaryOperator<Draft> step : steps) {
            draft = step.apply(draft);
        }
        return draft;
    }

    private boolean accepts(UnaryOperator<Draft> step) {
        try {
            step.apply(draft("")).shown();
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    private <T> T pick(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }

    private boolean attempt(Kind kind) {
        int here = pick(cases);
        int fresh = next;
        next += 1 + cases.size();
        UnaryOperator<Draft> bare = step(kind, here, pick(covers), fresh);
        UnaryOperator<Draft> step = draft -> bare.apply(draft.visit(here));
        if (!accepts(step)) {
            return false;
        }
        steps.add(step);
        switch (kind) {
            case SPLIT, COPY, OWN -> cases.add(fresh);
            case COVER, PART, FORK -> covers.add(fresh);
            case SPREAD ->
                IntStream.range(fresh, next)
                        .filter(k -> accepts(draft -> draft.visit(k)))
                        .forEach(cases::add);
            case KEEP -> cases.remove(Integer.valueOf(here));
            case HULL, GATHER, TABLE -> {}
        }
        return true;
    }

    private UnaryOperator<Draft> step(Kind kind, int here, int cover, int fresh) {
        String x = pick(List.of("m", "n"));
        int at = random.nextInt(SIDE - 1);
        double from = random.nextInt(2 * SIDE) / 2.0 - 1;
        double to = from + random.nextInt(2 * SIDE) / 2.0;
        boolean rises = random.nextBoolean();
        Draft.Part move = rises ? Draft.atLeast(x, at + 1) : Draft.atMost(x, at);
        List<Integer> others = cases.stream().filter(each -> each != here).toList();
        List<Integer> facts = List.copyOf(covers);
        return switch (kind) {
            case SPLIT -> draft -> draft.split(x, at, fresh);
            case COPY -> draft -> draft.copy(fresh);
            case COVER -> draft -> draft.cover(fresh);
            case PART -> draft -> draft.part(fresh, cover, x, from, to);
            case FORK -> draft -> draft.fork(fresh, cover);
            case OWN -> draft -> draft.own(fresh, cover);
            case TABLE -> draft -> draft.table("m", "n");
            case HULL -> draft -> draft.hull(cover, List.of(here), move);
            // The last case stays, since the step is then refused.
            case KEEP ->
                draft -> draft.table("m", "n").keep(others, facts).visit(others.isEmpty() ? here : others.get(0));
            case SPREAD -> {
                Draft.Part[] parts = IntStream.range(0, cases.size())
                        .filter(k -> random.nextInt(5) > 0)
                        .mapToObj(k -> Draft.into(cases.get(k), fresh + k))
                        .toArray(Draft.Part[]::new);
                yield draft -> draft.spread(cover, parts);
            }
            case GATHER -> {
                // It names just the cases in which the row holds, and then makes the row's move.
                int least = rises ? at + 1 : -at;
                String body = rises ? x : "-" + x;
                Draft.Part[] members = cases.stream()
                        .filter(each -> accepts(
                                draft -> draft.visit(each).frame().derive(fresh, least, body, INF, Draft.sum())))
                        .map(each -> Draft.in(each))
                        .toArray(Draft.Part[]::new);
                yield draft -> draft.gather(fresh, cover, least, body, members)
                        .visit(here)
                        .slab(fresh, move);
            }
        };
    }
}
