package org.treelift.language.data;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.format.text.TextFile;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Fault;
import org.treelift.language.diagnostic.SheetPlace;
import org.treelift.language.diagnostic.Spelling;

/** An .xlsx file, whose sheets it gives as grids. */
final class Workbook {
    private static final Set<String> EXTENSIONS = Set.of("xlsx", "xlsm", "xls", "xlsb", "ods");

    private final Path file;
    private final Archive archive;

    Workbook(Path file) {
        this.file = file;
        byte[] bytes = TextFile.readBytes(file);
        try {
            archive = new Archive(bytes);
        } catch (Fault fault) {
            throw fault.at(Origin.ofFile(file.toString()));
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    /** Other spreadsheets count too, so that they get a message that fits. */
    static boolean isNamedBy(Path file) {
        return EXTENSIONS.contains(PathUtils.getExtension(file).toLowerCase(Locale.ROOT));
    }

    /** Without a {@code sheet}, it is the only one, or the one that is named as the table. */
    Grid grid(@Nullable String sheet, String table, Predicate<String> expected) {
        String place;
        List<Grid.Line> lines;
        try (ReadableWorkbook book = new ReadableWorkbook(archive.stream(), new ReadingOptions(true, true))) {
            Sheet chosen = choose(book.getSheets().toList(), sheet, table);
            place = SheetPlace.file(file, chosen.getName());
            List<String> merged = archive.mergedRanges(chosen.getId());
            try (Stream<Row> rows = chosen.openStream()) {
                lines = new SheetCells(place).read(rows.iterator(), merged);
            }
        } catch (Fault fault) {
            throw fault;
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
        return Grid.of(place, Grid.NO_DELIMITER, lines, expected);
    }

    private Sheet choose(List<Sheet> sheets, @Nullable String wanted, String table) {
        if (wanted == null && sheets.size() == 1) {
            return sheets.get(0);
        }
        String name = Objects.requireNonNullElse(wanted, table);
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        String all = "it has " + String.join(", ", names);
        return Stream.concat(
                        sheets.stream().filter(each -> each.getName().equals(name)),
                        sheets.stream()
                                .filter(each ->
                                        Grid.fold(Grid.tidy(each.getName())).equals(Grid.fold(name))))
                .findFirst()
                .orElseThrow(() -> Code.UNKNOWN_SHEET.fault(
                        file.getFileName() + " has no sheet '" + name + "'",
                        wanted == null
                                ? "add sheet \"NAME\" after the file; " + all
                                : Spelling.hint(name, names, all)));
    }

    /** The library reports damage by whatever exception it runs into. */
    private Fault unreadable(Exception cause) {
        return Code.BAD_WORKBOOK
                .fault(
                        "this cannot be read as an .xlsx workbook: "
                                + Throwables.getRootCause(cause).getMessage(),
                        "save it from a spreadsheet program as .xlsx, without a password")
                .at(Origin.ofFile(file.toString()));
    }
}
