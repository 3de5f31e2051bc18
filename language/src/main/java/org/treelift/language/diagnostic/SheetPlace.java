package org.treelift.language.diagnostic;

import java.nio.file.Path;
import org.dhatim.fastexcel.reader.CellAddress;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/**
 * Places in a workbook. While a model is read, the file of such a place names its sheet too, and its line and column are those
 * of a cell. A finished diagnostic stands at the workbook, and has the cell's address in its message.
 */
public final class SheetPlace {
    /** No path has it. */
    private static final char SEPARATOR = 0;

    private SheetPlace() {}

    public static String file(Path workbook, String sheet) {
        return workbook.toString() + SEPARATOR + sheet;
    }

    /** Such as "book.xlsx, Pipes!C7" or "pipes.csv:7". */
    public static String describe(Origin place) {
        int split = place.file().indexOf(SEPARATOR);
        return split < 0 ? place.toString() : place.file().substring(0, split) + ", " + address(place, split);
    }

    static Diagnostic finish(Diagnostic found) {
        Origin place = found.origin();
        int split = place.file().indexOf(SEPARATOR);
        return split < 0
                ? found
                : new Diagnostic(
                        found.severity(),
                        found.code(),
                        Origin.ofFile(place.file().substring(0, split)),
                        address(place, split) + ": " + found.message(),
                        found.hint());
    }

    private static String address(Origin place, int split) {
        String sheet = place.file().substring(split + 1);
        if (place.column() == 0) {
            return "sheet " + sheet + (place.line() == 0 ? "" : ", row " + place.line());
        }
        return sheet + "!" + new CellAddress(place.line() - 1, place.column() - 1);
    }
}
