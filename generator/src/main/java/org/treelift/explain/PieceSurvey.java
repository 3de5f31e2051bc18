package org.treelift.explain;

import java.util.List;

/**
 * The pieces of an LP.
 *
 * @param count in all bags; 0 if they were not built, and the other figures then say nothing
 * @param width of the LP's own decomposition, since refinement may merge bags
 * @param profiles of the model's real variables that can vary
 */
public record PieceSurvey(long count, int width, int bags, List<Profile> profiles) {
    static final PieceSurvey NOT_BUILT = new PieceSurvey(0, 0, 0, List.of());

    /**
     * How narrow the pieces are along one variable, in the model's units.
     *
     * @param sides for each of some equal stretches from {@code lower} to {@code upper}, the narrowest side of a piece
     *     that reaches into it; +∞ if none does
     */
    public record Profile(String name, double lower, double upper, List<Double> sides) {
        public Profile {
            sides = List.copyOf(sides);
        }

        public double narrowest() {
            return sides.stream().mapToDouble(Double::doubleValue).min().orElseThrow();
        }
    }

    public PieceSurvey {
        profiles = List.copyOf(profiles);
    }

    public boolean built() {
        return count > 0;
    }
}
