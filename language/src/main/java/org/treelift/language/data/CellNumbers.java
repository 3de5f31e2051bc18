package org.treelift.language.data;

import java.util.regex.Pattern;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.value.Numbers;
import org.treelift.language.value.Value;
import org.treelift.language.value.Value.Infinite;
import org.treelift.language.value.Value.Num;

/**
 * Reads the numbers that one file has as text. A cell such as {@code 1,234} can mean two things; it is read only if the file's
 * other numbers show which.
 */
final class CellNumbers {
    private static final String EXPONENT = "(?:[eE][+-]?\\d+)?";
    private static final Pattern POINT = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)" + EXPONENT);
    private static final Pattern COMMA = Pattern.compile("[+-]?\\d*,\\d+" + EXPONENT);
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([,'\u2019 \u00A0\u202F])\\d{3}(?:\\1\\d{3}){0,8}(?:\\.\\d+)?");
    private static final Pattern GROUPED_COMMA =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.'\u2019 \u00A0\u202F])\\d{3}(?:\\1\\d{3}){0,8}(?:,\\d+)?");
    private static final Pattern INFINITE = Pattern.compile("[+-]?inf(?:inity)?", Pattern.CASE_INSENSITIVE);
    private static final int MAX_LENGTH = 2_000;

    private final char delimiter;
    private boolean showsPoint;
    private boolean showsComma;
    private boolean showsGroups;

    CellNumbers(Grid grid, int[] columns) {
        delimiter = grid.delimiter();
        for (Grid.Line line : grid.lines()) {
            for (int column : columns) {
                if (line.kind(column) == Grid.Kind.TEXT) {
                    observe(line.cell(column).replace('\u2212', '-'));
                }
            }
        }
    }

    static boolean looksNumeric(String cell) {
        return cell.length() <= MAX_LENGTH
                && (POINT.matcher(cell).matches() || COMMA.matcher(cell).matches());
    }

    /** A mark that groups thousands shows that the other one is the decimal mark. */
    private void observe(String cell) {
        boolean point = cell.indexOf('.') >= 0;
        boolean comma = cell.indexOf(',') >= 0;
        if (!(point || comma)
                || (showsPoint && isPlain(cell))
                || cell.length() > MAX_LENGTH
                || EITHER.matcher(cell).matches()) {
            return;
        }
        if (looksNumeric(cell)) {
            showsPoint |= point;
            showsComma |= comma;
        } else if (GROUPED_POINT.matcher(cell).matches()) {
            showsPoint = true;
            showsGroups |= comma;
        } else if (GROUPED_COMMA.matcher(cell).matches()) {
            showsComma = true;
            showsGroups |= point;
        }
    }

    /** Digits and at most one point, which three digits do not follow. Nearly every cell is so, and needs no pattern. */
    private static boolean isPlain(String cell) {
        int point = cell.indexOf('.');
        if (cell.length() > MAX_LENGTH || point == cell.length() - 1 || (point >= 0 && point == cell.length() - 4)) {
            return false;
        }
        for (int k = 0; k < cell.length(); k++) {
            if (k != point && (cell.charAt(k) < '0' || cell.charAt(k) > '9')) {
                return false;
            }
        }
        return true;
    }

    Value read(String cell, String column) {
        if (isPlain(cell)) {
            return new Num(Numbers.parse(cell));
        }
        String text = cell.replace('\u2212', '-');
        if (text.length() > MAX_LENGTH) {
            throw Code.BAD_NUMBER.fault("the cell in column '" + column + "' is too long for a number", "");
        }
        if (EITHER.matcher(text).matches() && !isDecimalMark(text.contains(",") ? ',' : '.')) {
            if (showsGroups && showsPoint != showsComma) {
                return new Num(Numbers.parse(text.replaceAll("[.,]", "")));
            }
            throw Code.AMBIGUOUS_NUMBER.fault(
                    "'" + cell + "' in column '" + column + "' may have a decimal mark or a thousands separator",
                    "write " + text.replaceAll("[.,]", "") + ", or " + text + "0 for the decimal");
        }
        if (POINT.matcher(text).matches() || COMMA.matcher(text).matches()) {
            return new Num(Numbers.parse(text.replace(',', '.')));
        }
        if (GROUPED_POINT.matcher(text).matches()) {
            return new Num(Numbers.parse(text.replaceAll("[^-\\d.]", "")));
        }
        if (GROUPED_COMMA.matcher(text).matches()) {
            return new Num(Numbers.parse(text.replaceAll("[^-\\d,]", "").replace(',', '.')));
        }
        if (INFINITE.matcher(text).matches()) {
            return new Infinite(text.startsWith("-") ? -1 : 1);
        }
        throw Code.BAD_NUMBER.fault(
                "'" + cell + "' in column '" + column + "' is not a number",
                "write a plain number or leave the cell empty; declare a column of words as '" + column + ": text'");
    }

    /** Semicolons are the mark of locales that group thousands with a point, so there a point needs evidence too, as it does in a sheet. */
    private boolean isDecimalMark(char mark) {
        return mark == ','
                ? showsComma && !showsPoint
                : !showsComma && (showsPoint || (delimiter != ';' && delimiter != Grid.NO_DELIMITER));
    }
}
