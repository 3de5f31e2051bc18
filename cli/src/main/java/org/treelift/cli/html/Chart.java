package org.treelift.cli.html;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Lines over a pair of axes. A logarithmic axis is one that is given logarithms. */
final class Chart {
    private static final double WIDTH = 490;
    private static final double HEIGHT = 270;
    private static final double LEFT = 78;
    private static final double RIGHT = WIDTH - 22;
    private static final double TOP = 30;
    private static final double BOTTOM = HEIGHT - 44;
    private static final int MAX_DOTS = 30;

    record Point(double x, double y) {}

    record Line(String name, String style, List<Point> points) {}

    /** The axis runs from its first tick to its last. */
    record Axis(String title, List<Double> ticks, DoubleFunction<String> label) {
        /** A few round ticks that span the values, no closer than {@code finest}. */
        static Axis spanning(String title, DoubleStream values, double finest, DoubleFunction<String> label) {
            var range = values.summaryStatistics();
            double rough = Math.max(finest, (range.getMax() - range.getMin()) / 5);
            double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
            double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
            long first = (long) Math.floor(range.getMin() / step);
            long last = Math.max(first + 1, (long) Math.ceil(range.getMax() / step));
            return new Axis(
                    title,
                    LongStream.rangeClosed(first, last)
                            .mapToObj(k -> (double) k * step)
                            .toList(),
                    label);
        }

        static Axis logarithmic(String title, List<Point> points) {
            return spanning(title, points.stream().mapToDouble(Point::y), 1, power -> "1e" + Math.round(power));
        }

        double place(double value, double start, double end) {
            double span = ticks.get(ticks.size() - 1) - ticks.get(0);
            return start + (end - start) * (span == 0 ? 0.5 : (value - ticks.get(0)) / span);
        }
    }

    private Chart() {}

    static void draw(Markup page, Axis across, Axis up, List<Line> lines) {
        String description = up.title + " against " + across.title;
        page.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "role", "img", "aria-label", description);
        for (double tick : up.ticks) {
            double y = up.place(tick, BOTTOM, TOP);
            page.empty("line", "class", "grid", "x1", LEFT, "x2", RIGHT, "y1", y, "y2", y)
                    .element("text", up.label.apply(tick), "class", "tick end", "x", LEFT - 8, "y", y + 4);
        }
        for (double tick : across.ticks) {
            double x = across.place(tick, LEFT, RIGHT);
            page.element("text", across.label.apply(tick), "class", "tick", "x", x, "y", BOTTOM + 18);
        }
        page.element("text", across.title, "class", "tick", "x", (LEFT + RIGHT) / 2, "y", HEIGHT - 6)
                .element("text", up.title, "class", "tick start", "x", LEFT, "y", 15);
        for (int k = 0; k < lines.size(); k++) {
            Line line = lines.get(k);
            page.open("g", "class", line.style)
                    .element("text", line.name, "class", "key", "x", RIGHT - 80 * k, "y", 15);
            drawLine(
                    page,
                    line.points.stream()
                            .map(point -> new Point(across.place(point.x, LEFT, RIGHT), up.place(point.y, BOTTOM, TOP)))
                            .toList());
            page.close();
        }
        page.close();
    }

    private static void drawLine(Markup page, List<Point> points) {
        String path = points.stream()
                .map(point -> Numbers.coordinate(point.x) + "," + Numbers.coordinate(point.y))
                .collect(Collectors.joining(" "));
        page.empty("polyline", "points", path);
        if (points.size() <= MAX_DOTS) {
            points.forEach(point -> page.empty("circle", "class", "dot", "cx", point.x, "cy", point.y, "r", 3));
        }
    }
}
