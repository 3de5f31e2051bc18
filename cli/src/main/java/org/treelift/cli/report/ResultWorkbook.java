package org.treelift.cli.report;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;

/** An answer as a workbook: a summary, and a sheet for each table. Texts are stored as texts, so none is a formula. */
public final class ResultWorkbook {
    private static final String SUMMARY = "Summary";

    /** Excel allows 31 units of UTF-16 in a sheet's name. That leaves room for a suffix and a number. */
    private static final int MAX_STEM = 20;

    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{N}_.\\-]|[^\\x00-\\uFFFF]");

    /** A reader would take _x0041_ for the letter A. */
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private static final int MAX_ROWS = 1_048_576;
    private static final int MAX_TEXT = 32_767;

    /** More sheets than this are of no use to a reader. */
    private static final int MAX_SHEETS = 1_000;

    private ResultWorkbook() {}

    public static void write(Problem problem, Answer answer, List<ResultTable> all, OutputStream stream)
            throws IOException {
        List<ResultTable> tables = arranged(all);
        if (tables.size() > MAX_SHEETS
                || tables.stream().anyMatch(table -> table.rows().size() >= MAX_ROWS)) {
            throw new IOException(
                    "a workbook holds " + MAX_SHEETS + " sheets of " + MAX_ROWS + " rows, and --csv any number");
        }
        try (Workbook book = new Workbook(stream, "Treelift", null)) {
            Map<String, Integer> uses = new HashMap<>(Map.of("history", 1));
            fill(book.newWorksheet(ResultTable.distinct(SUMMARY, uses)), summary(problem, answer));
            for (ResultTable table : tables) {
                fill(
                        book.newWorksheet(ResultTable.distinct(
                                UNSAFE.matcher(table.shortName(MAX_STEM)).replaceAll("_"), uses)),
                        table);
            }
        }
    }

    /** The single numbers come first, together. */
    private static List<ResultTable> arranged(List<ResultTable> tables) {
        Map<Boolean, List<ResultTable>> bySize = tables.stream()
                .collect(Collectors.partitioningBy(table -> table.header().size() == 1));
        List<ResultTable> arranged = new ArrayList<>();
        List<ResultTable.Row> scalars = Objects.requireNonNull(bySize.get(true)).stream()
                .map(table -> row(
                        table.name() + table.header().get(0).replaceFirst("^\\w+", ""),
                        table.rows().get(0).numbers().get(0)))
                .toList();
        if (!scalars.isEmpty()) {
            arranged.add(new ResultTable("Scalars", List.of("name", "value"), scalars));
        }
        arranged.addAll(Objects.requireNonNull(bySize.get(false)));
        return arranged;
    }

    private static ResultTable summary(Problem problem, Answer answer) {
        String unit = problem.annotations().objectiveUnit();
        List<ResultTable.Row> rows = new ArrayList<>(List.of(
                words("model", problem.name()),
                words("status", Outcome.of(answer.status()).status),
                row(Summary.heading("objective", unit), answer.objective()),
                row(Summary.heading("bound", unit), answer.bound()),
                row("gap", answer.gap()),
                row("violation", answer.violation())));
        answer.warnings().forEach(warning -> rows.add(words(warning.code(), warning.message())));
        return new ResultTable(SUMMARY, List.of("name", "value"), rows);
    }

    private static ResultTable.Row row(String name, @Nullable Double number) {
        return new ResultTable.Row(
                List.of(new IndexedName.Key(name, true)), List.of(Objects.requireNonNullElse(number, Double.NaN)));
    }

    private static ResultTable.Row words(String name, String text) {
        return new ResultTable.Row(
                List.of(new IndexedName.Key(name, true), new IndexedName.Key(text, true)), List.of());
    }

    private static void fill(Worksheet sheet, ResultTable table) throws IOException {
        for (int k = 0; k < table.header().size(); k++) {
            text(sheet, 0, k, table.header().get(k));
            sheet.style(0, k).bold().set();
        }
        sheet.freezePane(0, 1);
        int line = 1;
        for (ResultTable.Row row : table.rows()) {
            int column = 0;
            for (IndexedName.Key key : row.keys()) {
                if (ResultTable.isNumber(key)) {
                    sheet.value(line, column++, new BigDecimal(key.text()));
                } else {
                    text(sheet, line, column++, key.text());
                }
            }
            for (double number : row.numbers()) {
                if (Double.isFinite(number)) {
                    sheet.value(line, column, number);
                }
                column++;
            }
            line++;
        }
        sheet.finish();
    }

    private static void text(Worksheet sheet, int line, int column, String text) {
        sheet.value(
                line,
                column,
                ESCAPE.matcher(Ascii.truncate(text, MAX_TEXT, "...")).replaceAll("_x005F_"));
    }
}
