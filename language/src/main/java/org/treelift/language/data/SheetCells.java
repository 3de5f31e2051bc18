package org.treelift.language.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.treelift.diagnostic.Origin;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Limits;

/** Turns the rows of a sheet into lines of equal width, with each cell as a reader of the sheet sees it. */
final class SheetCells {
    /** Dates and times among the built-in formats, with those of East Asia. */
    private static final Pattern DATE_IDS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    /** The parts of a format that are shown as they are, or set a colour or a locale. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|(?i:general)");

    private static final Pattern DATE = Pattern.compile("(?i)[ymdhs]");
    private static final Pattern ERROR = Pattern.compile("#(?:N/A|[A-Z/0_]+[!?])");

    /** A spreadsheet keeps so many digits of what is typed, and writes up to two more. */
    private static final MathContext TYPED = new MathContext(15);

    private static final int SECONDS_A_DAY = 86_400;

    private final String place;
    private final NavigableMap<Integer, Grid.Line> lines = new TreeMap<>();
    private final Map<String, String> formats = new HashMap<>();
    private int width;
    private long visited;

    SheetCells(String place) {
        this.place = place;
    }

    List<Grid.Line> read(Iterator<Row> rows, List<String> mergedRanges) {
        while (rows.hasNext() && lines.size() < Grid.MAX_LINES) {
            add(rows.next());
        }
        for (Grid.Line line : lines.values()) {
            line.cells().addAll(Collections.nCopies(width - line.cells().size(), ""));
            line.kinds().addAll(Collections.nCopies(width - line.kinds().size(), Grid.Kind.TEXT));
        }
        mergedRanges.forEach(range -> spread(CellRangeAddress.valueOf(range)));
        return List.copyOf(lines.values());
    }

    private void add(Row row) {
        visit(row.getCellCount());
        List<String> cells = new ArrayList<>();
        List<Grid.Kind> kinds = new ArrayList<>();
        for (Cell cell : row) {
            Grid.Kind kind = cell == null ? Grid.Kind.TEXT : kind(cell);
            String text = cell == null ? "" : text(cell, kind);
            if (!text.isEmpty()) {
                kinds.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), Grid.Kind.TEXT));
                cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
                kinds.add(kind);
                cells.add(text);
            }
        }
        if (!cells.isEmpty()) {
            // A row need not give its number.
            int number = Math.max(row.getRowNum(), lines.isEmpty() ? 1 : lines.lastKey() + 1);
            lines.put(number, new Grid.Line(number, cells, kinds));
            width = Math.max(width, cells.size());
            requireFew((long) width * lines.size());
        }
    }

    /** Empty cells cost time too, though less. */
    private void visit(long cells) {
        visited += cells;
        requireFew(visited / 10);
    }

    private void requireFew(long cells) {
        if (cells > Limits.SHEET_CELLS) {
            throw Code.SET_TOO_LARGE
                    .fault(
                            "its rows and columns span more than " + Limits.SHEET_CELLS + " cells",
                            "delete what lies to the right of the table")
                    .at(Origin.ofFile(place));
        }
    }

    /** A merged cell counts in each of its rows, but only in its first column. */
    private void spread(CellRangeAddress range) {
        int column = range.getFirstColumn();
        Grid.Line top = lines.get(range.getFirstRow() + 1);
        if (top == null || top.cell(column).isEmpty()) {
            return;
        }
        for (Grid.Line line :
                lines.subMap(top.number(), true, range.getLastRow() + 1, true).values()) {
            line.cells().set(column, top.cell(column));
            line.kinds().set(column, top.kind(column));
            int last = Math.min(range.getLastColumn(), width - 1);
            visit(last - column + 1L);
            for (int k = column + 1; k <= last; k++) {
                line.cells().set(k, "");
                line.kinds().set(k, Grid.Kind.COVERED);
            }
        }
    }

    private Grid.Kind kind(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal) {
            return isDate(cell) ? Grid.Kind.TEXT : format(cell).contains("%") ? Grid.Kind.PERCENT : Grid.Kind.NUMBER;
        }
        if (cell.getType() == CellType.ERROR
                || (cell.getFormula() != null
                        && value instanceof String text
                        && ERROR.matcher(text).matches())) {
            return Grid.Kind.ERROR;
        }
        return value == null && cell.getFormula() != null ? Grid.Kind.UNCOMPUTED : Grid.Kind.TEXT;
    }

    private String format(Cell cell) {
        return formats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                format -> LITERAL.matcher(format).replaceAll(""));
    }

    private boolean isDate(Cell cell) {
        return cell.getDataFormatString() != null
                ? DATE.matcher(format(cell)).find()
                : cell.getDataFormatId() != null
                        && DATE_IDS.matcher(cell.getDataFormatId().toString()).matches();
    }

    private String text(Cell cell, Grid.Kind kind) {
        if (cell.getValue() instanceof BigDecimal number) {
            return kind == Grid.Kind.TEXT ? date(cell, number.doubleValue()) : digits(number.doubleValue());
        }
        if (cell.getValue() instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        return switch (kind) {
            case UNCOMPUTED -> "=" + cell.getFormula();
            case ERROR -> Objects.requireNonNullElse(cell.getRawValue(), "#N/A");
            default -> Grid.tidy(cell.getText());
        };
    }

    /** What was typed, so that 0.1 is exact although a file may have 0.10000000000000001. */
    private static String digits(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal typed = new BigDecimal(number, TYPED);
        return (typed.doubleValue() == number ? typed : BigDecimal.valueOf(number))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** In the form of ISO 8601, to the second: 2026-03-01, 2026-03-01 13:00, or 13:00 for a time or a duration. */
    private String date(Cell cell, double days) {
        long seconds = Math.round(days * SECONDS_A_DAY);
        boolean dated = days >= 1 && !format(cell).contains("[");
        long ofDay = dated ? seconds % SECONDS_A_DAY : seconds;
        String time = String.format(Locale.ROOT, "%02d:%02d", ofDay / 3600, ofDay / 60 % 60)
                + (ofDay % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", ofDay % 60));
        if (!dated) {
            return time;
        }
        LocalDate day =
                cell.asDate().plusNanos(TimeUnit.MILLISECONDS.toNanos(500)).toLocalDate();
        return ofDay == 0 && !format(cell).toLowerCase(Locale.ROOT).contains("h") ? day.toString() : day + " " + time;
    }
}
