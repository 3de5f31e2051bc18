package org.treelift.power;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** A range of an unwrapped angle, in degrees. It may be wider than a turn, or empty. */
public record Arc(double low, double high) {
    static final double TURN = 360;

    static Arc around(double middle, double radius) {
        return new Arc(middle - radius, middle + radius);
    }

    boolean isEmpty() {
        return low > high;
    }

    double width() {
        return high - low;
    }

    double middle() {
        return (low + high) / 2;
    }

    Arc widened(double margin) {
        return new Arc(low - margin, high + margin);
    }

    Arc negated() {
        return new Arc(-high, -low);
    }

    Arc minus(Arc other) {
        return new Arc(low - other.high, high - other.low);
    }

    Arc meet(Arc other) {
        return new Arc(Math.max(low, other.low), Math.min(high, other.high));
    }

    /** The least multiple of a turn that is not below the arc, in turns. */
    double firstTurn() {
        return Math.ceil(low / TURN);
    }

    double lastTurn() {
        return Math.floor(high / TURN);
    }

    /** Whether it holds a multiple of a turn other than 0. */
    boolean winds() {
        return firstTurn() <= lastTurn() && (firstTurn() != 0 || lastTurn() != 0);
    }

    /** Its parts around the multiples of {@code step}, those nearest to 0 first. */
    List<Arc> cut(double step) {
        return LongStream.rangeClosed(Math.round(low / step), Math.round(high / step))
                .boxed()
                .sorted(Comparator.comparingLong(Math::abs))
                .map(k -> meet(around(k * step, step / 2)))
                .toList();
    }
}
