package org.treelift.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** An answer as tables, one for each family of variables, expressions or constraints. */
public final class ResultTables {
    static final String DUALS = ".duals";

    private record Family(String name, boolean indexed) {}

    private ResultTables() {}

    /** None without a point. */
    public static List<ResultTable> of(Problem problem, Answer answer) {
        UnaryOperator<String> value =
                family -> Summary.heading("value", problem.annotations().unitOf(family));
        List<ResultTable> tables = new ArrayList<>(PowerFlowReport.results(problem, answer));
        tables.addAll(families(answer.values(), "", value));
        tables.addAll(families(answer.expressions(), "", value));
        tables.addAll(families(answer.duals(), DUALS, family -> "dual"));
        return tables;
    }

    private static List<ResultTable> families(
            Map<String, Double> numbers, String suffix, UnaryOperator<String> heading) {
        Map<Family, Map<String, Double>> families = new LinkedHashMap<>();
        numbers.forEach((name, value) -> {
            IndexedName parts = IndexedName.of(name);
            families.computeIfAbsent(new Family(parts.family(), parts.index() != null), key -> new LinkedHashMap<>())
                    .put(Objects.requireNonNullElse(parts.index(), ""), value);
        });
        List<ResultTable> tables = new ArrayList<>();
        families.forEach((family, members) -> {
            List<List<IndexedName.Key>> keys =
                    family.indexed() ? IndexedName.keys(List.copyOf(members.keySet())) : List.of(List.of());
            int count = keys.get(0).size();
            Stream<String> indices = IntStream.rangeClosed(1, count).mapToObj(k -> count == 1 ? "index" : "index" + k);
            List<ResultTable.Row> rows = new ArrayList<>();
            members.values().forEach(value -> rows.add(new ResultTable.Row(keys.get(rows.size()), List.of(value))));
            tables.add(new ResultTable(
                    family.name() + suffix,
                    Stream.concat(indices, Stream.of(heading.apply(family.name())))
                            .toList(),
                    rows));
        });
        return tables;
    }
}
