package org.treelift.cli.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.treelift.power.PowerFlow;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** The answer to a MATPOWER case in the file's own terms. In text, its tables take the place of the variables. */
public final class PowerFlowReport {
    private record Table(String key, List<String> keys, List<String> headings, int labels, List<double[]> rows) {}

    private static final String DC_LINES = "dclines";

    private PowerFlowReport() {}

    /** Returns the report of any other problem as it is. */
    public static Report extend(Report report, Problem problem, Answer answer) {
        if (!PowerFlow.describes(problem) || answer.values().isEmpty()) {
            return PowerFlow.describes(problem)
                    ? report.withKeys(List.of("buses", "generators", "branches", DC_LINES))
                    : report;
        }
        JsonObject json = report.json().deepCopy();
        StringBuilder text = new StringBuilder();
        for (Table table : tables(problem, answer)) {
            json.add(table.key(), json(table));
            text.append(text(table));
        }
        // An empty line ends the list of variables.
        text.append(report.text().substring(report.text().indexOf("\n\n") + 2));
        return new Report(report.outcome(), text.toString(), json, report.diagnostics());
    }

    /** None for any other problem, or without a point. */
    static List<ResultTable> results(Problem problem, Answer answer) {
        if (!PowerFlow.describes(problem) || answer.values().isEmpty()) {
            return List.of();
        }
        return tables(problem, answer).stream()
                .filter(table -> !table.key().equals(DC_LINES) || !table.rows().isEmpty())
                .map(table -> new ResultTable(
                        table.key(),
                        table.keys(),
                        table.rows().stream()
                                .map(row -> new ResultTable.Row(
                                        List.of(), Arrays.stream(row).boxed().toList()))
                                .toList()))
                .toList();
    }

    /** A price that is not known is NaN, and its column is not printed. */
    private static List<Table> tables(Problem problem, Answer answer) {
        PowerFlow state = PowerFlow.of(problem, answer.values());
        Map<String, Double> prices = answer.duals();
        return List.of(
                new Table(
                        "buses",
                        List.of("bus", "vm", "va", "lam_p", "lam_q"),
                        List.of("Bus", "Voltage pu", "Angle deg", "$/MWh", "$/MVArh")
                                .subList(0, prices.isEmpty() ? 3 : 5),
                        1,
                        state.buses().stream()
                                .map(bus -> new double[] {
                                    bus.bus(),
                                    bus.magnitude(),
                                    bus.angle(),
                                    prices.getOrDefault(bus.activeBalance(), Double.NaN),
                                    prices.getOrDefault(bus.reactiveBalance(), Double.NaN)
                                })
                                .toList()),
                new Table(
                        "branches",
                        List.of("row", "from", "to", "pf", "qf", "pt", "qt"),
                        List.of("Branch", "From", "To", "From MW", "From MVAr", "To MW", "To MVAr"),
                        3,
                        state.branches().stream()
                                .map(flow -> new double[] {
                                    flow.row(),
                                    flow.from(),
                                    flow.to(),
                                    flow.pFrom(),
                                    flow.qFrom(),
                                    flow.pTo(),
                                    flow.qTo()
                                })
                                .toList()),
                new Table(
                        DC_LINES,
                        List.of("row", "from", "to", "pf", "qf", "pt", "qt"),
                        List.of("DC line", "From", "To", "Taken MW", "From MVAr", "Given MW", "To MVAr"),
                        3,
                        state.dcLines().stream()
                                .map(line -> new double[] {
                                    line.row(),
                                    line.from(),
                                    line.to(),
                                    line.pFrom(),
                                    line.qFrom(),
                                    line.pTo(),
                                    line.qTo()
                                })
                                .toList()),
                new Table(
                        "generators",
                        List.of("row", "bus", "pg", "qg"),
                        List.of("Generator", "Bus", "MW", "MVAr"),
                        2,
                        state.generators().stream()
                                .map(output -> new double[] {output.row(), output.bus(), output.p(), output.q()})
                                .toList()));
    }

    private static JsonArray json(Table table) {
        return Json.array(table.rows(), row -> {
            JsonObject entry = new JsonObject();
            for (int k = 0; k < row.length; k++) {
                entry.add(table.keys().get(k), Json.number(row[k]));
            }
            return entry;
        });
    }

    private static String text(Table table) {
        if (table.rows().isEmpty()) {
            return "";
        }
        List<List<String>> lines = new ArrayList<>(List.of(table.headings()));
        for (double[] row : table.rows()) {
            lines.add(IntStream.range(0, table.headings().size())
                    .mapToObj(k -> BigDecimal.valueOf(row[k])
                            .setScale(k < table.labels() ? 0 : 5, RoundingMode.HALF_EVEN)
                            .toPlainString())
                    .toList());
        }
        int[] widths = IntStream.range(0, table.headings().size())
                .map(k -> lines.stream()
                        .mapToInt(line -> line.get(k).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int k = 0; k < widths.length; k++) {
                text.append(" ".repeat(widths[k] - line.get(k).length() + (k == 0 ? 0 : 2)))
                        .append(line.get(k));
            }
            text.append('\n');
        }
        return text + "\n";
    }
}
