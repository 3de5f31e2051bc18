package org.treelift.problem;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The line through some points, defined from the first to the last.
 *
 * @param xs rising
 */
public record BrokenLine(List<Rational> xs, List<Rational> ys) {
    public BrokenLine {
        xs = List.copyOf(xs);
        ys = List.copyOf(ys);
        if (xs.size() < 2
                || xs.size() != ys.size()
                || !xs.equals(xs.stream().sorted().distinct().toList())) {
            throw new IllegalArgumentException("a broken line needs two or more points, from left to right");
        }
    }

    public int segments() {
        return xs.size() - 1;
    }

    public Rational from() {
        return xs.get(0);
    }

    public Rational to() {
        return xs.get(segments());
    }

    /** The segment that holds x, or else the nearest. */
    public int segment(Rational x) {
        int found = Collections.binarySearch(xs, x);
        return Math.max(0, Math.min(segments() - 1, found >= 0 ? found : -found - 2));
    }

    public Rational slope(int segment) {
        return ys.get(segment + 1)
                .subtract(ys.get(segment))
                .divide(xs.get(segment + 1).subtract(xs.get(segment)));
    }

    /** The straight line that a segment lies on, at an argument. */
    public Polynomial along(int segment, Polynomial x) {
        return x.minus(Polynomial.constant(xs.get(segment)))
                .times(slope(segment))
                .plus(Polynomial.constant(ys.get(segment)));
    }

    public Rational at(Rational x) {
        return along(segment(x), Polynomial.constant(x)).constantTerm();
    }

    /** Whether it is convex or concave. */
    public boolean bendsOneWay() {
        List<Rational> slopes =
                IntStream.range(0, segments()).mapToObj(this::slope).toList();
        return slopes.equals(slopes.stream().sorted().toList())
                || slopes.equals(
                        slopes.stream().sorted(Comparator.reverseOrder()).toList());
    }
}
