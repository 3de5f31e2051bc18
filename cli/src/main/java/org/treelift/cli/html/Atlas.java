package org.treelift.cli.html;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.treelift.decomposition.Graph;
import org.treelift.format.Legend;

/** Puts vertices where the data says. One without coordinates goes among its neighbours. */
final class Atlas {
    private static final int RELAXATIONS = 50;

    private Atlas() {}

    /** Empty if most vertices have no coordinates, or if those are all the same. */
    static Optional<Points> of(Excerpt excerpt, Map<Integer, Legend.Position> given) {
        int count = excerpt.vertices().length;
        Points points = new Points(new double[count], new double[count]);
        BitSet fixed = new BitSet();
        for (int k = 0; k < count; k++) {
            Legend.Position position = given.get(excerpt.vertices()[k]);
            if (position != null) {
                fixed.set(k);
                points.x()[k] = position.x();
                points.y()[k] = -position.y();
            }
        }
        double unit = usualEdge(excerpt.graph(), points, fixed);
        if (2 * fixed.cardinality() < count || !(unit > 0 && Double.isFinite(unit))) {
            return Optional.empty();
        }
        int[] free = IntStream.range(0, count).filter(k -> !fixed.get(k)).toArray();
        for (double[] axis : List.of(points.x(), points.y())) {
            double centre = fixed.stream().mapToDouble(k -> axis[k]).average().orElseThrow();
            Arrays.stream(free).forEach(k -> axis[k] = centre);
            for (int round = 0; round < RELAXATIONS; round++) {
                Arrays.stream(free)
                        .forEach(k -> axis[k] = Arrays.stream(excerpt.graph().neighbours(k))
                                .mapToDouble(other -> axis[other])
                                .average()
                                .orElse(centre));
            }
        }
        // A dead end would otherwise lie on its neighbour.
        IntToDoubleFunction aside = k -> fixed.get(k) || excerpt.graph().neighbours(k).length > 1 ? 0 : 0.7;
        return Optional.of(points.mapped(
                k -> points.x()[k] / unit + aside.applyAsDouble(k) * StrictMath.cos(2.4 * k),
                k -> points.y()[k] / unit + aside.applyAsDouble(k) * StrictMath.sin(2.4 * k)));
    }

    /** The median length of the edges that have one. */
    private static double usualEdge(Graph graph, Points points, BitSet fixed) {
        double[] lengths = fixed.stream()
                .boxed()
                .flatMapToDouble(k -> Arrays.stream(graph.neighbours(k))
                        .filter(fixed::get)
                        .mapToDouble(other ->
                                Math.hypot(points.x()[k] - points.x()[other], points.y()[k] - points.y()[other])))
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        return lengths.length == 0 ? 0 : lengths[lengths.length / 2];
    }
}
