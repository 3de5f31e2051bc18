package org.treelift.cli.report;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables of results as CSV files that a spreadsheet opens unchanged. */
public final class CsvFiles {
    /** In letters. With four bytes each, a name stays below the 255 bytes of common file systems. */
    private static final int MAX_STEM = 56;

    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{N}_.\\-]|^[.\\-]");

    /** Windows keeps these for devices, whatever follows a dot. */
    private static final Pattern DEVICE = Pattern.compile("(?i)^(con|prn|aux|nul|(com|lpt)\\p{N})(?=\\.|$)");

    private static final String MONTH = "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?"
            + "|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?";

    /** What a spreadsheet takes for a formula, an error or a truth value, and the mark that keeps it from that. */
    private static final Pattern FORMULA =
            Pattern.compile("(?i)[\\t\\r\\n]|[\\s\\p{Z}]*+([=+\\-@'#\uFF1D\uFF0B\uFF0D\uFF20]|(true|false)\\s*$)");

    /** Digits with nothing else but these are taken for a number, an amount, a date or a time. */
    private static final Pattern NUMBER_PARTS =
            Pattern.compile("(?i)" + MONTH + "|(?<=[\\d.])[et](?=[-+]?\\d)|(?<=[\\d ])[ap]m?$|[\\s.,:/%()+\\-\\p{Sc}]");

    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]|^ | $|^$");

    private CsvFiles() {}

    /** The text of each, by its file's name. */
    public static Map<String, String> of(List<ResultTable> tables) {
        Map<String, String> files = new LinkedHashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        tables.forEach(table ->
                files.put(ResultTable.distinct(stem(table.shortName(MAX_STEM)), uses) + ".csv", text(table)));
        return files;
    }

    private static String stem(String name) {
        String stem = DEVICE.matcher(UNSAFE.matcher(name).replaceAll("_")).replaceFirst("$1_");
        try {
            return Path.of(stem).toString();
        } catch (InvalidPathException e) {
            // The locale has no such letters for files.
            return stem.replaceAll("\\P{ASCII}", "_");
        }
    }

    /** Puts an apostrophe before a text that a spreadsheet would run or change. Quotes do not keep it from that. */
    private static String key(IndexedName.Key key) {
        String text = key.text();
        if (ResultTable.isNumber(key)) {
            return text;
        }
        boolean changed = FORMULA.matcher(text).lookingAt()
                || DIGITS.matcher(NUMBER_PARTS.matcher(text).replaceAll("")).matches();
        return quoted(changed ? "'" + text : text);
    }

    private static String quoted(String cell) {
        return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** With the digits of the JSON; empty if unknown. */
    private static String number(double value) {
        return Double.isFinite(value) ? Json.number(value).toString() : "";
    }

    /** The cases' own columns, how each ended, and every report that any has. */
    public static String ofSweep(List<String> columns, List<List<String>> rows, List<CaseResult> results) {
        List<String> reports = results.stream()
                .flatMap(result -> result.reports().keySet().stream())
                .distinct()
                .toList();
        Stream<String> header = Stream.of(columns, List.of("status", "objective", "bound"), reports, List.of("message"))
                .flatMap(List::stream)
                .map(CsvFiles::quoted);
        return text(header, IntStream.range(0, rows.size()).mapToObj(k -> {
            CaseResult result = results.get(k);
            Stream<String> numbers = Stream.concat(
                            Stream.of(result.objective(), result.bound()),
                            reports.stream().map(result.reports()::get))
                    .map(value -> value == null ? "" : number(value));
            return Stream.of(
                            rows.get(k).stream().map(CsvFiles::inert),
                            Stream.of(result.status()),
                            numbers,
                            Stream.of(inert(result.message())))
                    .flatMap(cells -> cells);
        }));
    }

    /** Numbers and dates stay as the user wrote them. */
    private static String inert(String text) {
        boolean runs = FORMULA.matcher(text).lookingAt() && !text.matches("(?i)[-+]?[\\d.]+(e[-+]?\\d+)?|true|false");
        return text.isEmpty() ? "" : quoted(runs ? "'" + text : text);
    }

    private static String text(ResultTable table) {
        return text(
                table.header().stream().map(CsvFiles::quoted),
                table.rows().stream()
                        .map(row -> Stream.concat(
                                row.keys().stream().map(CsvFiles::key),
                                row.numbers().stream().map(CsvFiles::number))));
    }

    /** Excel reads UTF-8 only after a byte-order mark, which other readers would rather do without. */
    private static String text(Stream<String> header, Stream<Stream<String>> rows) {
        String text = Stream.concat(Stream.of(header), rows)
                .map(cells -> cells.collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
        return text.chars().allMatch(letter -> letter < 128) ? text : "\uFEFF" + text;
    }
}
