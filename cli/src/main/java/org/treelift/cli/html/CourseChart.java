package org.treelift.cli.html;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A family over time: a line for each series with its limits, or for switches a lane. */
final class CourseChart {
    /** So many lines have colours of their own, and so many are drawn at all. */
    private static final int COLOURS = 8;

    private static final int MAX_LINES = 40;

    /** Of all lines together. */
    private static final int MAX_POINTS = 10_000;

    private static final int TICKS = 6;

    /** More steps than this would fill the chart with ink. It then has their means, and a second chart a week of hours. */
    private static final int MAX_STEPS = 400;

    private static final int EXCERPT = 168;

    private final Family family;
    private final double[] places;
    private final Chart.Axis across;

    CourseChart(Family family) {
        this.family = family;
        List<String> steps = family.steps();
        String title = family.axisTitle();
        boolean whole = Indexed.areWhole(steps);
        places = IntStream.range(0, steps.size())
                .mapToDouble(k -> whole ? Long.parseLong(steps.get(k)) : k)
                .toArray();
        int stride = 1 + steps.size() / (steps.stream().allMatch(step -> step.length() <= 5) ? TICKS : TICKS / 3);
        // A switch is on from half a step before its place to half a step after.
        double margin = family.kind() == Family.Kind.SWITCH ? 0.5 : 0;
        across = (whole
                        ? Chart.Axis.spanning(title, Arrays.stream(places), 1, tick -> Numbers.rounded(tick, 15))
                        : new Chart.Axis(
                                title,
                                IntStream.range(0, steps.size())
                                        .filter(k -> k % stride == 0)
                                        .mapToObj(k -> (double) k)
                                        .toList(),
                                tick -> Labels.shortened(steps.get((int) tick))))
                .within(places[0] - margin, places[places.length - 1] + margin);
    }

    void draw(Markup page) {
        Map<String, List<Family.Member>> all = family.series();
        List<List<Family.Member>> drawn = mostTelling(all.values());
        if (family.kind() == Family.Kind.SWITCH) {
            Chart.drawLanes(
                    page,
                    across,
                    drawn.stream()
                            .map(series -> new Chart.Lane(family.titleOf(series), spells(series)))
                            .toList());
        } else {
            drawLines(page, drawn);
        }
        if (drawn.size() < all.size()) {
            page.element("p", "The chart has " + drawn.size() + " of the " + Numbers.count(all.size()) + " series.");
        }
        if (isLong()) {
            page.element(
                    "p",
                    (family.kind() == Family.Kind.SWITCH
                                    ? ""
                                    : "Lines are means over " + stretch()
                                            + " steps, and the pale band has the extremes. ")
                            + "Below are the " + EXCERPT + " steps around the highest value.");
            new CourseChart(family.aroundHighest(EXCERPT)).draw(page);
        }
    }

    private boolean isLong() {
        return places.length > MAX_STEPS;
    }

    /** Whole days if the steps are many hours, so that the means do not beat against the day. */
    private int stretch() {
        int least = 1 + places.length / MAX_STEPS;
        return least < 12 ? least : 24 * (1 + (least - 1) / 24);
    }

    private List<Chart.Point> means(List<Family.Member> series) {
        return Lists.partition(series, stretch()).stream()
                .map(part -> new Chart.Point(
                        places[part.get(part.size() / 2).step()],
                        part.stream()
                                .mapToDouble(Family.Member::value)
                                .average()
                                .orElseThrow()))
                .toList();
    }

    /** If there are many, those with the extremes first, and then those that change most. */
    private List<List<Family.Member>> mostTelling(Collection<List<Family.Member>> all) {
        Set<String> extremes =
                new HashSet<>(List.of(family.highest().series(), family.lowest().series()));
        Map<String, Double> swings = new HashMap<>();
        for (List<Family.Member> series : all) {
            DoubleSummaryStatistics range =
                    series.stream().mapToDouble(Family.Member::value).summaryStatistics();
            swings.put(
                    series.get(0).series(),
                    extremes.contains(series.get(0).series())
                            ? Double.POSITIVE_INFINITY
                            : range.getMax() - range.getMin());
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(series -> all.size() <= COLOURS
                        ? 0
                        : -swings.getOrDefault(series.get(0).series(), 0.0)))
                .limit(MAX_LINES)
                .toList();
    }

