package org.treelift.cli.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treelift.cli.report.CaseResult;
import org.treelift.language.data.Cases;

/** The objective and the reports of a sweep against its parameters, and a table of its cases. */
final class SweepSection {
    private static final int MAX_LINES = 8;
    private static final int MAX_CHARTS = 12;
    private static final int MAX_MESSAGES = 20;
    private static final int MAX_ROWS = 2_000;

    /** Stands for the column of the rows' numbers. */
    private static final int ORDER = -1;

    private final Cases cases;
    private final List<CaseResult> results;

    SweepSection(Cases cases, List<CaseResult> results) {
        this.cases = cases;
        this.results = results;
    }

    private Stream<String> column(int k) {
        return cases.rows().stream().map(row -> row.get(k));
    }

    /** What tells a row's line from the others, in a chart against one column. */
    private String line(int row, int across, List<Integer> varied) {
        return varied.stream()
                .filter(k -> across != ORDER && k != across)
                .map(k -> cases.columns().get(k) + " = " + cases.rows().get(row).get(k))
                .collect(Collectors.joining(", "));
    }

    void write(Markup page) {
        List<Integer> varied = IntStream.range(0, cases.columns().size())
                .filter(k -> !cases.columns().get(k).equalsIgnoreCase(Cases.LABEL)
                        && column(k).distinct().count() > 1)
                .boxed()
                .toList();
        List<Integer> axes = varied.stream()
                .filter(k -> column(k).allMatch(cell -> cell.matches("[-+]?\\d{1,30}(\\.\\d*)?([eE][-+]?\\d\\d?)?")))
                .filter(k -> IntStream.range(0, results.size())
                                .mapToObj(row -> line(row, k, varied))
                                .distinct()
                                .count()
                        <= MAX_LINES)
                .toList();
        Map<String, Function<CaseResult, @Nullable Double>> measures =
                new LinkedHashMap<>(Map.of("Objective", CaseResult::objective));
        results.forEach(result -> result.reports()
                .keySet()
                .forEach(name ->
                        measures.putIfAbsent(name, each -> each.reports().get(name))));
        measures.values()
                .removeIf(measure -> results.stream()
                                .map(measure)
                                .filter(Objects::nonNull)
                                .distinct()
                                .count()
                        < 2);
        for (int across : axes.isEmpty() ? List.of(ORDER) : axes) {
            page.element(
                            "h2",
                            "Against "
                                    + (across == ORDER
                                            ? "the order of the cases"
                                            : cases.columns().get(across)))
                    .open("div", "class", "columns");
            measures.entrySet().stream()
                    .limit(MAX_CHARTS)
                    .forEach(measure -> chart(page, measure.getKey(), measure.getValue(), across, varied));
            page.close();
        }
        page.element(
                "p",
                "Of the " + Numbers.count(measures.size(), "result") + " that vary, "
                        + Math.min(MAX_CHARTS, measures.size())
                        + " are drawn. A line breaks where a case has no point. results.csv has every result, message and case.");
        messages(page);
        table(page);
    }

    private void chart(
            Markup page,
            String title,
            Function<CaseResult, @Nullable Double> measure,
            int across,
            List<Integer> varied) {
        Map<String, List<Chart.Point>> groups = new LinkedHashMap<>();
        for (int row = 0; row < results.size(); row++) {
            groups.computeIfAbsent(line(row, across, varied), name -> new ArrayList<>())
                    .add(new Chart.Point(
                            across == ORDER
                                    ? row + 1
                                    : Double.parseDouble(cases.rows().get(row).get(across)),
                            Objects.requireNonNullElse(measure.apply(results.get(row)), Double.NaN)));
        }
        List<Chart.Line> lines = new ArrayList<>();
        int style = 0;
        for (Map.Entry<String, List<Chart.Point>> group : groups.entrySet()) {
            group.getValue().sort(Comparator.comparingDouble(Chart.Point::x));
            Chart.Line line = new Chart.Line(group.getKey(), "line" + style++, new ArrayList<>());
            lines.add(line);
            for (Chart.Point point : group.getValue()) {
                if (!Double.isNaN(point.y())) {
                    line.points().add(point);
                } else if (!line.points().isEmpty()) {
                    line = new Chart.Line("", line.style(), new ArrayList<>());
                    lines.add(line);
                }
            }
        }
        List<Chart.Point> all = groups.values().stream().flatMap(List::stream).toList();
        double size = all.stream()
                .mapToDouble(point -> Math.abs(point.y()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Chart.draw(
                page,
                Chart.Axis.spanning(
                        across == ORDER ? "Case" : cases.columns().get(across),
                        all.stream().mapToDouble(Chart.Point::x),
                        across == ORDER ? 1 : 1e-12,
                        Numbers::brief),
                Chart.Axis.spanning(
                        title,
                        all.stream().mapToDouble(Chart.Point::y).filter(Double::isFinite),
                        1e-5 * Math.max(1e-4, size),
                        value -> Numbers.rounded(value, 7)),
                lines);
    }

    private void messages(Markup page) {
        IntStream.range(0, results.size())
                .filter(row -> !results.get(row).message().isEmpty())
                .limit(MAX_MESSAGES)
                .forEach(row -> page.element(
                        "p",
                        String.join(", ", cases.rows().get(row)) + ": "
                                + results.get(row).message(),
                        "class",
                        "message warning"));
    }

    private void table(Markup page) {
        page.element("h2", "Cases")
                .table(
                        Stream.concat(cases.columns().stream(), Stream.of("Status", "Objective"))
                                .toList(),
                        IntStream.range(0, Math.min(MAX_ROWS, results.size()))
                                .mapToObj(row -> Stream.concat(cases.rows().get(row).stream(), cells(results.get(row)))
                                        .toList())
                                .toList());
    }

    private static Stream<String> cells(CaseResult result) {
        return Stream.of(result.status(), result.objective() == null ? "" : Numbers.rounded(result.objective(), 7));
    }
}
