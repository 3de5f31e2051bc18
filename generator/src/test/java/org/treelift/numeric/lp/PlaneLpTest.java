package org.treelift.numeric.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.treelift.numeric.interval.Box;
import org.treelift.numeric.interval.Plane;

/** Against the values on a grid of a box in the plane. */
class PlaneLpTest {
    private static final int STEPS = 60;
    private static final int[] BOTH = {0, 1};

    private static List<Plane> planes(Random random, int count) {
        return Stream.generate(() -> new Plane(
                        random.nextDouble() - 0.8, random.doubles(2, -1, 1).toArray()))
                .limit(count)
                .toList();
    }

    private static double highest(List<Plane> planes, double[] point) {
        return planes.stream().mapToDouble(plane -> plane.at(point)).max().orElse(-1);
    }

    @Test
    void thePlaneLiesBelowTheObjectiveAndTouchesItAtTheLeast() {
        PlaneLp lp = new PlaneLp(2);
        int empty = 0;
        for (long seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Box box = new Box(
                    random.doubles(2, -1, 0.5).toArray(),
                    random.doubles(2, 0.5, 1).toArray());
            List<Plane> walls = planes(random, random.nextInt(7));
            List<Plane> first = planes(random, 1 + random.nextInt(5));
            List<Plane> second = planes(random, 1 + random.nextInt(5));
            Plane below = lp.on(box)
                    .behind(walls, BOTH)
                    .plus(first, BOTH)
                    .plus(second, BOTH)
                    .solve(new double[2]);
            for (int k = 0; k < (STEPS + 1) * (STEPS + 1); k++) {
                double[] point = {
                    box.lower()[0] + box.width(0) * (k % (STEPS + 1)) / STEPS,
                    box.lower()[1] + box.width(1) * Math.floorDiv(k, STEPS + 1) / STEPS
                };
                assertTrue(
                        highest(walls, point) > 0
                                || (below != null
                                        && below.at(point) <= highest(first, point) + highest(second, point) + 1e-14),
                        "seed " + seed);
            }
            if (below == null) {
                empty++;
            } else {
                double[] least = lp.point();
                assertTrue(highest(walls, least) <= 1e-8, "seed " + seed);
                assertEquals(highest(first, least) + highest(second, least), below.least(box), 1e-8, "seed " + seed);
            }
        }
        assertTrue(empty > 0 && empty < 100, empty + " were empty");
    }
}