    /** The stretches in which it is on, each from x to y. */
    private List<Chart.Point> spells(List<Family.Member> series) {
        List<Chart.Point> spells = new ArrayList<>();
        for (Family.Member member : series) {
            double at = places[member.step()];
            boolean goesOn = !spells.isEmpty() && spells.get(spells.size() - 1).y() == at - 0.5;
            if (member.value() > 0.5) {
                spells.add(new Chart.Point(
                        goesOn ? spells.remove(spells.size() - 1).x() : at - 0.5, at + 0.5));
            }
        }
        return spells;
    }

    private void drawLines(Markup page, List<List<Family.Member>> drawn) {
        int room = Math.min(1500, MAX_POINTS / drawn.size());
        List<Chart.Line> lines = new ArrayList<>();
        List<Chart.Line> bands = new ArrayList<>();
        for (int k = 0; k < drawn.size(); k++) {
            String style = k < COLOURS ? "line" + k : "other";
            List<Chart.Point> points = points(drawn.get(k), Family.Member::value, room);
            lines.add(new Chart.Line(
                    k < COLOURS ? family.titleOf(drawn.get(k)) : "", style, isLong() ? means(drawn.get(k)) : points));
            if (isLong()) {
                bands.add(new Chart.Line("", "pale " + style, points));
            }
        }
        lines.addAll(bands);
        DoubleSummaryStatistics range =
                family.members().stream().mapToDouble(Family.Member::value).summaryStatistics();
        // A limit that is far off would flatten the lines.
        double reach = Math.max(range.getMax() - range.getMin(), 0.05 * Math.abs(range.getMax()));
        List<List<Chart.Point>> limits = drawn.stream()
                .limit(COLOURS)
                .flatMap(series -> Stream.<ToDoubleFunction<Family.Member>>of(
                                member -> member.limits().lower(),
                                member -> member.limits().upper())
                        .map(side -> points(series, side, room / 4)))
                .filter(limit -> limit.stream()
                        .allMatch(point -> point.y() >= range.getMin() - reach && point.y() <= range.getMax() + reach))
                .distinct()
                .toList();
        IntStream.range(0, limits.size())
                .forEach(k -> lines.add(new Chart.Line(k == 0 ? "limit" : "", "limit", limits.get(k))));
        Map<Double, String> options = new TreeMap<>();
        family.members().stream()
                .filter(member -> !member.option().isEmpty())
                .forEach(member -> options.put(member.value(), member.option()));
        Chart.Axis up = options.isEmpty()
                ? Chart.Axis.spanning(
                        family.title(),
                        lines.stream().flatMap(line -> line.points().stream()).mapToDouble(Chart.Point::y),
                        reach > 0 ? 1e-3 * reach : 1,
                        value -> Numbers.rounded(value, 6))
                : new Chart.Axis(family.title(), List.copyOf(options.keySet()), tick -> options.getOrDefault(tick, ""));
        Chart.draw(page, across, up, lines);
    }

    /** Of a long series, the least and the greatest of each stretch, so that no peak is lost. */
    private List<Chart.Point> points(List<Family.Member> series, ToDoubleFunction<Family.Member> value, int room) {
        Comparator<Family.Member> order = Comparator.comparingDouble(value);
        return Lists.partition(series, 1 + 2 * series.size() / Math.max(2, room)).stream()
                .flatMap(stretch -> Stream.of(Collections.min(stretch, order), Collections.max(stretch, order))
                        .distinct()
                        .sorted(Comparator.comparingInt(Family.Member::step)))
                .map(member -> new Chart.Point(places[member.step()], value.applyAsDouble(member)))
                .toList();
    }
}
