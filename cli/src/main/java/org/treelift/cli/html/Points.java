package org.treelift.cli.html;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Points in the plane, in units of one edge. */
record Points(double[] x, double[] y) {
    /** The width over the height that pictures aim for. */
    static final double ASPECT = 1.7;

    private static final double LONGEST_ROW = 16;
    private static final double SMOOTHING = 5;

    double width() {
        return Arrays.stream(x).max().orElse(0);
    }

    double height() {
        return Arrays.stream(y).max().orElse(0);
    }

    /** Turned so that the principal axis is level. */
    Points levelled() {
        double meanX = Arrays.stream(x).average().orElse(0);
        double meanY = Arrays.stream(y).average().orElse(0);
        double mixed = 0;
        double excess = 0;
        for (int i = 0; i < x.length; i++) {
            mixed += 2 * (x[i] - meanX) * (y[i] - meanY);
            excess += (x[i] - meanX) * (x[i] - meanX) - (y[i] - meanY) * (y[i] - meanY);
        }
        double angle = StrictMath.atan2(mixed, excess) / 2;
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        return mapped(i -> x[i] * cos + y[i] * sin, i -> y[i] * cos - x[i] * sin);
    }

    /** A long, thin graph would be a smear. It is wound to and fro instead, like a road up a hill. */
    Points wound() {
        if (width() < LONGEST_ROW || width() < 5 * height()) {
            return this;
        }
        Points strip = mapped(i -> x[i], i -> y[i] - meanHeightNear(x[i]));
        double middle = strip.height() / 2;
        double radius = 1.3 * middle + 0.9;
        double rows = Math.floor(Math.sqrt(width() / (2 * radius * ASPECT)));
        if (rows < 2) {
            return this;
        }
        double period = (width() + Math.PI * radius) / rows + 1e-6;
        double straight = period - Math.PI * radius;
        Points road = new Points(new double[x.length], new double[x.length]);
        for (int i = 0; i < x.length; i++) {
            int row = (int) (x[i] / period);
            double along = x[i] - row * period;
            double turned = Math.max(0, along - straight) / radius;
            double arm = radius + (row % 2 == 0 ? middle - strip.y[i] : strip.y[i] - middle);
            double across = Math.min(along, straight) + arm * StrictMath.sin(turned);
            road.x[i] = row % 2 == 0 ? across : straight - across;
            road.y[i] = 2 * radius * row - arm * StrictMath.cos(turned);
        }
        return mapped(i -> road.x[i], i -> road.y[i]);
    }

    private double meanHeightNear(double place) {
        return IntStream.range(0, x.length)
                .filter(i -> Math.abs(x[i] - place) <= SMOOTHING)
                .mapToDouble(i -> y[i])
                .average()
                .orElseThrow();
    }

    /** New coordinates, moved so that the least of each is 0. */
    Points mapped(IntToDoubleFunction newX, IntToDoubleFunction newY) {
        return new Points(fromZero(newX), fromZero(newY));
    }

    private double[] fromZero(IntToDoubleFunction coordinate) {
        double[] values = IntStream.range(0, x.length).mapToDouble(coordinate).toArray();
        double least = Arrays.stream(values).min().orElse(0);
        return Arrays.stream(values).map(value -> value - least).toArray();
    }
}
