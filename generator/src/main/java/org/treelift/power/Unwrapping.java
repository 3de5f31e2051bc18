package org.treelift.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Adds whole turns to bus angles, so that their differences lie within the branches' limits. The turns obey a system
 * of difference constraints, which Bellman and Ford's method solves.
 */
final class Unwrapping {
    /** In degrees. A reported point may pass a limit by this much without being moved a turn. */
    private static final double SLACK = 1;

    /** No bus has this number. Its angle is 0. */
    private static final int GROUND = -1;

    /** The turns at {@code from} exceed those at {@code to} by at most {@code most}. */
    private record Lead(int from, int to, double most) {}

    private final Map<Integer, Double> angles;
    private final List<Lead> leads = new ArrayList<>();

    Unwrapping(Map<Integer, Double> angles) {
        this.angles = new HashMap<>(angles);
        this.angles.put(GROUND, 0.0);
    }

    void fix(int bus, double angle) {
        limit(bus, GROUND, Arc.around(angle, 0));
    }

    /** A limit that no number of turns meets is left out. */
    void limit(int from, int to, Arc range) {
        Arc turns = range.minus(Arc.around(angle(from) - angle(to), SLACK));
        if (turns.firstTurn() <= turns.lastTurn()) {
            leads.add(new Lead(from, to, turns.lastTurn()));
            leads.add(new Lead(to, from, -turns.firstTurn()));
        }
    }

    /** The angles stay as they were if the limits cannot all be met, as at an infeasible point. */
    Map<Integer, Double> angles() {
        Map<Integer, Double> turns = new HashMap<>();
        for (int pass = 0; pass < angles.size(); pass++) {
            if (!lower(turns)) {
                Map<Integer, Double> moved = new HashMap<>(angles);
                double ground = turns.getOrDefault(GROUND, 0.0);
                moved.replaceAll((bus, angle) -> angle + Arc.TURN * (turns.getOrDefault(bus, 0.0) - ground));
                return moved;
            }
        }
        return angles;
    }

    private boolean lower(Map<Integer, Double> turns) {
        boolean changed = false;
        for (Lead lead : leads) {
            double most = turns.getOrDefault(lead.to(), 0.0) + lead.most();
            if (turns.getOrDefault(lead.from(), 0.0) > most) {
                turns.put(lead.from(), most);
                changed = true;
            }
        }
        return changed;
    }

    private double angle(int bus) {
        return Objects.requireNonNull(angles.get(bus));
    }
}
