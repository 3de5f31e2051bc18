package org.treelift.cli.html;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Lines over a pair of axes. A logarithmic axis is one that is given logarithms. Places are in percent of the chart, so that it
 * takes any width and its text keeps its size.
 */
final class Chart {
    /** The lines are drawn in a square of this side, which is stretched. */
    private static final int SIDE = 2000;

    private static final int HEIGHT = 210;
    private static final int LANE = 38;
    private static final int MAX_DOTS = 30;

    record Point(double x, double y) {}

    /** One without a name is left out of the key. */
    record Line(String name, String style, List<Point> points) {}

    /** Each spell lasts from its x to its y. */
    record Lane(String name, List<Point> spells) {}

    record Axis(String title, List<Double> ticks, DoubleFunction<String> label, double from, double to) {
        /** From its first tick to its last. */
        Axis(String title, List<Double> ticks, DoubleFunction<String> label) {
            this(title, ticks, label, ticks.get(0), ticks.get(ticks.size() - 1));
        }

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

        Axis within(double start, double end) {
            return new Axis(
                    title,
                    ticks.stream().filter(tick -> tick >= start && tick <= end).toList(),
                    label,
                    start,
                    end);
        }

        double share(double value) {
            return to == from ? 0.5 : (value - from) / (to - from);
        }
    }

    private Chart() {}

    private static String percent(double share) {
        return Numbers.rounded(Math.rint(1e4 * share) / 100, 5) + "%";
    }

    static void draw(Markup page, Axis across, Axis up, List<Line> lines) {
        page.open("div", "class", "chart").open("div", "class", "keys").element("b", up.title);
        lines.stream()
                .filter(line -> !line.name.isEmpty() && !line.name.equals(up.title))
                .forEach(line -> page.element("span", line.name, "class", line.style));
        open(page.close(), across, up.title, HEIGHT);
        for (double tick : up.ticks) {
            String y = percent(1 - up.share(tick));
            page.empty("line", "class", "grid", "x1", 0, "x2", "100%", "y1", y, "y2", y)
                    .element("text", up.label.apply(tick), "class", "tick end", "x", -8, "y", y, "dy", 4);
        }
        // Backwards, so that the first lies on top.
        for (Line line : Lists.reverse(lines)) {
            drawLine(page, across, up, line);
        }
        page.close().close();
    }

    static void drawLanes(Markup page, Axis across, List<Lane> lanes) {
        open(page.open("div", "class", "chart lanes"), across, "On or off", LANE * lanes.size());
        for (int k = 0; k < lanes.size(); k++) {
            int top = LANE * k + 18;
            String spells = lanes.get(k).spells.stream()
                    .map(spell -> "M" + Math.round(SIDE * across.share(spell.x)) + ",0H"
                            + Math.round(SIDE * across.share(spell.y)) + "v1H"
                            + Math.round(SIDE * across.share(spell.x)))
                    .distinct()
                    .collect(Collectors.joining());
            page.element("text", Labels.shortened(lanes.get(k).name), "class", "tick start", "x", 0, "y", top - 4)
                    .empty("rect", "class", "off", "y", top, "width", "100%", "height", 16)
                    .open("svg", "y", top, "height", 16, "viewBox", "0 0 " + SIDE + " 1", "preserveAspectRatio", "none")
                    .empty("path", "class", "on", "d", spells)
                    .close();
        }
        page.close().close();
    }

    private static void open(Markup page, Axis across, String what, int height) {
        page.open("svg", "height", height, "role", "img", "aria-label", what + " against " + across.title);
        for (double tick : across.ticks) {
            String x = percent(across.share(tick));
            page.empty("line", "class", "grid", "x1", x, "x2", x, "y1", height, "y2", height + 5)
                    .element("text", across.label.apply(tick), "class", "tick", "x", x, "y", height + 18);
        }
        page.element("text", across.title, "class", "tick", "x", "50%", "y", height + 36);
    }

    private static void drawLine(Markup page, Axis across, Axis up, Line line) {
        String path = line.points.stream()
                .map(point ->
                        Math.round(SIDE * across.share(point.x)) + "," + Math.round(SIDE * (1 - up.share(point.y))))
                .collect(Collectors.joining(" "));
        page.open("g", "class", line.style)
                .open("svg", "viewBox", "0 0 " + SIDE + " " + SIDE, "preserveAspectRatio", "none")
                .empty("polyline", "points", path)
                .close();
        if (line.points.size() <= MAX_DOTS && line.style.startsWith("line")) {
            line.points.forEach(point -> page.empty(
                    "circle",
                    "class",
                    "dot",
                    "cx",
                    percent(across.share(point.x)),
                    "cy",
                    percent(1 - up.share(point.y)),
                    "r",
                    2.5));
        }
        page.close();
    }
}
